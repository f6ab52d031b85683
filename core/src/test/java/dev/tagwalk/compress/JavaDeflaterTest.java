package dev.tagwalk.compress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds our deflater to {@code java.util.zip}, with which the game reads what it writes. */
class JavaDeflaterTest {
    private static final int SEGMENT = JavaDeflater.SEGMENT;

    private final Random random = new Random(23);
    private final Compressor compressor = new Compressor();

    /** Noise of some alphabet, and repeats at every distance up to twice the window. */
    private byte[] data(int size) {
        byte[] bytes = new byte[size];
        int longest = 1 << random.nextInt(1, 11);
        int alphabet = 1 << random.nextInt(1, 9);
        for (int at = 0; at < size; ) {
            int distance =
                    at == 0 || random.nextInt(3) == 0 ? 0 : 1 + random.nextInt(Math.min(at, 1 << random.nextInt(17)));
            for (int end = Math.min(size, at + 1 + random.nextInt(longest)); at < end; at++) {
                bytes[at] = distance == 0 ? (byte) random.nextInt(alphabet) : bytes[at - distance];
            }
        }
        return bytes;
    }

    private byte[] noise(int size) {
        byte[] bytes = new byte[size];
        random.nextBytes(bytes);
        return bytes;
    }

    private byte[] assertReadBack(Compression compression, byte[] data) throws IOException {
        int size = compressor.compress(compression, data, 0, data.length);
        byte[] packed = Arrays.copyOf(compressor.array(), size);
        assertArrayEquals(data, Referee.unpack(compression, packed));
        return packed;
    }

    @ParameterizedTest
    @EnumSource(names = {"GZIP", "ZLIB"})
    void everySmallSizeIsReadBack(Compression compression) throws IOException {
        for (int size = 0; size < 600; size++) {
            assertReadBack(compression, data(size));
            assertReadBack(compression, noise(size));
            assertReadBack(compression, new byte[size]);
        }
    }

    @Test
    void anEmptyInputGivesWhatZlibGives() throws IOException {
        assertArrayEquals(Referee.pack(Compression.ZLIB, new byte[0]), assertReadBack(Compression.ZLIB, new byte[0]));
    }

    @Test
    void dataOfEveryShapeIsReadBack() throws IOException {
        Decompressor ours = new Decompressor(Limits.DEFAULT, DeflateEngine.JAVA);
        for (int round = 0; round < 400; round++) {
            byte[] data = data(random.nextInt(1 << random.nextInt(8, 20)));
            byte[] packed = assertReadBack(Compression.ZLIB, data);
            int size = ours.decompress(Compression.ZLIB, packed, 0, packed.length);
            assertArrayEquals(data, Arrays.copyOf(ours.array(), size));
        }
    }

    @Test
    void noiseHardlyGrows() throws IOException {
        for (int size : new int[] {1000, 32_768, 32_769, 32_790, 65_535, 65_536, SEGMENT, SEGMENT + 1, 1_000_000}) {
            int packed = assertReadBack(Compression.ZLIB, noise(size)).length;
            assertTrue(packed <= size + size / 5000 + 16, packed + " for " + size);
        }
    }

    @Test
    void aVeryLongRunOfOneSymbolShrinksAThousandfold() throws IOException {
        byte[] data = new byte[20_000_000];
        Arrays.fill(data, (byte) 0xE5);
        assertTrue(assertReadBack(Compression.GZIP, data).length < data.length / 950);
    }

    @Test
    void aMatchReachesAcrossTheWholeWindowButNoFurther() throws IOException {
        byte[] twice = noise(300);
        for (int distance : new int[] {32_767, 32_768, 32_769, 65_536}) {
            byte[] data = Referee.join(twice, new byte[distance - twice.length], twice);
            boolean matched = assertReadBack(Compression.ZLIB, data).length < 2 * twice.length;
            assertEquals(distance <= 32_768, matched, "at " + distance);
        }
    }

    @Test
    void equalInputGivesEqualOutputWhereverItStandsAndWhateverCameBefore() {
        for (int round = 0; round < 200; round++) {
            byte[] data = data(random.nextInt(1 << random.nextInt(4, 20)));
            Compressor fresh = new Compressor();
            int size = fresh.compress(Compression.ZLIB, data, 0, data.length);

            // The same bytes stand around it, so a read beyond either end would find matches.
            int offset = random.nextInt(data.length + 1);
            byte[] padded = Referee.join(Arrays.copyOfRange(data, data.length - offset, data.length), data, data);
            int before = random.nextInt(padded.length + 1);
            compressor.compress(Compression.GZIP, padded, before, padded.length - before);
            assertEquals(size, compressor.compress(Compression.ZLIB, padded, offset, data.length));
            assertArrayEquals(Arrays.copyOf(fresh.array(), size), Arrays.copyOf(compressor.array(), size));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 9000, SEGMENT - 1, SEGMENT, SEGMENT + 1, SEGMENT + 12, 2 * SEGMENT, 5 * SEGMENT + 77})
    void aStreamWritesTheSameBytesHoweverItIsFed(int size) throws IOException {
        for (Compression compression : new Compression[] {Compression.GZIP, Compression.ZLIB}) {
            byte[] data = data(size);
            ByteArrayOutputStream streamed = new ByteArrayOutputStream();
            try (OutputStream out = compression.compress(streamed)) {
                for (int at = 0; at < size; ) {
                    out.write(data[at++]);
                    int count = random.nextInt(Math.min(size - at + 1, 1 << random.nextInt(21)));
                    out.write(data, at, count);
                    out.flush();
                    at += count;
                }
            }
            assertArrayEquals(assertReadBack(compression, data), streamed.toByteArray());
        }
    }

    @Test
    void streamsThatAreOpenTogetherShareNothingEvenAfterADoubleClose() throws IOException {
        OutputStream closedTwice = Compression.GZIP.compress(OutputStream.nullOutputStream());
        closedTwice.close();
        closedTwice.close();
        byte[] data = data(SEGMENT + 9);
        ByteArrayOutputStream gzip = new ByteArrayOutputStream();
        ByteArrayOutputStream zlib = new ByteArrayOutputStream();
        try (OutputStream first = Compression.GZIP.compress(gzip);
                OutputStream second = Compression.ZLIB.compress(zlib)) {
            first.write(data);
            second.write(data);
        }
        assertArrayEquals(assertReadBack(Compression.GZIP, data), gzip.toByteArray());
        assertArrayEquals(assertReadBack(Compression.ZLIB, data), zlib.toByteArray());
    }

    @Test
    void aClosedStreamTakesNoMoreAndClosesOnlyOnce() throws IOException {
        ByteArrayOutputStream target = new ByteArrayOutputStream();
        OutputStream out = Compression.GZIP.compress(target);
        out.close();
        out.close();
        assertThrows(IOException.class, () -> out.write(1));
        assertArrayEquals(assertReadBack(Compression.GZIP, new byte[0]), target.toByteArray());
    }

    @Test
    void allocatesNothingOnceWarm() {
        byte[][] inputs = {{}, data(300), data(60_000), noise(40_000), data(SEGMENT + 5000)};
        Allocation.assertNone(() -> {
            for (byte[] data : inputs) {
                compressor.compress(Compression.ZLIB, data, 0, data.length);
                compressor.compress(Compression.GZIP, data, 0, data.length / 8);
            }
        });
    }

    @Test
    void aSmallInputGetsSmallTables() {
        byte[] data = data(400);
        long bytes = Allocation.perRun(() -> new Compressor().compress(Compression.GZIP, data, 0, data.length));
        assertTrue(bytes < 24_000, bytes + " bytes");
    }

    @Test
    void theCorpusIsPackedNearlyAsTightlyAsByZlib() throws IOException {
        assertNearlyAsTight(Samples.inProject("corpus/world/region/r.0.0.mca"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"lit/1.21/region/r.0.0.mca", "worlds/1.18.1/region/r.0.0.mca", "worlds/1.12.2/region/r.0.-1.mca"
            })
    void realChunksArePackedNearlyAsTightlyAsByZlib(String file) throws IOException {
        assertNearlyAsTight(Samples.real(file));
    }

    private void assertNearlyAsTight(Path file) throws IOException {
        ChunkBuffer chunk = new ChunkBuffer();
        long ours = 0;
        long theirs = 0;
        try (RegionFile region = RegionFile.open(file)) {
            for (ChunkPosition at : region.chunks()) {
                region.read(at.x(), at.z(), chunk);
                byte[] data = Arrays.copyOf(chunk.array(), chunk.size());
                ours += assertReadBack(Compression.ZLIB, data).length;
                theirs += Referee.pack(Compression.ZLIB, data).length;
            }
        }
        assertTrue(theirs > 0 && ours < 1.05 * theirs, ours + " against " + theirs);
    }
}
