package dev.tagwalk.region;

import static dev.tagwalk.region.Chunks.assertChunk;
import static dev.tagwalk.region.Chunks.put;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class RegionWriterTest {
    private static final int MAX_INLINE = 1_044_475;

    @TempDir
    Path folder;

    private PlainRegion referee() throws IOException {
        return new PlainRegion(folder.resolve("r.0.0.mca"));
    }

    private static byte[] sectors(int count, int version) {
        return Chunks.noise(0, 0, version, 4096 * count - 100);
    }

    @ParameterizedTest
    @EnumSource
    void thePlainReadingGetsWhatWasPut(Compression compression) throws IOException {
        byte[] small = Chunks.make(-1, -33, 0, 30_000);
        byte[] large = Chunks.noise(-2, -33, 0, 1_100_000);
        long before = Instant.now().getEpochSecond();
        try (RegionWriter writer = RegionWriter.open(folder, Durability.ON_FLUSH)) {
            writer.put(-2, -33, large, 0, large.length, compression);
            writer.put(-1, -33, small, 0, small.length, compression);
            put(writer, -3, -33, small);
            writer.delete(-3, -33);
            writer.delete(500, 500);
            assertChunk(small, writer, -1, -33);
            assertChunk(large, writer, -2, -33);
            assertChunk(null, writer, -3, -33);
        }
        Path file = folder.resolve("r.-1.-2.mca");
        PlainRegion referee = new PlainRegion(file);
        assertArrayEquals(small, referee.read(-1, -33));
        assertArrayEquals(large, referee.read(-2, -33));
        assertNull(referee.read(-3, -33));
        assertTrue(referee.timestamp(-1, -33) >= before);
        assertEquals(0, Files.size(file) % 4096);
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(
                    List.of("c.-2.-33.mcc", "r.-1.-2.mca", "session.lock"),
                    files.map(path -> path.getFileName().toString()).sorted().toList());
        }
    }

    @Test
    void aChunkMovesOutAtTheExactSizeAndBackAgain() throws IOException {
        Path external = folder.resolve("c.0.0.mcc");
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            for (int size : new int[] {MAX_INLINE, MAX_INLINE + 1, MAX_INLINE + 2, 50, MAX_INLINE + 1}) {
                byte[] nbt = Chunks.noise(0, 0, size, size);
                writer.put(0, 0, nbt, 0, size, Compression.NONE);
                assertEquals(size > MAX_INLINE, Files.exists(external));
                assertArrayEquals(nbt, referee().read(0, 0));
                assertChunk(nbt, writer, 0, 0);
            }
            writer.delete(0, 0);
            assertFalse(Files.exists(external));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"EACH_WRITE", "UNSYNCED"})
    void aSaveGoesBesideTheOldCopyAndThenFreesIt(Durability durability) throws IOException {
        try (RegionWriter writer = RegionWriter.open(folder, durability)) {
            for (int version = 0; version < 6; version++) {
                put(writer, 0, 0, sectors(2, version));
                assertEquals((version % 2 == 0 ? 2 : 4) << 8 | 2, referee().location(0, 0));
            }
        }
        assertEquals(6 * 4096, Files.size(folder.resolve("r.0.0.mca")));
    }

    @Test
    void onFlushKeepsTheFlushedCopyUntilTheNextFlush() throws IOException {
        try (RegionWriter writer = RegionWriter.open(folder, Durability.ON_FLUSH)) {
            put(writer, 0, 0, sectors(1, 0));
            writer.flush();
            for (int version = 1; version < 20; version++) {
                put(writer, 0, 0, sectors(1, version));
                assertChunk(sectors(1, version), writer, 0, 0);
            }
            assertArrayEquals(sectors(1, 0), referee().read(0, 0));
            assertEquals(5 * 4096, Files.size(folder.resolve("r.0.0.mca")), "unflushed copies take turns");
            writer.flush();
            put(writer, 1, 0, sectors(1, 50));
        }
        assertArrayEquals(sectors(1, 19), referee().read(0, 0));
        assertEquals(2 << 8 | 1, referee().location(1, 0));
    }

    @Test
    void theOdditiesOfAnExistingFileSurvive() throws IOException {
        byte[] large = Chunks.noise(0, 0, 0, 1_200_000);
        new RegionBuilder()
                .add(0, 0, sectors(1, 0))
                .locate(1, 0, 2, 1)
                .add(2, 0, large)
                .add(3, 0, sectors(1, 3), Compression.ZLIB, 4)
                .unpad(0)
                .locate(4, 0, 298, 1)
                .locate(5, 0, 0xFFFFFF, 1)
                .write(folder.resolve("r.0.0.mca"));
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            writer.delete(0, 0);
            assertEquals(0, Files.size(folder.resolve("r.0.0.mca")) % 4096);
            for (int x = 10; x < 15; x++) {
                put(writer, x, 0, sectors(1, x));
            }
            assertChunk(sectors(1, 0), writer, 1, 0);
            assertChunk(large, writer, 2, 0);
            assertChunk(sectors(1, 3), writer, 3, 0);
            assertThrows(
                    CorruptChunkException.class, () -> Chunks.read(writer, 4, 0), "it is not given another's data");
        }
    }

    @Test
    void aReaderInThisProcessSeesASaveAtOnce() throws IOException {
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED);
                RegionFolder reader = RegionFolder.open(folder)) {
            put(writer, 0, 0, sectors(1, 0));
            RegionBuilder.age(folder.resolve("r.0.0.mca"));
            ChunkBuffer chunk = new ChunkBuffer();
            assertTrue(reader.read(0, 0, chunk, Chunks::declare));
            put(writer, 0, 0, sectors(1, 1));
            assertTrue(reader.read(0, 0, chunk, Chunks::declare));
            assertEquals(1, Chunks.version(chunk.array()));
        }
    }

    @Test
    void foreignRegionsAreNotWrittenOver() throws IOException {
        Files.createFile(folder.resolve("r.0.0.mcr"));
        Files.createFile(folder.resolve("r.1.0.linear"));
        Files.write(folder.resolve("r.2.0.oversized.nbt"), new byte[] {1});
        try (RegionWriter writer = RegionWriter.open(folder, Durability.ON_FLUSH)) {
            for (int region = 0; region < 3; region++) {
                int x = 32 * region;
                assertThrows(FileSystemException.class, () -> put(writer, x, 0, sectors(1, 0)));
                assertThrows(FileSystemException.class, () -> writer.delete(x, 0));
                assertFalse(Files.exists(folder.resolve("r." + region + ".0.mca")));
            }
        }
    }

    @Test
    void anInterruptStopsNoSaveAndAClosedWriterTakesNone() throws IOException {
        RegionWriter writer;
        Thread.currentThread().interrupt();
        try {
            writer = RegionWriter.open(folder.resolve("new/region"), Durability.EACH_WRITE);
            put(writer, 0, 0, sectors(300, 0));
            writer.close();
        } finally {
            assertTrue(Thread.interrupted());
        }
        assertArrayEquals(sectors(300, 0), new PlainRegion(folder.resolve("new/region/r.0.0.mca")).read(0, 0));
        assertThrows(IOException.class, () -> put(writer, 0, 0, sectors(1, 0)));
        assertThrows(IOException.class, writer::flush);
        writer.close();
    }

    /** With no compression and no decoder, only the locks stand between a reader and a torn chunk. */
    @ParameterizedTest
    @EnumSource
    void concurrentReadersSeeWholeChunks(Durability durability) throws Exception {
        int count = 6;
        AtomicIntegerArray saved = new AtomicIntegerArray(count);
        try (RegionWriter writer = new RegionWriter(new FaultyDisk(), folder, durability, 2, 18_000);
                RegionFolder separate = RegionFolder.open(folder);
                ExecutorService threads = Executors.newCachedThreadPool()) {
            for (int chunk = 0; chunk < count; chunk++) {
                save(writer, chunk, 0);
            }
            writer.flush();
            List<Future<?>> savers = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                int chunk = i;
                savers.add(threads.submit(() -> {
                    for (int version = 1; version < 200; version++) {
                        save(writer, chunk, version);
                        saved.set(chunk, version);
                    }
                    return null;
                }));
            }
            for (int chunk = 0; !savers.stream().allMatch(Future::isDone); chunk = (chunk + 1) % count) {
                int x = 16 * chunk;
                int atLeast = saved.get(chunk);
                assertTrue(Chunks.wholeVersion(x, 0, Chunks.read(writer, x, 0)) >= atLeast);
                int seen = Chunks.wholeVersion(x, 0, Chunks.read(separate, x, 0));
                assertTrue(seen >= atLeast || durability == Durability.ON_FLUSH);
            }
            for (Future<?> saver : savers) {
                saver.get();
            }
            writer.flush();
            for (int x = 0; x < 16 * count; x += 16) {
                assertEquals(199, Chunks.wholeVersion(x, 0, Chunks.read(separate, x, 0)));
            }
        }
    }

    private static void save(RegionWriter writer, int chunk, int version) throws IOException {
        byte[] nbt = Chunks.noise(16 * chunk, 0, version, Chunks.size(version));
        writer.put(16 * chunk, 0, nbt, 0, nbt.length, Compression.NONE);
    }
}
