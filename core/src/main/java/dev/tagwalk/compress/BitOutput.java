package dev.tagwalk.compress;

import dev.tagwalk.internal.bytes.LittleEndian;
import java.util.Arrays;

/** A growing array of compressed data. Bits fill each byte from its low end, as deflate has it. */
final class BitOutput {
    byte[] bytes = new byte[0];
    /** The number of whole bytes. */
    int size;
    /** The bits that follow the whole bytes. */
    long pending;
    /** How many those are: fewer than eight. */
    int pendingCount;

    void clear() {
        size = 0;
        pending = 0;
        pendingCount = 0;
    }

    /** Makes room for so many more bytes, and for the excess of storing a whole long at their end. */
    void reserve(int count) {
        int wanted = Math.addExact(size, Math.addExact(count, Long.BYTES));
        if (bytes.length < wanted) {
            bytes = Arrays.copyOf(bytes, Math.max(wanted, 2 * bytes.length));
        }
    }

    /** Writes a value that fits in {@code count} bits, at most 32, into room that has been reserved. */
    void writeBits(int value, int count) {
        long bits = pending | Integer.toUnsignedLong(value) << pendingCount;
        int total = pendingCount + count;
        LittleEndian.putLong(bytes, size, bits);
        size += total >>> 3;
        pending = bits >>> (total & ~7);
        pendingCount = total & 7;
    }

    void alignToByte() {
        writeBits(0, -pendingCount & 7);
    }

    /** Writes at a whole byte, and makes its own room. */
    void writeBytes(byte[] source, int offset, int length) {
        reserve(length);
        System.arraycopy(source, offset, bytes, size, length);
        size += length;
    }
}
