package dev.tagwalk.compress;

import dev.tagwalk.stream.NbtException;

/** Keeps one input from taking the heap that every other thread needs. */
final class HeapLimit {
    /** The most that one array may take. */
    static final int MAX_ARRAY = (int) Math.min(Runtime.getRuntime().maxMemory() / 4, Integer.MAX_VALUE - 8);

    private HeapLimit() {}

    static void requireRoom(long size) {
        if (size > MAX_ARRAY) {
            throw tooLarge(MAX_ARRAY, "a quarter of the heap; see -Xmx");
        }
    }

    static byte[] allocate(int size) {
        try {
            return new byte[size];
        } catch (OutOfMemoryError e) {
            throw new NbtException(
                    NbtException.Kind.LIMIT, "data that fits the free heap (see -Xmx)", size + " bytes", "", -1);
        }
    }

    static NbtException tooLarge(int limit, String setting) {
        String expected = "at most " + limit + " bytes once inflated (" + setting + ")";
        return new NbtException(NbtException.Kind.LIMIT, expected, "more", "", -1);
    }
}
