package dev.tagwalk.compress;

import dev.tagwalk.internal.bytes.LittleEndian;

/**
 * Copies matches for the inflater and the LZ4 decoder. Every copy moves whole longs, and so writes up to {@link #TURN}
 * bytes past its end.
 */
final class MatchCopy {
    /** Four matches in five are no longer than this, and are copied without a loop. */
    static final int HEAD = 3 * Long.BYTES;

    /** How many bytes one turn of a loop over a match writes. Few turns make few mispredicted branches. */
    static final int TURN = 8 * Long.BYTES;

    /** By period: the factor that repeats that many low bytes all through a long. */
    private static final long[] REPEAT = new long[Long.BYTES];
    /** By period: how much of a turn to keep. Unless the period divides a long, only the first long is right. */
    private static final int[] STRIDE = new int[Long.BYTES];

    static {
        for (int period = 1; period < Long.BYTES; period++) {
            for (int at = 0; at < Long.BYTES; at += period) {
                REPEAT[period] |= 1L << (8 * at);
            }
            STRIDE[period] = Long.BYTES % period == 0 ? TURN : Long.BYTES / period * period;
        }
    }

    private MatchCopy() {}

    /** A match may overlap its source. At a distance of 8 or more, each long is complete before it is read. */
    static void copyLong(byte[] output, int from, int to) {
        LittleEndian.putLong(output, to, LittleEndian.getLong(output, from));
    }

    /** Copies the part of a match beyond its {@link #HEAD}, at a distance of 8 or more. */
    static void copyTail(byte[] output, int from, int to, int end) {
        do {
            copyLong(output, from, to);
            copyLong(output, from + 8, to + 8);
            copyLong(output, from + 16, to + 16);
            copyLong(output, from + 24, to + 24);
            copyLong(output, from + 32, to + 32);
            copyLong(output, from + 40, to + 40);
            copyLong(output, from + 48, to + 48);
            copyLong(output, from + 56, to + 56);
            from += TURN;
            to += TURN;
            // Written as "to < end", this is a counted loop to the JIT, which then spends 60 instructions before it to
            // hoist the bounds checks. Most tails take a single turn.
        } while (to - end < 0);
    }

    /** Copies a match at a distance under 8, which repeats the last few bytes. */
    static void repeatPattern(byte[] output, int period, int to, int end) {
        long pattern = (LittleEndian.getLong(output, to - period) & ~(-1L << (8 * period))) * REPEAT[period];
        int stride = STRIDE[period];
        do {
            LittleEndian.putLong(output, to, pattern);
            LittleEndian.putLong(output, to + 8, pattern);
            LittleEndian.putLong(output, to + 16, pattern);
            LittleEndian.putLong(output, to + 24, pattern);
            LittleEndian.putLong(output, to + 32, pattern);
            LittleEndian.putLong(output, to + 40, pattern);
            LittleEndian.putLong(output, to + 48, pattern);
            LittleEndian.putLong(output, to + 56, pattern);
            to += stride;
        } while (to - end < 0);
    }
}
