package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.NumberEncoding;

/** The ids of {@link TagType} as constants, so that hot loops switch on the byte they read. */
final class TagIds {
    static final int END = 0;
    static final int BYTE = 1;
    static final int SHORT = 2;
    static final int INT = 3;
    static final int LONG = 4;
    static final int FLOAT = 5;
    static final int DOUBLE = 6;
    static final int BYTE_ARRAY = 7;
    static final int STRING = 8;
    static final int LIST = 9;
    static final int COMPOUND = 10;
    static final int INT_ARRAY = 11;
    static final int LONG_ARRAY = 12;

    /** The results of {@link #width}, as one hex digit for each id, with id 0 at the right. */
    private static final long WIDTHS = 0x8_4_0_0_0_1_8_4_8_4_2_1_0L;

    private TagIds() {}

    static boolean isValue(int id) {
        return id >= BYTE && id <= LONG_ARRAY;
    }

    static boolean isNumber(int id) {
        return id >= BYTE && id <= DOUBLE;
    }

    /** Returns whether a number, or an array's elements, are stored as varints. */
    static boolean isVarint(NumberEncoding numbers, int id) {
        return numbers == NumberEncoding.VARINT && (id == INT || id == LONG || id == INT_ARRAY || id == LONG_ARRAY);
    }

    /** Returns the bytes in a fixed-width number or in an array's element; 0 for the other types. */
    static int width(int id) {
        return (int) (WIDTHS >>> (id * 4)) & 0xF;
    }
}
