package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@code repair} in a process of its own, which is killed or runs out of space, and then runs it again. */
class StoppedRepairTest {
    private static final int REGIONS = 8;

    @TempDir
    Path scratch;

    private Path world;
    private Path undo;
    private Object[] repair;
    private Map<String, String> sound;
    private Map<Path, String> damaged;

    /** Each region needs every remedy, and has chunks that the backup lacks, so a relink that is lost shows. */
    @BeforeEach
    void makeWorld() throws IOException {
        world = scratch.resolve("world");
        undo = scratch.resolve("undo");
        StoredWorld.data(world.resolve("level.dat_old"), "{Data:{RandomSeed:1L}}");
        for (int region = 0; region < REGIONS; region++) {
            putChunks(region, 0, 3);
        }
        StoredWorld.put(world.resolve("region"), 999, 0, StoredWorld.terrain(999, 0, 0));
        StoredWorld.put(world.resolve("entities"), 999, 0, StoredWorld.entities(999, 0));
        Path backup = StoredWorld.copy(world, scratch.resolve("backup"));
        for (int region = 0; region < REGIONS; region++) {
            putChunks(region, 3, 8);
        }
        sound = StoredWorld.chunks(world);

        Files.write(world.resolve("level.dat"), Fixtures.GARBAGE);
        Files.delete(world.resolve("region/r.31.0.mca"));
        Files.delete(world.resolve("entities/r.31.0.mca"));
        for (int region = 0; region < REGIONS; region++) {
            Path folder = folderOf(region);
            Damage.wipe(folder, 0);
            Damage.swap(folder, 3, 4);
            Damage.point(folder, 5, 0, 0);
            Damage.point(folder, 6, 9999, 1);
            Damage.point(folder, 20, 8888, 1);
            // The repair frees this sector, and a kill waits for a change of size.
            Files.write(folder.resolve("r.0.0.mca"), new byte[4096], StandardOpenOption.APPEND);
        }
        damaged = StoredWorld.contents(world);
        repair = new Object[] {
            "repair", world, "--from", backup, "--relink", "--remove", "--add-missing", "--apply", "--undo-dir", undo
        };
    }

    private Path folderOf(int region) {
        return world.resolve("dimensions/test/d" + region + "/region");
    }

    private void putChunks(int region, int from, int to) throws IOException {
        for (int x = from; x < to; x++) {
            byte[] noise = new byte[x == 0 ? 0 : 1000 * region];
            new Random(x).nextBytes(noise);
            byte[] chunk =
                    Fixtures.zlib(Fixtures.tag(StoredWorld.terrain(x, 0, 0)).putByteArray("noise", noise));
            StoredWorld.put(folderOf(region), x, 0, 2, chunk);
        }
    }

    private void assertRunningAgainFinishesAndOneFolderUndoesIt() throws IOException {
        Run.of(repair).ok();
        assertEquals(sound, StoredWorld.chunks(world));
        Run.of("check", world).ok();
        Run.of("restore", world, undo, "--apply").ok();
        assertEquals(damaged, StoredWorld.contents(world));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "undo/dimensions/test/d2/written-whole-region/r.0.0.mca",
                "world/level.dat",
                "world/entities/r.31.0.mca",
                "world/dimensions/test/d3/region/r.0.0.mca"
            })
    void aKillLosesNothing(String watched) throws IOException, InterruptedException {
        Stopped.byKill(scratch.resolve(watched), repair);
        assertRunningAgainFinishesAndOneFolderUndoesIt();
    }

    /** The first limit stops the copy of an old file, and the second the mending of a copy. */
    @ParameterizedTest
    @ValueSource(ints = {20 << 10, 80 << 10})
    @EnabledOnOs(OS.LINUX)
    void aFullDiskLosesNothing(int limit) throws IOException, InterruptedException {
        String output = Stopped.byFullDisk(limit, repair);
        assertTrue(output.contains("nothing was changed"), output);
        assertEquals(damaged, StoredWorld.contents(world));
        assertRunningAgainFinishesAndOneFolderUndoesIt();
    }
}
