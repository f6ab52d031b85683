package dev.tagwalk.compress;

import dev.tagwalk.internal.bytes.LittleEndian;

/**
 * Measures how far the input repeats what stands a given distance before it, eight bytes at a time.
 *
 * <p>The loops test a difference against zero. Written as {@code a < b}, they are counted loops to the JIT, whose setup
 * costs more than the one or two turns that most matches take.
 */
final class MatchLength {
    private MatchLength() {}

    /** Returns how many of the eight bytes in {@code word} stand at {@code source} too, before the first that differs. */
    static int ofWord(long word, byte[] in, int source) {
        return Long.numberOfTrailingZeros(word ^ LittleEndian.getLong(in, source)) >>> 3;
    }

    /** Returns where a match ends, at {@code limit} if not before. The eight bytes before {@code at} must match. */
    static int end(byte[] in, int at, int distance, int limit) {
        int lastWord = limit - Long.BYTES;
        for (; at - lastWord < 0; at += Long.BYTES) {
            long difference = LittleEndian.getLong(in, at) ^ LittleEndian.getLong(in, at - distance);
            if (difference != 0) {
                return at + (Long.numberOfTrailingZeros(difference) >>> 3);
            }
        }
        return lastWord + ofWord(LittleEndian.getLong(in, lastWord), in, lastWord - distance);
    }

    /**
     * Returns where a match that covers {@code at} begins, at {@code limit} if not after. It reads nothing before
     * {@code start}, and so may stop up to seven bytes early there.
     */
    static int beginning(byte[] in, int start, int at, int distance, int limit) {
        for (; at - limit > 0 && at - distance - start >= Long.BYTES; at -= Long.BYTES) {
            long difference =
                    LittleEndian.getLong(in, at - Long.BYTES) ^ LittleEndian.getLong(in, at - Long.BYTES - distance);
            if (difference != 0) {
                return Math.max(limit, at - (Long.numberOfLeadingZeros(difference) >>> 3));
            }
        }
        return Math.max(limit, at);
    }
}
