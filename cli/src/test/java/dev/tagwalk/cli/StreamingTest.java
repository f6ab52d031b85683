package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.chunk;
import static dev.tagwalk.cli.Fixtures.region;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.cli.console.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamingTest {
    @TempDir
    Path dir;

    /** The reader of the output deletes the second region when it sees a result of the first. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "find --block oak_log",
                "find --block oak_log --json",
                "get xPos --each-chunk",
                "check",
                "check --json"
            })
    void aResultReachesAPipeBeforeTheNextRegionIsOpened(String command) throws IOException {
        region(dir.resolve("r.0.0.mca"), chunk(5, 5));
        Path second = region(dir.resolve("r.1.0.mca"), chunk(32, 0));
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                super.write(bytes, offset, length);
                var _ = second.toFile().delete();
            }
        };
        List<String> args = new ArrayList<>(List.of(command.split(" ", -1)));
        args.addAll(1, List.of("--threads", "1", dir.toString()));
        Console console = new Console(InputStream.nullInputStream(), out, out, false, false, Map.of());
        assertEquals(1, Main.run(console, args.toArray(String[]::new)));
        assertTrue(out.toString(UTF_8).contains("no such file"), out.toString(UTF_8));
    }
}
