package dev.tagwalk.compress;

import java.util.Arrays;

/**
 * The array that a {@link Decompressor} reuses. It grows up to a bound, and ends in the slack that the inflater needs.
 */
final class OutputArray {
    private static final int FIRST_CAPACITY = 64 << 10;
    private static final int MAX_CAPACITY =
            Math.clamp(HeapLimit.MAX_ARRAY / 16, FIRST_CAPACITY, (4 << 20) - JavaInflater.SLACK);

    byte[] bytes;
    int size;

    private final int maxCapacity;

    OutputArray(int maxSize) {
        maxCapacity = Math.min(MAX_CAPACITY, maxSize);
        bytes = new byte[Math.min(FIRST_CAPACITY, maxCapacity) + JavaInflater.SLACK];
    }

    int capacity() {
        return bytes.length - JavaInflater.SLACK;
    }

    /** Makes the capacity at least {@code wanted}, or returns false if that is beyond the bound. */
    boolean reserve(int wanted) {
        if (wanted > maxCapacity) {
            return false;
        }
        if (wanted > capacity()) {
            bytes = Arrays.copyOf(bytes, Math.clamp(2L * capacity(), wanted, maxCapacity) + JavaInflater.SLACK);
        }
        return true;
    }
}
