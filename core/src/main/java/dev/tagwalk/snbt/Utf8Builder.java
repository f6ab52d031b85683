package dev.tagwalk.snbt;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwalk.internal.bytes.LittleEndian;
import dev.tagwalk.stream.ArrayView;
import java.util.Arrays;

/** Builds text in UTF-8. Unlike a {@code StringBuilder}, it can check while it copies, and write eight digits at once. */
final class Utf8Builder {
    private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;
    private static final int EIGHT_DIGITS = 100_000_000;
    private static final long ASCII_ZEROS = 0x3030303030303030L;
    /** A sign, 19 digits, a suffix and a separator, and some more, because digits are written in whole longs. */
    private static final int NUMBER_ROOM = 32;

    /** The text of each byte value, padded with NULs. */
    private static final int[] BYTE_TEXTS = new int[256];

    static {
        for (int i = 0; i < BYTE_TEXTS.length; i++) {
            byte[] text = Integer.toString((byte) i).getBytes(UTF_8);
            BYTE_TEXTS[i] = LittleEndian.getInt(Arrays.copyOf(text, Integer.BYTES), 0);
        }
    }

    private byte[] bytes = new byte[512];
    private int length;

    /** Returns the length in bytes. */
    int length() {
        return length;
    }

    int capacity() {
        return bytes.length;
    }

    void truncate(int newLength) {
        length = newLength;
    }

    byte[] copyFrom(int start) {
        return Arrays.copyOfRange(bytes, start, length);
    }

    /** Copies a range to a lower index, and returns the index after the copy. */
    int moveDown(int from, int to, int target) {
        System.arraycopy(bytes, from, bytes, target, to - from);
        return target + to - from;
    }

    Utf8Builder appendAscii(char c) {
        reserve(1);
        bytes[length++] = (byte) c;
        return this;
    }

    /** Appends a character that is neither ASCII nor a surrogate. */
    void appendCodePoint(int c) {
        reserve(4);
        int following = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
        bytes[length++] = (byte) ((0xFF80 >> following) | (c >> (6 * following)));
        for (int i = following - 1; i >= 0; i--) {
            bytes[length++] = (byte) (0x80 | ((c >> (6 * i)) & 0x3F));
        }
    }

    void appendLineBreak(int spaces) {
        reserve(1 + spaces + Long.BYTES);
        bytes[length++] = '\n';
        for (int i = 0; i < spaces; i += Long.BYTES) {
            LittleEndian.putLong(bytes, length + i, 0x2020202020202020L);
        }
        length += spaces;
    }

    /** Appends text that has no lone surrogate. */
    Utf8Builder append(String text) {
        return append(text.getBytes(UTF_8));
    }

    Utf8Builder append(byte[] encoded) {
        reserve(encoded.length);
        System.arraycopy(encoded, 0, bytes, length, encoded.length);
        length += encoded.length;
        return this;
    }

    /** Appends text if a table of the 128 ASCII chars allows all of it, and returns whether it did. */
    boolean appendIfAllowed(String text, boolean[] allowed) {
        int count = text.length();
        reserve(count);
        byte[] out = bytes;
        int start = length;
        for (int i = 0; i < count; i++) {
            char c = text.charAt(i);
            if (c >= allowed.length || !allowed[c]) {
                return false;
            }
            out[start + i] = (byte) c;
        }
        length = start + count;
        return true;
    }

    Utf8Builder appendInteger(long value) {
        reserve(NUMBER_ROOM);
        length = putInteger(length, value);
        return this;
    }

    /** Appends an array's elements in a range, each with a suffix unless that is NUL, and a separator between them. */
    void appendElements(ArrayView array, int from, int to, char suffix, boolean spaced) {
        reserve((to - from) * NUMBER_ROOM);
        int tail = suffix == 0 ? ',' | ' ' << 8 : suffix | ',' << 8 | ' ' << 16;
        int separatorLength = spaced ? 2 : 1;
        int tailLength = (suffix == 0 ? 0 : 1) + separatorLength;
        int at = length;
        for (int i = from; i < to; i++) {
            at = putInteger(at, array.get(i));
            LittleEndian.putInt(bytes, at, tail);
            at += tailLength;
        }
        length = at - separatorLength;
    }

    /** Like the other methods that put digits, returns the index after them. */
    private int putInteger(int start, long value) {
        if (value == (byte) value) {
            int text = BYTE_TEXTS[(int) value & 0xFF];
            LittleEndian.putInt(bytes, start, text);
            return start + Integer.BYTES - (Integer.numberOfLeadingZeros(text) >>> 3);
        }
        bytes[start] = '-';
        int at = start + (int) (value >>> 63);
        long magnitude = value < 0 ? -value : value; // Unsigned, for the smallest long.
        return Long.compareUnsigned(magnitude, EIGHT_DIGITS) < 0
                ? putLeadingDigits(at, magnitude)
                : putManyDigits(at, magnitude);
    }

    private int putManyDigits(int at, long magnitude) {
        long high = (magnitude >>> 1) / (EIGHT_DIGITS / 2);
        long top = high / EIGHT_DIGITS;
        int next = top == 0
                ? putLeadingDigits(at, high)
                : putEightDigits(putLeadingDigits(at, top), high - top * EIGHT_DIGITS);
        return putEightDigits(next, magnitude - high * EIGHT_DIGITS);
    }

    private int putLeadingDigits(int at, long positive) {
        long digits = digitsOf(positive);
        int zeros = Long.numberOfTrailingZeros(digits) >>> 3;
        LittleEndian.putLong(bytes, at, (digits | ASCII_ZEROS) >>> (Byte.SIZE * zeros));
        return at + Long.BYTES - zeros;
    }

    private int putEightDigits(int at, long value) {
        LittleEndian.putLong(bytes, at, digitsOf(value) | ASCII_ZEROS);
        return at + Long.BYTES;
    }

    /**
     * Returns the eight digits of a number, one in each byte, with the first in the lowest. Each step halves all groups
     * of digits at once. In these ranges, 5243 / 2^19 divides by 100, and 103 / 2^10 by 10.
     */
    private static long digitsOf(long value) {
        long firstFour = value / 10_000;
        long fours = firstFour | (value - firstFour * 10_000) << 32;
        long firstTwos = ((fours * 5243) >>> 19) & 0x0000007F0000007FL;
        long twos = firstTwos | (fours - firstTwos * 100) << 16;
        long firstOnes = ((twos * 103) >>> 10) & 0x000F000F000F000FL;
        return firstOnes | (twos - firstOnes * 10) << 8;
    }

    /** Appends as {@link Float#toString(float)} does. */
    Utf8Builder appendFloat(float value) {
        return isSmallWhole(value) ? appendWhole((int) value) : append(Float.toString(value));
    }

    /** Appends as {@link Double#toString(double)} does. */
    Utf8Builder appendDouble(double value) {
        return isSmallWhole(value) ? appendWhole((int) value) : append(Double.toString(value));
    }

    /** Java prints an exponent from ten million on. The comparison leaves out -0.0. */
    private static boolean isSmallWhole(double value) {
        return Math.abs(value) < 1e7 && Double.compare(value, (int) value) == 0;
    }

    private Utf8Builder appendWhole(int value) {
        return appendInteger(value).appendAscii('.').appendAscii('0');
    }

    private void reserve(int count) {
        if (count > bytes.length - length) {
            grow((long) length + count);
        }
    }

    private void grow(long needed) {
        if (needed > MAX_LENGTH) {
            throw new OutOfMemoryError("the text is over 2 GiB; print it to an Appendable with SnbtPrinter");
        }
        bytes = Arrays.copyOf(bytes, Math.clamp(2L * bytes.length, (int) needed, MAX_LENGTH));
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, UTF_8);
    }
}
