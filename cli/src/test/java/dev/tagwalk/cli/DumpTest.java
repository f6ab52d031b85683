package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.GARBAGE;
import static dev.tagwalk.cli.Fixtures.PLAYER;
import static dev.tagwalk.cli.Fixtures.WORLD;
import static dev.tagwalk.cli.Fixtures.chunk;
import static dev.tagwalk.cli.Fixtures.region;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import net.kyori.adventure.nbt.BinaryTagIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code dump} and {@code get}. */
class DumpTest {
    private static final byte[] TWO_ROOTS = HexFormat.of().parseHex("0a00000301006101000000000a0000030100610200000000");

    @TempDir
    Path dir;

    @Test
    void printsSnbtThatAdventureReadsBack() throws IOException {
        assertEquals(
                BinaryTagIO.unlimitedReader().read(PLAYER, BinaryTagIO.Compression.GZIP),
                Fixtures.tag(Run.of("dump", PLAYER).ok().out.strip()));
        assertEquals(Run.of("dump", PLAYER).out, Run.piping(Files.readAllBytes(PLAYER), "dump", "-").out);
    }

    @Test
    void keepsItsRulesForJson() {
        String snbt = "{l:9223372036854775807L,a:[L;1L],n:[NaNf,-Infinityf,0.1f],d:1e300,b:true,e:[],c:{},"
                + "'\\x1b\\x9b':'\\ud800é\\U0001F3F9\"\\\\\\n\\u202e'}";
        String rest = "\"n\":[\"NaN\",\"-Infinity\",0.1],\"d\":1.0E300,\"b\":1,\"e\":[],\"c\":{},"
                + "\"\\u001b\\u009b\":\"\uFFFDé\uD83C\uDFF9\\\"\\\\\\n\\u202e\"}\n";
        Run compact = Run.piping(snbt, "dump", "-", "--format", "json", "--compact");
        assertEquals("{\"l\":9223372036854775807,\"a\":[1]," + rest, compact.ok().out);
        assertEquals(
                compact.json(),
                Run.piping(snbt, "dump", "-", "--format", "json").json());
        assertEquals(
                "{\"l\":\"9223372036854775807\",\"a\":[\"1\"]," + rest,
                Run.piping(snbt, "dump", "-", "--format", "json", "--compact", "--quote-longs").out);
    }

    @Test
    void printsEachRootAndAbsence() {
        assertEquals(
                "{a:1}\n{a:2}\n",
                Run.piping(TWO_ROOTS, "dump", "-", "--compact").ok().out);
        assertEquals(
                "1\n2\n",
                Run.piping(TWO_ROOTS, "get", "-", "a", "--format=json").ok().out);
        assertEquals(
                "null\n", Run.piping(new byte[1], "dump", "-", "--format=json").ok().out);
        assertEquals("", Run.piping(new byte[1], "dump", "-").ok().out);
    }

    @Test
    void coloursOnlyWhereWanted() {
        for (String format : new String[] {"snbt", "json"}) {
            String plain = Run.of("dump", PLAYER, "--format", format).out;
            String coloured = Run.onTerminal(Map.of("NO_COLOR", ""), "dump", PLAYER, "--format", format).out;
            assertFalse(plain.contains("\033"));
            assertTrue(coloured.contains("\033[36m"));
            assertEquals(plain, coloured.replaceAll("\033\\[\\d+m", ""));
            assertEquals(plain, Run.onTerminal(Map.of("NO_COLOR", "1"), "dump", PLAYER, "--format", format).out);
            assertEquals(coloured, Run.of("dump", PLAYER, "--format", format, "--color", "always").out);
        }
    }

    @Test
    void readsSnbtByItsContentAndInTheGrammarGiven() throws IOException {
        Path file = Files.writeString(dir.resolve("a.txt"), "{a:\r\n1e3}", UTF_16);
        assertEquals("1000.0d\n", Run.of("get", file, "a").ok().out);
        assertEquals(
                "\"1e3\"\n", Run.of("get", file, "a", "--grammar", "classic").ok().out);
        Run.piping("{a:\n300b}", "dump", "-").says(1, "standard input", "line 2", "300b");
    }

    @Test
    void getsEachMatch() {
        String snbt = "{list:[{n:1,id:a},{n:2,id:b}],bytes:[B;4,5]}";
        assertEquals("\"a\"\n\"b\"\n", Run.piping(snbt, "get", "-", "list[].id").ok().out);
        assertEquals("\"b\"\n", Run.piping(snbt, "get", "-", "list[{n:2}].id").ok().out);
        assertEquals("5b\n", Run.piping(snbt, "get", "-", "bytes[-1]").ok().out);
        Run.piping(snbt, "get", "-", "nope").says(1, "nothing found at nope");
        Run.piping(snbt, "get", "-", "a[").says(2, "column");
    }

    @Test
    void picksAChunk() throws IOException {
        Path file = WORLD.resolve("region/r.-1.0.mca");
        for (Path path : new Path[] {WORLD, file.getParent(), file}) {
            assertEquals("-3\n", Run.of("get", path, "xPos", "--chunk", "-3,2").ok().out);
        }
        assertEquals("-3\n", Run.piping(Files.readAllBytes(file), "get", "-", "xPos", "--chunk", "-3,2").out);
        Run.of("dump", file).says(1, file, "--chunk");
        Run.of("dump", WORLD).says(1, WORLD, "--chunk");
        Run.of("dump", file, "--chunk", "3,-2").says(1, file, "r.0.-1.mca", "-32 to -1");
        Run.of("dump", WORLD, "--chunk", "900,0").says(1, WORLD, "no chunk at 900, 0");
        Run.of("dump", WORLD, "--chunk", "1").says(2, "3,-7");

        region(dir.resolve("region/r.0.0.mca"), GARBAGE);
        region(dir.resolve("DIM-1/region/r.0.0.mca"), chunk(0, 0));
        Run.of("dump", dir, "--chunk", "0,0").says(1, "r.0.0.mca", "chunk 0, 0");
        Run.of("dump", dir, "--chunk", "0,0", "--dimension", "nether").ok();
    }

    @Test
    void printsNothingOfALargeFileThatIsCut() throws IOException {
        byte[] cut = Arrays.copyOf(HexFormat.of().parseHex("0a0000070001617fffffff"), 1 << 20);
        Path file = Files.write(dir.resolve("cut.nbt"), cut);
        assertEquals("", Run.of("dump", file).says(1, file).out);
        assertTrue(Run.piping(cut, "dump", "-").says(1, "standard input").out.length() > 1 << 19);
    }

    @Test
    void namesTheFlagThatLiftsALimitOrSettlesADoubt() {
        String deep = "[".repeat(600) + "]".repeat(600);
        Run.piping(deep, "dump", "-").says(1, "--max-depth");
        Run.piping(deep, "dump", "-", "--max-depth", 600).ok();
        Run.of("dump", Fixtures.PLAYER, "--max-depth", 1).says(1, "--max-depth");
        Run.of("dump", Fixtures.WORLD, "--chunk", "0,0", "--max-depth", 1).says(1, "--max-depth");
        byte[] ambiguous = HexFormat.of().parseHex("03000001000000");
        Run.piping(ambiguous, "dump", "-").says(1, "--dialect java or bedrock");
        assertEquals(
                "1\n",
                Run.piping(ambiguous, "dump", "-", "--dialect", "bedrock").ok().out);
    }
}
