package dev.tagwalk.compress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tagwalk.compress.InflaterSchedule.Stage;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.testkit.Allocation;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class EnginesTest {
    private static final String SOUND = "the original";

    private static Decompressor decompressor(Stage stage, Limits limits) {
        assumeTrue(stage != Stage.LIBDEFLATE || DeflateEngine.LIBDEFLATE.isAvailable());
        return new Decompressor(stage, limits);
    }

    @ParameterizedTest
    @EnumSource
    void everySizeAgreesWithTheReferee(Stage stage) throws IOException {
        Decompressor decompressor = decompressor(stage, Limits.DEFAULT);
        Compressor compressor = new Compressor();
        byte[] noise = new byte[300_000];
        new Random(0).nextBytes(noise);
        byte[][] inputs = {
            {}, {7}, Referee.data(1, 65_536), Referee.data(2, 65_537), noise, new byte[(4 << 20) + 1], {1, 2}
        };
        for (byte[] data : inputs) {
            for (Compression compression : Compression.values()) {
                byte[] theirs = Referee.join(new byte[3], Referee.pack(compression, data));
                int size = decompressor.decompress(compression, theirs, 3, theirs.length - 3);
                assertArrayEquals(data, Arrays.copyOf(decompressor.array(), size));

                size = compressor.compress(compression, Referee.join(new byte[5], data), 5, data.length);
                assertArrayEquals(data, Referee.unpack(compression, Arrays.copyOf(compressor.array(), size)));
            }
        }
        assertTrue(decompressor.array().length <= 4 << 20, "the large array is let go");
    }

    @ParameterizedTest
    @EnumSource
    void allocatesNothingOnceWarm(Stage stage) throws IOException {
        Decompressor decompressor = decompressor(stage, Limits.DEFAULT);
        byte[] data = Referee.data(3, 100_000);
        for (Compression compression : Compression.values()) {
            byte[] plain = Referee.pack(compression, data);
            byte[] padded = Referee.join(new byte[7], plain, new byte[4]);
            Allocation.assertNone(() -> {
                decompressor.decompress(compression, plain, 0, plain.length);
                decompressor.decompress(compression, padded, 7, padded.length - 7);
            });
        }
    }

    @ParameterizedTest
    @EnumSource
    void theLimitIsExactAndNamed(Stage stage) throws IOException {
        for (Compression compression : Compression.values()) {
            for (int limit : new int[] {100, 70_000}) {
                Decompressor decompressor = decompressor(stage, Limits.DEFAULT.withMaxInflatedBytes(limit));
                byte[] over = Referee.pack(compression, new byte[limit + 1]);
                NbtException error = assertThrows(
                        NbtException.class, () -> decompressor.decompress(compression, over, 0, over.length));
                assertEquals(NbtException.Kind.LIMIT, error.kind());
                assertTrue(error.getMessage().contains("maxInflatedBytes"), error.getMessage());
                byte[] exact = Referee.pack(compression, new byte[limit]);
                assertEquals(limit, decompressor.decompress(compression, exact, 0, exact.length));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aPartIsDecompressedWithoutTheRest(Stage stage) throws IOException {
        Decompressor decompressor = decompressor(stage, Limits.DEFAULT);
        assertThrows(IllegalStateException.class, () -> decompressor.decompressTo(1));
        byte[] data = Referee.data(6, 300_000);
        for (Compression compression : new Compression[] {Compression.GZIP, Compression.ZLIB, Compression.LZ4}) {
            byte[] packed = Referee.pack(compression, data);
            decompressor.start(compression, packed, 0, packed.length);
            for (int goal : new int[] {1, 500, 70_000, 200_000}) {
                int size = decompressor.decompressTo(goal);
                assertTrue(size >= goal && size < goal + (compression == Compression.LZ4 ? 65_536 : 1000));
                assertArrayEquals(Arrays.copyOf(data, size), Arrays.copyOf(decompressor.array(), size));
            }
            assertEquals(data.length, decompressor.decompressTo(Integer.MAX_VALUE));
            assertArrayEquals(data, Arrays.copyOf(decompressor.array(), data.length));

            decompressor.start(compression, packed, 0, packed.length - 1);
            assertTrue(decompressor.decompressTo(1000) >= 1000);
            for (int attempt = 0; attempt < 2; attempt++) {
                assertThrows(NbtException.class, () -> decompressor.decompressTo(data.length + 1));
            }
        }
    }

    @Test
    void onlySmallInputsGoToLibdeflate() throws IOException {
        assumeTrue(DeflateEngine.LIBDEFLATE.isAvailable());
        byte[] padded = Arrays.copyOf(Referee.pack(Compression.ZLIB, Referee.data(5, 2500)), 1 << 20);
        assertTrue(new NativeInflater().suits(padded, 2, 2 + (64 << 10)));
        assertFalse(new NativeInflater().suits(padded, 2, 2 + (64 << 10) + 1));
    }

    @ParameterizedTest
    @EnumSource
    void whatZlibRefusesIsRefusedThoughItsChecksumIsRight(Stage stage) throws IOException {
        int[] literals = DeflateWriter.lengths(258, 'a', 1, 256, 2, 257, 2);
        int[] distances = DeflateWriter.lengths(2, 0, 1, 1, 1);
        List<DeflateWriter> streams = List.of(
                // Too many codes, in a later block.
                new DeflateWriter()
                        .stored(false, new byte[] {'a'})
                        .dynamic(true, Arrays.copyOf(literals, 288), distances)
                        .match(3, 1),
                // The unused one of two distance codes.
                new DeflateWriter()
                        .dynamic(true, literals, DeflateWriter.lengths(1, 0, 1))
                        .literal('a')
                        .literal(257)
                        .bits(1, 1));
        byte[] whole = Referee.pack(Compression.ZLIB, new byte[] {'a', 'a', 'a', 'a'});
        Decompressor decompressor = decompressor(stage, Limits.DEFAULT);
        for (DeflateWriter stream : streams) {
            byte[] bytes = Referee.join(
                    Arrays.copyOf(whole, 2),
                    stream.end().toByteArray(),
                    Arrays.copyOfRange(whole, whole.length - 4, whole.length));
            assertThrows(ZipException.class, () -> Referee.unpack(Compression.ZLIB, bytes));
            assertThrows(NbtException.class, () -> decompressor.decompress(Compression.ZLIB, bytes, 0, bytes.length));
        }
    }

    @ParameterizedTest
    @CsvSource({"ZIP, GZIP", "ZIP, ZLIB", "ZIP, LZ4", "LIBDEFLATE, GZIP", "LIBDEFLATE, ZLIB"})
    void damageHasTheSameOutcomeAsInJava(Stage stage, Compression compression) throws IOException {
        Decompressor other = decompressor(stage, Limits.DEFAULT);
        Decompressor jdk = new Decompressor(Limits.DEFAULT, DeflateEngine.JAVA);
        // Deflate gives the first a fixed code, and the second a code of its own.
        for (byte[] data : new byte[][] {Referee.join(Referee.data(4, 20), new byte[600]), Referee.data(5, 2500)}) {
            byte[] packed = Referee.pack(compression, data);
            for (int size = 0; size < packed.length; size++) {
                String outcome = outcome(jdk, compression, packed, size, data);
                assertTrue(outcome.startsWith("TRUNCATED"), outcome);
                assertEquals(outcome, outcome(other, compression, packed, size, data));
            }
            for (int bit = 0; bit < 8 * packed.length; bit++) {
                byte[] damaged = packed.clone();
                damaged[bit / 8] ^= (byte) (1 << (bit % 8));
                assertEquals(
                        outcome(jdk, compression, damaged, damaged.length, data),
                        outcome(other, compression, damaged, damaged.length, data),
                        "bit " + bit + " of " + packed.length + " bytes");
            }
        }
    }

    private static String outcome(Decompressor decompressor, Compression format, byte[] bytes, int size, byte[] data) {
        try {
            int inflated = decompressor.decompress(format, bytes, 0, size);
            assertArrayEquals(data, Arrays.copyOf(decompressor.array(), inflated), "damage got past the checksum");
            return SOUND;
        } catch (NbtException e) {
            return e.kind() + ": " + e.getMessage();
        }
    }
}
