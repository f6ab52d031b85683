package dev.tagwalk.chunk;

/** Faster loops for 4-bit numbers, the width of most sections. Sizes are multiples of 64. */
final class Nibbles {
    private static final long EVEN_BITS = 0x5555555555555555L;
    private static final long EVEN_PAIRS = 0x3333333333333333L;

    private Nibbles() {}

    /**
     * Counts {@code size} numbers, fewer than 2^16, that are all below {@code bound}. Four longs are transposed into
     * four <em>planes</em>, each holding one bit of all 64 numbers. The numbers equal to n are then where the planes
     * spell n, and one population count adds them up. Order does not matter, so neither does byte order.
     */
    static void count(byte[] bytes, int at, int size, int[] counts, int bound) {
        long first = 0;
        long second = 0;
        long third = 0;
        long fourth = 0;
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

    /** Returns four counts of 16 bits each, so that all sixteen stay in registers. */
    private static long countFour(long among, long twos, long ones) {
        return Long.bitCount(among & ~twos & ~ones)
                | (long) Long.bitCount(among & ~twos & ones) << 16
                | (long) Long.bitCount(among & twos & ~ones) << 32
                | (long) Long.bitCount(among & twos & ones) << 48;
    }

    static void pack(int[] values, int size, byte[] target) {
        for (int i = 0; i < size / 16; i++) {
            long word = 0;
            for (int slot = 0; slot < 16; slot++) {
                word |= (long) values[16 * i + slot] << (4 * slot);
            }
            Bytes.putLong(target, 8 * i, word);
        }
    }

    /** The inner loop has a constant length, so the JIT unrolls it whole. */
    static void unpack(byte[] bytes, int at, int size, int[] table, int[] target) {
        for (int i = 0; i < size / 16; i++) {
            long word = Bytes.getLong(bytes, at + 8 * i);
            for (int slot = 0; slot < 16; slot++) {
                target[16 * i + slot] = table[(int) (word >>> (4 * slot)) & 15];
            }
        }
    }
}
