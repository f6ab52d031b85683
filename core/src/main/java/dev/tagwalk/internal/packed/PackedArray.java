package dev.tagwalk.internal.packed;

import dev.tagwalk.internal.bytes.BigEndian;
import java.util.Arrays;
import java.util.Objects;

/**
 * An array of numbers of equal width, in <em>padded</em> big-endian longs: each long holds as many whole numbers as
 * fit, from its least significant end. Longs that the chunk stores in this format are used in place. Older formats are
 * converted, so that the rest of the code handles only one. With a width of 0 there are no longs, and every number is
 * 0.
 */
public final class PackedArray {
    private static final byte[] NO_BYTES = {};

    private static final int MAX_BITS = 32;
    /** By width: how many numbers a long holds. */
    private static final int[] PER_LONG = new int[MAX_BITS + 1];
    /** By width: a long in which every number is 1. */
    private static final long[] ONES = new long[MAX_BITS + 1];
    /** By width: 2^32 / PER_LONG, rounded up, which divides any index below 2^26 exactly. */
    private static final long[] RECIPROCAL = new long[MAX_BITS + 1];

    private static final int[] IDENTITY = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

    static {
        for (int bits = 1; bits <= MAX_BITS; bits++) {
            PER_LONG[bits] = Long.SIZE / bits;
            RECIPROCAL[bits] = Math.ceilDiv(1L << 32, PER_LONG[bits]);
            for (int slot = 0; slot < PER_LONG[bits]; slot++) {
                ONES[bits] |= 1L << (slot * bits);
            }
        }
    }

    public int size;
    public int bits;

    private byte[] bytes = NO_BYTES;
    private int at;
    private byte[] ownBuffer = NO_BYTES;

    /** Returns the number of bits needed for {@code count} different values. */
    public static int bitsFor(int count) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
    }

    public static int paddedLongs(int size, int bits) {
        return bits == 0 ? 0 : longIndex(size + PER_LONG[bits] - 1, bits);
    }

    private static int longIndex(int index, int bits) {
        return (int) ((index * RECIPROCAL[bits]) >>> 32);
    }

    private static long mask(int bits) {
        return (1L << bits) - 1;
    }

    /** Makes this an array of {@code size} zeros. */
    public void zeros(int size) {
        this.size = size;
        bits = 0;
    }

    /** Uses padded longs where they are, without a copy. */
    public void borrow(byte[] source, int at, int size, int bits) {
        this.size = size;
        this.bits = bits;
        this.at = at;
        bytes = source;
    }

    /** Converts <em>spanning</em> longs, in which a number may continue in the next long and no bits are unused. */
    public void copySpanning(byte[] source, int from, int size, int bits) {
        if (Long.SIZE % bits == 0) {
            borrow(source, from, size, bits);
            return;
        }
        int longs = reserve(size, bits);
        int step = PER_LONG[bits] * bits;
        int last = size * bits / Long.SIZE - 1;
        for (int i = 0; i < longs; i++) {
            int index = (i * step) >>> 6;
            int shift = (i * step) & 63;
            long low = BigEndian.getLong(source, from + Long.BYTES * index) >>> shift;
            long high = index < last
                    ? BigEndian.getLong(source, from + Long.BYTES * index + Long.BYTES) << 1 << (63 - shift)
                    : 0;
            BigEndian.putLong(ownBuffer, Long.BYTES * i, (low | high) & mask(step));
        }
    }

    /** Packs the first {@code size} values. Each must fit in {@code bits}. */
    public void pack(int[] values, int size, int bits) {
        int longs = reserve(size, bits);
        if (longs == 0) {
            return;
        } else if (isNibbles()) {
            PackedNibbles.pack(values, size, ownBuffer);
            return;
        }
        long word = 0;
        for (int index = 0, next = 0, shift = 0; index < size; index++, shift += bits) {
            if (shift > Long.SIZE - bits) {
                BigEndian.putLong(ownBuffer, Long.BYTES * next++, word);
                word = 0;
                shift = 0;
            }
            word |= Integer.toUnsignedLong(values[index]) << shift;
        }
        BigEndian.putLong(ownBuffer, Long.BYTES * (longs - 1), word);
    }

    /** Makes this a copy of another array. */
    public void copy(PackedArray other) {
        reserve(other.size, other.bits);
        other.copyBytes(ownBuffer, 0);
    }

    /** Makes this a copy of padded longs, which have the right length. */
    public void copy(long[] longs, int size, int bits) {
        reserve(size, bits);
        for (int i = 0; i < longs.length; i++) {
            BigEndian.putLong(ownBuffer, Long.BYTES * i, longs[i]);
        }
    }

    public void copyBytes(byte[] target, int to) {
        if (bits > 0) {
            System.arraycopy(bytes, at, target, to, Long.BYTES * longs());
        }
    }

    public boolean hasLongs(long[] longs) {
        if (longs.length != longs()) {
            return false;
        }
        long difference = 0;
        for (int i = 0; i < longs.length; i++) {
            difference |= longs[i] ^ word(i);
        }
        return difference == 0;
    }

    private int reserve(int size, int bits) {
        int longs = paddedLongs(size, bits);
        if (ownBuffer.length < Long.BYTES * longs) {
            ownBuffer = new byte[Long.BYTES * longs];
        }
        borrow(ownBuffer, 0, size, bits);
        return longs;
    }

    public int longs() {
        return paddedLongs(size, bits);
    }

    private long word(int index) {
        return BigEndian.getLong(bytes, at + Long.BYTES * index);
    }

    public int get(int index) {
        Objects.checkIndex(index, size);
        if (bits == 0) {
            return 0;
        }
        int word = longIndex(index, bits);
        return (int) (word(word) >>> ((index - word * PER_LONG[bits]) * bits) & mask(bits));
    }

    public void copyLongs(long[] target) {
        int longs = longs();
        Objects.checkFromIndexSize(0, longs, target.length);
        byte[] bytes = this.bytes;
        int at = this.at;
        for (int i = 0; i < longs; i++) {
            target[i] = BigEndian.getLong(bytes, at + Long.BYTES * i);
        }
    }

    /**
     * Returns whether every number is below {@code bound}, which is from 1 to 2^bits. Adding 2^bits - bound to a number
     * carries out of it exactly when it is too large, so one addition checks a whole long. A carry may change the
     * numbers above it, but the answer is then already false. The unused bits are above all numbers, so they have no
     * effect.
     */
    public boolean allBelow(int bound) {
        long addend = ((1L << bits) - bound) * ONES[bits];
        if (addend == 0) {
            return true;
        }
        byte[] bytes = this.bytes;
        int at = this.at;
        int whole = longIndex(size, bits);
        long carries = 0;
        for (int i = 0; i < whole; i++) {
            carries |= carries(BigEndian.getLong(bytes, at + Long.BYTES * i), addend);
        }
        int rest = size - whole * PER_LONG[bits];
        if (rest > 0) {
            carries |= carries(word(whole), addend) & mask(rest * bits);
        }
        return (carries & ONES[bits] << (bits - 1)) == 0;
    }

    /** Returns the bits out of which {@code a + b} carries. */
    private static long carries(long a, long b) {
        return (a & b) | ((a | b) & ~(a + b));
    }

    public void unpack(int[] target) {
        Objects.checkFromIndexSize(0, size, target.length);
        if (bits == 0) {
            Arrays.fill(target, 0, size, 0);
        } else if (isNibbles()) {
            PackedNibbles.unpack(bytes, at, size, IDENTITY, target);
        } else {
            unpackEach(target);
        }
    }

    private void unpackEach(int[] target) {
        int bits = this.bits;
        int mask = (int) mask(bits);
        long word = 0;
        for (int index = 0, next = 0, left = 0; index < size; index++, left--, word >>>= bits) {
            if (left == 0) {
                word = word(next++);
                left = PER_LONG[bits];
            }
            target[index] = (int) word & mask;
        }
    }

    /** Unpacks {@code table[number]} in place of each number. The table has at least 16 places. */
    public void unpack(int[] table, int[] target) {
        Objects.checkFromIndexSize(0, size, target.length);
        if (bits == 0) {
            Arrays.fill(target, 0, size, table[0]);
        } else if (isNibbles()) {
            PackedNibbles.unpack(bytes, at, size, table, target);
        } else {
            unpackEach(target);
            for (int index = 0; index < size; index++) {
                target[index] = table[target[index]];
            }
        }
    }

    private boolean isNibbles() {
        return bits == 4 && size % 64 == 0;
    }

    /** Sets {@code counts[n]} to how many numbers are n, given that all are below {@code bound}. */
    public void count(int[] counts, int bound) {
        Objects.checkFromIndexSize(0, bound, counts.length);
        if (bits == 0) {
            counts[0] = size;
        } else if (isNibbles()) {
            PackedNibbles.count(bytes, at, size, counts, bound);
        } else {
            Arrays.fill(counts, 0, bound, 0);
            countEach(counts);
        }
    }

    private void countEach(int[] counts) {
        int bits = this.bits;
        int mask = (1 << bits) - 1;
        for (int i = 0, left = size; left > 0; i++, left -= PER_LONG[bits]) {
            long word = word(i);
            int numbers = Math.min(left, PER_LONG[bits]);
            if (word == (word & mask) * ONES[bits]) {
                counts[(int) word & mask] += numbers;
                continue;
            }
            for (; numbers > 0; numbers--, word >>>= bits) {
                counts[(int) word & mask]++;
            }
        }
    }
}
