package dev.tagwalk.chunk;

import dev.tagwalk.stream.NbtException;

/**
 * Packs and unpacks the palette indexes that schematics and other files store in long arrays. Bits fill each long from
 * its least significant end. Chunks need none of this: {@link Cells} unpacks theirs, and {@link ChunkWriter} packs them.
 *
 * {@snippet :
 * int bits = Math.max(2, 32 - Integer.numberOfLeadingZeros(palette.size() - 1)); // Litematica's rule.
 * int[] entries = PackedLongs.unpackSpanning(region.getLongArray("BlockStates"), bits, width * height * depth);
 * }
 *
 * <p>Unpacking throws an {@link NbtException} unless the width is from 1 to 31 bits and the array has just the length
 * that the width and count call for, since anything else means that one of the three is wrong. Packing throws an {@link
 * IllegalArgumentException} for another width, or for a number that does not fit it.
 */
public final class PackedLongs {
    private static final int MAX_BITS = Integer.SIZE - 1;

    private PackedLongs() {}

    /** Unpacks numbers that may continue in the next long, as Litematica and the game before 1.16 store them. */
    public static int[] unpackSpanning(long[] longs, int bits, int count) {
        checkShape(bits, count);
        checkLength(longs, Math.ceilDiv((long) count * bits, Long.SIZE), bits, count, "spanning");
        int[] numbers = new int[count];
        long position = 0;
        for (int i = 0; i < count; i++, position += bits) {
            int index = (int) (position / Long.SIZE);
            int shift = (int) (position % Long.SIZE);
            long rest = shift + bits > Long.SIZE ? longs[index + 1] << (Long.SIZE - shift) : 0;
            numbers[i] = lowBits(longs[index] >>> shift | rest, bits);
        }
        return numbers;
    }

    /** Unpacks numbers of which each long holds as many as fit whole, as the game stores them from 1.16. */
    public static int[] unpackPadded(long[] longs, int bits, int count) {
        checkShape(bits, count);
        int perLong = Long.SIZE / bits;
        checkLength(longs, Math.ceilDiv(count, perLong), bits, count, "padded");
        int[] numbers = new int[count];
        int next = 0;
        for (long word : longs) {
            for (int slot = 0; slot < perLong && next < count; slot++) {
                numbers[next++] = lowBits(word >>> (slot * bits), bits);
            }
        }
        return numbers;
    }

    /** Packs numbers so that they may continue in the next long. It is the reverse of {@link #unpackSpanning}. */
    public static long[] packSpanning(int[] numbers, int bits) {
        checkFit(numbers, bits);
        long[] longs = new long[(int) Math.ceilDiv((long) numbers.length * bits, Long.SIZE)];
        long position = 0;
        for (int number : numbers) {
            int index = (int) (position / Long.SIZE);
            int shift = (int) (position % Long.SIZE);
            longs[index] |= (long) number << shift;
            if (shift + bits > Long.SIZE) {
                longs[index + 1] = (long) number >>> (Long.SIZE - shift);
            }
            position += bits;
        }
        return longs;
    }

    /** Packs as many whole numbers into each long as fit. It is the reverse of {@link #unpackPadded}. */
    public static long[] packPadded(int[] numbers, int bits) {
        checkFit(numbers, bits);
        int perLong = Long.SIZE / bits;
        long[] longs = new long[Math.ceilDiv(numbers.length, perLong)];
        for (int index = 0, next = 0; index < longs.length; index++) {
            long word = 0;
            for (int slot = 0; slot < perLong && next < numbers.length; slot++) {
                word |= (long) numbers[next++] << (slot * bits);
            }
            longs[index] = word;
        }
        return longs;
    }

    private static void checkFit(int[] numbers, int bits) {
        if (bits < 1 || bits > MAX_BITS) {
            throw new IllegalArgumentException("expected a width of 1 to " + MAX_BITS + " bits, found " + bits);
        }
        for (int i = 0; i < numbers.length; i++) {
            if (numbers[i] >>> bits != 0) {
                throw new IllegalArgumentException(
                        "expected numbers from 0 to " + ((1L << bits) - 1) + ", found " + numbers[i] + " at " + i);
            }
        }
    }

    private static int lowBits(long word, int bits) {
        return (int) (word & ((1L << bits) - 1));
    }

    private static void checkShape(int bits, int count) {
        if (bits < 1 || bits > MAX_BITS) {
            throw malformed("a width of 1 to " + MAX_BITS + " bits", Integer.toString(bits));
        }
        if (count < 0) {
            throw malformed("a count of 0 or more", Integer.toString(count));
        }
    }

    private static void checkLength(long[] longs, long length, int bits, int count, String layout) {
        if (longs.length != length) {
            String expected = length + " longs for " + count + " " + layout + " numbers of " + bits + " bits";
            throw malformed(expected, Integer.toString(longs.length));
        }
    }

    private static NbtException malformed(String expected, String found) {
        return new NbtException(NbtException.Kind.MALFORMED, expected, found, "", -1);
    }
}
