package dev.tagwalk.region;

import static dev.tagwalk.region.Chunks.assertChunk;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.Nbt;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Referee;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.anvil.Storage;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The writer here saves in the game's order and takes none of the library's locks, like another process. */
@Timeout(120)
class LiveWorldTest {
    @TempDir
    Path folder;

    private final BitSet used = new BitSet();
    private final int[] locations = new int[32];
    private final ChunkBuffer chunk = new ChunkBuffer();
    private final AtomicInteger decodes = new AtomicInteger();
    private Path path;
    private RandomAccessFile file;
    private RegionFolder regions;

    @BeforeEach
    void open() throws IOException {
        path = folder.resolve("r.0.0.mca");
        file = new RandomAccessFile(path.toFile(), "rw");
        regions = RegionFolder.open(folder);
        used.set(0, 2);
    }

    @AfterEach
    void close() throws IOException {
        regions.close();
        file.close();
    }

    private void save(int x, byte[] nbt) {
        try {
            byte[] payload = Referee.pack(Compression.ZLIB, nbt);
            int count = Math.ceilDiv(payload.length + 5, 4096);
            int first = 2;
            while (!used.get(first, first + count).isEmpty()) {
                first++;
            }
            used.set(first, first + count);
            file.seek(first * 4096L);
            file.write(ByteBuffer.allocate(payload.length + 5)
                    .putInt(payload.length + 1)
                    .put((byte) 2)
                    .put(payload)
                    .array());
            file.seek(4L * x);
            file.write(ByteBuffer.allocate(4).putInt(first << 8 | count).array());
            used.clear(locations[x] >> 8, (locations[x] >> 8) + (locations[x] & 0xFF));
            locations[x] = first << 8 | count;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] small(int x, int version) {
        return Chunks.make(x, 0, version, 100);
    }

    @Test
    void addedAndMovedChunksAreSeenAtOnce() throws IOException {
        assertChunk(null, regions, 0, 0);
        for (int version = 0; version < 3; version++) {
            save(0, small(0, version));
            assertTrue(regions.read(0, 0, chunk, Chunks::declare));
            assertArrayEquals(small(0, version), Chunks.bytes(chunk));
        }
    }

    @Test
    void aQuietFileThatWakesNeverGivesAnotherChunk() throws Exception {
        for (int x = 0; x < 3; x++) {
            save(x, small(x, 0));
        }
        RegionBuilder.age(path);
        assertChunk(small(0, 0), regions, 0, 0);
        // Each of the first two moves out of sectors that the next one takes.
        for (int x = 0; x < 4; x++) {
            save(x, small(x, 1));
        }
        assertChunk(small(0, 1), regions, 0, 0);
        assertTrue(regions.read(1, 0, chunk, Chunks::declare));
        assertArrayEquals(small(1, 1), Chunks.bytes(chunk));
        assertChunk(small(3, 1), regions, 3, 0);

        save(3, small(3, 2));
        RegionBuilder.age(path);

        assertTrue(regions.read(3, 0, chunk, Chunks::declare));
        assertArrayEquals(small(3, 2), Chunks.bytes(chunk), "the old copy is still there, and the file looks idle");
    }

    @Test
    void aChunkThatFailsToDecodeOrIsMisplacedIsReadAgain() throws IOException {
        save(0, small(0, 0));
        assertTrue(regions.read(0, 0, chunk, read -> {
            switch (decodes.incrementAndGet()) {
                case 1 -> {
                    save(0, small(0, 1));
                    throw bad();
                }
                case 2 -> {
                    // There and back, so that only the bytes tell.
                    save(0, small(0, 2));
                    save(0, small(0, 3));
                    read.declarePosition(9, 9);
                }
                default -> Chunks.declare(read);
            }
        }));
        assertEquals(3, decodes.get());
        assertArrayEquals(small(0, 3), Chunks.bytes(chunk));
    }

    @Test
    void retriesAreBoundedAndOnlyForALiveFile() throws IOException {
        save(0, small(0, 0));
        assertThrows(
                CorruptChunkException.class,
                () -> regions.read(0, 0, chunk, read -> {
                    save(0, small(0, decodes.incrementAndGet()));
                    throw bad();
                }));
        assertEquals(5, decodes.getAndSet(0));

        RegionBuilder.age(path);
        assertThrows(
                CorruptChunkException.class,
                () -> regions.read(0, 0, chunk, read -> {
                    decodes.incrementAndGet();
                    throw bad();
                }));
        assertEquals(1, decodes.get());
    }

    @Test
    void aFileThatIsCutShortUnderAReaderIsDamageAndNoCrash() throws IOException {
        save(0, Chunks.noise(0, 0, 0, 9000));
        assertTrue(regions.read(0, 0, chunk));
        file.setLength(9000);
        Chunks.assertCorrupt("the end of the file", regions, 0, 0);
        assertEquals(9000, Files.size(path));
    }

    @Test
    void aBusyServerNeverMakesAChunkWrongAbsentOrStale() throws Exception {
        int count = 8;
        AtomicIntegerArray saved = new AtomicIntegerArray(count);
        for (int x = 0; x < count; x++) {
            save(x, Chunks.noise(x, 0, 0, Chunks.size(0)));
        }
        FutureTask<Void> server = new FutureTask<>(() -> {
            for (int version = 1; version < 1500; version++) {
                int x = version % count;
                save(x, Chunks.noise(x, 0, version, Chunks.size(version)));
                saved.set(x, version);
            }
            return null;
        });
        Thread thread = Thread.ofPlatform().start(server);
        try {
            for (int x = 0; !server.isDone(); x = (x + 1) % count) {
                int atLeast = saved.get(x);
                assertTrue(regions.read(x, 0, chunk, Chunks::declare));
                assertTrue(Chunks.wholeVersion(x, 0, Chunks.bytes(chunk)) >= atLeast);
            }
        } finally {
            thread.join();
        }
        server.get();
    }

    /** The first copy finds what was in the sectors while the chunk was away, and its entry is the same afterwards. */
    @ParameterizedTest
    @EnumSource
    void aChunkThatMovedAwayAndBackIsNeitherTornNorAnother(Compression compression) throws IOException {
        byte[] own = Chunks.make(0, 0, 0, 3000);
        byte[] atRest = new RegionBuilder().add(0, 0, own, compression, 0).bytes();
        byte[] another = new RegionBuilder()
                .add(0, 0, Chunks.make(1, 0, 0, 3000), compression, 0)
                .bytes();
        byte[] torn = atRest.clone();
        System.arraycopy(another, 8192 + 500, torn, 8192 + 500, 500);
        for (byte[] meanwhile : List.of(another, torn)) {
            try (RegionFile region =
                    new RegionFile(new Busy(meanwhile, atRest), null, new RegionName(0, 0), new BitSet())) {
                assertChunk(own, region, 0, 0);
            }
            try (RegionFile region =
                    new RegionFile(new Busy(meanwhile, atRest), null, new RegionName(0, 0), new BitSet())) {
                assertArrayEquals(own, Nbt.toBytes(region.readTree(0, 0)));
            }
        }
    }

    private static final class Busy implements Storage {
        private final byte[] atRest;
        private byte[] sectors;

        Busy(byte[] meanwhile, byte[] atRest) {
            sectors = meanwhile;
            this.atRest = atRest;
        }

        @Override
        public int read(long position, ByteBuffer target, int offset, int end) {
            target.put(offset, sectors, (int) position, end - offset);
            sectors = position < 8192 ? sectors : atRest;
            return end;
        }

        @Override
        public long size() {
            return atRest.length;
        }

        @Override
        public boolean isLive() {
            return true;
        }

        @Override
        public void close() {}
    }

    private static NbtException bad() {
        return new NbtException(NbtException.Kind.MALFORMED, "a chunk", "half of one", "", -1);
    }
}
