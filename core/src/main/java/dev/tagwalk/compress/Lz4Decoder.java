package dev.tagwalk.compress;

import dev.tagwalk.internal.bytes.LittleEndian;

/**
 * Decodes the data of one LZ4 block, which is a row of sequences. A sequence is a token, some literal bytes, a two-byte
 * distance and a match: a copy of earlier output from that far back. The token's high half counts the literals, and its
 * low half the bytes of the match beyond four. A half of 15 is continued by bytes that add to it, up to the first that
 * is not 255. The last sequence ends after its literals.
 */
final class Lz4Decoder {
    static final int MIN_MATCH = 4;
    static final int CONTINUED_HALF = 15;
    static final int CONTINUED_BYTE = 255;

    /** The room that an output array needs beyond the end of a block. */
    static final int SLACK = MatchCopy.TURN;

    private Lz4Decoder() {}

    /** Returns whether the input is valid and fills the given part of the output exactly. */
    static boolean decode(byte[] in, int from, int inEnd, byte[] out, int outStart, int outEnd) {
        int to = outStart;
        while (from < inEnd) {
            int token = in[from++] & 0xFF;
            int literals = token >>> 4;
            if (literals < CONTINUED_HALF && inEnd - from >= 2 * Long.BYTES) {
                LittleEndian.putLong(out, to, LittleEndian.getLong(in, from));
                LittleEndian.putLong(out, to + Long.BYTES, LittleEndian.getLong(in, from + Long.BYTES));
            } else {
                if (literals == CONTINUED_HALF) {
                    int last = endOfCount(in, from, inEnd);
                    literals += continuation(in, from, last, inEnd);
                    from = last + 1;
                }
                if (literals > inEnd - from || literals > outEnd - to) {
                    return false;
                }
                System.arraycopy(in, from, out, to, literals);
                if (inEnd - from - literals < Short.BYTES) {
                    return from + literals == inEnd && to + literals == outEnd;
                }
            }
            from += literals;
            to += literals;

            int distance = (in[from] & 0xFF) | (in[from + 1] & 0xFF) << 8;
            from += Short.BYTES;
            int length = MIN_MATCH + (token & 0xF);
            if (length == MIN_MATCH + CONTINUED_HALF) {
                int last = endOfCount(in, from, inEnd);
                length += continuation(in, from, last, inEnd);
                from = last + 1;
            }
            if (distance == 0 || distance > to - outStart || length > outEnd - to) {
                return false;
            }
            copyMatch(out, distance, to, length);
            to += length;
        }
        return false;
    }

    /** Returns where the last byte of a continued count is, or {@code end} if the input ends before it. */
    private static int endOfCount(byte[] in, int at, int end) {
        while (at - end < 0 && (in[at] & 0xFF) == CONTINUED_BYTE) {
            at++;
        }
        return at;
    }

    /** Sums the bytes that continue a count. So that it cannot overflow, the sum stops far above any block's size. */
    private static int continuation(byte[] in, int from, int last, int end) {
        return Math.min(last - from, 1 << 20) * CONTINUED_BYTE + (last < end ? in[last] & 0xFF : 0);
    }

    private static void copyMatch(byte[] out, int distance, int to, int length) {
        if (distance < Long.BYTES) {
            MatchCopy.repeatPattern(out, distance, to, to + length);
            return;
        }
        int from = to - distance;
        MatchCopy.copyLong(out, from, to);
        MatchCopy.copyLong(out, from + 8, to + 8);
        MatchCopy.copyLong(out, from + 16, to + 16);
        if (length > MatchCopy.HEAD) {
            MatchCopy.copyTail(out, from + MatchCopy.HEAD, to + MatchCopy.HEAD, to + length);
        }
    }
}
