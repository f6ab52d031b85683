package dev.tagwalk.chunk;

import java.util.Arrays;

/** Counts 4-bit numbers, the width of most sections, 64 at a time and without unpacking them. */
final class Nibbles {
    private static final long EVEN_BITS = 0x5555555555555555L;
    private static final long EVEN_PAIRS = 0x3333333333333333L;

    private Nibbles() {}

    /**
     * Counts {@code size} numbers, a multiple of 64, that are all below {@code bound}. Four longs are transposed into
     * four <em>planes</em>, each holding one bit of all 64 numbers. The numbers equal to n are then where the planes
     * spell n, and one population count adds them up. Order does not matter, so neither does byte order.
     */
    static void count(byte[] bytes, int at, int size, int[] counts, int bound) {
        Arrays.fill(counts, 0, bound, 0);
        for (int end = at + size / 2; at < end; at += 32) {
            long a = Bytes.getWord(bytes, at);
            long b = Bytes.getWord(bytes, at + 8);
            long c = Bytes.getWord(bytes, at + 16);
            long d = Bytes.getWord(bytes, at + 24);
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
            countFour(~eights & ~fours, twos, ones, counts, 0, bound);
            countFour(~eights & fours, twos, ones, counts, 4, bound);
            countFour(eights & ~fours, twos, ones, counts, 8, bound);
            countFour(eights & fours, twos, ones, counts, 12, bound);
        }
    }

    private static void countFour(long among, long twos, long ones, int[] counts, int first, int bound) {
        if (first < bound) {
            counts[first] += Long.bitCount(among & ~twos & ~ones);
        }
        if (first + 1 < bound) {
            counts[first + 1] += Long.bitCount(among & ~twos & ones);
        }
        if (first + 2 < bound) {
            counts[first + 2] += Long.bitCount(among & twos & ~ones);
        }
        if (first + 3 < bound) {
            counts[first + 3] += Long.bitCount(among & twos & ones);
        }
    }
}
