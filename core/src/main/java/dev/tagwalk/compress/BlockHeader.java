package dev.tagwalk.compress;

import static dev.tagwalk.compress.DeflateTokens.DISTANCES;
import static dev.tagwalk.compress.DeflateTokens.END_OF_BLOCK;
import static dev.tagwalk.compress.DeflateTokens.SYMBOLS;

import java.util.Arrays;

/**
 * Writes the code lengths that open a dynamic deflate block (RFC 1951, section 3.2.7). They are shortened by runs, and
 * written in a Huffman code of their own.
 */
final class BlockHeader {
    private static final int RUN_OF_PREVIOUS = 16;
    private static final int SHORT_RUN_OF_ZEROS = 17;
    private static final int LONG_RUN_OF_ZEROS = 18;
    private static final int ALPHABET = 19;
    private static final int MAX_LENGTH = 7;
    private static final byte[] EXTRA_BITS = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 3, 7};

    private final HuffmanEncoder huffman;
    private final int[] frequencies = new int[ALPHABET];
    private final int[] lengths = new int[ALPHABET];
    private final int[] codes = new int[ALPHABET];
    /** Each is a symbol in the low byte, and the value of its extra bits above. */
    private final int[] items = new int[SYMBOLS];

    private int itemCount;
    private int literalCodes;
    private int distanceCodes;
    private int headerCodes;

    BlockHeader(HuffmanEncoder huffman) {
        this.huffman = huffman;
    }

    /** Prepares the header for the code lengths of all {@link DeflateTokens}, and returns its size in bits. */
    int prepare(int[] tokenLengths) {
        Arrays.fill(frequencies, 0);
        itemCount = 0;
        literalCodes = addLengths(tokenLengths, 0, END_OF_BLOCK + 1, DISTANCES);
        distanceCodes = addLengths(tokenLengths, DISTANCES, DISTANCES + 1, SYMBOLS);
        int bits = huffman.chooseLengths(frequencies, 0, ALPHABET, MAX_LENGTH, lengths);
        headerCodes = 4;
        for (int symbol = 0; symbol < ALPHABET; symbol++) {
            bits += frequencies[symbol] * EXTRA_BITS[symbol];
            if (lengths[symbol] != 0) {
                headerCodes = Math.max(headerCodes, HuffmanCodes.HEADER_PLACES[symbol] + 1);
            }
        }
        return 5 + 5 + 4 + 3 * headerCodes + bits;
    }

    void write(BitOutput out) {
        out.writeBits(literalCodes - (END_OF_BLOCK + 1), 5);
        out.writeBits(distanceCodes - 1, 5);
        out.writeBits(headerCodes - 4, 4);
        long ownLengths = 0;
        for (int symbol = 0; symbol < ALPHABET; symbol++) {
            ownLengths |= (long) lengths[symbol] << (3 * HuffmanCodes.HEADER_PLACES[symbol]);
        }
        for (int place = 0; place < headerCodes; place++) {
            out.writeBits((int) (ownLengths >>> (3 * place)) & 7, 3);
        }
        huffman.assignCodes(lengths, 0, ALPHABET, codes);
        for (int i = 0; i < itemCount; i++) {
            int symbol = items[i] & 0xFF;
            out.writeBits(codes[symbol] | items[i] >>> 8 << lengths[symbol], lengths[symbol] + EXTRA_BITS[symbol]);
        }
    }

    /** Adds the lengths of one code without its last zeros, and returns how many that leaves. */
    private int addLengths(int[] tokenLengths, int from, int leastEnd, int end) {
        while (end > leastEnd && tokenLengths[end - 1] == 0) {
            end--;
        }
        for (int at = from; at < end; ) {
            int first = at++;
            while (at < end && tokenLengths[at] == tokenLengths[first]) {
                at++;
            }
            addRun(tokenLengths[first], at - first);
        }
        return end - from;
    }

    private void addRun(int length, int count) {
        if (length == 0) {
            count = addRepeats(LONG_RUN_OF_ZEROS, 11, count);
            count = addRepeats(SHORT_RUN_OF_ZEROS, 3, count);
        } else {
            add(length, 0);
            count = addRepeats(RUN_OF_PREVIOUS, 3, count - 1);
        }
        for (; count > 0; count--) {
            add(length, 0);
        }
    }

    /** Covers as much of a run as this symbol can, and returns what is left. */
    private int addRepeats(int symbol, int shortest, int count) {
        while (count >= shortest) {
            int extra = Math.min(count - shortest, (1 << EXTRA_BITS[symbol]) - 1);
            add(symbol, extra);
            count -= shortest + extra;
        }
        return count;
    }

    private void add(int symbol, int extra) {
        frequencies[symbol]++;
        items[itemCount++] = symbol | extra << 8;
    }
}
