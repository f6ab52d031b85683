package dev.tagwalk.cli;

import static dev.tagwalk.cli.Fixtures.GARBAGE;
import static dev.tagwalk.cli.Fixtures.WORLD;
import static dev.tagwalk.cli.Fixtures.chunk;
import static dev.tagwalk.cli.Fixtures.region;
import static dev.tagwalk.cli.Fixtures.tag;
import static dev.tagwalk.cli.Fixtures.zlib;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScanTest {
    @TempDir
    Path dir;

    @Test
    void matchesTheCorpusCensus() throws IOException {
        JsonElement expected = JsonParser.parseString(Files.readString(Samples.inProject("corpus/expected.json")));
        assertEquals(expected, census(Run.of("scan", WORLD, "--json").ok()));
    }

    @Test
    void matchesAnIndependentReaderOnRealRegions() throws IOException {
        for (Map.Entry<String, JsonElement> entry : Samples.expected().entrySet()) {
            JsonObject expected = entry.getValue().getAsJsonObject();
            expected.remove("probes");
            assertEquals(
                    expected,
                    census(Run.of("scan", Samples.real(entry.getKey()), "--json")
                            .ok()),
                    entry.getKey());
        }
    }

    @Test
    void printsTheSameOnAnyNumberOfThreads() throws IOException {
        for (int x = 0; x < 20; x++) {
            region(dir.resolve("region/r." + x + ".5.mca"), GARBAGE, chunk(0, 0), GARBAGE);
        }
        for (String command : List.of("scan", "check", "find --block oak_log --block diamond_ore")) {
            Run[] runs = new Run[2];
            for (int i = 0; i < 2; i++) {
                String line = command + " --json --threads " + (1 + 6 * i);
                runs[i] = Run.of((Object[]) (line.replace(' ', '\0') + '\0' + WORLD + '\0' + dir).split("\0", -1));
                assertEquals(1, runs[i].status);
            }
            assertEquals(runs[0].out, runs[1].out);
            assertEquals(runs[0].err, runs[1].err);
        }
    }

    @Test
    void countsCorruptChunksApartAndMisplacedOnesAsUsual() throws IOException {
        Path file = region(dir.resolve("r.0.0.mca"), chunk(0, 0), GARBAGE, chunk(99, 99));
        JsonObject expected = JsonParser.parseString("""
                {chunks: 2, corrupt: 1, blocks: {'minecraft:stone': 8190, 'minecraft:oak_log': 2},
                 biomes: {'minecraft:plains': 128}}""").getAsJsonObject();
        assertEquals(expected, census(Run.of("scan", file, "--json").says(1, file, "chunk 1, 0")));
    }

    private static byte[] chunkOf(String block, String tags) throws IOException {
        return zlib(tag("{DataVersion:3953,xPos:0,zPos:0," + tags + ",sections:[{Y:0b,block_states:{palette:[{Name:"
                + block + "}]},biomes:{palette:[" + block + "]}}]}"));
    }

    @Test
    void countsUnfinishedChunksAndCanLeaveThemOut() throws IOException {
        Path file = region(
                dir.resolve("r.0.0.mca"),
                chunkOf("done", "Status:'minecraft:full'"),
                chunkOf("begun", "Status:'minecraft:noise'"),
                chunkOf("begun", "Status:'minecraft:empty'"),
                chunkOf("done", "Status:'minecraft:empty',below_zero_retrogen:{target_status:'minecraft:spawn'}"));
        assertEquals(
                JsonParser.parseString("""
                {chunks: 4, corrupt: 0, unsupported: 0, unfinished: 2,
                 blocks: {begun: 8192, done: 8192}, biomes: {begun: 128, done: 128}}"""), Run.of("scan", file, "--json").ok().json());
        assertEquals(
                JsonParser.parseString("""
                {chunks: 2, corrupt: 0, unsupported: 0, unfinished: 2, blocks: {done: 8192}, biomes: {done: 128}}"""),
                Run.of("scan", file, "--json", "--finished").ok().json());
        assertTrue(Run.of("scan", file).out.contains("\n2 unfinished chunks included"));
        assertTrue(Run.of("scan", file, "--finished").out.contains("\n2 unfinished chunks left out"));
    }

    @Test
    void plainsInARealWorldComeOnlyFromUnfinishedChunks() {
        Path world = Samples.real("worlds/1.21.11");
        assertTrue(Run.of("scan", world).ok().out.contains("minecraft:plains "));
        assertFalse(Run.of("scan", world, "--finished").ok().out.contains("minecraft:plains "));
    }

    @Test
    void aChunkThatTheSystemCannotReadCostsNoOther() throws IOException {
        Path file = region(dir.resolve("r.0.0.mca"), new byte[0], chunk(1, 0), chunk(2, 0));
        byte[] bytes = Files.readAllBytes(file);
        bytes[8192 + 4] = (byte) (128 + 2);
        Files.write(file, bytes);
        Files.createDirectory(dir.resolve("c.0.0.mcc"));
        JsonObject json = Run.of("scan", file, "--json").says(1, file).json();
        assertEquals(2, json.get("chunks").getAsInt());
        assertEquals(file.toString(), json.get("unreadable").getAsString());
    }

    @Test
    void namesUnsupportedFiles() throws IOException {
        region(dir.resolve("region/r.0.0.mca"), chunk(0, 0));
        Path linear = Files.write(dir.resolve("region/r.1.0.linear"), new byte[9]);
        JsonObject json =
                Run.of("scan", dir, "--json").says(1, linear, "Linear").json();
        assertEquals(1, json.get("chunks").getAsInt());
        assertEquals(linear.toString(), json.get("unreadable").getAsString());
        Run.of("scan", Files.write(dir.resolve("r.0.0.mcr"), new byte[8192])).says(1, "McRegion");
    }

    @Test
    void passesOverFilesThatTheGameNeverOpens() throws IOException {
        for (String folder : List.of("w/region", "loose")) {
            for (String name : List.of("r.0.0.mca", "r.0.0 copy.mca", "r.0.0.old.mca")) {
                region(dir.resolve(folder).resolve(name), chunk(0, 0));
            }
            Files.write(dir.resolve(folder).resolve("._r.0.0.mca"), new byte[] {0, 5, 0x16, 7, 0, 2, 0, 0});
        }
        assertEquals(1, chunks(Run.of("scan", "--json", dir.resolve("w"))));
        assertEquals(1, chunks(Run.of("scan", "--json", dir.resolve("w/region/r.0.0 copy.mca"))));
        assertEquals(3, chunks(Run.of("scan", "--json", dir.resolve("loose"))));
    }

    @Test
    void readsEachRegionOnceAndPicksDimensions() throws IOException {
        Path world = dir.resolve("w");
        Path file = region(world.resolve("region/r.0.0.mca"), chunk(0, 0));
        region(world.resolve("DIM-1/region/r.0.0.mca"), chunk(0, 0), chunk(1, 0));
        Path moon = world.resolve("dimensions/mod/far/moon");
        region(moon.resolve("region/r.0.0.mca"), chunk(0, 0), chunk(1, 0), chunk(2, 0), chunk(3, 0));
        Path link = Files.createSymbolicLink(dir.resolve("link"), world);

        assertEquals(7, chunks(Run.of("scan", "--json", file, world, world.resolve("region"), link, moon)));
        assertEquals(2, chunks(Run.of("scan", "--json", world, "--dimension", "nether")));
        assertEquals(2, chunks(Run.of("scan", "--json", world.resolve("DIM-1"), "--dimension", "the_nether")));
        assertEquals(4, chunks(Run.of("scan", "--json", moon.resolve("region"), "--dimension", "mod:far/moon")));
        assertEquals(3, chunks(Run.of("scan", "--json", world, "--dimension=overworld", "--dimension=nether")));
        Run.of("scan", world, "--dimension", "end")
                .says(2, world, "minecraft:overworld, minecraft:the_nether, mod:far/moon");
    }

    /** Returns the members that the independent readers give too. */
    private static JsonObject census(Run run) {
        JsonObject json = run.json();
        assertEquals(0, json.remove("unsupported").getAsInt());
        json.remove("unfinished");
        return json;
    }

    private static int chunks(Run run) {
        return run.ok().json().get("chunks").getAsInt();
    }

    @Test
    void refusesPathsWithNoTerrain() throws IOException {
        Path entities = region(dir.resolve("w/entities/r.0.0.mca"), GARBAGE);
        Run.of("scan", dir).says(1, dir, "no region files", "w/");
        Run.of("scan", entities).says(1, entities, "entities");
        Run.of("scan", WORLD.resolve("level.dat")).says(1, "level.dat", "region file");
        Run.of("scan", WORLD, dir.resolve("a\033[2J\nb")).says(1, "a\\u001b[2J\\nb: no such file");
    }

    @Test
    void printsATableWithSafeNames() throws IOException {
        String out = Run.of("scan", region(dir.resolve("r.0.0.mca"), chunk(0, 0, "{Name:'a\033b'}")))
                .ok()
                .out;
        assertTrue(out.matches("(?s)Block.*stone +4,095 +99.98%\na\\\\u001bb +1 .*chunks/s, inflater: \\w+\n"), out);
    }

    @Test
    void showsProgressOnlyOnATerminal() {
        Run run = Run.onTerminal(Map.of(), "scan", WORLD, "--json");
        assertTrue(run.err.contains("Scanning") && run.err.endsWith("\r\033[K"), run.err);
        assertFalse(run.out.contains("\033"));
        assertEquals("", Run.onTerminal(Map.of("TERM", "dumb"), "scan", WORLD).err);
    }
}
