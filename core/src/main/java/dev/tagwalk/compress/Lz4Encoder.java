package dev.tagwalk.compress;

import static dev.tagwalk.compress.Lz4Decoder.CONTINUED_BYTE;
import static dev.tagwalk.compress.Lz4Decoder.CONTINUED_HALF;
import static dev.tagwalk.compress.Lz4Decoder.MIN_MATCH;

import dev.tagwalk.internal.bytes.LittleEndian;
import java.util.Arrays;

/**
 * Encodes up to 64 KiB as the sequences that {@link Lz4Decoder} describes. It remembers where each six bytes were last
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
    /** A key of four bytes finds more matches, but shorter ones: chunks get no smaller, and take a tenth longer. */
    private static final int KEY_BYTES = 6;

    /** By the hash of a key: where it last stood, counted from the start of the input. */
    private final char[] lastSeen = new char[1 << HASH_BITS];

    /** Returns the most bytes that an input of this size can be encoded to. */
    static int maxEncodedSize(int size) {
        return size + size / CONTINUED_BYTE + 16;
    }

    /** Encodes into an output with room for {@link #maxEncodedSize}, and returns where the result ends. */
    int encode(byte[] in, int start, int end, byte[] out, int to) {
        Arrays.fill(lastSeen, (char) 0);
        int limit = end - FINAL_LITERALS;
        int literals = start;
        for (int at = start + 1; at < end - MATCH_MARGIN; ) {
            long word = LittleEndian.getLong(in, at);
            int distance = at - start - remember(word, at - start);
            int length = MatchLength.ofWord(word, in, at - distance);
            if (length < MIN_MATCH) {
                at += 1 + (at - literals) / LITERALS_PER_STEP;
                continue;
            }
            int matchEnd = length < Long.BYTES ? at + length : MatchLength.end(in, at + length, distance, limit);
            at = MatchLength.beginning(in, start, at, distance, literals);
            int extra = matchEnd - at - MIN_MATCH;
            to = putTokenAndLiterals(in, literals, at, extra, out, to);
            out[to++] = (byte) distance;
            out[to++] = (byte) (distance >>> 8);
            to = putContinuation(extra, out, to);
            if (matchEnd < end - MATCH_MARGIN) {
                // The next repeat may start inside this one.
                remember(LittleEndian.getLong(in, matchEnd - 2), matchEnd - 2 - start);
            }
            at = matchEnd;
            literals = matchEnd;
        }
        return putTokenAndLiterals(in, literals, end, 0, out, to);
    }

    /** Notes where the first bytes of a word stand, and returns where bytes with the same hash stood before. */
    private int remember(long word, int position) {
        int hash = (int)
                (((word << (Long.SIZE - Byte.SIZE * KEY_BYTES)) * 0xD6E8FEB86659FD93L) >>> (Long.SIZE - HASH_BITS));
        int before = lastSeen[hash];
        lastSeen[hash] = (char) position;
        return before;
    }

    private static int putTokenAndLiterals(byte[] in, int from, int end, int matchExtra, byte[] out, int to) {
        int count = end - from;
        out[to] = (byte) (Math.min(count, CONTINUED_HALF) << 4 | Math.min(matchExtra, CONTINUED_HALF));
        if (count <= Long.BYTES && in.length - from >= Long.BYTES) {
            LittleEndian.putLong(out, to + 1, LittleEndian.getLong(in, from)); // What follows overwrites the excess.
            return to + 1 + count;
        }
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
