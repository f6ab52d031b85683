package dev.tagwalk.compress;

/**
 * Gathers the {@link DeflateTokens} of one block. A match that reaches back over earlier tokens replaces them. That
 * finds most of the long matches which a deeper search would have found at once, and costs far less.
 */
final class TokenBlock {
    /** A block ends once it has this many tokens. Nearly every chunk is one block, which inflates fastest. */
    private static final int FULL = 1 << 15;
    /** Room for the match that fills a block, and for the literals at the end of the input. */
    private static final int SPARE = 16;
    /** What is left of a match is written as literals if it is no longer than this. */
    private static final int STUB = 2;

    int[] tokens = new int[0];
    int count;

    /**
     * The matches so far. Each has its position in the high half, then 16 bits each for the index of its first token and
     * its length. Entry 0 stands for none: it ends where the block begins, and starts too early to be replaced.
     */
    private long[] matches = new long[0];

    private int lastMatch;
    private int from;

    /** Starts a block at a position of the input, where {@code size} bytes are left. */
    void clear(int from, int size) {
        int capacity = Math.min(2 * Integer.highestOneBit(size), FULL) + SPARE;
        if (tokens.length < capacity) {
            tokens = new int[capacity];
            matches = new long[capacity / 2 + 1];
        }
        this.from = from;
        count = 0;
        lastMatch = 0;
        matches[0] = match(from - (STUB + 1), 0, STUB + 1);
    }

    /** Returns where the block begins in the input. */
    int from() {
        return from;
    }

    boolean isFull() {
        return count >= FULL;
    }

    void addLiteral(byte value) {
        tokens[count++] = value & 0xFF;
    }

    /** Adds a match that was found at {@code at}, where the tokens so far end, and may begin as early as {@code begin}. */
    void addMatch(byte[] in, int begin, int at, int end, int distance) {
        int[] tokens = this.tokens;
        int count = this.count;
        int last = lastMatch;
        long previous = matches[last];
        while (begin - STUB <= position(previous)) {
            at = position(previous);
            count = (int) previous >>> 16;
            tokens[count] = in[at] & 0xFF;
            tokens[count + 1] = in[at + 1] & 0xFF;
            previous = matches[--last];
        }
        begin = Math.max(begin, position(previous) + (char) previous);
        count += begin - at;
        matches[last + 1] = match(begin, count, end - begin);
        tokens[count] = DeflateTokens.ofLength(end - begin);
        tokens[count + 1] = DeflateTokens.ofDistance(distance);
        lastMatch = last + 1;
        this.count = count + 2;
    }

    private static long match(int position, int token, int length) {
        return (long) position << 32 | (long) token << 16 | length;
    }

    private static int position(long match) {
        return (int) (match >> 32);
    }
}
