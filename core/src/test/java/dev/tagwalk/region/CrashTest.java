package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Plays one script of saves, with a failure or a power cut at each step in turn. */
class CrashTest {
    private static final int MAX_INLINE = 9000;
    private static final int LARGE = 10_000;
    private static final int DELETE = 0;
    private static final Save FLUSH = new Save(0, -1, Compression.NONE);
    private static final int[] CHUNKS = {0, 1, 2, 32};

    private record Save(int x, int size, Compression compression) {
        Save(int x, int size) {
            this(x, size, Compression.ZLIB);
        }
    }

    private static final List<Save> SCRIPT = List.of(
            new Save(0, 5000),
            new Save(1, 900, Compression.NONE),
            FLUSH,
            new Save(0, 800),
            new Save(2, 700, Compression.NONE), // It would fit the sectors that chunk 0 has just left.
            new Save(0, 6000),
            new Save(1, LARGE),
            FLUSH,
            new Save(1, LARGE, Compression.GZIP),
            new Save(2, DELETE),
            new Save(0, 500),
            new Save(32, 600), // Another region, which evicts the first.
            new Save(1, 400),
            new Save(1, LARGE, Compression.NONE),
            FLUSH,
            new Save(1, DELETE),
            new Save(2, 300),
            FLUSH);

    @TempDir
    Path scratch;

    /** For each chunk, the last version that was promised and all that were tried since. Null is absent. */
    private final Map<Integer, List<byte[]>> allowed = new HashMap<>();

    private final Map<Integer, byte[]> acknowledged = new HashMap<>();

    private void forget() {
        acknowledged.clear();
        for (int x : CHUNKS) {
            promise(x, null);
        }
    }

    private void promise(int x, byte[] version) {
        allowed.put(x, new ArrayList<>(Arrays.asList(new byte[][] {version})));
    }

    /** Plays on past failures, and returns how many there were. */
    private int play(RegionWriter writer, List<Save> script, boolean promisesEachWrite) {
        int failures = 0;
        for (Save save : script) {
            try {
                if (save.equals(FLUSH)) {
                    writer.flush();
                    acknowledged.forEach(this::promise);
                    acknowledged.clear();
                    continue;
                }
                byte[] nbt = save.size == DELETE ? null : Chunks.noise(save.x, 0, script.indexOf(save), save.size);
                allowed.get(save.x).add(nbt);
                // A save that fails may happen all the same, and then no flush can vouch for the one before it.
                acknowledged.remove(save.x);
                if (nbt == null) {
                    writer.delete(save.x, 0);
                } else {
                    writer.put(save.x, 0, nbt, 0, nbt.length, save.compression);
                }
                acknowledged.put(save.x, nbt);
                if (promisesEachWrite) {
                    promise(save.x, nbt);
                }
            } catch (IOException e) {
                failures++;
            }
        }
        return failures;
    }

    /** Reads with the plain reader, so that the game would load the same. */
    private void assertOldOrNew(Path folder, boolean onlyUntouched, String when) {
        for (int x : CHUNKS) {
            if (!onlyUntouched || allowed.get(x).size() == 1) {
                byte[] found;
                try {
                    found = new PlainRegion(folder.resolve("r." + x / 32 + ".0.mca")).read(x, 0);
                } catch (IOException | RuntimeException e) {
                    throw new AssertionError("chunk " + x + " is damaged " + when, e);
                }
                assertTrue(
                        allowed.get(x).stream().anyMatch(version -> Arrays.equals(version, found)),
                        "chunk " + x + " " + when);
            }
        }
    }

    private static RegionWriter open(Disk disk, Path folder, Durability durability) throws IOException {
        return new RegionWriter(disk, folder, durability, 1, MAX_INLINE);
    }

    @ParameterizedTest
    @EnumSource
    void aFailureAtAnyStepLeavesEachChunkOldOrNew(Durability durability) throws IOException {
        Set<String> failed = new TreeSet<>();
        for (boolean staysFull : new boolean[] {false, true}) {
            for (int step = 0; failAt(step, staysFull, durability, failed); step++) {
                clear(scratch);
            }
            clear(scratch);
        }
        assertEquals(Set.of("open", "write", "finish writing", "sync", "replace", "delete", "sync folder"), failed);
    }

    private boolean failAt(int failing, boolean staysFull, Durability durability, Set<String> failed)
            throws IOException {
        forget();
        int[] steps = {0};
        FaultyDisk disk = new FaultyDisk() {
            @Override
            void before(String step) throws IOException {
                int index = steps[0]++;
                if (index == failing || (staysFull && index > failing)) {
                    failed.add(step);
                    throw new IOException("No space left on device");
                }
            }
        };
        int failures = 0;
        try (RegionWriter writer = open(disk, scratch, durability)) {
            failures = play(writer, SCRIPT, durability != Durability.ON_FLUSH);
        } catch (IOException e) {
            failures++;
        }
        assertOldOrNew(scratch, false, "after a failure at step " + failing + (staysFull ? " and on" : ""));
        assertTrue(failures > 0 || !staysFull || steps[0] <= failing + 1, "a full disk goes unnoticed at " + failing);

        acknowledged.clear(); // The next writer's flush says nothing of this one's saves.
        try (RegionWriter recovered = open(new FaultyDisk(), scratch, durability)) {
            assertEquals(0, play(recovered, List.of(new Save(0, 4500), new Save(1, LARGE + 1), FLUSH), false));
        }
        assertOldOrNew(scratch, false, "after recovering from step " + failing);
        return steps[0] > failing;
    }

    @ParameterizedTest
    @EnumSource
    void aPowerCutAtAnyStepKeepsThePromise(Durability durability) throws IOException {
        cutPowerAtEachStep(durability, durability == Durability.UNSYNCED);
    }

    @Test
    void withoutSyncsAPowerCutDoesDamage() {
        assertThrows(AssertionError.class, () -> cutPowerAtEachStep(Durability.UNSYNCED, false));
    }

    private void cutPowerAtEachStep(Durability durability, boolean onlyUntouched) throws IOException {
        forget();
        Path image = Files.createDirectory(scratch.resolve("image"));
        Path folder = Files.createDirectory(scratch.resolve("live"));
        Random random = new Random(3);
        List<BooleanSupplier> fates = List.of(
                () -> false, () -> true, random::nextBoolean, random::nextBoolean, () -> random.nextInt(10) > 0);
        VolatileDisk disk = new VolatileDisk() {
            int steps;

            @Override
            void before(String step) throws IOException {
                steps++;
                for (BooleanSupplier arrives : fates) {
                    clear(image);
                    cutPower(image, arrives);
                    assertOldOrNew(image, onlyUntouched, "after a power cut before step " + steps + ", " + step);
                }
            }
        };
        try (RegionWriter writer = open(disk, folder, durability)) {
            assertEquals(0, play(writer, SCRIPT, durability == Durability.EACH_WRITE));
            disk.before("the end");
        }
    }

    @Test
    void aFailedSyncIsNeverForgotten() throws IOException {
        boolean[] failing = {false};
        FaultyDisk disk = new FaultyDisk() {
            @Override
            void before(String step) throws IOException {
                if (failing[0]) {
                    throw new IOException("Input/output error");
                }
            }
        };
        RegionWriter writer = open(disk, scratch, Durability.ON_FLUSH);
        Chunks.put(writer, 0, 0, Chunks.make(0, 0, 0, 50));
        failing[0] = true;
        assertThrows(IOException.class, () -> Chunks.put(writer, 1, 0, Chunks.make(0, 0, 0, 50)));
        failing[0] = false;
        Chunks.put(writer, 1, 0, Chunks.make(0, 0, 0, 50));

        failing[0] = true;
        assertThrows(IOException.class, writer::flush);
        failing[0] = false;
        Chunks.put(writer, 32, 0, Chunks.make(0, 0, 0, 50));
        assertThrows(IOException.class, writer::flush);
        assertThrows(IOException.class, writer::close);
        open(disk, scratch, Durability.ON_FLUSH).close();
    }

    static void clear(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
    }
}
