package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Referee;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadAheadTest {
    private static final int[] SLOTS = {0, 1, 2, 3};

    @TempDir
    Path folder;

    private final StampedLock lock = new StampedLock();
    private final ReadAhead ahead = new ReadAhead();
    private final StoredChunk stored = new StoredChunk(1 << 20);
    private HeaderCache cache;

    /** Four small chunks in memory, with something that happens whenever their sectors are read. */
    private static final class FourChunks implements Storage {
        final byte[] bytes;
        IoAction<FourChunks> whileReading = _ -> {};
        boolean live;
        int sectorReads;

        FourChunks() throws IOException {
            RegionBuilder region = new RegionBuilder();
            for (int slot : SLOTS) {
                region.add(slot, 0, Chunks.make(slot, 0, 0, 100));
            }
            bytes = region.bytes();
        }

        @Override
        public int read(long position, ByteBuffer target, int offset, int end) throws IOException {
            if (position >= Header.SIZE) {
                sectorReads++;
                whileReading.apply(this);
            }
            target.put(offset, bytes, (int) position, end - offset);
            return end;
        }

        @Override
        public long size() {
            return bytes.length;
        }

        @Override
        public boolean isLive() {
            return live;
        }

        @Override
        public void close() {}
    }

    /** Returns the slots that a fill gives out. A pause of this thread can end the lease, and then it starts again. */
    private List<Integer> heldOf(IoAction<FourChunks> setUp, Runnable afterFill) throws IOException {
        while (true) {
            FourChunks storage = new FourChunks();
            setUp.apply(storage);
            long start = System.nanoTime();
            cache = new HeaderCache(storage, lock);
            assertEquals(SLOTS.length, ahead.fill(storage, cache, SLOTS, 0, SLOTS.length));
            assertEquals(storage.live ? 0 : 1, storage.sectorReads);
            afterFill.run();
            List<Integer> held = IntStream.of(SLOTS)
                    .filter(slot -> ahead.copyTo(stored, slot, cache))
                    .boxed()
                    .toList();
            if (System.nanoTime() - start < HeaderCache.LEASE_NANOS) {
                return held;
            }
        }
    }

    @Test
    void oneReadServesAllTheChunks() throws IOException {
        assertEquals(List.of(0, 1, 2, 3), heldOf(_ -> {}, () -> {}));
    }

    @Test
    void dropsChunksWhoseEntriesChangedWhileTheyWereCopied() throws IOException {
        IoAction<FourChunks> save =
                storage -> ByteBuffer.wrap(storage.bytes).putInt(4, 9 << 8 | 1).putInt(Header.SECTOR + 8, 1234);
        assertEquals(List.of(0, 3), heldOf(storage -> storage.whileReading = save, () -> {}));
    }

    @Test
    void holdsNothingOfALiveFileOrAfterASaveOrAFailedRead() throws IOException {
        assertEquals(List.of(), heldOf(storage -> storage.live = true, () -> {}));
        assertEquals(List.of(), heldOf(_ -> {}, () -> lock.unlockWrite(lock.writeLock())));
        IoAction<FourChunks> fail = _ -> {
            throw new IOException("bad sector");
        };
        assertEquals(List.of(), heldOf(storage -> storage.whileReading = fail, () -> {}));
    }

    @Test
    void aCopyEndsWithTheLease() throws Exception {
        FourChunks storage = new FourChunks();
        cache = new HeaderCache(storage, lock);
        long end = cache.renew(ByteBuffer.allocate(Header.SIZE));
        Thread.sleep(Duration.ofNanos(HeaderCache.LEASE_NANOS / 2));
        assertEquals(SLOTS.length, ahead.fill(storage, cache, SLOTS, 0, SLOTS.length));
        // A long pause before the fill would have begun another lease.
        end = System.nanoTime() - end < 0 ? end : System.nanoTime() + HeaderCache.LEASE_NANOS;
        Thread.sleep(Duration.ofNanos(end - System.nanoTime()).plusMillis(1));
        assertFalse(ahead.copyTo(stored, 0, cache));
    }

    @Test
    void aScanSeesWhatItsOwnWorkerSaves() throws IOException {
        Path file = new RegionBuilder()
                .add(0, 0, Chunks.make(0, 0, 0, 100))
                .add(1, 0, Chunks.make(1, 0, 0, 100))
                .write(folder.resolve("r.0.0.mca"));
        List<Integer> versions = new ArrayList<>();
        try (RegionWriter writer = RegionWriter.open(folder, Durability.EACH_WRITE)) {
            scan(file, false, _ -> {}, chunk -> {
                versions.add(Chunks.version(chunk.array()));
                try {
                    Chunks.put(writer, 1, 0, Chunks.make(1, 0, 7, 100));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
        assertEquals(List.of(0, 7), versions);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aScanOfOddAndDamagedRegionsGivesWhatSingleReadsGive(boolean headReads) throws IOException {
        int damaged = 0;
        int total = 0;
        for (int seed = 0; seed < 40; seed++) {
            Path file = oddRegion(new Random(seed));
            List<String> expected = new ArrayList<>();
            try (RegionFile region = RegionFile.open(file)) {
                ChunkBuffer chunk = headReads ? ChunkBuffer.forHeadReads() : new ChunkBuffer();
                for (ChunkPosition at : region.chunks()) {
                    try {
                        assertTrue(region.read(at.x(), at.z(), chunk, Chunks::declare));
                        expected.add(describe(chunk));
                    } catch (CorruptChunkException e) {
                        expected.add(e.getMessage());
                        damaged++;
                    }
                }
            }
            List<String> found = new ArrayList<>();
            scan(file, headReads, error -> found.add(error.getMessage()), chunk -> found.add(describe(chunk)));
            assertEquals(expected, found, "seed " + seed);
            total += found.size();
        }
        assertTrue(damaged > 100 && damaged < total / 2, damaged + " of " + total);
    }

    private Path oddRegion(Random random) throws IOException {
        RegionBuilder region = new RegionBuilder();
        for (int slot = 0; slot < 50; slot++) {
            int x = slot % 32;
            int z = slot / 32;
            byte[] usual = Chunks.make(x, z, 0, 20 + random.nextInt(30_000));
            int lengthError = random.nextBoolean() ? 4 : -1;
            switch (random.nextInt(20)) {
                case 0 -> region.add(x, z, Chunks.noise(x, z, 0, random.nextInt(20, 2 * ReadAhead.CAPACITY)));
                case 1, 2 -> // Ends within a few bytes of the end of its sector.
                    region.add(x, z, Chunks.noise(x, z, 0, 4076 + random.nextInt(8)), Compression.ZLIB, lengthError);
                case 3 -> region.add(x, z, usual, Compression.ZLIB, random.nextInt(-9000, 9000));
                case 4 -> region.add(x, z, usual).locate(x, z, random.nextInt(300), random.nextInt(4));
                case 5 -> region.addStored(x, z, 21, random.nextInt(256), new byte[20]);
                case 6 -> region.addStored(x, z, 5, 2, new byte[] {0x28, (byte) 0xB5, 0x2F, (byte) 0xFD});
                case 7 -> {
                    Files.write(folder.resolve(Header.externalName(x, z)), Referee.pack(Compression.ZLIB, usual));
                    region.addStored(x, z, 1, Header.EXTERNAL | 2, new byte[0]);
                }
                default -> region.add(x, z, usual, RegionBuilder.BY_ID.get(random.nextInt(4)), 0);
            }
            region.stamp(x, z, random.nextInt());
        }
        return region.unpad(random.nextInt(3)).write(folder.resolve("r.0.0.mca"));
    }

    private static String describe(ChunkBuffer chunk) {
        return List.of(
                        chunk.x(),
                        chunk.z(),
                        chunk.timestamp(),
                        chunk.compression(),
                        chunk.isExternal(),
                        chunk.isMisplaced(),
                        chunk.storedSize(),
                        Arrays.hashCode(Chunks.bytes(chunk)))
                .toString();
    }

    private static void scan(
            Path file, boolean headReads, Consumer<CorruptChunkException> errors, Consumer<ChunkBuffer> chunks)
            throws IOException {
        ChunkWorker worker = new ChunkWorker() {
            @Override
            public void decode(ChunkBuffer chunk) {
                Chunks.declare(chunk);
            }

            @Override
            public void accept(ChunkBuffer chunk) {
                chunks.accept(chunk);
            }

            @Override
            public void corrupt(CorruptChunkException error) {
                errors.accept(error);
            }

            @Override
            public void unreadable(Path unread, Exception cause) {
                throw new AssertionError(cause);
            }
        };
        RegionScan.of(file)
                .withThreads(1)
                .withBuffers(headReads ? ChunkBuffer::forHeadReads : ChunkBuffer::new)
                .run(() -> worker);
    }
}
