package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.PLAYER;
import static dev.tagwalk.cli.Fixtures.WORLD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.testkit.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.OptionSpec;

class MainTest {
    @Test
    void documentsEveryCommandAndFlag() throws IOException {
        String manual = Files.readString(Samples.inProject("docs/cli.md"));
        String overview = Run.of("--help").ok().out;
        Main.parser("").getSubcommands().forEach((name, command) -> {
            assertTrue(overview.contains("\n  " + name + " "), overview);
            String help = Run.of(name, "--help").ok().out;
            assertTrue(help.startsWith("Usage: tagwalk " + name), help);
            assertTrue(Run.of(name, "--version").ok().out.startsWith("tagwalk "));
            for (OptionSpec option : command.getCommandSpec().options()) {
                assertTrue(help.contains(option.longestName()), option.longestName());
                assertTrue(manual.contains("`" + option.longestName()), option.longestName());
            }
        });
    }

    @Test
    void exitsWithTwoForBadUsage() {
        assertEquals(2, Run.of().status);
        Run.of("scna").says(2, "unknown command 'scna'", "scan");
        Run.of("scan").says(2, "PATH", "tagwalk scan --help");
        Run.of("scan", "").says(2, "empty");
        Run.of("scan", WORLD, "--jsno").says(2, "unknown option '--jsno'");
        Run.of("scan", WORLD, "--threads", 0).says(2, "--threads");
        Run.of("find", WORLD).says(2, "--block");
        Run.of("dump", PLAYER, "--dialect", "x\033").says(2, "java, java-network", "x\\u001b");
        Run.of("dump", PLAYER, PLAYER).says(2, "extra argument");
    }

    @Test
    void reportsAFullDisk() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                write(0);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(InputStream.nullInputStream(), full, err, false, false, Map.of());
        assertEquals(1, Main.run(console, "dump", PLAYER.toString()));
        assertEquals("tagwalk: standard output: No space left on device\n", err.toString(UTF_8));
    }
}
