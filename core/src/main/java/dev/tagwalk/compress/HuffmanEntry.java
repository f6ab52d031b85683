package dev.tagwalk.compress;

/**
 * An entry of a Huffman decoding table: all that the decoder needs to know about one code, in one int.
 *
 * <pre>
 *  31        16  15      14        13        11     10    6  5     0
 * +------------+------+---------+-------+-+--------+--------+-------+
 * | base value | long | invalid |  end  | | length |  code  | total |
 * |            | code |         |       | |        |  bits  | bits  |
 * +------------+------+---------+-------+-+--------+--------+-------+
 * </pre>
 *
 * <p>A code is followed by zero or more extra bits, which are added to the base value. "Total bits" counts both. It is
 * in the low bits because Java's shifts ignore all others, so the entry is its own shift count. The base value of a
 * literal has its top bit set, which makes the entry and its value negative.
 */
final class HuffmanEntry {
    /** Marks a match length. It is also the index of the table that decodes the distance which follows. */
    static final int LENGTH = 1 << 11;

    static final int END_OF_BLOCK = 1 << 13;
    static final int INVALID = 1 << 14;
    /** Marks the first bits of a code that is longer than the table is wide. */
    static final int LONG_CODE = 1 << 15;

    static final int RARE = END_OF_BLOCK | INVALID | LONG_CODE;

    private HuffmanEntry() {}

    /** Returns the entry of a symbol that has no code yet. */
    static int of(int base, int extraBits) {
        return base << 16 | extraBits;
    }

    static int literal(int value) {
        return Integer.MIN_VALUE | of(value, 0);
    }

    static int withCode(int entry, int codeBits) {
        return entry + (codeBits << 6) + codeBits;
    }

    static int totalBits(int entry) {
        return entry & 63;
    }

    static int base(int entry) {
        return entry >> 16;
    }

    /** Returns the base value plus the extra bits, given the input from the start of the code. */
    static int value(int entry, long bits) {
        return (entry >> 16) + (((int) bits & ~(-1 << entry)) >>> (entry >>> 6));
    }
}
