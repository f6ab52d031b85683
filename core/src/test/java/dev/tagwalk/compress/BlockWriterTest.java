package dev.tagwalk.compress;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.junit.jupiter.api.Test;

/** Gives the block writer tokens that are hard to get from the match finder, and has zlib read the result. */
class BlockWriterTest {
    private final Random random = new Random(15);
    private final int[] tokens = new int[1 << 17];
    private final byte[] data = new byte[1 << 23];
    private int count;
    private int size;

    private void literal(int value) {
        tokens[count++] = value;
        data[size++] = (byte) value;
    }

    private void match(int length, int distance) {
        tokens[count++] = DeflateTokens.ofLength(length);
        tokens[count++] = DeflateTokens.ofDistance(distance);
        for (int end = size + length; size < end; size++) {
            data[size] = data[size - distance];
        }
    }

    /** Returns the type of the first block. */
    private int assertReadBack() throws DataFormatException {
        BitOutput out = new BitOutput();
        new BlockWriter(out).write(tokens, count, data, 0, size, true);
        out.alignToByte();
        byte[] inflated = new byte[size + 1];
        try (Inflater zlib = new Inflater(true)) {
            zlib.setInput(out.bytes, 0, out.size);
            assertEquals(size, zlib.inflate(inflated));
            assertTrue(zlib.finished() && zlib.getRemaining() == 0);
        }
        assertArrayEquals(Arrays.copyOf(data, size), Arrays.copyOf(inflated, size));
        count = 0;
        size = 0;
        return out.bytes[0] >> 1 & 3;
    }

    /** Frequencies that grow as these do make the deepest tree: without a limit, one level for each symbol. */
    private static int[] fibonacci(int count) {
        int[] numbers = new int[count];
        Arrays.setAll(numbers, i -> i < 2 ? i + 1 : numbers[i - 1] + numbers[i - 2]);
        return numbers;
    }

    private List<Integer> shuffledRanks(int symbols) {
        List<Integer> ranks = new ArrayList<>();
        int[] frequencies = fibonacci(symbols);
        for (int rank = 0; rank < symbols; rank++) {
            ranks.addAll(Collections.nCopies(frequencies[rank], rank));
        }
        Collections.shuffle(ranks, random);
        return ranks;
    }

    @Test
    void everyLengthAndDistanceIsReadBack() throws DataFormatException {
        for (int i = 0; i < 300; i++) {
            literal(random.nextInt(256));
        }
        for (int distance = 1; distance <= JavaInflater.HISTORY; distance++) {
            match(3 + distance % 256, distance);
            literal(random.nextInt(256));
        }
        assertEquals(JavaInflater.DYNAMIC_BLOCK, assertReadBack());
    }

    @Test
    void literalsThatReachTheLimitOnCodeLengthsAreReadBack() throws DataFormatException {
        for (int symbols = 14; symbols <= 22; symbols++) {
            shuffledRanks(symbols).forEach(rank -> literal(11 * rank));
            assertEquals(JavaInflater.DYNAMIC_BLOCK, assertReadBack());
        }
    }

    /** The rarest symbols are those with the most extra bits, so some tokens take the most bits that any can. */
    @Test
    void matchesThatReachTheLimitOnCodeLengthsAreReadBack() throws DataFormatException {
        for (int symbols = 15; symbols <= 20; symbols++) {
            for (int i = 0; i < JavaInflater.HISTORY + symbols; i++) {
                literal(random.nextInt(4));
            }
            for (int rank : shuffledRanks(symbols)) {
                match(Math.max(3, (int) (257 / Math.pow(1.25, rank))), (4 - rank % 2) << (13 - rank / 2));
            }
            assertEquals(JavaInflater.DYNAMIC_BLOCK, assertReadBack());
        }
    }

    @Test
    void theSmallestKindOfBlockIsChosen() throws DataFormatException {
        literal('a');
        assertEquals(JavaInflater.FIXED_BLOCK, assertReadBack());
        IntStream.range(0, 500).forEach(_ -> literal('a'));
        assertEquals(JavaInflater.DYNAMIC_BLOCK, assertReadBack());
        IntStream.range(0, 70_000).forEach(i -> literal(i % 256));
        assertEquals(JavaInflater.STORED_BLOCK, assertReadBack());
    }

    @Test
    void aCodeIsCompleteWithinItsLimitAndOptimalIfTheLimitIsNotReached() {
        HuffmanEncoder huffman = new HuffmanEncoder();
        int limited = 0;
        for (int round = 0; round < 4000; round++) {
            int limit = round % 2 == 0 ? 7 : 15;
            int[] frequencies = new int[limit == 7 ? 19 : 288];
            int[] lengths = new int[frequencies.length];
            int spread = random.nextInt(1, 16);
            for (int i = random.nextInt(2 * frequencies.length); i > 0; i--) {
                frequencies[random.nextInt(frequencies.length)] = 1 + random.nextInt(1 << random.nextInt(spread));
            }
            int bits = huffman.chooseLengths(frequencies, 0, frequencies.length, limit, lengths);
            int space = 0;
            int longest = 0;
            int sum = 0;
            for (int symbol = 0; symbol < frequencies.length; symbol++) {
                assertTrue(lengths[symbol] <= limit && (lengths[symbol] > 0 || frequencies[symbol] == 0));
                space += lengths[symbol] == 0 ? 0 : 1 << (limit - lengths[symbol]);
                longest = Math.max(longest, lengths[symbol]);
                sum += lengths[symbol] * frequencies[symbol];
            }
            assertEquals(1 << limit, space);
            assertEquals(sum, bits);
            int optimal = optimalBits(frequencies);
            assertTrue(bits == optimal || longest == limit, bits + " against " + optimal);
            limited += bits > optimal ? 1 : 0;
        }
        assertTrue(limited > 500, limited + " reached the limit");
    }

    private static int optimalBits(int[] frequencies) {
        PriorityQueue<Integer> weights = new PriorityQueue<>();
        Arrays.stream(frequencies).filter(frequency -> frequency > 0).forEach(weights::add);
        int bits = weights.size() == 1 ? weights.peek() : 0;
        while (weights.size() > 1) {
            int joined = weights.remove() + weights.remove();
            weights.add(joined);
            bits += joined;
        }
        return bits;
    }
}
