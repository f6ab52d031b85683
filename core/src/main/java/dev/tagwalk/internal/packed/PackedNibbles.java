package dev.tagwalk.internal.packed;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.bytes.LittleEndian;

/** Fast loops for {@link PackedArray} at 4 bits, the width of most sections. Sizes must be multiples of 64. */
public final class PackedNibbles {
    private static final long EVEN_BITS = 0x5555555555555555L;
    private static final long EVEN_PAIRS = 0x3333333333333333L;

    private PackedNibbles() {}

    /** Returns one value of a plain nibble array, such as light, that starts at {@code at}. Low halves come first. */
    public static int get(byte[] bytes, int at, int index) {
        return bytes[at + (index >> 1)] >> ((index & 1) << 2) & 15;
    }

    /**
     * Counts how often each value occurs in {@code size} numbers, fewer than 2^16, that are all below {@code bound}.
     * Four longs at a time are transposed into four <em>bit planes</em>, each holding one bit of all 64 numbers.
     * Combining the planes gives a mask of the numbers that equal n, and one {@code bitCount} counts them. The order of
     * the numbers does not matter, so the longs are read in the cheaper byte order.
     */
    static void count(byte[] bytes, int at, int size, int[] counts, int bound) {
        long first = 0;
        long second = 0;
        long third = 0;
        long fourth = 0;
        for (int end = at + size / 2; at < end; at += 32) {
            long a = LittleEndian.getLong(bytes, at);
            long b = LittleEndian.getLong(bytes, at + 8);
            long c = LittleEndian.getLong(bytes, at + 16);
            long d = LittleEndian.getLong(bytes, at + 24);
            long swapAb = (a >>> 1 ^ b) & EVEN_BITS;
            long swapCd = (c >>> 1 ^ d) & EVEN_BITS;
            a ^= swapAb << 1;
            b ^= swapAb;
            c ^= swapCd << 1;
            d ^= swapCd;
            long swapAc = (a >>> 2 ^ c) & EVEN_PAIRS;
            long swapBd = (b >>> 2 ^ d) & EVEN_PAIRS;
            long ones = a ^ swapAc << 2;
            long twos = b ^ swapBd << 2;
            long fours = c ^ swapAc;
            long eights = d ^ swapBd;
            first += countFour(~eights & ~fours, twos, ones);
            second += countFour(~eights & fours, twos, ones);
            if (bound > 8) {
                third += countFour(eights & ~fours, twos, ones);
                fourth += countFour(eights & fours, twos, ones);
            }
        }
        for (int n = 0; n < bound; n++) {
            long four = n < 8 ? (n < 4 ? first : second) : (n < 12 ? third : fourth);
            counts[n] = (char) (four >>> (16 * (n & 3)));
        }
    }

    /**
     * Counts four values among the numbers in a mask. The counts share one long, so that all sixteen stay in registers.
     */
    private static long countFour(long among, long twos, long ones) {
        return Long.bitCount(among & ~twos & ~ones)
                | (long) Long.bitCount(among & ~twos & ones) << 16
                | (long) Long.bitCount(among & twos & ~ones) << 32
                | (long) Long.bitCount(among & twos & ones) << 48;
    }

    public static void pack(int[] values, int size, byte[] target) {
        for (int i = 0; i < size / 16; i++) {
            long word = 0;
            for (int slot = 0; slot < 16; slot++) {
                word |= (long) values[16 * i + slot] << (4 * slot);
            }
            BigEndian.putLong(target, 8 * i, word);
        }
    }

    /** The inner loop has a constant length, so the JIT unrolls it whole. */
    static void unpack(byte[] bytes, int at, int size, int[] table, int[] target) {
        for (int i = 0; i < size / 16; i++) {
            long word = BigEndian.getLong(bytes, at + 8 * i);
            for (int slot = 0; slot < 16; slot++) {
                target[16 * i + slot] = table[(int) (word >>> (4 * slot)) & 15];
            }
        }
    }
}
