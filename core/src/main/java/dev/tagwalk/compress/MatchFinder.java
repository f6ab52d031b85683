package dev.tagwalk.compress;

import static dev.tagwalk.compress.SequenceBatch.MAX_MATCH;

import dev.tagwalk.internal.bytes.LittleEndian;
import java.util.Arrays;

/**
 * Finds the repeats in an input, and gives them to {@link TokenBlock}.
 *
 * <p>Two hash tables offer candidates: where the next three bytes were last seen, and the last two places of the next
 * six. The usual chain of all earlier places packs a chunk 2% tighter, but following it takes most of zlib's time. Here
 * the work for each byte has a fixed bound, whatever the input.
 *
 * <p>The tables hold only the low bits of a position, which are read as a distance within the window. An entry that is
 * too old thus names another place in the input. That is harmless, since every candidate is compared, and it spares a
 * check.
 */
final class MatchFinder {
    /**
     * A stream keeps this much before each segment. It is more than the window, and moving the input by a multiple of it
     * leaves the tables valid.
     */
    static final int PERIOD = 1 << 16;

    private static final int WINDOW = JavaInflater.HISTORY;
    private static final int MIN_MATCH = 3;
    private static final int LONG_KEY = 6;
    private static final int HASH_BITS = 13;
    /** No search starts this close to the end, so that whole longs can be read at the next position too. */
    private static final int MARGIN = Long.BYTES + 1;

    // A candidate is an int with its score above its length above its distance, so the best is the greatest.
    private static final int SCORE_SHIFT = 20;
    private static final int LENGTH_SHIFT = 16;
    /** A byte of length scores as much as this many halvings of the distance, each of which saves an extra bit. */
    private static final int BYTE_SCORE = 4;
    /** Three bytes from 512 back or more cost more than their literals, and so do four from 8,192 back. */
    private static final int WORTHWHILE = candidate(MIN_MATCH, 511) >>> SCORE_SHIFT << SCORE_SHIFT;

    private char[] lastOfThree = new char[0];
    /** The last place is in the low half, and the one before it in the high half. */
    private int[] lastOfSix = new int[0];
    /** A small input uses only the start of the tables, and so need not clear the rest. */
    private int hashMask;

    /** Forgets all earlier input. The size is that of the first segment. */
    void reset(int start, int size) {
        int slots = Math.min(4 * Integer.highestOneBit(size | 1), 1 << HASH_BITS);
        if (lastOfThree.length < slots) {
            lastOfThree = new char[slots];
            lastOfSix = new int[slots];
        }
        hashMask = slots - 1;
        Arrays.fill(lastOfThree, 0, slots, (char) start);
        Arrays.fill(lastOfSix, 0, slots, start << 16 | (char) start);
    }

    /** Fills a block from {@code at} on, and returns how far it got. The input is there from {@code start} on. */
    int fill(TokenBlock block, byte[] in, int start, int at, int end) {
        block.clear(at, end - at);
        // Entering the end of a match reads two bytes before the shortest one.
        while (at - start < LONG_KEY - 1 - MIN_MATCH && at < end) {
            block.addLiteral(in[at++]);
        }
        int limit = end - MARGIN;
        while (at < limit) {
            if (block.isFull()) {
                return at;
            }
            long word = LittleEndian.getLong(in, at);
            int shortSlot = slot(word, MIN_MATCH);
            int longSlot = slot(word, LONG_KEY);
            int places = lastOfSix[longSlot];
            int best = Math.max(compare(in, at, word, lastOfThree[shortSlot]), compare(in, at, word, places));
            lastOfThree[shortSlot] = (char) at;
            lastOfSix[longSlot] = places << 16 | (char) at;

            int length = best >>> LENGTH_SHIFT & 15;
            if (best < WORTHWHILE || length < MIN_MATCH || (length < Long.BYTES && isBetterAt(in, at + 1, best))) {
                block.addLiteral((byte) word);
                at++;
                continue;
            }
            int distance = (char) best;
            int matchEnd = at + length;
            if (length == Long.BYTES) {
                int longest = at + Math.min(MAX_MATCH, end - at);
                matchEnd = MatchLength.end(in, matchEnd, distance, longest);
                int older = distanceTo(places >>> 16, at);
                if (matchEnd < longest && reachesPast(in, at, older, matchEnd)) {
                    int olderEnd = MatchLength.end(in, at + Long.BYTES, older, longest);
                    distance = olderEnd > matchEnd ? older : distance;
                    matchEnd = Math.max(matchEnd, olderEnd);
                }
            }
            int earliest = Math.max(block.from(), matchEnd - MAX_MATCH);
            block.addMatch(in, MatchLength.beginning(in, start, at, distance, earliest), at, matchEnd, distance);
            if (matchEnd < limit) {
                enterEdges(in, at, matchEnd);
            }
            at = matchEnd;
        }
        while (at < end) {
            block.addLiteral(in[at++]);
        }
        return end;
    }

    private boolean isBetterAt(byte[] in, int at, int best) {
        long word = LittleEndian.getLong(in, at);
        int next = Math.max(
                compare(in, at, word, lastOfThree[slot(word, MIN_MATCH)]),
                compare(in, at, word, lastOfSix[slot(word, LONG_KEY)]));
        return next >>> SCORE_SHIFT > best >>> SCORE_SHIFT;
    }

    /** Returns whether a candidate has the first eight bytes, and the eight up to and with the one at {@code end}. */
    private static boolean reachesPast(byte[] in, int at, int distance, int end) {
        int last = end + 1 - Long.BYTES;
        long first = LittleEndian.getLong(in, at) ^ LittleEndian.getLong(in, at - distance);
        return (first | (LittleEndian.getLong(in, last) ^ LittleEndian.getLong(in, last - distance))) == 0;
    }

    /**
     * Enters the keys that cross the end of a match. Those inside it are in the tables already, from its source. The
     * second is entered anew all the same, since a short match is worth much more if it is near.
     */
    private void enterEdges(byte[] in, int at, int end) {
        enterThree(in, at + 1);
        enterThree(in, end - 2);
        enterThree(in, end - 1);
        enterSix(in, end - 5);
        enterSix(in, end - 4);
        enterSix(in, end - 3);
        enterSix(in, end - 2);
        enterSix(in, end - 1);
    }

    private void enterThree(byte[] in, int at) {
        lastOfThree[slot(LittleEndian.getLong(in, at), MIN_MATCH)] = (char) at;
    }

    private void enterSix(byte[] in, int at) {
        int slot = slot(LittleEndian.getLong(in, at), LONG_KEY);
        lastOfSix[slot] = lastOfSix[slot] << 16 | (char) at;
    }

    /** Hashes the first bytes of a word. The zeros at the low end of the factor push the other bytes out. */
    private int slot(long word, int keyBytes) {
        long factor = 0xD6E8FEB86659FD93L << (Long.SIZE - Byte.SIZE * keyBytes);
        return (int) ((word * factor) >>> (Long.SIZE - HASH_BITS)) & hashMask;
    }

    private static int compare(byte[] in, int at, long word, int place) {
        int distance = distanceTo(place, at);
        return candidate(MatchLength.ofWord(word, in, at - distance), distance);
    }

    private static int candidate(int length, int distance) {
        return length * (BYTE_SCORE << SCORE_SHIFT | 1 << LENGTH_SHIFT)
                + (Integer.numberOfLeadingZeros(distance) << SCORE_SHIFT | distance);
    }

    /** Returns a distance of 1 to {@link #WINDOW}. It is at most the true one, so it stays within the input. */
    private static int distanceTo(int place, int at) {
        return ((at - place - 1) & (WINDOW - 1)) + 1;
    }
}
