package dev.tagwalk.compress;

import dev.tagwalk.stream.NbtException;

/**
 * Inflates deflate data (RFC 1951) in plain Java, and accepts exactly what zlib accepts. It can pause wherever its
 * input ends or its caller has enough, and allocates nothing.
 *
 * <p>This class follows the blocks of a stream. {@link HuffmanCodes} reads each block's Huffman codes into tables, and
 * {@link SequenceBatch} holds the two loops that do nearly all the work.
 */
final class JavaInflater {
    /** The room that an output array needs beyond the goal. */
    static final int SLACK = SequenceBatch.SLACK;

    /** The furthest back that a match can reach. */
    static final int HISTORY = 32 << 10;

    static final int STORED_BLOCK = 0;
    static final int FIXED_BLOCK = 1;
    static final int DYNAMIC_BLOCK = 2;

    /** More than the longest code with its extra bits, so that every batch makes progress. */
    private static final int MIN_BATCH_BITS = 128;

    private enum State {
        BLOCK_HEADER,
        STORED,
        CODED,
        FINISHED
    }

    private final BitInput in;
    private final HuffmanCodes codes = new HuffmanCodes();
    private final SequenceBatch sequences = new SequenceBatch();
    private State state = State.BLOCK_HEADER;
    private boolean lastBlock;
    private int[] tables = HuffmanCodes.FIXED;
    private int storedBytesLeft;
    private boolean needsInput;

    JavaInflater(BitInput in) {
        this.in = in;
    }

    /** Starts on a new stream, at the input's position. */
    void reset() {
        state = State.BLOCK_HEADER;
        needsInput = false;
        sequences.clear();
    }

    /**
     * Returns whether the stream has ended and all of it is in the output. The input is then at the next whole byte.
     */
    boolean isFinished() {
        return state == State.FINISHED && sequences.isWritten();
    }

    /** Returns whether the last call stopped for lack of input. */
    boolean needsInput() {
        return needsInput;
    }

    /**
     * Appends to the output until its size is at least {@code goal}, the stream ends or the input runs out, and returns
     * the new size. Matches never reach before index 0, so the array must start with the stream's own bytes: all of
     * them, or at least the last {@link #HISTORY}.
     *
     * @throws NbtException if the data is not valid
     */
    int inflate(byte[] output, int size, int goal) {
        needsInput = false;
        while (size < goal && !needsInput) {
            if (!sequences.isWritten()) {
                size = sequences.write(output, size, goal);
            } else if (state == State.CODED) {
                decodeBatch(goal - size);
            } else if (state == State.STORED) {
                size += copyStored(output, size, goal - size);
            } else if (state == State.BLOCK_HEADER) {
                beginBlock();
            } else {
                break;
            }
        }
        return size;
    }

    /** A header that is cut short is read again from its start, which is simpler than pausing within it. */
    private void beginBlock() {
        int start = in.position;
        if (!readBlockHeader()) {
            in.position = start;
            needsInput = true;
        }
    }

    private boolean readBlockHeader() {
        if (!in.has(3)) {
            return false;
        }
        lastBlock = in.read(1) == 1;
        switch (in.read(2)) {
            case STORED_BLOCK -> {
                return readStoredLength();
            }
            case FIXED_BLOCK -> tables = HuffmanCodes.FIXED;
            case DYNAMIC_BLOCK -> {
                if (!codes.read(in)) {
                    return false;
                }
                tables = codes.dynamic;
            }
            default -> throw in.malformed("a deflate block of type 0, 1 or 2", "type 3");
        }
        state = State.CODED;
        return true;
    }

    private boolean readStoredLength() {
        in.alignToByte();
        if (!in.has(32)) {
            return false;
        }
        storedBytesLeft = in.read(16);
        if (in.read(16) != (storedBytesLeft ^ 0xFFFF)) {
            throw in.malformed("a stored deflate block's length and its complement", "two numbers that disagree");
        }
        state = State.STORED;
        return true;
    }

    private int copyStored(byte[] output, int size, int wanted) {
        int count = in.readBytes(output, size, Math.min(wanted, storedBytesLeft));
        storedBytesLeft -= count;
        if (storedBytesLeft == 0) {
            endBlock();
        } else {
            needsInput = count == 0;
        }
        return count;
    }

    private void decodeBatch(int wanted) {
        int start = in.position;
        // A caller who wants little does not pay for a whole batch. A chunk takes one or two bits for each byte, and
        // up to eight at its start, where there is little to match.
        int next = sequences.decode(in, tables, Math.clamp(4L * wanted, MIN_BATCH_BITS, SequenceBatch.BATCH_BITS));
        boolean whole = in.has(HuffmanEntry.totalBits(next));
        if (whole && (next & HuffmanEntry.END_OF_BLOCK) != 0) {
            in.position += HuffmanEntry.totalBits(next);
            endBlock();
        } else if (in.position == start) {
            // A bad code is reported only after the sequences before it have been written.
            if (whole) {
                throw in.malformed("a code of the deflate block", "bits that stand for no valid symbol");
            }
            needsInput = true;
        }
    }

    private void endBlock() {
        state = lastBlock ? State.FINISHED : State.BLOCK_HEADER;
        if (lastBlock) {
            in.alignToByte();
        }
    }
}
