package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.kyori.adventure.nbt.BinaryTagIO;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RemoveTest {
    private static final String ITEMS = "Entities[{id:'minecraft:item'}]";
    private static final String DOCUMENT = "{a:1b,ints:[I;1,2,3],l:[{n:1b,s:'x'},{n:2b},{n:1b}]}";

    @TempDir
    Path scratch;

    private static String entities(int x, int z, String... ids) {
        List<String> list =
                List.of(ids).stream().map(id -> "{id:'minecraft:" + id + "'}").toList();
        return "{DataVersion:3953,Position:[I;%d,%d],Entities:%s}".formatted(x, z, list);
    }

    private Path world() throws IOException {
        Path world = scratch.resolve("world");
        StoredWorld.data(world.resolve("level.dat"), "{Data:{RandomSeed:1L}}");
        for (Path dimension : List.of(world, world.resolve("DIM-1"))) {
            StoredWorld.put(dimension.resolve("region"), 0, 0, StoredWorld.terrain(0, 0, 5));
            StoredWorld.put(dimension.resolve("entities"), 0, 0, entities(0, 0, "item", "pig", "item"));
        }
        StoredWorld.put(world.resolve("entities"), 1, 0, entities(1, 0, "pig"));
        byte[] external = Fixtures.zlib(Fixtures.tag(entities(-1, 40, "item")));
        StoredWorld.put(world.resolve("entities"), -1, 40, 130, external);
        return world;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a | {ints:[I;1,2,3],l:[{n:1b,s:'x'},{n:2b},{n:1b}]}
            ints[-1] | {a:1b,ints:[I;1,2],l:[{n:1b,s:'x'},{n:2b},{n:1b}]}
            l[{n:1b}] | {a:1b,ints:[I;1,2,3],l:[{n:2b}]}
            l[].n | {a:1b,ints:[I;1,2,3],l:[{s:'x'},{},{}]}
            l[] | {a:1b,ints:[I;1,2,3],l:[]}
            """)
    void onlyTheMatchesGoInEveryDialectAndInText(String path, String left) throws IOException {
        CompoundBinaryTag expected = Fixtures.tag(left);
        Path text = Files.writeString(scratch.resolve("a.snbt"), DOCUMENT);
        for (String dialect : List.of("java", "java-network", "bedrock", "bedrock-network")) {
            Path file = scratch.resolve(dialect + ".nbt");
            Path java = scratch.resolve(dialect + ".dat");
            Run.of("convert", text, file, "--to-dialect", dialect).ok();
            Run.of("remove", file, path, "--dialect", dialect, "--apply").ok();
            Run.of("convert", file, java, "--dialect", dialect, "--to-dialect", "java", "--compression", "gzip")
                    .ok();
            CompoundBinaryTag found = BinaryTagIO.reader().read(java, BinaryTagIO.Compression.GZIP);
            assertEquals(expected.remove("l"), found.remove("l"), dialect);
            assertEquals(
                    expected.getList("l").stream().toList(),
                    found.getList("l").stream().toList(),
                    dialect);
        }
        Run.of("remove", text, path, "--apply").ok();
        assertEquals(left, Files.readString(text));
    }

    @Test
    void aFileInNoWorldIsReportedFirstAndThenCopied() throws IOException {
        Path file = StoredWorld.data(scratch.resolve("a.dat"), DOCUMENT);
        byte[] before = Files.readAllBytes(file);
        assertEquals(
                "l[1]: {n:2b}\nWould remove 1 value.\nNothing was changed. Add --apply to do it.\n",
                Run.of("remove", file, "l[{n:2b}]").ok().out);
        Run.of("remove", file, "nope", "--apply").says(1, "matches nope");
        Run.of("remove", file, "{}", "--apply").says(1, "nothing below the root");
        assertEquals(List.of("a.dat"), List.of(scratch.toFile().list()));
        assertArrayEquals(before, Files.readAllBytes(file));

        assertTrue(Run.of("remove", file, "a", "--apply").ok().out.contains("kept as " + file + ".bak\n"));
        JsonObject second =
                Run.of("remove", file, "ints", "--apply", "--json").ok().json();
        assertEquals(file + ".bak2", second.getAsJsonArray("copies").get(0).getAsString());
        assertEquals(
                "[{\"path\":\"ints\",\"snbt\":\"[I;1,2,3]\"}]",
                second.get("removed").toString());
        assertArrayEquals(before, Files.readAllBytes(scratch.resolve("a.dat.bak")));
    }

    @Test
    void oneLineClearsAllDroppedItemsAndCanBeUndone() throws IOException {
        Path world = world();
        Path undo = scratch.resolve("undo");
        Map<Path, String> files = StoredWorld.contents(world);
        Map<String, String> before = StoredWorld.chunks(world);
        String report = """
                -1 40 minecraft:overworld entities 1 value
                0 0 minecraft:overworld entities 2 values
                0 0 minecraft:the_nether entities 2 values
                Would remove 5 values from 3 chunks.
                """;
        assertEquals(
                report + "Nothing was changed. Stop the server, and add --apply to do it.\n",
                Run.of("remove", world, ITEMS, "--each-chunk").ok().out);
        assertEquals(files, StoredWorld.contents(world));

        Run applied = Run.of("remove", world, ITEMS, "--each-chunk", "--apply", "--undo-dir", undo);
        assertTrue(applied.ok().out.startsWith(report.replace("Would remove", "Removed") + "To undo: "), applied.out);
        Run.of("find", world, "--entity", "item").says(0, "no such entity");
        assertEquals(
                3, Run.of("find", world, "--entity", "pig").ok().out.lines().count());
        for (String untouched : List.of("region 0,0", "entities 1,0")) {
            assertEquals(before.get(untouched), StoredWorld.chunks(world).get(untouched));
        }
        assertEquals(
                "Removed 0 values.\n",
                Run.of("remove", world, ITEMS, "--each-chunk", "--apply").ok().out);

        Run.of("restore", world, undo, "--apply").ok();
        assertEquals(before, StoredWorld.chunks(world));
    }

    @Test
    void aChunkOfAWorldIsItsTerrainEntitiesAndPoi() throws IOException {
        Path world = world();
        assertEquals(
                List.of(
                        "0 0 minecraft:the_nether entities Entities[0]: {id:\"minecraft:item\"}",
                        "0 0 minecraft:the_nether entities Entities[2]: {id:\"minecraft:item\"}"),
                Run.of("remove", world, ITEMS, "--chunk", "0,0", "--dimension", "nether", "--apply")
                        .ok()
                        .out
                        .lines()
                        .limit(2)
                        .toList());
        assertEquals(3, valuesOf(world, ITEMS, "--each-chunk"));
        assertEquals(0, valuesOf(world, ITEMS, "--each-chunk", "--dimension=nether"));
        assertEquals(2, valuesOf(world, "DataVersion", "--chunk=0,0"));
        assertEquals(1, valuesOf(world.resolve("entities"), "DataVersion", "--chunk=0,0"));
        Run.of("remove", world, ITEMS).says(2, "--chunk", "--each-chunk");
        Run.of("remove", world, ITEMS, "--chunk=0,0", "--each-chunk").says(2, "--each-chunk");
    }

    private static int valuesOf(Object... arguments) {
        Object[] line = new Object[arguments.length + 2];
        line[0] = "remove";
        line[1] = "--json";
        System.arraycopy(arguments, 0, line, 2, arguments.length);
        return Run.of(line).ok().json().get("values").getAsInt();
    }

    @Test
    void whatCannotBeSavedIsNamedAndLeft() throws IOException {
        Path world = world();
        StoredWorld.put(world.resolve("entities"), 2, 0, 2, Fixtures.GARBAGE);
        StoredWorld.put(world.resolve("entities"), 3, 0, entities(9, 9, "item"));
        Files.writeString(world.resolve("DIM-1/entities/r.0.0.unknown"), "may hold the chunks");
        Map<String, String> before = StoredWorld.chunks(world);
        Path undo = scratch.resolve("undo");
        Run run = Run.of("remove", world, ITEMS, "--each-chunk", "--apply", "--json", "--undo-dir", undo);
        assertEquals(1, run.status);
        assertEquals(
                List.of(3, 3),
                List.of(
                        run.json().get("values").getAsInt(),
                        run.json().get("skipped").getAsInt()));
        for (String problem : List.of("chunk 2, 0: damaged", "chunk 3, 0: misplaced", "another format")) {
            assertTrue(run.err.contains(problem), run.err);
        }
        for (String left : List.of("entities 2,0", "entities 3,0", "DIM-1/entities 0,0")) {
            assertEquals(before.get(left), StoredWorld.chunks(world).get(left));
        }
        Run.of("restore", world, undo, "--apply").ok();
        assertEquals(before, StoredWorld.chunks(world));
    }

    @Test
    void aWorldWithoutLevelDatHasAnUndoFolderToo() throws IOException {
        Path world = world();
        Files.delete(world.resolve("level.dat"));
        Map<String, String> before = StoredWorld.chunks(world);
        Path undo = scratch.resolve("undo");
        Run.of("remove", world, ITEMS, "--each-chunk", "--apply", "--undo-dir", undo)
                .ok();
        Run.of("find", world, "--entity", "item").says(0, "no such entity");
        Run.of("restore", world, undo, "--apply").ok();
        assertEquals(before, StoredWorld.chunks(world));
    }

    @Test
    void aRegionInNoWorldIsCopiedWithItsExternalChunk() throws IOException {
        Path folder = scratch.resolve("loose");
        StoredWorld.put(folder, 0, 0, 130, Fixtures.zlib(Fixtures.tag(entities(0, 0, "item", "pig"))));
        Map<Path, String> before = StoredWorld.contents(folder);
        Run.of("remove", folder.resolve("r.0.0.mca"), ITEMS, "--chunk", "0,0", "--apply")
                .ok();
        assertEquals(
                "[{id:\"minecraft:pig\"}]\n",
                Run.of("get", folder, "Entities", "--chunk=0,0", "--compact").ok().out);
        Map<Path, String> after = StoredWorld.contents(folder);
        before.forEach((file, content) -> assertEquals(content, after.get(Path.of(file + ".bak"))));
    }
}
