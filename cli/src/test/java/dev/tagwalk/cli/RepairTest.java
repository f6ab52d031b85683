package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.tagwalk.Nbt;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import net.kyori.adventure.nbt.BinaryTagIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepairTest {
    @TempDir
    Path scratch;

    private Path world;
    private Path region;
    private Path backup;
    private Path undo;

    @BeforeEach
    void makeWorldAndBackup() throws IOException {
        world = scratch.resolve("world");
        region = world.resolve("region");
        undo = scratch.resolve("undo");
        for (int x = 0; x < 5; x++) {
            StoredWorld.put(region, x, 0, x == 2 ? 130 : 2, Fixtures.zlib(Fixtures.tag(StoredWorld.terrain(x, 0, 0))));
        }
        backup = StoredWorld.copy(world, scratch.resolve("backup"));
    }

    private void assertRestoreGives(Map<String, String> chunks) throws IOException {
        Run.of("restore", world, undo, "--apply").ok();
        assertEquals(chunks, StoredWorld.chunks(world));
        assertEquals(
                0,
                Run.of("restore", world, undo, "--json")
                        .ok()
                        .json()
                        .get("restored")
                        .getAsInt());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void damagedChunksComeFromTheBackupAndNothingElseChanges(boolean zipped) throws IOException {
        StoredWorld.put(region, 0, 0, StoredWorld.terrain(0, 0, 99));
        Map<String, String> expected = StoredWorld.chunks(world);
        StoredWorld.put(region, 1, 0, 2, Fixtures.GARBAGE);
        Files.write(region.resolve("c.2.0.mcc"), Fixtures.GARBAGE);
        Map<String, String> damaged = StoredWorld.chunks(world);
        Path from = zipped ? scratch.resolve("backup.zip") : backup;
        if (zipped) {
            try (FileSystem zip = FileSystems.newFileSystem(from, Map.of("create", "true"))) {
                Files.createDirectories(zip.getPath("/world/region"));
                for (String name : List.of("region/r.0.0.mca", "region/c.2.0.mcc")) {
                    Files.copy(backup.resolve(name), zip.getPath("/world", name));
                }
            }
        }

        assertEquals(
                2,
                Run.of("repair", world, "--from", from, "--json")
                        .ok()
                        .json()
                        .get("replaced")
                        .getAsInt());
        assertEquals(1, Run.of("repair", world, "--apply").status);
        assertEquals(damaged, StoredWorld.chunks(world));
        Run.of("repair", world, "--from", from, "--apply", "--undo-dir", undo).ok();
        assertEquals(expected, StoredWorld.chunks(world));
        Run.of("check", world).ok();
        assertRestoreGives(damaged);
    }

    @Test
    void aBackupsChunkMustBeSoundAndInPlaceAndAnUnsupportedOneIsNeverTouched() throws IOException {
        Damage.wipe(region, 0, 1, 4);
        for (int x : new int[] {0, 1, 9}) {
            StoredWorld.put(region, x, 0, 2, Fixtures.GARBAGE);
        }
        StoredWorld.put(region, 3, 0, 127, new byte[] {0, 1, 'a'});
        StoredWorld.put(region, 4, 0, StoredWorld.terrain(5, 0, 0));
        StoredWorld.put(backup.resolve("region"), 0, 0, 2, Fixtures.GARBAGE);
        StoredWorld.put(backup.resolve("region"), 1, 0, StoredWorld.terrain(33, 0, 0));
        Map<String, String> before = StoredWorld.chunks(world);

        assertEquals(
                5,
                Run.of("repair", world, "--from", backup, "--apply", "--json")
                        .json()
                        .get("left")
                        .getAsInt());
        assertEquals(before, StoredWorld.chunks(world));

        assertEquals(1, Run.of("repair", world, "--from", backup, "--remove", "--apply", "--undo-dir", undo).status);
        Map<String, String> expected = new TreeMap<>(before);
        expected.keySet().removeAll(Set.of("region 0,0", "region 1,0", "region 9,0"));
        assertEquals(expected, StoredWorld.chunks(world));
        assertRestoreGives(before);
    }

    @Test
    void aLayoutFromANewerGameIsNotTakenForDamage() throws IOException {
        Damage.wipe(region, 1);
        String chunk = "{DataVersion:%d,xPos:%d,zPos:0,sections:[{Y:0b,block_states:{palette:[{kind:'stone'}]}}]}";
        StoredWorld.put(region, 0, 0, chunk.formatted(9000, 0));
        StoredWorld.put(region, 1, 0, chunk.formatted(3953, 1));
        Map<String, String> expected = StoredWorld.chunks(world);
        expected.remove("region 1,0");

        assertEquals(1, Run.of("repair", world, "--remove", "--apply").status);
        assertEquals(expected, StoredWorld.chunks(world));
    }

    @Test
    void overlappingChunksAreSeparatedAndOneThatLostItsDataIsReplaced() throws IOException {
        Map<String, String> expected = StoredWorld.chunks(world);
        Damage.wipe(region, 4);
        try (RandomAccessFile file =
                new RandomAccessFile(region.resolve("r.0.0.mca").toFile(), "rw")) {
            file.writeInt(2 << 8 | 2); // Chunk 0 claims the sector of chunk 1 too.
            file.seek(4 * 4);
            file.writeInt(5 << 8 | 1); // Chunk 4 points at chunk 3.
        }
        JsonObject json = Run.of("repair", world, "--from", backup, "--apply", "--json")
                .ok()
                .json();
        assertEquals(3, json.get("separated").getAsInt());
        assertEquals(1, json.get("replaced").getAsInt());
        assertEquals(expected, StoredWorld.chunks(world));
        Run.of("check", world).ok();
    }

    @Test
    void aFileWithADamagedHeaderIsReplacedWholeAndComesBackWhole() throws IOException {
        Path file = region.resolve("r.0.0.mca");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
        Files.write(region.resolve("c.2.0.mcc"), Fixtures.GARBAGE);
        Map<Path, String> damaged = StoredWorld.contents(world);

        Run.of("repair", world, "--from", backup, "--apply", "--undo-dir", undo).ok();
        assertEquals(StoredWorld.chunks(backup), StoredWorld.chunks(world));

        StoredWorld.put(region, 7, 0, StoredWorld.terrain(7, 0, 0));
        Map<String, String> played = StoredWorld.chunks(world);
        assertEquals(1, Run.of("restore", world, undo, "--apply").status);
        assertEquals(played, StoredWorld.chunks(world));
        Path second = scratch.resolve("second");
        Run.of("restore", world, undo, "--apply", "--overwrite", "--undo-dir", second)
                .ok();
        assertEquals(damaged, StoredWorld.contents(world));

        Path third = scratch.resolve("third");
        Run.of("restore", world, second, "--apply", "--undo-dir", third).ok();
        assertEquals(played, StoredWorld.chunks(world));
        Run.of("restore", world, third, "--apply").ok();
        assertEquals(damaged, StoredWorld.contents(world));
    }

    @Test
    void aRebuildThatFailsLeavesTheDamageToBeSeen() throws IOException {
        Path file = region.resolve("r.0.0.mca");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
        Path external = region.resolve("c.2.0.mcc");
        Files.delete(external);
        Files.createSymbolicLink(external, scratch.resolve("missing/folder/file")); // Writing this chunk fails.

        Run failed = Run.of("repair", world, "--from", backup, "--apply");
        assertTrue(failed.err.contains("may be partly changed"), failed.err);
        assertEquals(100, Files.size(file));
    }

    @Test
    void anExternalFileBehindADamagedStubIsKept() throws IOException {
        Path external = region.resolve("c.2.0.mcc");
        byte[] newer = Fixtures.zlib(Fixtures.tag(StoredWorld.terrain(2, 0, 77)));
        StoredWorld.put(region, 2, 0, 2, Fixtures.GARBAGE);
        Files.write(external, newer);

        Run.of("repair", world, "--from", backup, "--apply", "--undo-dir", undo).ok();
        assertEquals(StoredWorld.chunks(backup), StoredWorld.chunks(world));
        Run.of("restore", world, undo, "--apply").ok();
        assertArrayEquals(newer, Files.readAllBytes(external));
    }

    @Test
    void aChunkThatHoldsAnothersDataCanStillBeReplacedAfterARunWithoutABackup() throws IOException {
        Map<String, String> expected = StoredWorld.chunks(world);
        Damage.wipe(region, 0);
        try (RandomAccessFile file =
                new RandomAccessFile(region.resolve("r.0.0.mca").toFile(), "rw")) {
            file.writeInt(3 << 8 | 1); // Chunk 0 points at chunk 1.
        }
        assertEquals(1, Run.of("repair", world, "--apply").status);
        Run.of("repair", world, "--from", backup, "--apply").ok();
        assertEquals(expected, StoredWorld.chunks(world));
    }

    @ParameterizedTest
    @ValueSource(ints = {5000, 8192, 8200})
    void anUndoFolderThatWasCutShortIsRefused(int size) throws IOException {
        StoredWorld.put(region, 30, 30, StoredWorld.terrain(30, 30, 99));
        assertEquals(0, Run.of("prune", world, "--inhabited-below", "1s", "--apply", "--undo-dir", undo).status);
        Map<Path, String> pruned = StoredWorld.contents(world);
        Path saved = undo.resolve("dimensions/minecraft/overworld/region/r.0.0.mca");
        Files.write(saved, Arrays.copyOf(Files.readAllBytes(saved), size));

        Run restore = Run.of("restore", world, undo, "--apply", "--overwrite");
        assertEquals(1, restore.status);
        assertTrue(restore.err.contains("the undo folder is damaged"), restore.err);
        assertEquals(pruned, StoredWorld.contents(world));
    }

    @Test
    void aBackupOfAnotherWorldIsRefused() throws IOException {
        StoredWorld.put(region, 1, 0, 2, Fixtures.GARBAGE);
        Nbt.toFile(world.resolve("level.dat"), Nbt.fromString("{Data:{WorldGenSettings:{seed:1L}}}"));
        Nbt.toFile(backup.resolve("level.dat"), Nbt.fromString("{Data:{RandomSeed:2L}}"));
        Run refused = Run.of("repair", world, "--from", backup);
        assertEquals(1, refused.status);
        assertTrue(refused.err.contains("another seed"), refused.err);

        Nbt.toFile(backup.resolve("level.dat"), Nbt.fromString("{Data:{RandomSeed:1L}}"));
        Run.of("repair", world, "--from", backup).ok();
    }

    @ParameterizedTest
    @ValueSource(strings = {"world", "world_nether"})
    void theLevelOfBukkitsNetherComesFromTheBackupsNether(String given) throws IOException {
        Path server = scratch.resolve("server");
        for (String folder : List.of("world", "world_nether/DIM-1")) {
            StoredWorld.put(server.resolve(folder + "/region"), 0, 0, StoredWorld.terrain(0, 0, 0));
            String name = Path.of(folder).getName(0).toString();
            BinaryTagIO.writer()
                    .write(
                            Fixtures.tag("{Data:{LevelName:" + name + "}}"),
                            server.resolve(name + "/level.dat"),
                            BinaryTagIO.Compression.GZIP);
        }
        Path from = StoredWorld.copy(server, scratch.resolve("earlier")).resolve("world");
        Path level = server.resolve("world_nether/level.dat");
        byte[] sound = Files.readAllBytes(level);
        Files.write(level, Fixtures.GARBAGE);

        assertEquals(1, Run.of("check", server.resolve(given)).status);
        Run.of("repair", server.resolve(given), "--from", from, "--apply", "--undo-dir", undo)
                .ok();
        assertArrayEquals(sound, Files.readAllBytes(level));
        Run.of("check", server.resolve("world")).ok();
    }

    @Test
    void aMistypedOptionIsNoUndoFolder() {
        Run.of("repair", world, "--undo-dir", "--aply", "--apply").says(2, "expected a path, found '--aply'");
    }
}
