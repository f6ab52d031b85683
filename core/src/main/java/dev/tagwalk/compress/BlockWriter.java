package dev.tagwalk.compress;

import static dev.tagwalk.compress.DeflateTokens.DISTANCES;
import static dev.tagwalk.compress.DeflateTokens.END_OF_BLOCK;
import static dev.tagwalk.compress.DeflateTokens.SYMBOLS;
import static dev.tagwalk.compress.DeflateTokens.SYMBOL_BITS;
import static dev.tagwalk.compress.DeflateTokens.SYMBOL_MASK;

import dev.tagwalk.internal.bytes.LittleEndian;
import java.util.Arrays;

/** Writes {@link DeflateTokens} as a block of the kind that is smallest: with its own code, the fixed code, or stored. */
final class BlockWriter {
    private static final int MAX_STORED = 0xFFFF;
    /** The most that a stored block adds: its type, the bits up to a whole byte, and its length twice. */
    private static final int STORED_HEADER_BYTES = 6;

    // The arrays by symbol all hold ints, so that the JIT vectorizes the loops over them.
    private static final int[] EXTRA_BITS = new int[SYMBOLS];
    private static final int[] FIXED_LENGTHS = new int[SYMBOLS];
    private static final int[] FIXED_TABLE = new int[SYMBOL_MASK + 1];

    static {
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            EXTRA_BITS[symbol] = DeflateTokens.extraBits(symbol);
        }
        Arrays.fill(FIXED_LENGTHS, 0, DISTANCES, 8);
        Arrays.fill(FIXED_LENGTHS, 144, END_OF_BLOCK, 9);
        Arrays.fill(FIXED_LENGTHS, END_OF_BLOCK, 280, 7);
        Arrays.fill(FIXED_LENGTHS, DISTANCES, SYMBOLS, 5);
        fillTable(new HuffmanEncoder(), FIXED_LENGTHS, FIXED_TABLE);
    }

    private final BitOutput out;
    private final HuffmanEncoder huffman = new HuffmanEncoder();
    private final BlockHeader header = new BlockHeader(huffman);
    private final int[] frequencies = new int[SYMBOL_MASK + 1];
    private final int[] lengths = new int[SYMBOLS];
    /** By symbol: its code from bit 16 on, the length of that from bit 8 on, and the length with the extra bits. */
    private final int[] table = new int[SYMBOL_MASK + 1];

    BlockWriter(BitOutput out) {
        this.out = out;
    }

    /** Writes the tokens that stand for the input from {@code from} to {@code to}. */
    void write(int[] tokens, int count, byte[] input, int from, int to, boolean last) {
        count(tokens, count, frequencies);
        int extraBits = 0;
        int fixedBits = 0;
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            extraBits += frequencies[symbol] * EXTRA_BITS[symbol];
            fixedBits += frequencies[symbol] * FIXED_LENGTHS[symbol];
        }
        int dynamicBits = huffman.chooseLengths(frequencies, 0, DISTANCES, HuffmanEncoder.MAX_LENGTH, lengths)
                + huffman.chooseLengths(frequencies, DISTANCES, SYMBOLS, HuffmanEncoder.MAX_LENGTH, lengths)
                + header.prepare(lengths);
        int codedBytes = (Math.min(fixedBits, dynamicBits) + extraBits) / 8;
        if (codedBytes >= to - from + 4) {
            writeStored(input, from, to, last);
            return;
        }
        out.reserve(codedBytes + 3);
        if (fixedBits <= dynamicBits) {
            writeType(JavaInflater.FIXED_BLOCK, last);
            writeTokens(tokens, count, FIXED_TABLE);
        } else {
            writeType(JavaInflater.DYNAMIC_BLOCK, last);
            header.write(out);
            fillTable(huffman, lengths, table);
            writeTokens(tokens, count, table);
        }
    }

    private static void count(int[] tokens, int count, int[] frequencies) {
        Arrays.fill(frequencies, 0, SYMBOLS, 0);
        for (int i = 0; i < count; i++) {
            frequencies[tokens[i] & SYMBOL_MASK]++;
        }
        frequencies[END_OF_BLOCK] = 1;
    }

    private static void fillTable(HuffmanEncoder huffman, int[] lengths, int[] table) {
        huffman.assignCodes(lengths, 0, DISTANCES, table);
        huffman.assignCodes(lengths, DISTANCES, SYMBOLS, table);
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            table[symbol] = table[symbol] << 16 | lengths[symbol] << 8 | (lengths[symbol] + EXTRA_BITS[symbol]);
        }
    }

    private void writeType(int type, boolean last) {
        out.writeBits(type << 1 | (last ? 1 : 0), 3);
    }

    private void writeStored(byte[] input, int from, int to, boolean last) {
        do {
            int size = Math.min(to - from, MAX_STORED);
            out.reserve(STORED_HEADER_BYTES);
            writeType(JavaInflater.STORED_BLOCK, last && from + size == to);
            out.alignToByte();
            out.writeBits(size | ~size << 16, 32);
            out.writeBytes(input, from, size);
            from += size;
        } while (from < to);
    }

    /** The loop is {@link BitOutput#writeBits} with its state in registers. Two tokens take at most 56 bits. */
    private void writeTokens(int[] tokens, int count, int[] table) {
        byte[] bytes = out.bytes;
        int size = out.size;
        long bits = out.pending;
        int bitCount = out.pendingCount;
        for (int i = 0; i < count - 1; i += 2) {
            int first = table[tokens[i] & SYMBOL_MASK];
            int second = table[tokens[i + 1] & SYMBOL_MASK];
            bits |= (bitsOf(tokens[i], first) | (long) bitsOf(tokens[i + 1], second) << first) << bitCount;
            bitCount += (first + second) & 0xFF;
            LittleEndian.putLong(bytes, size, bits);
            size += bitCount >>> 3;
            bits >>>= bitCount & ~7;
            bitCount &= 7;
        }
        out.size = size;
        out.pending = bits;
        out.pendingCount = bitCount;
        if (count % 2 != 0) {
            writeToken(tokens[count - 1], table);
        }
        writeToken(END_OF_BLOCK, table);
    }

    private void writeToken(int token, int[] table) {
        int entry = table[token & SYMBOL_MASK];
        out.writeBits(bitsOf(token, entry), entry & 0xFF);
    }

    /** Returns the code and the extra bits. A shift ignores all but the low bits of its count, so that needs no mask. */
    private static int bitsOf(int token, int entry) {
        return entry >>> 16 | (token >>> SYMBOL_BITS) << (entry >>> 8);
    }
}
