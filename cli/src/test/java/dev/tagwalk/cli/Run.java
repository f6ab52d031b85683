package dev.tagwalk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import dev.tagwalk.cli.console.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Map;

/** One run of the command, in this JVM. */
public final class Run {
    public final int status;
    public final byte[] bytes;
    public final String out;
    public final String err;

    private Run(byte[] in, boolean terminal, Map<String, String> environment, Object... args) {
        ByteArrayOutputStream stdout = new ByteArrayOutputStream();
        ByteArrayOutputStream stderr = new ByteArrayOutputStream();
        Console console = new Console(new ByteArrayInputStream(in), stdout, stderr, terminal, terminal, environment);
        status = Main.run(console, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        bytes = stdout.toByteArray();
        out = stdout.toString(UTF_8);
        err = stderr.toString(UTF_8);
    }

    public static Run of(Object... args) {
        return piping(new byte[0], args);
    }

    public static Run piping(byte[] in, Object... args) {
        return new Run(in, false, Map.of(), args);
    }

    public static Run piping(String in, Object... args) {
        return piping(in.getBytes(UTF_8), args);
    }

    public static Run onTerminal(Map<String, String> environment, Object... args) {
        return new Run(new byte[0], true, environment, args);
    }

    /** Asserts success in silence. */
    public Run ok() {
        assertEquals("", err);
        assertEquals(0, status);
        return this;
    }

    /** Asserts one line on standard error that holds each part. */
    public Run says(int expectedStatus, Object... parts) {
        assertEquals(expectedStatus, status, err);
        assertEquals(1, err.lines().count(), err);
        assertTrue(err.startsWith("tagwalk: ") && !err.contains("Exception"), err);
        for (Object part : parts) {
            assertTrue(err.contains(part.toString()), () -> err + " lacks " + part);
        }
        return this;
    }

    public JsonObject json() {
        return new GsonBuilder().setStrictness(Strictness.STRICT).create().fromJson(out, JsonObject.class);
    }
}
