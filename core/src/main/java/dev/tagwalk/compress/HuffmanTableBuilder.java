package dev.tagwalk.compress;

import java.util.Arrays;

/**
 * Turns the code lengths of a Huffman code into a decoding table (RFC 1951, section 3.2.2).
 *
 * <p>A table of width w is indexed by the next w bits of input. A code of n bits fills every slot whose low n bits are
 * that code. Codes longer than w bits are rare, and go to a second table: see {@link #longCodeIndex}.
 *
 * <p>The loops here take only a few turns. They end on a subtraction, so that C2 does not prepare them for many.
 */
final class HuffmanTableBuilder {
    static final int MAX_SYMBOLS = 288;

    private static final int MAX_CODE_BITS = 15;
    private static final int ALL_CODES = 1 << MAX_CODE_BITS;

    /** By code length: how many symbols have it. */
    private final int[] counts = new int[MAX_CODE_BITS + 1];
    /** By code length, a row of the symbols that have it, in rising order. That is also the order of their codes. */
    private final char[] symbols = new char[(MAX_CODE_BITS + 1) * MAX_SYMBOLS];

    /** Returns the size that a second table needs: each long code takes at most half a slot of the first. */
    static int longCodesSize(int symbolCount, int width) {
        return symbolCount << (MAX_CODE_BITS - width - 1);
    }

    /**
     * Returns where the second table has the entry for a long code. Read with their first bit highest, the longest
     * codes are the greatest numbers. So their complements are the smallest, and make a short, dense index. The
     * index has as many bits as the longest code. The first table's entry has the shift for that as its total bits.
     */
    static int longCodeIndex(int entry, long bits) {
        return HuffmanEntry.base(entry) + (Integer.reverse(~(int) bits) >>> entry);
    }

    /** Starts on a new code, which has no symbols. */
    void clear() {
        Arrays.fill(counts, 0);
    }

    /** Takes a symbol's code length, which is 0 if it has no code. Symbols must come in rising order. */
    void add(int symbol, int length) {
        symbols[length * MAX_SYMBOLS + counts[length]++] = (char) symbol;
    }

    /** Gives the symbols from {@code from} to {@code to - 1} the same code length. */
    void addRun(int from, int to, int length) {
        for (int symbol = from; length > 0 && symbol - to < 0; symbol++) {
            add(symbol, length);
        }
    }

    /** Returns whether every bit pattern starts with exactly one code. */
    boolean isComplete() {
        return unused() == 0;
    }

    /** Returns whether there is no code, or a single code of one bit. zlib allows these two incomplete sets. */
    boolean isTrivial() {
        return unused() == ALL_CODES || (unused() == ALL_CODES / 2 && counts[1] == 1);
    }

    String describeFault() {
        return unused() < 0 ? "more codes than their lengths allow" : "an incomplete set of codes";
    }

    /** Returns how many of the 15-bit patterns start with no code. It is negative if codes overlap. */
    private int unused() {
        int unused = ALL_CODES;
        for (int length = 1; length <= MAX_CODE_BITS; length++) {
            unused -= counts[length] << (MAX_CODE_BITS - length);
        }
        return unused;
    }

    /**
     * Fills a table for a code that is complete or trivial.
     *
     * @param entries each symbol's entry, without a code
     * @param longCodesAt where in the same array the second table goes
     */
    void fill(int[] table, int at, int width, int[] entries, int longCodesAt) {
        int longest = MAX_CODE_BITS;
        while (longest > width && counts[longest] == 0) {
            longest--;
        }
        int longCode = HuffmanEntry.of(longCodesAt, Integer.SIZE - longest) | HuffmanEntry.LONG_CODE;
        table[at] = isComplete() ? longCode : HuffmanEntry.INVALID | 1;
        int code = 0;
        for (int length = 1; length <= width; length++) {
            code = addCodes(table, at, entries, length, code);
        }
        for (int length = longest; length > width; length--) {
            longCodesAt = addLongCodes(table, longCodesAt, entries, length, longest - length);
        }
    }

    /**
     * Doubles the table, and adds the codes of one length. The copy repeats all shorter codes, so each code is stored
     * just once.
     *
     * @param code the first of the codes, reversed as in the input: its first bit is lowest
     * @return the first code of the next length. That ends in one more 0, which does not change a reversed number.
     */
    private int addCodes(int[] table, int at, int[] entries, int length, int code) {
        int half = 1 << (length - 1);
        System.arraycopy(table, at, table, at + half, half);
        int row = length * MAX_SYMBOLS;
        for (int i = row, end = row + counts[length]; i - end < 0; i++) {
            table[at + code] = HuffmanEntry.withCode(entries[symbols[i]], length);
            // In a reversed number, the carry of adding 1 runs down from the top and stops at the highest 0.
            int stop = Integer.highestOneBit(~code & (2 * half - 1));
            code = stop | (code & (stop - 1));
        }
        return code;
    }

    /**
     * Appends the codes of one length to the second table, the greatest first, and returns where it then ends.
     *
     * @param spareBits how much shorter they are than the longest code
     */
    private int addLongCodes(int[] table, int at, int[] entries, int length, int spareBits) {
        int last = length * MAX_SYMBOLS + counts[length] - 1;
        int slots = counts[length] << spareBits;
        for (int i = 0; i - slots < 0; i++) {
            table[at + i] = HuffmanEntry.withCode(entries[symbols[last - (i >> spareBits)]], length);
        }
        return at + slots;
    }
}
