package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The world has an inhabited chunk at 0, 0, and chunks 10, 0 and 20, 0, which a prune removes. */
class RestoreTest {
    @TempDir
    Path scratch;

    private Path world;
    private Path region;
    private Path entities;
    private Path undo;
    private Map<String, String> original;

    @BeforeEach
    void makeWorld() throws IOException {
        world = scratch.resolve("world");
        region = world.resolve("region");
        entities = world.resolve("entities");
        undo = scratch.resolve("undo");
        StoredWorld.data(world.resolve("level.dat"), "{Data:{LevelName:'a',RandomSeed:1L}}");
        for (int x : new int[] {0, 10, 20}) {
            StoredWorld.put(region, x, 0, StoredWorld.terrain(x, 0, x == 0 ? 9999 : 1));
        }
        StoredWorld.put(entities, 10, 0, StoredWorld.entities(10, 0));
        original = StoredWorld.chunks(world);
    }

    private void prune() {
        Run.of("prune", world, "--inhabited-below", "60s", "--apply", "--undo-dir", undo)
                .ok();
    }

    @Test
    void chunksThatWereOnlyGeneratedAgainAreReplacedWithTheirEntities() throws IOException {
        prune();
        for (int x : new int[] {10, 20}) {
            StoredWorld.put(region, x, 0, StoredWorld.terrain(x, 0, 200));
            StoredWorld.put(entities, x, 0, StoredWorld.entities(x, 0).replace("pig", "cow"));
        }
        Map<String, String> generated = StoredWorld.chunks(world);

        JsonObject report =
                Run.of("restore", world, undo, "--apply", "--json").ok().json();
        assertEquals(2, report.get("regenerated").getAsInt());
        assertEquals(original, StoredWorld.chunks(world));
        Run.of("restore", world, report.get("undoDir").getAsString(), "--apply").ok();
        assertEquals(generated, StoredWorld.chunks(world));
    }

    @ParameterizedTest
    @ValueSource(strings = {"time", "chest", "pet", "server", "clock"})
    void aChunkThatWasOrMayHaveBeenPlayedIsLeft(String sign) throws IOException {
        prune();
        String chunk = StoredWorld.terrain(10, 0, sign.equals("time") ? 1200 : 0);
        String chest = "block_entities:[{id:'minecraft:chest',Items:[{id:'minecraft:dirt'}]}],sections";
        StoredWorld.put(region, 10, 0, sign.equals("chest") ? chunk.replace("sections", chest) : chunk);
        switch (sign) {
            case "pet" -> StoredWorld.put(entities, 10, 0, "{Position:[I;10,0],Entities:[{CustomName:'Rex'}]}");
            case "server" -> StoredWorld.data(world.resolve("level.dat"), "{Data:{ServerBrands:['Minestom']}}");
            case "clock" -> StoredWorld.put(region, 0, 0, StoredWorld.terrain(0, 0, 0));
            default -> {}
        }
        Map<String, String> expected = StoredWorld.chunks(world);
        expected.put("region 20,0", original.get("region 20,0"));

        Run restore = Run.of("restore", world, undo, "--apply");
        assertEquals(1, restore.status);
        assertTrue(restore.out.contains("chunk 10, 0") && restore.out.contains("--overwrite"), restore.out);
        assertEquals(expected, StoredWorld.chunks(world));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {LevelName:'a',RandomSeed:2L} | 9999 | another seed
            {LevelName:'b',RandomSeed:1L} | 9999 | another name
            {LevelName:'a',RandomSeed:1L} | 7777 | other chunks
            {LevelName:'a'} | 7777 | other chunks
            """)
    void anotherWorldRefusesTheFolder(String level, long ticks, String reason) throws IOException {
        prune();
        Path other = scratch.resolve("creative");
        StoredWorld.data(other.resolve("level.dat"), "{Data:" + level + "}");
        StoredWorld.put(other.resolve("region"), 0, 0, StoredWorld.terrain(0, 0, ticks));
        Map<Path, String> before = StoredWorld.contents(other);

        Run.of("restore", other, undo, "--apply").says(1, "another world", reason);
        assertEquals(before, StoredWorld.contents(other));
        Run.of("restore", other, undo, "--apply", "--same-world").ok();
        assertTrue(StoredWorld.chunks(other).containsKey("region 20,0"));
    }

    @Test
    void aNewWorldInTheOldPlaceRefusesTheFolder() throws IOException {
        prune();
        StoredWorld.data(world.resolve("level.dat"), "{Data:{LevelName:'a',RandomSeed:2L}}");
        Run.of("restore", world, undo, "--apply").says(1, "another seed");
    }

    @Test
    void aWorldThatWasMovedRenamedAndPlayedIsStillItself() throws IOException {
        prune();
        Path moved = Files.move(world, scratch.resolve("survival"));
        StoredWorld.data(moved.resolve("level.dat"), "{Data:{LevelName:'survival',RandomSeed:1L}}");
        StoredWorld.put(moved.resolve("region"), 0, 0, StoredWorld.terrain(0, 0, 12345));
        Run.of("restore", moved, undo, "--apply").ok();
        assertEquals(original.keySet(), StoredWorld.chunks(moved).keySet());
    }

    /** That release wrote no index: only the old chunks, their replacements, and whole copies of damaged files. */
    @Test
    void aFolderOfTheLastReleaseStillRestores() throws IOException {
        Path saved = undo.resolve("dimensions/minecraft/overworld");
        StoredWorld.put(saved.resolve("region"), 5, 0, StoredWorld.terrain(5, 0, 0));
        StoredWorld.put(saved.resolve("entities"), 5, 0, StoredWorld.entities(5, 0));
        StoredWorld.put(saved.resolve("region"), 10, 0, 2, Fixtures.GARBAGE);
        StoredWorld.put(saved.resolve("written-region"), 10, 0, StoredWorld.terrain(10, 0, 1));
        Map<String, String> expected = new TreeMap<>(original);
        StoredWorld.chunks(saved).forEach((key, chunk) -> expected.put(key.replace("written-", "-"), chunk));
        expected.remove("-region 10,0");
        Run.of("restore", world, undo).says(1, "the undo folder is damaged");

        StoredWorld.put(saved.resolve("damaged-region"), 10, 0, 2, Fixtures.GARBAGE);
        for (String folder : List.of("region", "damaged-region")) {
            Files.writeString(saved.resolve(folder).resolve("r.1.0.mca"), "This is not a region file.");
        }
        Files.write(region.resolve("r.1.0.mca"), new byte[8192]);
        Run.of("restore", world, undo, "--apply").ok();
        assertEquals(expected, StoredWorld.chunks(world));
        assertEquals("This is not a region file.", Files.readString(region.resolve("r.1.0.mca")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"undo.dat", "dimensions/minecraft/overworld/entities/r.0.0.mca"})
    void aDamagedFolderIsRefused(String name) throws IOException {
        prune();
        Map<Path, String> pruned = StoredWorld.contents(world);
        byte[] bytes = Files.readAllBytes(undo.resolve(name));
        Files.write(undo.resolve(name), Arrays.copyOf(bytes, bytes.length - 20));
        Run.of("restore", world, undo, "--apply").says(1, "the undo folder is damaged");
        assertEquals(pruned, StoredWorld.contents(world));
    }

    @Test
    void overlappingEntriesAreHeldOnce() throws IOException {
        Path file = region.resolve("r.0.0.mca");
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(Files.readAllBytes(file), 1 << 20));
        for (int slot = 512; slot < 544; slot++) {
            bytes.putInt(4 * slot, 5 << 8 | 250);
        }
        Files.write(file, bytes.array());
        Run.of("delete", world, "--bounds", "0,256,511,511", "--apply", "--undo-dir", undo)
                .ok();
        assertEquals(original, StoredWorld.chunks(world));
        assertTrue(StoredWorld.size(undo) < (1 << 20) + 4096);

        JsonObject report =
                Run.of("restore", world, undo, "--apply", "--json").ok().json();
        assertEquals(-1, Arrays.mismatch(bytes.array(), Files.readAllBytes(file)));
        assertTrue(StoredWorld.size(Path.of(report.get("undoDir").getAsString())) < 3 << 20);
    }

    @Test
    void anUndoCanBeLimitedToAnArea() throws IOException {
        prune();
        Run.of("restore", world, undo, "--bounds", "0,0,160,0", "--apply").ok();
        original.remove("region 20,0");
        assertEquals(original, StoredWorld.chunks(world));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAreaIsRolledBackWithItsEntitiesAndPoi(boolean zipped) throws IOException {
        StoredWorld.put(world.resolve("poi"), 10, 0, "{Sections:{}}");
        StoredWorld.put(region, -1, 0, StoredWorld.terrain(-1, 0, 5));
        Map<String, String> expected = StoredWorld.chunks(world);
        Path backup = scratch.resolve(zipped ? "backup.zip" : "backup");
        try (FileSystem zip = zipped ? FileSystems.newFileSystem(backup, Map.of("create", "true")) : null) {
            for (Path name : StoredWorld.contents(world).keySet()) {
                Path target = zipped ? zip.getPath("/world", name.toString()) : backup.resolve(name);
                Files.createDirectories(target.getParent());
                Files.copy(world.resolve(name), target);
            }
        }
        Files.delete(region.resolve("r.-1.0.mca"));
        for (int x : new int[] {5, 10, 20}) {
            StoredWorld.put(region, x, 0, StoredWorld.terrain(x, 0, 8888));
            StoredWorld.put(entities, x, 0, StoredWorld.entities(x, 0).replace("pig", "cow"));
            StoredWorld.put(world.resolve("poi"), x, 0, "{Sections:{'0':{}}}");
        }
        Map<String, String> griefed = StoredWorld.chunks(world);
        Stream.of("region", "entities", "poi")
                .forEach(kind -> expected.put(kind + " 20,0", griefed.get(kind + " 20,0")));

        Object[] rollBack = {"restore", world, backup, "--bounds", "-1,0,160,15", "--json", "--apply"};
        JsonObject dry = Run.of(Arrays.copyOf(rollBack, 6)).ok().json();
        assertEquals(
                List.of(2, 1, 1),
                Stream.of("restored", "removed", "unchanged")
                        .map(key -> dry.get(key).getAsInt())
                        .toList());
        assertEquals(griefed, StoredWorld.chunks(world));
        JsonObject report = Run.of(rollBack).ok().json();
        assertEquals(expected, StoredWorld.chunks(world));
        Run.of("restore", world, report.get("undoDir").getAsString(), "--apply").ok();
        assertEquals(griefed, StoredWorld.chunks(world));
    }

    @Test
    void aRollbackTakesNothingDamagedAndNeverEmptiesAnArea() throws IOException {
        Path backup = StoredWorld.copy(world, scratch.resolve("backup"));
        StoredWorld.put(backup.resolve("entities"), 10, 0, 2, Fixtures.GARBAGE);
        for (int x : new int[] {10, 20, 25}) {
            StoredWorld.put(region, x, 0, StoredWorld.terrain(x, 0, 8888));
        }
        Map<String, String> expected = StoredWorld.chunks(world);
        Run.of("restore", world, backup, "--bounds", "400,0,400,0", "--apply").says(1, "no chunk in this area");
        Run.of("restore", world, backup, "--apply").says(1, "give --bounds");

        Run.of("restore", world, backup, "--bounds", "160,0,320,0", "--apply").says(1, "chunk 10, 0", "another backup");
        expected.put("region 20,0", original.get("region 20,0"));
        assertEquals(expected, StoredWorld.chunks(world));

        StoredWorld.data(backup.resolve("level.dat"), "{Data:{RandomSeed:2L}}");
        Run.of("restore", world, backup, "--bounds", "0,0,0,0").says(1, "another seed");
    }

    @Test
    void newFilesGetTheirFoldersOwner() throws IOException {
        assumeTrue(FileSystems.getDefault().supportedFileAttributeViews().contains("unix"));
        Path backup = StoredWorld.copy(world, scratch.resolve("backup"));
        StoredWorld.put(
                backup.resolve("region"), 40, 0, 130, Fixtures.zlib(Fixtures.tag(StoredWorld.terrain(40, 0, 0))));
        StoredWorld.put(backup.resolve("poi"), 40, 0, "{Sections:{}}");
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.toList()) {
                Files.setAttribute(file, "unix:uid", 4321);
                Files.setAttribute(file, "unix:gid", 4322);
            }
        } catch (FileSystemException _) {
            assumeTrue(false, "only root may give files away");
        }
        Run.of("restore", world, backup, "--bounds", "640,0,640,0", "--apply").ok();
        assertTrue(StoredWorld.chunks(world).containsKey("poi 40,0"));
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.toList()) {
                assertEquals(
                        Set.of(4321, 4322),
                        Set.copyOf(Files.readAttributes(file, "unix:uid,gid").values()),
                        file::toString);
            }
        }
    }
}
