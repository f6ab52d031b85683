package dev.tagwalk.compress;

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

    private Lz4Decoder() {}

    /** Returns whether the input is valid and fills the given part of the output exactly. */
    static boolean decode(byte[] in, int from, int inEnd, byte[] out, int outStart, int outEnd) {
        int to = outStart;
        while (from < inEnd) {
            int token = in[from++] & 0xFF;
            long literals = (long) token >>> 4;
            if (literals == CONTINUED_HALF) {
                long more = continuation(in, from, inEnd);
                from += (int) (more / CONTINUED_BYTE) + 1;
                literals += more;
            }
            if (literals > inEnd - from || literals > outEnd - to) {
                return false;
            }
            System.arraycopy(in, from, out, to, (int) literals);
            from += (int) literals;
            to += (int) literals;
            if (inEnd - from < Short.BYTES) {
                return from == inEnd && to == outEnd;
            }

            int distance = (in[from] & 0xFF) | (in[from + 1] & 0xFF) << 8;
            from += Short.BYTES;
            long length = MIN_MATCH + (token & 0xFL);
            if ((token & 0xF) == CONTINUED_HALF) {
                long more = continuation(in, from, inEnd);
                from += (int) (more / CONTINUED_BYTE) + 1;
                length += more;
            }
            if (distance == 0 || distance > to - outStart || length > outEnd - to) {
                return false;
            }
            copyMatch(out, to - distance, to, to + (int) length);
            to += (int) length;
        }
        return false;
    }

    /** Sums the bytes that continue a count. If the input ends among them, the sum stands for one byte too many. */
    private static long continuation(byte[] in, int from, int end) {
        int last = from;
        while (last < end && (in[last] & 0xFF) == CONTINUED_BYTE) {
            last++;
        }
        return (long) (last - from) * CONTINUED_BYTE + (last < end ? in[last] & 0xFF : 0);
    }

    /** A match that is longer than its distance repeats itself, so each copy can be twice as long as the last. */
    private static void copyMatch(byte[] out, int source, int to, int end) {
        while (to < end) {
            int count = Math.min(to - source, end - to);
            System.arraycopy(out, source, out, to, count);
            to += count;
        }
    }
}
