package dev.tagwalk.compress;

import static dev.tagwalk.compress.DeflateWriter.lengths;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import io.airlift.compress.v3.deflate.DeflateNativeCompressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.Adler32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.junit.jupiter.api.Test;

/** Holds the inflater to zlib, as {@code java.util.zip} has it. */
class JavaInflaterTest {
    private static final int MAX_SIZE = 3 << 20;
    private static final byte[] ZLIB_HEADER = {0x78, (byte) 0x9C};
    private static final int[] ONE_DISTANCE = lengths(1, 0, 1);

    private final Random random = new Random(11);
    private final Decompressor decompressor = new Decompressor(Limits.DEFAULT, DeflateEngine.JAVA);
    private final BitInput in = new BitInput();
    private final JavaInflater inflater = new JavaInflater(in);
    private final byte[] output = new byte[MAX_SIZE + JavaInflater.SLACK];

    private record Result(ByteBuffer data, long consumed) {}

    @Test
    void readsEveryLevelStrategyAndFlushMode() throws IOException {
        for (int level = 0; level <= 9; level++) {
            for (int strategy : new int[] {Deflater.DEFAULT_STRATEGY, Deflater.FILTERED, Deflater.HUFFMAN_ONLY}) {
                for (int flush : new int[] {Deflater.NO_FLUSH, Deflater.SYNC_FLUSH, Deflater.FULL_FLUSH}) {
                    for (int size : new int[] {random.nextInt(100), random.nextInt(5000), random.nextInt(200_000)}) {
                        byte[] data = data(size);
                        assertArrayEquals(data, assertValid(deflate(data, level, strategy, flush)));
                    }
                }
            }
        }
    }

    @Test
    void readsWhatLibdeflateWrites() throws IOException {
        assumeTrue(DeflateEngine.LIBDEFLATE.isAvailable());
        DeflateNativeCompressor libdeflate = new DeflateNativeCompressor();
        for (int round = 0; round < 100; round++) {
            byte[] data = data(random.nextInt(1 << random.nextInt(20)));
            byte[] packed = new byte[libdeflate.maxCompressedLength(data.length)];
            int size = libdeflate.compress(data, 0, data.length, packed, 0, packed.length);
            assertArrayEquals(data, assertValid(Arrays.copyOf(packed, size)));
        }
    }

    @Test
    void readsCodesOfEveryShape() throws IOException {
        for (int round = 0; round < 600; round++) {
            assertValid(DeflateWriter.random(random));
        }
    }

    /** The lengths are read in three parts: up to the end of the block, the match lengths, and the distances. */
    @Test
    void aRunOfLengthsGoesOnFromOnePartToTheNext() throws IOException {
        int[] distances = new int[8];
        Arrays.fill(distances, 3);
        for (int count = 257; count <= 263; count++) {
            int[] literals = new int[count];
            Arrays.fill(literals, count - 8, count, 3);
            for (int round = 0; round < 20; round++) {
                DeflateWriter stream = new DeflateWriter().dynamicWithRuns(true, literals, distances, random);
                assertArrayEquals(
                        new byte[] {-1}, assertValid(stream.literal(255).end().toByteArray()));
            }
        }
        int[] withoutEnd = lengths(286, 0, 1, 285, 1);
        for (int round = 0; round < 20; round++) {
            assertRefused("code for its end", new DeflateWriter().dynamicWithRuns(true, withoutEnd, distances, random));
        }
    }

    /** The second table is only as wide as the longest code. */
    @Test
    void readsEveryCodeWhateverTheLongestIs() throws IOException {
        for (int longest = 1; longest <= 15; longest++) {
            int[] literals = lengths(257, 256, longest);
            for (int symbol = 0; symbol < longest; symbol++) {
                literals[symbol] = symbol + 1;
            }
            DeflateWriter stream = dynamic(literals, ONE_DISTANCE);
            random.ints(500, 0, longest).forEach(stream::literal);
            assertEquals(500, assertValid(stream.end().toByteArray()).length);
        }
    }

    /** A code and the lookup of the next share one load, so the widest ones must follow each other at any offset. */
    @Test
    void readsTheWidestCodesInARow() throws IOException {
        int[] literals = DeflateWriter.lengths(286, 281, 11, 282, 15, 283, 15, 256, 12, 284, 13, 285, 14);
        int[] distances = DeflateWriter.lengths(30, 28, 11, 29, 15, 27, 15, 26, 12, 25, 13, 24, 14);
        for (int symbol = 0; symbol < 10; symbol++) {
            literals[symbol] = symbol + 1;
            distances[symbol] = symbol + 1;
        }
        DeflateWriter stream = new DeflateWriter().stored(false, data(32_768)).dynamic(true, literals, distances);
        for (int count = 0; count < 400; count++) {
            if (random.nextInt(4) == 0) {
                stream.literal(random.nextInt(10));
            }
            stream.match(281 + random.nextInt(2), random.nextInt(32), 28 + random.nextInt(2), random.nextInt(8192));
        }
        assertValid(stream.end().toByteArray());
    }

    @Test
    void agreesOnDamagedStreams() {
        int accepted = 0;
        for (int round = 0; round < 400; round++) {
            byte[] valid = round % 2 == 0
                    ? DeflateWriter.random(random)
                    : deflate(data(3000), 6, Deflater.DEFAULT_STRATEGY, Deflater.NO_FLUSH);
            for (int trial = 0; trial < 25; trial++) {
                byte[] damaged = valid.clone();
                int at = random.nextInt(trial % 2 == 0 ? valid.length : Math.min(valid.length, 60));
                damaged[at] ^= (byte) (1 << random.nextInt(8));
                Result expected = zlib(damaged);
                assertEquals(expected, ours(damaged, 1 << random.nextInt(15)), "round " + round + ", trial " + trial);
                accepted += expected == null ? 0 : 1;
            }
        }
        assertTrue(accepted > 1000 && accepted < 9000, accepted + " of 10,000 were valid");
    }

    @Test
    void waitsForMoreWhereverTheInputEnds() {
        for (int round = 0; round < 40; round++) {
            byte[] stream = DeflateWriter.random(random);
            for (int size = 0; size < Math.min(stream.length, 400); size++) {
                in.reset();
                in.add(stream, 0, size);
                inflater.reset();
                inflater.inflate(output, 0, MAX_SIZE);
                assertTrue(inflater.needsInput() && !inflater.isFinished(), "cut at " + size);
            }
        }
    }

    @Test
    void takesTheIncompleteCodesThatZlibTakes() throws IOException {
        int[] onlyEnd = lengths(257, 256, 1);
        int[] withMatch = lengths(258, 'a', 1, 256, 2, 257, 2);
        assertEquals(0, assertValid(dynamic(onlyEnd, lengths(1)).end().toByteArray()).length);
        byte[] oneDistance = dynamic(withMatch, ONE_DISTANCE)
                .literal('a')
                .match(257, 0, 0, 0)
                .end()
                .toByteArray();
        assertArrayEquals(new byte[] {'a', 'a', 'a', 'a'}, assertValid(oneDistance));

        assertRefused("no valid symbol", dynamic(onlyEnd, lengths(1)).bits(1, 1));
        assertRefused(
                "no valid symbol",
                dynamic(withMatch, ONE_DISTANCE).literal('a').literal(257).bits(1, 1));
        assertRefused(
                "no valid symbol", dynamic(withMatch, lengths(1)).literal('a').literal(257));
        assertRefused("incomplete", dynamic(lengths(257, 256, 2), ONE_DISTANCE));
        assertRefused("incomplete", dynamic(withMatch, lengths(2, 0, 2, 1, 2)));
    }

    @Test
    void refusesBadHeadersAndReservedSymbols() {
        assertRefused("type 3", new DeflateWriter().bits(7, 3));
        assertRefused("complement", new DeflateWriter().bits(1, 8).bits(1, 16).bits(1, 16));
        assertRefused("more codes", dynamic(lengths(257, 0, 1, 1, 1, 256, 1), ONE_DISTANCE));
        assertRefused("code for its end", dynamic(lengths(257, 0, 1, 1, 1), ONE_DISTANCE));
        assertRefused("287 and 1", dynamic(lengths(287, 256, 1), ONE_DISTANCE));
        assertRefused("257 and 31", dynamic(lengths(257, 256, 1), lengths(31)));
        assertRefused("no valid symbol", new DeflateWriter().fixed(true).literal(286));
        assertRefused(
                "no valid symbol", new DeflateWriter().fixed(true).literal(1).match(257, 0, 30, 0));
        // The code lengths have two codes: 0 repeats the previous length, and 1 is a run of up to 138 zeros.
        assertRefused("repeat before the first", headerOfRuns().bits(0, 3));
        assertRefused("goes beyond", headerOfRuns().bits(0xFFFF, 16));
    }

    @Test
    void reachesTheLongestLengthAndDistance() throws IOException {
        byte[] history = data(32_768);
        DeflateWriter stream = new DeflateWriter().stored(false, history).fixed(true);
        byte[] result = assertValid(
                stream.match(285, 0, 29, 8191).match(284, 31, 29, 8191).end().toByteArray());
        assertArrayEquals(Referee.join(history, Arrays.copyOf(history, 2 * 258)), result);
    }

    @Test
    void copiesEveryLengthAtEveryNearDistance() throws IOException {
        for (int distance = 1; distance <= 100; distance++) {
            DeflateWriter stream = new DeflateWriter().fixed(true);
            for (int length = 3; length <= SequenceBatch.MAX_MATCH; length++) {
                random.ints(distance, 0, 256).forEach(stream::literal);
                stream.match(length, distance);
            }
            assertValid(stream.end().toByteArray());
        }
    }

    /** Lengths and distances take one bit each, and a literal three. An odd start cuts every batch inside a match. */
    @Test
    void readsBatchesWithACodeInEveryBit() throws IOException {
        for (int literals = 1; literals <= 4; literals++) {
            DeflateWriter stream = dynamic(lengths(286, 257, 1, 256, 2, 'a', 3, 'b', 3), lengths(2, 0, 1, 1, 1));
            for (int i = 0; i < literals; i++) {
                stream.literal('a' + i % 2);
            }
            for (int i = 0; i < 4 * SequenceBatch.BATCH_BITS; i++) {
                stream.match(3, i == 0 ? 1 : 2);
            }
            assertValid(stream.literal('b').end().toByteArray());
        }
    }

    /** The goal is one byte past the eighth match, and the next sequence fills the rest of the batch. */
    @Test
    void theLongestSequenceStaysWithinTheSlack() {
        int goal = 1 + 8 * SequenceBatch.MAX_MATCH + 1;
        for (int distance = 1; distance <= 8; distance++) {
            DeflateWriter writer =
                    dynamic(lengths(286, 0, 1, 256, 2, 285, 2), lengths(6, 0, 1, 1, 4, 2, 4, 3, 4, 4, 4, 5, 2));
            writer.literal(0);
            for (int i = 0; i < 8; i++) {
                writer.match(SequenceBatch.MAX_MATCH, 1);
            }
            int run = SequenceBatch.BATCH_BITS - 32;
            for (int i = 0; i < run; i++) {
                writer.literal(0);
            }
            byte[] stream =
                    writer.match(SequenceBatch.MAX_MATCH, distance).end().toByteArray();
            in.reset();
            inflater.reset();
            in.add(stream, 0, stream.length);
            assertEquals(
                    goal - 1 + run + SequenceBatch.MAX_MATCH,
                    inflater.inflate(new byte[goal + JavaInflater.SLACK], 0, goal));
        }
    }

    @Test
    void neverCopiesFromAnEarlierStream() throws IOException {
        assertValid(deflate(data(50_000), 6, Deflater.DEFAULT_STRATEGY, Deflater.NO_FLUSH));
        DeflateWriter reachesBack =
                new DeflateWriter().fixed(true).literal(1).match(257, 0, 1, 0).end();
        assertRefused("before its start", reachesBack);

        byte[] member = Referee.pack(Compression.GZIP, data(1000));
        byte[] two = Referee.join(member, Arrays.copyOf(member, 10), reachesBack.toByteArray(), new byte[8]);
        NbtException error =
                assertThrows(NbtException.class, () -> decompressor.decompress(Compression.GZIP, two, 0, two.length));
        assertTrue(error.getMessage().contains("before its start"), error.getMessage());
    }

    @Test
    void readsAMegabyteOfEmptyBlocks() throws IOException {
        DeflateWriter stream = new DeflateWriter();
        for (int i = 0; i < 7000; i++) {
            stream.dynamic(false, lengths(257, 256, 1), lengths(1)).end();
            stream.fixed(false).end().stored(false, new byte[0]);
        }
        assertArrayEquals(
                new byte[] {7}, assertValid(stream.stored(true, new byte[] {7}).toByteArray()));
    }

    @Test
    void aStreamGivesAllThatWasFlushedWithoutWaitingForMore() throws IOException {
        byte[] data = data(20_000);
        byte[] flushed = new byte[30_000];
        int size;
        try (Deflater deflater = new Deflater()) {
            deflater.setInput(data);
            size = deflater.deflate(flushed, 0, flushed.length, Deflater.SYNC_FLUSH);
        }
        InputStream source = new ByteArrayInputStream(flushed, 0, size) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                assertFalse(available() == 0, "this read would block");
                return super.read(target, offset, length);
            }
        };
        assertArrayEquals(data, Compression.ZLIB.decompress(source).readNBytes(data.length));
    }

    private static DeflateWriter dynamic(int[] literals, int[] distances) {
        return new DeflateWriter().dynamic(true, literals, distances);
    }

    private static DeflateWriter headerOfRuns() {
        return new DeflateWriter().bits(5, 3).bits(0, 14).bits(1, 6).bits(1, 6);
    }

    /** Returns text-like data, noise, short periods, or bytes so skewed that the rare ones get long codes. */
    private byte[] data(int size) {
        byte[] bytes = Referee.data(random.nextInt(), size);
        switch (random.nextInt(5)) {
            case 0 -> random.nextBytes(bytes);
            case 1 -> {
                for (int i = 12, period = 1; i < size; i++) {
                    period = random.nextInt(150) == 0 ? 1 + random.nextInt(12) : period;
                    bytes[i] = random.nextInt(100) == 0 ? (byte) random.nextInt() : bytes[i - period];
                }
            }
            case 2 -> {
                for (int i = 0; i < size; i++) {
                    bytes[i] = (byte) (8 * Integer.numberOfTrailingZeros(random.nextInt()) + random.nextInt(8));
                }
            }
            default -> {}
        }
        return bytes;
    }

    private byte[] deflate(byte[] data, int level, int strategy, int flush) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] piece = new byte[4096];
        try (Deflater deflater = new Deflater(level, true)) {
            deflater.setStrategy(strategy);
            for (int at = 0; !deflater.finished(); ) {
                if (at == data.length) {
                    deflater.finish();
                } else if (deflater.needsInput()) {
                    int count = Math.min(data.length - at, random.nextInt(1 << random.nextInt(17)));
                    deflater.setInput(data, at, count);
                    at += count;
                }
                out.write(piece, 0, deflater.deflate(piece, 0, piece.length, flush));
            }
        }
        return out.toByteArray();
    }

    /** Checks a valid stream in pieces, in memory and as an input stream, and returns its content. */
    private byte[] assertValid(byte[] stream) throws IOException {
        Result expected = zlib(stream);
        assertNotNull(expected, "zlib refuses the test's stream");
        assertEquals(expected, ours(stream, 1 << random.nextInt(16)));

        byte[] data = expected.data().array();
        Adler32 adler = new Adler32();
        adler.update(data);
        byte[] trailer = ByteBuffer.allocate(4).putInt((int) adler.getValue()).array();
        byte[] framed = Referee.join(ZLIB_HEADER, stream, trailer);
        int size = decompressor.decompress(Compression.ZLIB, framed, 0, framed.length);
        assertArrayEquals(data, Arrays.copyOf(decompressor.array(), size));
        assertArrayEquals(
                data,
                Compression.ZLIB.decompress(new ByteArrayInputStream(framed)).readAllBytes());
        return data;
    }

    private void assertRefused(String phrase, DeflateWriter writer) {
        byte[] stream = Referee.join(writer.toByteArray(), new byte[8]);
        assertNull(zlib(stream), "zlib accepts the test's stream");
        byte[] framed = Referee.join(ZLIB_HEADER, stream);
        NbtException error = assertThrows(
                NbtException.class, () -> decompressor.decompress(Compression.ZLIB, framed, 0, framed.length));
        assertEquals(NbtException.Kind.MALFORMED, error.kind());
        assertTrue(error.getMessage().contains(phrase), error.getMessage());
    }

    /** Returns null if the stream is invalid or cut. */
    private Result zlib(byte[] stream) {
        try (Inflater zlib = new Inflater(true)) {
            zlib.setInput(stream);
            int size = zlib.inflate(output);
            assertTrue(size < MAX_SIZE);
            return zlib.finished() ? result(size, zlib.getBytesRead()) : null;
        } catch (DataFormatException e) {
            return null;
        }
    }

    /** Gives the input, and asks for the output, in random steps of up to a size. */
    private Result ours(byte[] stream, int maxStep) {
        in.reset();
        inflater.reset();
        Arrays.fill(output, 0, Math.min(MAX_SIZE, 100 * stream.length), (byte) 0x55);
        int size = 0;
        try {
            while (!inflater.isFinished()) {
                int given = (int) in.total();
                if (inflater.needsInput() && given == stream.length) {
                    return null;
                } else if (inflater.needsInput()) {
                    in.add(stream, given, Math.min(stream.length - given, 1 + random.nextInt(maxStep)));
                }
                size = inflater.inflate(output, size, size + 1 + random.nextInt(maxStep));
            }
        } catch (NbtException e) {
            return null;
        }
        return result(size, in.offset());
    }

    private Result result(int size, long consumed) {
        return new Result(ByteBuffer.wrap(Arrays.copyOf(output, size)), consumed);
    }
}
