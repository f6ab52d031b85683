package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Referee;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.WithoutAssertions;
import dev.tagwalk.tree.ByteArrayTag;
import dev.tagwalk.tree.CompoundTag;
import dev.tagwalk.tree.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HeadReadTest {
    private static final Names TIME = Names.of("InhabitedTime");
    private static final byte[] TIME_FIRST = chunk(0, 200_000);
    private static final byte[] TIME_LAST = chunk(200_000, 0);

    private final ChunkBuffer chunk = ChunkBuffer.forHeadReads();
    private long time;

    private final ChunkDecoder readTime = buffer -> {
        NbtCursor cursor = buffer.cursor();
        cursor.beginCompound();
        while (cursor.hasNext()) {
            if (cursor.select(TIME) == 0) {
                time = cursor.nextLong();
                return;
            }
            cursor.skip();
        }
        cursor.endCompound();
        time = -1;
    };

    private static byte[] chunk(int before, int after) {
        NbtWriter writer = new NbtWriter();
        new CompoundTag()
                .put("before", new ByteArrayTag(Chunks.make(0, 0, 1, 24 + before)))
                .putLong("InhabitedTime", 1234)
                .put("after", new ByteArrayTag(Chunks.make(0, 0, 2, 24 + after)))
                .write(writer);
        return writer.toByteArray();
    }

    private static RegionFile region(Compression compression, byte[] packed) {
        RegionBuilder builder =
                new RegionBuilder().addStored(0, 0, packed.length + 1, RegionBuilder.id(compression), packed);
        return RegionFile.wrap(builder.bytes(), 0, 0);
    }

    /** Damages the checksum that comes last. */
    private static RegionFile damaged(Compression compression, byte[] nbt) throws IOException {
        byte[] packed = Referee.pack(compression, nbt);
        packed[packed.length - 1] ^= 1;
        return region(compression, packed);
    }

    @ParameterizedTest
    @EnumSource
    void findsATagWhereverItIs(Compression compression) throws IOException {
        for (byte[] nbt : new byte[][] {TIME_FIRST, TIME_LAST, chunk(0, 0), chunk(5 << 20, 0)}) {
            RegionFile region = region(compression, Referee.pack(compression, nbt));
            time = 0;
            assertTrue(region.read(0, 0, chunk, readTime));
            assertEquals(1234, time);
            assertEquals(Tag.read(new NbtCursor().wrap(nbt)), Tag.read(chunk.cursor()));
            assertArrayEquals(nbt, Chunks.bytes(chunk));
            assertFalse(region.read(1, 0, chunk, readTime));
            assertEquals(0, chunk.size());
            assertFalse(chunk.cursor().hasNext());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GZIP", "ZLIB", "LZ4"})
    void damageBeyondTheHeadShowsOnlyWhenTheRestIsAskedFor(Compression compression) throws IOException {
        assertTrue(damaged(compression, TIME_FIRST).read(0, 0, chunk, readTime));
        assertEquals(1234, time);
        assertThrows(CorruptChunkException.class, chunk::size);
        assertThrows(CorruptChunkException.class, chunk::array);
        assertThrows(CorruptChunkException.class, () -> chunk.cursor().skip());
    }

    @ParameterizedTest
    @EnumSource(names = {"GZIP", "ZLIB", "LZ4"})
    void aChunkReadToItsEndIsVerifiedWhateverItsSize(Compression compression) throws IOException {
        for (int size = 0; size < 600; size++) {
            RegionFile region = damaged(compression, chunk(size, 0));
            String expected = assertThrows(CorruptChunkException.class, () -> Chunks.read(region, 0, 0))
                    .getMessage();
            assertTrue(region.read(0, 0, chunk));
            assertEquals(
                    expected,
                    assertThrows(
                                    CorruptChunkException.class,
                                    () -> chunk.cursor().skip())
                            .getMessage());
        }
    }

    @Test
    void aRootThatDamageEndedEarlyIsNotTakenToLackTheTag() throws IOException {
        byte[] nbt = TIME_FIRST.clone();
        nbt[3] = 0;
        CorruptChunkException error = assertThrows(
                CorruptChunkException.class,
                () -> damaged(Compression.ZLIB, nbt).read(0, 0, chunk, readTime));
        assertTrue(error.getMessage().contains("zlib checksum"), error.getMessage());
    }

    @Test
    void theCursorDoesNotGoOnAfterDamage() throws IOException {
        assertTrue(damaged(Compression.ZLIB, TIME_LAST).read(0, 0, chunk));
        NbtCursor cursor = chunk.cursor();
        assertThrows(CorruptChunkException.class, cursor::skip);
        assertThrows(IllegalStateException.class, cursor::hasNext);
    }

    @Test
    void theCursorGoesOnAfterTheChunkIsVerified() throws IOException {
        RegionFile region = region(Compression.ZLIB, Referee.pack(Compression.ZLIB, TIME_LAST));
        assertTrue(region.read(0, 0, chunk));
        NbtCursor cursor = chunk.cursor();
        cursor.beginCompound();
        assertEquals(TIME_LAST.length, chunk.size());
        cursor.skip();
        assertEquals(1234, cursor.nextLong());
    }

    @Test
    void theOddChunksOfAFullReadAreReadToo(@TempDir Path folder) throws IOException {
        byte[] packed = Referee.pack(Compression.ZLIB, TIME_LAST);
        Files.write(folder.resolve("c.1.0.mcc"), packed);
        Path file = new RegionBuilder()
                .addStored(0, 0, packed.length, 2, Arrays.copyOf(packed, packed.length - 1))
                .addStored(1, 0, 1, 128 + 2, new byte[0])
                .write(folder.resolve("r.0.0.mca"));
        try (RegionFile region = RegionFile.open(file)) {
            for (int x = 0; x < 2; x++) {
                time = 0;
                assertTrue(region.read(x, 0, chunk, readTime));
                assertEquals(1234, time);
                assertArrayEquals(TIME_LAST, Chunks.bytes(chunk));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theLimitOnInflatedBytesHolds(Compression compression) throws IOException {
        ChunkBuffer small = ChunkBuffer.forHeadReads(Limits.DEFAULT.withMaxInflatedBytes(100_000));
        RegionFile region = region(compression, Referee.pack(compression, TIME_LAST));
        assertEquals(
                Kind.LIMIT,
                assertThrows(CorruptChunkException.class, () -> region.read(0, 0, small, readTime))
                        .kind());
    }

    @ParameterizedTest
    @EnumSource
    @WithoutAssertions
    void allocatesNothing(Compression compression, @TempDir Path folder) throws IOException {
        new RegionBuilder()
                .add(0, 0, TIME_FIRST, compression, 0)
                .add(1, 0, TIME_LAST, compression, 0)
                .write(folder.resolve("r.0.0.mca"));
        try (RegionFolder regions = RegionFolder.open(folder)) {
            Allocation.assertNone(() -> {
                regions.read(0, 0, chunk, readTime);
                regions.read(1, 0, chunk, readTime);
            });
        }
    }
}
