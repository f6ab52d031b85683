package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.PLAYER;
import static dev.tagwalk.cli.Fixtures.WORLD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.cli.console.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void everyCommandHasHelpWithExamplesThatParse() {
        String overview = Run.of("--help").ok().out;
        assertEquals(overview, Run.of("help").ok().out);
        CommandParser.create().getSubcommands().keySet().forEach(name -> {
            assertTrue(overview.contains("\n  " + name + " "), overview);
            String help = Run.of(name, "--help").ok().out;
            assertTrue(help.startsWith("Usage: tagwalk " + name) && help.contains("Exit status"), help);
            assertEquals(help, Run.of("help", name).ok().out);
            assertTrue(Run.of(name, "--version").ok().out.startsWith("tagwalk "));
            List<String> examples = help.lines()
                    .filter(line -> line.startsWith("  tagwalk " + name + " "))
                    .toList();
            assertTrue(!examples.isEmpty(), help);
            for (String example : examples) {
                String[] words = Pattern.compile("'([^']*)'|\\S+")
                        .matcher(example.replaceAll(" (#|[|>]) .*", ""))
                        .results()
                        .skip(1)
                        .map(word -> word.group(1) != null ? word.group(1) : word.group())
                        .toArray(String[]::new);
                assertEquals(
                        name,
                        CommandParser.create()
                                .parseArgs(words)
                                .subcommand()
                                .commandSpec()
                                .name());
            }
        });
    }

    @Test
    void namesAnUnknownOptionWhateverElseIsMissing() {
        Run.of("scan", "--jsno").says(2, "unknown option '--jsno' (did you mean --json?)");
        Run.of("scan", WORLD, "--thread=2").says(2, "unknown option '--thread' (did you mean --threads?)");
        Run.of("find", WORLD, "--blok", "chest").says(2, "unknown option '--blok' (did you mean --block?)");
        Run.of("get", PLAYER, "--nothing").says(2, "unknown option '--nothing'; see 'tagwalk get --help'");
        Run.of("dump", "--frmat", "json", PLAYER).says(2, "unknown option '--frmat' (did you mean --format?)");
        Run.of("--json", "scan", WORLD).says(2, "unknown option '--json'");
        Run.of("help", "stat").says(2, "unknown command 'stat' (did you mean stats?)");
        Run.of("explode").says(2, "unknown command 'explode';");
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

    @Test
    void takesEveryUsualFormOfAnArgument() {
        String json = Run.of("get", PLAYER, "Health", "--json").ok().out;
        String snbt = Run.of("get", PLAYER, "Health").ok().out;
        assertEquals(json.strip() + "s", snbt.strip());
        assertEquals(json, Run.of("get", PLAYER, "Health", "--json=true").ok().out);
        assertEquals(snbt, Run.of("get", PLAYER, "Health", "--json=false").ok().out);
        assertEquals(
                json, Run.of("get", "--format=JSON", "--", PLAYER, "Health").ok().out);
        Run.of("get", PLAYER, "Health", "--json", "--json").says(2, "only once");
        Run.of("scan", "--threads", "x", "--", "world").says(2, "'--threads': expected a whole number", "found 'x'");
        Run.of("scan", WORLD, "").says(2, "invalid value for PATH: expected a path");
        Run.of("delete", WORLD, "--bounds", "x").says(2, "invalid value for option '--bounds': expected two");
        Run.of("dump", "@" + PLAYER).says(1, "no such file");
    }
}
