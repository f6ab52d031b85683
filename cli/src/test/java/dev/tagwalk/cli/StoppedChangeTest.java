package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A change that is killed, runs out of space or loses its reader can be both undone and finished. */
class StoppedChangeTest {
    private static final int REGIONS = 8;

    @TempDir
    Path scratch;

    private Path world;
    private Path undo;
    private Map<String, String> before;

    /** In each region the first chunk goes, so the others have to move. */
    @BeforeEach
    void makeWorld() throws IOException {
        world = scratch.resolve("world");
        undo = scratch.resolve("undo");
        StoredWorld.data(world.resolve("level.dat"), "{Data:{RandomSeed:1L}}");
        for (int region = 1; region <= REGIONS; region++) {
            for (int z = 0; z < 20; z++) {
                int x = 32 * region;
                StoredWorld.put(world.resolve("region"), x, z, StoredWorld.terrain(x, z, z == 0 ? 0 : 9999));
                StoredWorld.put(world.resolve("entities"), x, z, StoredWorld.entities(x, z));
            }
        }
        before = StoredWorld.chunks(world);
    }

    private static Object[] prune(Path world, Object... more) {
        Stream<Object> usual = Stream.of("prune", world, "--inhabited-below", "1s", "--margin", 0, "--apply");
        return Stream.concat(usual, Arrays.stream(more)).toArray();
    }

    private Path prunedCopy() throws IOException {
        Path copy = StoredWorld.copy(world, scratch.resolve("elsewhere/world"));
        Run.of(prune(copy)).ok();
        return copy;
    }

    private void assertCopyIsRestored(Path folder, Map<String, String> expected) throws IOException {
        Path copy = StoredWorld.copy(
                world, Files.createTempDirectory(scratch, "copy").resolve("world"));
        Run.of("restore", copy, folder, "--apply").ok();
        assertEquals(expected, StoredWorld.chunks(copy));
    }

    private void assertFinishedAs(Path expected) throws IOException {
        assertEquals(StoredWorld.chunks(expected), StoredWorld.chunks(world));
        assertEquals(StoredWorld.size(expected), StoredWorld.size(world));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "undo/dimensions/minecraft/overworld/region/r.3.0.mca",
                "world/entities/r.3.0.mca",
                "world/region/r.5.0.mca"
            })
    void aKilledPruneCanBeUndoneOrRunAgain(String watched) throws IOException, InterruptedException {
        Path expected = prunedCopy();
        Stopped.byKill(scratch.resolve(watched), prune(world, "--undo-dir", undo));
        assertCopyIsRestored(undo, before);

        Run.of(prune(world, "--undo-dir", undo)).ok();
        assertFinishedAs(expected);
        assertCopyIsRestored(undo, before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"second/dimensions/minecraft/overworld/written-region/r.3.0.mca", "world/entities/r.3.0.mca"})
    void aKilledRestoreCanBeUndoneOrRunAgain(String watched) throws IOException, InterruptedException {
        Run.of(prune(world, "--undo-dir", undo)).ok();
        Map<String, String> pruned = StoredWorld.chunks(world);
        Path second = scratch.resolve("second");
        Object[] restore = {"restore", world, undo, "--apply", "--undo-dir", second};
        Stopped.byKill(scratch.resolve(watched), restore);
        assertCopyIsRestored(second, pruned);

        Run.of(restore).ok();
        assertEquals(before, StoredWorld.chunks(world));
        assertCopyIsRestored(second, pruned);
    }

    @Test
    void aKilledDeleteOfWholeFilesCanBeUndoneOrRunAgain() throws IOException, InterruptedException {
        Map<Path, String> files = StoredWorld.contents(world);
        Object[] delete = {"delete", world, "--bounds", "512,0,9999,511", "--apply"};
        Stopped.byKill(world.resolve("region/r.1.0.mca"), delete);
        Run.of(delete).ok();
        assertEquals(Map.of(), StoredWorld.chunks(world));

        Run.of("restore", world, onlyUndoFolderBesideTheWorld(), "--apply").ok();
        assertEquals(files, StoredWorld.contents(world));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"undo/dimensions/minecraft/overworld/written-entities/r.3.0.mca", "world/entities/r.3.0.mca"})
    void aKilledRemoveCanBeUndoneOrRunAgain(String watched) throws IOException, InterruptedException {
        String pigs = "Entities[{id:'minecraft:pig'}]";

        Object[] remove = {"remove", world, pigs, "--each-chunk", "--apply", "--undo-dir", undo};
        Stopped.byKill(scratch.resolve(watched), remove);
        assertCopyIsRestored(undo, before);

        Run.of(remove).ok();
        assertEquals(before.keySet(), StoredWorld.chunks(world).keySet());
        Run.of("get", world, pigs, "--each-chunk").says(1, "nothing found", "in 320 chunks");
        assertCopyIsRestored(undo, before);
    }

    private Path onlyUndoFolderBesideTheWorld() throws IOException {
        try (Stream<Path> entries = Files.list(scratch)) {
            List<Path> folders = entries.filter(
                            entry -> entry.getFileName().toString().startsWith("world-undo-"))
                    .toList();
            assertEquals(1, folders.size(), folders::toString);
            return folders.getFirst();
        }
    }

    /** With the larger limit, the first file has lost its chunk and then has no room to shrink. */
    @ParameterizedTest
    @CsvSource({"10240, nothing was changed", "90112, nothing is lost"})
    @EnabledOnOs(OS.LINUX)
    void aPruneThatFillsTheDiskIsFinishedByTheNext(int limit, String message) throws IOException, InterruptedException {
        Path expected = prunedCopy();
        String output = Stopped.byFullDisk(limit, prune(world));
        assertTrue(output.contains(message), output);
        assertEquals(message.contains("changed"), before.equals(StoredWorld.chunks(world)));

        Run.of(prune(world)).ok();
        assertFinishedAs(expected);
        assertCopyIsRestored(onlyUndoFolderBesideTheWorld(), before);
    }

    @Test
    void aFileThatLostItsChunksAndWasNotShrunkIsShrunkByTheNextPrune() throws IOException {
        Path expected = prunedCopy();
        for (String kind : List.of("region", "entities")) {
            try (var writer = RegionWriter.open(world.resolve(kind), Durability.UNSYNCED)) {
                writer.delete(32, 0);
            }
        }
        Run.of(prune(world)).ok();
        assertFinishedAs(expected);
    }

    private static String runWithFailingOutput(int status, String error, Object... args) {
        OutputStream failing = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException(error);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(InputStream.nullInputStream(), failing, err, false, false, Map.of());
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        assertEquals(status, Main.run(console, words), err::toString);
        return err.toString(StandardCharsets.UTF_8);
    }

    @Test
    void aClosedPipeNeitherStopsAChangeNorHidesItsStatus() throws IOException {
        Path expected = prunedCopy();
        assertEquals("", runWithFailingOutput(0, "Broken pipe", prune(world, "--json", "--undo-dir", undo)));
        assertFinishedAs(expected);

        StoredWorld.put(world.resolve("region"), 32, 0, StoredWorld.terrain(32, 0, 9999));
        runWithFailingOutput(1, "Broken pipe", "restore", world, undo, "--apply");
        assertEquals(before.get("region 64,0"), StoredWorld.chunks(world).get("region 64,0"));
    }

    @Test
    void aReportThatCannotBeWrittenSaysThatTheChangeWasMade() {
        String error = runWithFailingOutput(1, "No space left on device", prune(world));
        assertTrue(error.contains("the change itself is complete") && error.contains("tagwalk restore"), error);
    }
}
