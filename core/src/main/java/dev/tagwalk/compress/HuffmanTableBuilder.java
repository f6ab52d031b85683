package dev.tagwalk.compress;

import java.util.Arrays;

/**
 * Turns the code lengths of a Huffman code into a decoding table (RFC 1951, section 3.2.2).
 *
 * <p>A table of width w is indexed by the next w bits of input. A code of n bits fills every slot whose low n bits are
 * that code. Codes longer than w bits are rare, and go to a second table: see {@link #longCodeIndex}.
 */
final class HuffmanTableBuilder {
    static final int MAX_SYMBOLS = 288;

    private static final int MAX_CODE_BITS = 15;
    private static final int ALL_CODES = 1 << MAX_CODE_BITS;

    /** By code length: how many symbols have it. */
    private final int[] counts = new int[MAX_CODE_BITS + 1];
    /** By code length, a row of the symbols that have it, in rising order. That is also the order of their codes. */
    private final char[] symbols = new char[(MAX_CODE_BITS + 1) * MAX_SYMBOLS];
    /** How many of the 15-bit patterns start with no code. It is negative if codes overlap. */
    private int unused;

    /** Returns the size that a second table needs: each long code takes at most half a slot of the first. */
    static int longCodesSize(int symbolCount, int width) {
        return symbolCount << (MAX_CODE_BITS - width - 1);
    }

    /**
     * Returns where the second table has the entry for a long code. Read with their first bit highest, the longest
     * codes are the greatest numbers. So their complements are the smallest, and make a short, dense index.
     */
    static int longCodeIndex(int entry, long bits) {
        return HuffmanEntry.base(entry) + (Integer.reverse(~(int) bits) >>> (Integer.SIZE - MAX_CODE_BITS));
    }

    /** Takes the code length of each symbol, which is 0 if it has no code. */
    void setLengths(byte[] lengths, int from, int count) {
        int[] counts = this.counts;
        char[] symbols = this.symbols;
        Arrays.fill(counts, 0);
        for (int symbol = 0; symbol < count; symbol++) {
            int length = lengths[from + symbol];
            symbols[length * MAX_SYMBOLS + counts[length]++] = (char) symbol;
        }
        unused = ALL_CODES;
        for (int length = 1; length <= MAX_CODE_BITS; length++) {
            unused -= counts[length] << (MAX_CODE_BITS - length);
        }
    }

    /** Returns whether every bit pattern starts with exactly one code. */
    boolean isComplete() {
        return unused == 0;
    }

    /** Returns whether there is no code, or a single code of one bit. zlib allows these two incomplete sets. */
    boolean isTrivial() {
        return unused == ALL_CODES || (unused == ALL_CODES / 2 && counts[1] == 1);
    }

    String describeFault() {
        return unused < 0 ? "more codes than their lengths allow" : "an incomplete set of codes";
    }

    /**
     * Fills a table for a code that is complete or trivial.
     *
     * @param entries each symbol's entry, without a code
     * @param longCodesAt where in the same array the second table goes
     */
    void fill(int[] table, int at, int width, int[] entries, int longCodesAt) {
        table[at] = isComplete() ? HuffmanEntry.of(longCodesAt, 0) | HuffmanEntry.LONG_CODE : HuffmanEntry.INVALID | 1;
        // The next code, with its first bit in the int's highest bit. Deflate stores that bit first, hence the reverse.
        int code = 0;
        for (int length = 1; length <= width; length++) {
            // The table doubles with each length. One copy repeats all shorter codes, so each code is stored just once.
            int half = 1 << (length - 1);
            System.arraycopy(table, at, table, at + half, half);
            int row = length * MAX_SYMBOLS;
            for (int i = row, end = row + counts[length]; i < end; i++) {
                table[at + Integer.reverse(code)] = HuffmanEntry.withCode(entries[symbols[i]], length);
                code += 1 << -length;
            }
        }
        fillLongCodes(table, longCodesAt, width, entries);
    }

    private void fillLongCodes(int[] table, int at, int width, int[] entries) {
        for (int length = MAX_CODE_BITS; length > width; length--) {
            int slots = 1 << (MAX_CODE_BITS - length);
            int row = length * MAX_SYMBOLS;
            for (int i = row + counts[length] - 1; i >= row; i--, at += slots) {
                Arrays.fill(table, at, at + slots, HuffmanEntry.withCode(entries[symbols[i]], length));
            }
        }
    }
}
