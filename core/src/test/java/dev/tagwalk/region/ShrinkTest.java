package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.internal.io.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Copies chunks as they are stored and shrinks regions, with a kill, a power cut or a full disk at each step. */
class ShrinkTest {
    private static final String NAME = "r.0.0.mca";
    private static final int[] SIZES = {900, 5000, 9000, 700, 13_000, 800, 6000};
    private static final List<Integer> REMOVED = List.of(1, 3);
    private static final int EXTERNAL = 7;
    private static final int TWIN = 8;
    private static final int GARBLED = 9;
    private static final int DANGLING = 10;
    private static final int SECTORS_LEFT = 2 + (1 + 3 + 4 + 1 + 2) + 3 + (2 + 1);
    private static final int ZEROED = 11;
    private static final byte[] ZEROED_NBT = UnlistedChunksTest.terrain(ZEROED, 0, 2, 5000);
    private static final byte[] DANGLING_NBT = UnlistedChunksTest.terrain(DANGLING, 0, 2, 10);

    @TempDir
    Path scratch;

    private static byte[] nbt(int x) {
        int original = x == TWIN ? 0 : x;
        return Chunks.noise(original, 0, 0, x == EXTERNAL ? 3000 : SIZES[original]);
    }

    /** Writes sound chunks, an external one, one that shares another's sector, two damaged and two unlisted ones. */
    private Path build(String name) throws IOException {
        RegionBuilder region = new RegionBuilder();
        for (int x = 0; x < SIZES.length; x++) {
            region.add(x, 0, nbt(x));
            if (x == 2) {
                region.add(ZEROED, 0, ZEROED_NBT).add(ZEROED, 0, UnlistedChunksTest.terrain(ZEROED, 0, 1, 10));
            }
        }
        region.add(DANGLING, 0, DANGLING_NBT).locate(ZEROED, 0, 0, 0);
        region.addStored(EXTERNAL, 0, 1, 128 + 3, new byte[0]);
        region.addStored(GARBLED, 0, 4, 2, new byte[] {1, 2, 3});
        region.locate(TWIN, 0, 2, 1).locate(DANGLING, 0, 5000, 1);
        for (int x = 0; x <= DANGLING; x++) {
            region.stamp(x, 0, 1000 + x);
        }
        Path folder = region.write(scratch.resolve(name).resolve(NAME)).getParent();
        Files.write(folder.resolve("c.7.0.mcc"), nbt(EXTERNAL));
        return folder;
    }

    private static void removeAndShrink(Disk disk, Path folder, Durability durability) throws IOException {
        try (RegionWriter writer = new RegionWriter(disk, folder, durability, 1, 1 << 19)) {
            for (int x : REMOVED) {
                writer.delete(x, 0);
            }
            writer.shrinkRegion(0, 0);
            Chunks.assertChunk(nbt(6), writer, 6, 0);
        }
    }

    private static void assertNothingLost(Path folder, String when) throws IOException {
        PlainRegion region = new PlainRegion(folder.resolve(NAME));
        for (int x = 0; x <= TWIN; x++) {
            if (!REMOVED.contains(x)) {
                assertEquals(1000 + x, region.timestamp(x, 0), when);
            }
            if (!REMOVED.contains(x) || region.location(x, 0) != 0) {
                assertArrayEquals(nbt(x), region.read(x, 0), "chunk " + x + " " + when);
            }
        }
        int garbled = (region.location(GARBLED, 0) >>> 8) * 4096;
        byte[] stored = Arrays.copyOfRange(Files.readAllBytes(folder.resolve(NAME)), garbled, garbled + 8);
        assertArrayEquals(new byte[] {0, 0, 0, 4, 2, 1, 2, 3}, stored, when);
        assertEquals(5000 << 8 | 1, region.location(DANGLING, 0), when);
        assertEquals(
                List.of("10 WRONG 2", "11 ZEROED 2"),
                new UnlistedChunks()
                        .find(folder.resolve(NAME)).stream()
                                .map(chunk -> chunk.position().x() + " " + chunk.entry() + " " + chunk.lastUpdate())
                                .toList(),
                when);
    }

    private static void assertShrunk(Path folder) throws IOException {
        assertNothingLost(folder, "at the end");
        assertEquals(4096L * SECTORS_LEFT, Files.size(folder.resolve(NAME)));
        try (RegionFile region = RegionFile.open(folder.resolve(NAME))) {
            assertEquals(List.of(), region.overlaps());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFullDiskAtAnyStepLosesNothingAndTheNextRunFinishes(Durability durability) throws IOException {
        Set<String> failed = new TreeSet<>();
        for (boolean staysFull : new boolean[] {false, true}) {
            int[] steps = {0};
            for (int step = 0; step <= steps[0]; step++) {
                int failing = step;
                steps[0] = 0;
                Path folder = build("live");
                FaultyDisk disk = new FaultyDisk() {
                    @Override
                    void before(String name) throws IOException {
                        int index = steps[0]++;
                        if (index == failing || (staysFull && index > failing)) {
                            failed.add(name);
                            throw new IOException("No space left on device");
                        }
                    }
                };
                try {
                    removeAndShrink(disk, folder, durability);
                    assertTrue(steps[0] <= step, "a failure goes unnoticed at step " + step);
                    break;
                } catch (IOException e) {
                    assertNothingLost(folder, "after a failure at step " + step);
                }
                removeAndShrink(new FaultyDisk(), folder, durability);
                assertShrunk(folder);
            }
        }
        assertEquals(Set.of("open", "write", "finish writing", "sync", "sync folder", "truncate"), failed);
    }

    @Test
    void theSizeIsKnownBeforehandAndDeletedChunksAreFreed() throws IOException {
        Path folder = build("live");
        List<ChunkPosition> removed =
                REMOVED.stream().map(x -> new ChunkPosition(x, 0)).toList();
        assertEquals(4096L * SECTORS_LEFT, RegionWriter.sizeAfterShrink(folder.resolve(NAME), removed));
        removeAndShrink(new Disk(), folder, Durability.UNSYNCED);
        assertShrunk(folder);
    }

    @Test
    void aWriterKeepsUnlistedChunksBeforeAndAfterAShrink() throws IOException {
        Path folder = build("live");
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            for (int z = 1; z < 9; z++) {
                Chunks.put(writer, 0, z, UnlistedChunksTest.terrain(0, z, 1, 10));
                if (z == 5) {
                    writer.shrinkRegion(0, 0);
                }
            }
        }
        assertNothingLost(folder, "after saves");
    }

    private interface Check {
        void on(Path image, String when) throws IOException;
    }

    /** A kill is the outcome in which all that was written arrives. */
    private VolatileDisk cuttingPowerAtEachStep(Check check) throws IOException {
        Path image = Files.createDirectories(scratch.resolve("image"));
        Random random = new Random(5);
        List<BooleanSupplier> fates =
                List.of(() -> true, () -> false, random::nextBoolean, random::nextBoolean, () -> random.nextInt(9) > 0);
        return new VolatileDisk() {
            @Override
            void before(String step) throws IOException {
                for (BooleanSupplier arrives : fates) {
                    CrashTest.clear(image);
                    cutPower(image, arrives);
                    check.on(image, "after a power cut before " + step);
                }
            }
        };
    }

    @ParameterizedTest
    @EnumSource
    void aKillOrPowerCutAtAnyStepLosesNothing(Durability durability) throws IOException {
        Path folder = build("live");
        VolatileDisk disk = cuttingPowerAtEachStep(ShrinkTest::assertNothingLost);
        disk.adopt(folder.resolve(NAME));
        disk.adopt(folder.resolve("c.7.0.mcc"));
        removeAndShrink(disk, folder, durability);
        disk.before("the end");
        assertShrunk(folder);
    }

    private static void copyAll(Path from, Disk disk, Path to) throws IOException {
        try (RegionFile source = RegionFile.open(from.resolve(NAME));
                RegionWriter writer = new RegionWriter(disk, to, Durability.ON_FLUSH, 1, 1 << 19)) {
            for (ChunkPosition chunk : source.chunks()) {
                writer.putRaw(source.readRaw(chunk.x(), chunk.z()));
            }
        }
    }

    @Test
    void aCopyIsWholeOrAbsentAfterAPowerCutAtAnyStep() throws IOException {
        VolatileDisk disk = cuttingPowerAtEachStep((image, when) -> {
            PlainRegion region = new PlainRegion(image.resolve(NAME));
            for (int x = 0; x <= TWIN; x++) {
                assertArrayEquals(region.location(x, 0) == 0 ? null : nbt(x), region.read(x, 0), when);
            }
        });
        Path source = build("source");
        Path copy = scratch.resolve("copy");
        copyAll(source, disk, copy);
        try (RegionFile from = RegionFile.open(source.resolve(NAME));
                RegionFile to = RegionFile.open(copy.resolve(NAME))) {
            for (int x = 0; x <= DANGLING; x++) {
                assertTrue(from.readRaw(x, 0).hasSameBytes(to.readRaw(x, 0)), "chunk " + x);
                assertEquals(1000 + x, to.readRaw(x, 0).timestamp());
            }
            assertFalse(from.readRaw(0, 0).hasSameBytes(to.readRaw(5, 0)));
            assertNull(to.readRaw(0, 1));
            Chunks.assertCorrupt("length 0", to, DANGLING, 0);
        }
    }

    @Test
    void aCopyReplacesAnExternalChunkOfAnotherCompressionOrWithoutItsFile() throws IOException {
        Path source = build("source");
        Path copy = scratch.resolve("copy");
        byte[] old = Chunks.noise(EXTERNAL, 0, 1, 2000);
        boolean[] saved = {false};
        VolatileDisk disk = cuttingPowerAtEachStep((image, when) -> {
            byte[] found = new PlainRegion(image.resolve(NAME)).read(EXTERNAL, 0);
            assertTrue(
                    Arrays.equals(found, old) || (found == null && !saved[0]) || Arrays.equals(found, nbt(EXTERNAL)),
                    when);
        });
        try (RegionWriter writer = new RegionWriter(disk, copy, Durability.ON_FLUSH, 1, 100)) {
            writer.put(EXTERNAL, 0, old, 0, old.length, Compression.GZIP);
        }
        saved[0] = true;
        copyAll(source, disk, copy);
        assertArrayEquals(nbt(EXTERNAL), new PlainRegion(copy.resolve(NAME)).read(EXTERNAL, 0));

        Files.delete(source.resolve("c.7.0.mcc"));
        copyAll(source, new FaultyDisk(), copy);
        assertFalse(Files.exists(copy.resolve("c.7.0.mcc")));
    }

    @Test
    void sectorsPastTheCountMoveWithTheirChunk() throws IOException {
        byte[] huge = Chunks.noise(2, 0, 0, 1_100_000);
        Path file = new RegionBuilder()
                .add(0, 0, nbt(0))
                .add(1, 0, nbt(2))
                .locate(1, 0, 3, 1)
                .add(2, 0, huge)
                .write(scratch.resolve(NAME));
        byte[] before = Files.readAllBytes(file);
        try (RegionWriter writer = RegionWriter.open(scratch, Durability.ON_FLUSH)) {
            writer.delete(0, 0);
            writer.shrinkRegion(0, 0);
            writer.shrinkRegion(4, 4);
            Chunks.assertChunk(huge, writer, 2, 0);
        }
        byte[] after = Files.readAllBytes(file);
        assertTrue(Arrays.equals(before, 3 * 4096, before.length, after, 2 * 4096, after.length));
        assertFalse(Files.exists(scratch.resolve("r.4.4.mca")));
    }

    @Test
    void aWorldsLockOutlastsItsWriters() throws IOException {
        Path terrain = build("world/region");
        Closeable lock = World.at(terrain.getParent()).lock();
        RegionWriter.open(terrain, Durability.ON_FLUSH).close();
        try (FileChannel game = FileChannel.open(terrain.resolveSibling("session.lock"), StandardOpenOption.WRITE)) {
            assertThrows(OverlappingFileLockException.class, game::tryLock);
            lock.close();
            lock.close();
            assertTrue(game.tryLock().isValid());
        }
    }

    /** zstd under an id of its own and under zlib's, an LZ4 frame, and a custom compression that names itself. */
    @ParameterizedTest
    @CsvSource({"53,28B52FFD", "2,28B52FFD", "4,04224D18", "127,0003613A62"})
    void anUnlistedChunkInAnUnsupportedCompressionSurvivesSavesAndShrinking(int id, String start) throws IOException {
        byte[] payload = Chunks.noise(0, 0, 0, 5000);
        byte[] opening = HexFormat.of().parseHex(start);
        System.arraycopy(opening, 0, payload, 0, opening.length);
        Path file = new RegionBuilder()
                .add(0, 0, nbt(0))
                .addStored(1, 0, payload.length + 1, id, payload)
                .locate(1, 0, 0, 0)
                .write(scratch.resolve("region").resolve(NAME));
        byte[] stored = Arrays.copyOfRange(Files.readAllBytes(file), 3 * 4096, 5 * 4096);

        try (RegionWriter writer = RegionWriter.open(file.getParent(), Durability.UNSYNCED)) {
            Chunks.put(writer, 3, 0, nbt(3));
            writer.delete(0, 0);
            writer.shrinkRegion(0, 0);
            Chunks.assertChunk(nbt(3), writer, 3, 0);
        }

        assertEquals(5 * 4096, Files.size(file));
        assertArrayEquals(stored, Arrays.copyOfRange(Files.readAllBytes(file), 2 * 4096, 4 * 4096));
    }
}
