package dev.tagwalk.chunk;

import dev.tagwalk.stream.NbtException;

/**
 * Unpacks the palette indexes that schematics and other files store in long arrays. Bits fill each long from its least
 * significant end. Chunks need none of this: {@link Cells} unpacks theirs.
 *
 * {@snippet :
 * int bits = Math.max(2, 32 - Integer.numberOfLeadingZeros(palette.size() - 1)); // Litematica's rule.
 * int[] entries = PackedLongs.unpackSpanning(region.getLongArray("BlockStates"), bits, width * height * depth);
 * }
 *
 * <p>Both methods throw an {@link NbtException} unless the width is from 1 to 31 bits and the array has just the length
 * that the width and count call for, since anything else means that one of the three is wrong.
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
