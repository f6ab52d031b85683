package dev.tagwalk.region;

import static dev.tagwalk.region.Chunks.assertChunk;
import static dev.tagwalk.region.Chunks.assertCorrupt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.compress.Referee;
import dev.tagwalk.region.CorruptChunkException.Problem;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.testkit.Allocation;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RegionFileTest {
    private static final byte[] CHUNK = Chunks.make(0, 0, 1, 12_000);

    @TempDir
    Path folder;

    private RegionFile open(RegionBuilder builder) throws IOException {
        return RegionFile.open(builder.write(folder.resolve("r.0.0.mca")));
    }

    @ParameterizedTest
    @EnumSource
    void readsEachCompressionInlineExternalAndFromMemory(Compression compression) throws IOException {
        RegionBuilder builder = new RegionBuilder()
                .add(-1, 64, CHUNK, compression, 0)
                .stamp(-1, 64, 4_000_000_000L)
                .addStored(-2, 65, 1, RegionBuilder.id(compression) + 128, new byte[0])
                .stamp(-3, 64, 77);
        Files.write(folder.resolve("c.-2.65.mcc"), Referee.pack(compression, CHUNK));
        Path file = builder.write(folder.resolve("r.-1.2.mca"));
        ChunkBuffer chunk = new ChunkBuffer();
        try (RegionFile region = RegionFile.open(file)) {
            assertTrue(region.read(-1, 64, chunk));
            assertArrayEquals(CHUNK, Chunks.bytes(chunk));
            assertEquals(
                    List.of(-1, 64, file, 4_000_000_000L, compression, false),
                    List.of(
                            chunk.x(),
                            chunk.z(),
                            chunk.file(),
                            chunk.timestamp(),
                            chunk.compression(),
                            chunk.isExternal()));
            assertEquals(4_000_000_000L, region.timestamp(-1, 64));

            assertTrue(region.read(-2, 65, chunk) && chunk.isExternal());
            assertArrayEquals(CHUNK, Chunks.bytes(chunk));

            assertFalse(region.read(-3, 64, chunk), "a timestamp is no chunk");
            assertEquals(0, chunk.size());
            assertEquals(-1, region.timestamp(-3, 64));
            assertThrows(IllegalArgumentException.class, () -> region.read(0, 0, chunk));
        }
        try (Arena arena = Arena.ofConfined();
                RegionFile region =
                        RegionFile.wrap(arena.allocateFrom(ValueLayout.JAVA_BYTE, builder.bytes()), -1, 2)) {
            assertChunk(CHUNK, region, -1, 64);
            assertNull(assertCorrupt("c.-2.65.mcc", region, -2, 65).file());
        }
    }

    @ParameterizedTest
    @EnumSource
    void wrongLengthsAndMissingPaddingStayOnTheQuickPath(DeflateEngine engine) throws IOException {
        assumeTrue(engine.isAvailable());
        ChunkBuffer chunk = new ChunkBuffer(Limits.DEFAULT, engine);
        for (Compression compression : List.of(Compression.ZLIB, Compression.GZIP, Compression.LZ4)) {
            int overhead = Referee.pack(compression, Chunks.noise(0, 0, 0, 4000)).length - 4000;
            for (int lengthError : new int[] {0, 4, -1}) {
                // The chunks end at every distance from a sector's end that the error could matter at.
                for (int spare = -2; spare <= 5; spare++) {
                    byte[] nbt = Chunks.noise(0, 0, 0, 4096 - 5 - overhead - spare);
                    RegionBuilder builder = new RegionBuilder()
                            .add(0, 0, nbt, compression, lengthError)
                            .add(1, 0, nbt, compression, lengthError)
                            .unpad(0);
                    try (RegionFile region = open(builder)) {
                        assertChunk(nbt, region, 0, 0);
                        assertChunk(nbt, region, 1, 0);
                        Allocation.assertNone(() -> {
                            region.read(0, 0, chunk);
                            region.read(1, 0, chunk);
                        });
                    }
                }
            }
        }
    }

    @Test
    void aChecksumThatLostItsLastByteMustMatchInTheOtherThree() throws IOException {
        byte[] packed = Referee.pack(Compression.ZLIB, CHUNK);
        byte[] lost = Arrays.copyOf(packed, packed.length - 1);
        byte[] wrong = lost.clone();
        wrong[wrong.length - 1] ^= 1;
        byte[] lastWrong = packed.clone();
        lastWrong[packed.length - 1] ^= 1;
        RegionBuilder builder = new RegionBuilder()
                .addStored(0, 0, lost.length + 1, 2, lost)
                .addStored(1, 0, lost.length + 1, 2, wrong)
                .addStored(2, 0, packed.length + 1, 2, lastWrong)
                .add(3, 0, CHUNK)
                .unpad(1);
        try (RegionFile region = open(builder)) {
            assertChunk(CHUNK, region, 0, 0);
            assertCorrupt("zlib checksum", region, 1, 0);
            assertCorrupt("zlib checksum", region, 2, 0);
            assertEquals(
                    Kind.TRUNCATED, assertCorrupt("zlib trailer", region, 3, 0).kind());
        }
    }

    @Test
    void aCountOf255RunsOn() throws IOException {
        byte[] large = Chunks.noise(0, 0, 0, 1_200_000);
        RegionBuilder builder = new RegionBuilder().add(0, 0, large).add(1, 0, CHUNK);
        try (RegionFile region = open(builder)) {
            assertChunk(large, region, 0, 0);
            assertEquals(List.of(), region.overlaps());
        }
        try (RegionFile region = open(builder.locate(2, 0, 280, 1))) {
            assertEquals(
                    List.of(0, 2),
                    region.overlaps().stream().map(CorruptChunkException::x).toList());
        }
    }

    @Test
    void whatAShortFileLacksOfItsHeaderIsZero() throws IOException {
        byte[] whole = new RegionBuilder().add(1, 0, CHUNK).bytes();
        for (int size : new int[] {0, 3, 8, 4096, 8192}) {
            Path file = RegionBuilder.age(Files.write(folder.resolve("r.0.0.mca"), Arrays.copyOf(whole, size)));
            try (RegionFile region = RegionFile.open(file)) {
                assertChunk(null, region, 31, 31);
                if (size < 8) {
                    assertChunk(null, region, 1, 0);
                } else {
                    assertCorrupt("the end of the file", region, 1, 0);
                }
            }
        }
    }

    @Test
    void eachKindOfDamageIsNamedAndStaysLocal() throws IOException {
        byte[] packed = Referee.pack(Compression.ZLIB, CHUNK);
        byte[] flipped = packed.clone();
        flipped[500] ^= 4;
        RegionBuilder builder = new RegionBuilder()
                .add(0, 0, CHUNK)
                .locate(1, 0, 1, 1)
                .locate(2, 0, 2, 0)
                .locate(3, 0, 0xFFFFFF, 1)
                .addStored(4, 0, 0, 2, packed)
                .addStored(5, 0, -7, 2, packed)
                .addStored(6, 0, Integer.MAX_VALUE, 2, packed)
                .addStored(7, 0, packed.length + 1, 9, packed)
                .addStored(8, 0, 1, 130, new byte[0])
                .addStored(9, 0, packed.length + 1, 2, flipped)
                .addStored(10, 0, 100, 2, packed)
                .addStored(11, 0, 11, 127, "\0\10mod:zstd".getBytes(StandardCharsets.UTF_8))
                .addStored(12, 0, Integer.MAX_VALUE, 2, new byte[255 * 4096])
                .add(13, 0, CHUNK)
                .unpad(50);
        List<String> phrases = List.of(
                "1 at sector 1",
                "0 at sector 2",
                "sector 16777215",
                "length 0",
                "length -7",
                "length 2147483647",
                "id 9",
                "c.8.0.mcc",
                "zlib",
                "more zlib data",
                "custom compression mod:zstd",
                "the end of the file",
                "the end of the file");
        try (RegionFile region = open(builder)) {
            for (int x = 1; x <= phrases.size(); x++) {
                CorruptChunkException error = assertCorrupt(phrases.get(x - 1), region, x, 0);
                assertEquals(
                        folder.resolve("r.0.0.mca") + ": chunk " + x + ", 0: " + error.reason(), error.getMessage());
                assertEquals(
                        List.of(x == 11 ? Problem.UNSUPPORTED : Problem.DAMAGED, x, 0),
                        List.of(error.problem(), error.x(), error.z()));
                assertEquals(x == 11, error.kind() == Kind.UNSUPPORTED);
                assertChunk(CHUNK, region, 0, 0);
            }
        }
    }

    @Test
    void randomDamageGivesTheChunkOrATypedError() throws IOException {
        RegionBuilder builder = new RegionBuilder();
        byte[] nbt = Chunks.make(0, 0, 0, 300);
        builder.add(0, 0, nbt, Compression.GZIP, 0).add(1, 0, nbt).add(2, 0, nbt, Compression.LZ4, 0);
        Random random = new Random(11);
        ChunkBuffer chunk = new ChunkBuffer();
        int errors = 0;
        for (int round = 0; round < 2000; round++) {
            byte[] bytes = builder.bytes().clone();
            int sector = random.nextInt(5);
            bytes[sector * 4096 + random.nextInt(random.nextBoolean() ? 12 : 200)] = (byte) random.nextInt();
            RegionFile region = RegionFile.wrap(bytes, 0, 0);
            assertTrue(region.overlaps().size() <= (sector == 0 ? 4 : 0));
            for (int x = 0; x < 3; x++) {
                try {
                    if (region.read(x, 0, chunk) && chunk.compression() != Compression.NONE) {
                        assertArrayEquals(nbt, Chunks.bytes(chunk));
                    }
                } catch (CorruptChunkException e) {
                    errors++;
                }
            }
        }
        assertTrue(errors > 500, errors + " errors");
    }

    @Test
    void overlapsNameBothChunks() throws IOException {
        RegionBuilder builder = new RegionBuilder()
                .add(0, 0, Chunks.noise(0, 0, 0, 14_000))
                .add(1, 0, CHUNK)
                .locate(2, 0, 3, 1)
                .locate(3, 0, 5, 1);
        List<CorruptChunkException> overlaps =
                RegionFile.wrap(builder.bytes(), 0, 0).overlaps();
        assertEquals(
                List.of(0, 2, 3),
                overlaps.stream().map(CorruptChunkException::x).toList());
        assertEquals(Problem.OVERLAPPING, overlaps.get(2).problem());
        assertEquals("sector 5 shared with chunk 0, 0", overlaps.get(2).found());
    }

    @Test
    void aMisplacedChunkIsDecodedOnceAndSaysSo() throws IOException {
        RegionBuilder builder = new RegionBuilder().add(0, 0, Chunks.make(64, 0, 0, 99));
        ChunkBuffer chunk = new ChunkBuffer();
        for (RegionFile source : List.of(open(builder), RegionFile.wrap(builder.bytes(), 0, 0))) {
            try (source) {
                AtomicInteger decodes = new AtomicInteger();
                assertTrue(source.read(0, 0, chunk, read -> {
                    decodes.incrementAndGet();
                    Chunks.declare(read);
                }));
                assertEquals(1, decodes.get());
                assertTrue(chunk.isMisplaced());
                assertEquals(
                        Problem.MISPLACED,
                        assertThrows(CorruptChunkException.class, chunk::requireInPlace)
                                .problem());
                Allocation.assertNone(() -> source.read(0, 0, chunk, Chunks::declare));
            }
        }
        try (RegionFile unnamed = RegionFile.open(builder.write(folder.resolve("backup.mca")))) {
            assertTrue(unnamed.read(0, 0, chunk, Chunks::declare));
            assertFalse(chunk.isMisplaced());
        }
    }

    @Test
    void aDecodersErrorGainsFileAndPosition() throws IOException {
        NbtException cause = new NbtException(Kind.MISMATCH, "a list", "a byte", "sections", 9);
        try (RegionFile region = open(new RegionBuilder().add(4, 5, CHUNK))) {
            CorruptChunkException error = assertThrows(
                    CorruptChunkException.class,
                    () -> region.read(4, 5, new ChunkBuffer(), chunk -> {
                        throw cause;
                    }));
            assertSame(cause, error.getCause());
            assertEquals(
                    List.of(Kind.MISMATCH, "sections", 4, 5),
                    List.of(error.kind(), error.path(), error.x(), error.z()));
        }
    }

    @Test
    void aClosedRegionDoesNotReadAsEmpty() throws IOException {
        for (RegionFile region : List.of(open(new RegionBuilder()), RegionFile.wrap(new byte[0], 0, 0))) {
            region.close();
            assertThrows(IOException.class, () -> Chunks.read(region, 0, 0));
        }
    }
}
