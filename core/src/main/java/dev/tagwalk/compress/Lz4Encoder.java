package dev.tagwalk.compress;

import static dev.tagwalk.compress.Lz4Decoder.CONTINUED_BYTE;
import static dev.tagwalk.compress.Lz4Decoder.CONTINUED_HALF;
import static dev.tagwalk.compress.Lz4Decoder.MIN_MATCH;

import dev.tagwalk.internal.bytes.LittleEndian;
import java.util.Arrays;

/**
 * Encodes up to 64 KiB as the sequences that {@link Lz4Decoder} describes. It remembers where each four bytes were last
 * seen, and takes the first match that it finds.
 */
final class Lz4Encoder {
    static final int MAX_INPUT = 1 << 16;

    /** The format demands this many literals at the end of a block, so that a decoder can copy whole words. */
    private static final int FINAL_LITERALS = 5;
    /** For the same reason, no match starts closer to the end than this. */
    private static final int MATCH_MARGIN = 12;
    /** The search takes longer steps after each so many literals, which gets it through noise quickly. */
    private static final int LITERALS_PER_STEP = 64;

    private static final int HASH_BITS = 13;

    /** By the hash of four bytes: where they last stood, counted from the start of the input. */
    private final char[] lastSeen = new char[1 << HASH_BITS];

    /** Returns the most bytes that an input of this size can be encoded to. */
    static int maxEncodedSize(int size) {
        return size + size / CONTINUED_BYTE + 16;
    }

    /** Encodes into an output with room for {@link #maxEncodedSize}, and returns where the result ends. */
    int encode(byte[] in, int start, int end, byte[] out, int to) {
        Arrays.fill(lastSeen, (char) 0);
        int literals = start;
        for (int at = start + 1; at < end - MATCH_MARGIN; ) {
            int word = LittleEndian.getInt(in, at);
            int distance = at - start - remember(word, at - start);
            if (LittleEndian.getInt(in, at - distance) != word) {
                at += 1 + (at - literals) / LITERALS_PER_STEP;
                continue;
            }
            int limit = end - FINAL_LITERALS;
            int same = Arrays.mismatch(in, at, limit, in, at - distance, limit - distance);
            int matchEnd = same < 0 ? limit : at + same;
            while (at > literals && at - distance > start && in[at - 1] == in[at - 1 - distance]) {
                at--;
            }
            int extra = matchEnd - at - MIN_MATCH;
            to = putTokenAndLiterals(in, literals, at, extra, out, to);
            out[to++] = (byte) distance;
            out[to++] = (byte) (distance >>> 8);
            to = putContinuation(extra, out, to);
            remember(LittleEndian.getInt(in, matchEnd - 2), matchEnd - 2 - start); // The next repeat may start inside.
            at = matchEnd;
            literals = matchEnd;
        }
        return putTokenAndLiterals(in, literals, end, 0, out, to);
    }

    /** Notes where four bytes stand, and returns where bytes with the same hash stood before. */
    private int remember(int word, int position) {
        int hash = (word * 0x9E3779B9) >>> (Integer.SIZE - HASH_BITS);
        int before = lastSeen[hash];
        lastSeen[hash] = (char) position;
        return before;
    }

    private static int putTokenAndLiterals(byte[] in, int from, int end, int matchExtra, byte[] out, int to) {
        int count = end - from;
        out[to] = (byte) (Math.min(count, CONTINUED_HALF) << 4 | Math.min(matchExtra, CONTINUED_HALF));
        int at = putContinuation(count, out, to + 1);
        System.arraycopy(in, from, out, at, count);
        return at + count;
    }

    private static int putContinuation(int count, byte[] out, int to) {
        for (int rest = count - CONTINUED_HALF; rest >= 0; rest -= CONTINUED_BYTE) {
            out[to++] = (byte) Math.min(rest, CONTINUED_BYTE);
        }
        return to;
    }
}
