package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The lock and the undo folder of the commands that are given a file, when that file is in a world. */
class WorldFileChangeTest {
    @TempDir
    Path scratch;

    private Path world;

    @BeforeEach
    void createWorld() throws IOException {
        world = scratch.resolve("world");
        StoredWorld.data(world.resolve("level.dat"), "{Data:{LevelName:'a',RandomSeed:1L}}");
        StoredWorld.data(world.resolve("playerdata/p.dat"), "{Pos:[1d,2d,3d]}");
        Files.writeString(world.resolve("quests.snbt"), "# Ours\n{a: 1}\n");
        Files.writeString(scratch.resolve("new.snbt"), "{Data:{LevelName:'b',RandomSeed:2L}}");
    }

    /** A word that starts with / is a path in the scratch folder. */
    static List<String> changes() {
        return List.of(
                "set /world/level.dat Data.RandomSeed 5",
                "set /world/playerdata/../playerdata/p.dat Pos [100.5d,64,200.5d]",
                "set /world/quests.snbt a 2",
                "remove /world/playerdata/p.dat Pos --apply",
                "convert /new.snbt /world/level.dat",
                "convert /new.snbt /world/quests.snbt",
                "convert /world/level.dat /world/level.dat --compression zlib",
                "convert /world/playerdata/p.dat /world/playerdata/q.dat",
                "set /world InhabitedTime 9 --chunk 0,0",
                "set /world/region/r.0.0.mca InhabitedTime 9 --chunk 0,0",
                "remove /world InhabitedTime --each-chunk --apply");
    }

    private Run run(String line) {
        return Run.of(Arrays.stream(line.split(" ", -1))
                .map(word -> word.startsWith("/") ? scratch + word : word)
                .toArray());
    }

    /** A restored chunk has its bytes and its timestamp, though it may lie in other sectors. */
    private List<Map<?, String>> state() throws IOException {
        Map<Path, String> files = StoredWorld.contents(world);
        files.keySet().removeIf(file -> file.toString().endsWith(".mca"));
        return List.of(files, StoredWorld.chunks(world));
    }

    private void addChunkFor(String line) throws IOException {
        if (line.contains("chunk")) {
            StoredWorld.put(world.resolve("region"), 0, 0, StoredWorld.terrain(0, 0, 5));
        }
    }

    @ParameterizedTest
    @MethodSource("changes")
    void thePrintedCommandUndoesTheChange(String line) throws IOException {
        addChunkFor(line);
        List<Map<?, String>> before = state();
        String last = run(line).ok().out.lines().toList().getLast();
        assertNotEquals(before, state());
        assertTrue(last.startsWith("To undo: tagwalk restore "), last);
        Run.of((Object[]) last.substring("To undo: tagwalk ".length()).split(" ", -1))
                .ok();
        assertEquals(before, state());
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aRunningServerKeepsTheChangeOut(String line) throws IOException {
        addChunkFor(line);
        List<Map<?, String>> before = state();
        try (FileChannel file = openLock();
                FileLock _ = file.lock()) {
            run(line).says(1, "has this world open");
        }
        assertEquals(before, state());
        assertEquals(List.of("new.snbt", "world"), namesInScratch());
    }

    private FileChannel openLock() throws IOException {
        return FileChannel.open(world.resolve("session.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    private List<String> namesInScratch() {
        return Stream.of(scratch.toFile().list()).sorted().toList();
    }

    @Test
    void whatReplacesNothingNeedsNoLockAndLeavesNoUndoFolder() throws IOException {
        try (FileChannel file = openLock();
                FileLock _ = file.lock()) {
            run("convert /world/level.dat /world/level.snbt").ok();
            run("remove /world/level.dat Data").ok();
        }
        assertEquals(
                "\"a\" -> \"a\"\n", run("set /world/level.dat Data.LevelName a").ok().out);
        run("set /world/level.dat Data.Nope a").says(1, "nothing matches");
        run("convert /missing.snbt /world/level.dat").says(1, "missing.snbt");
        assertEquals(List.of("new.snbt", "world"), namesInScratch());
    }

    @Test
    void aLinkLeadsIntoAWorldAndOutOfIt() throws IOException {
        Files.createSymbolicLink(scratch.resolve("link.dat"), world.resolve("level.dat"));
        Path shared = Files.move(world.resolve("playerdata"), scratch.resolve("shared"));
        Files.createSymbolicLink(world.resolve("playerdata"), shared);
        byte[] before = Files.readAllBytes(shared.resolve("p.dat"));
        run("set /link.dat Data.LevelName b --undo-dir /u1").ok();
        assertTrue(Files.isSymbolicLink(scratch.resolve("link.dat")));
        run("set /world/playerdata/p.dat Pos[0] 7 --undo-dir /u2").ok();
        run("restore /world /u2 --apply").ok();
        assertArrayEquals(before, Files.readAllBytes(shared.resolve("p.dat")));
    }

    @Test
    void aLevelDatOutsideAnyWorldIsStillCopied() throws IOException {
        Path level = Files.copy(world.resolve("level.dat"), scratch.resolve("level.dat"));
        run("set /level.dat Data.LevelName b --undo-dir /u").says(2, "--undo-dir");
        run("set /level.dat Data.LevelName b").ok();
        assertEquals(-1, Files.mismatch(world.resolve("level.dat"), Path.of(level + ".bak")));
        assertFalse(Files.exists(scratch.resolve("session.lock")));
    }
}
