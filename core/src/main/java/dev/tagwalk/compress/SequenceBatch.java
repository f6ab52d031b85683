package dev.tagwalk.compress;

import static dev.tagwalk.compress.MatchCopy.HEAD;
import static dev.tagwalk.compress.MatchCopy.TURN;
import static dev.tagwalk.compress.MatchCopy.copyLong;
import static dev.tagwalk.compress.MatchCopy.copyTail;
import static dev.tagwalk.compress.MatchCopy.repeatPattern;

import dev.tagwalk.internal.bytes.LittleEndian;

/**
 * The inflater's two hot loops. {@link #decode} turns a batch of Huffman codes into <em>sequences</em>, each a run of
 * literals followed by a match. {@link #write} then copies them to the output.
 *
 * <p>A single loop would have to ask of each symbol whether it is a literal or a match. In a chunk that is close to a
 * coin toss, and the mispredicted branches take more time than the work. Neither of these loops asks.
 */
final class SequenceBatch {
    static final int MAX_MATCH = 258;

    /** The most input that one batch takes. Every code has at least one bit, so this also bounds their number. */
    static final int BATCH_BITS = 4096;

    /** How far {@link #write} may go beyond its goal: one whole sequence, and the excess of its last turn. */
    static final int SLACK = BATCH_BITS + MAX_MATCH + TURN;

    /** The batch's literals, back to back. */
    private final byte[] literals = new byte[BATCH_BITS + Long.BYTES];
    /** Two ints for each match: its length, then its distance. Their high halves count the literals before it. */
    private final int[] matches = new int[BATCH_BITS + 2];

    private int literalCount;
    /** An odd count means that the batch ended between a length and its distance. */
    private int matchInts;

    private int literalsWritten;
    private int matchIntsWritten;

    void clear() {
        literalCount = 0;
        matchInts = 0;
        literalsWritten = 0;
        matchIntsWritten = 0;
    }

    boolean isWritten() {
        return literalsWritten == literalCount && matchInts - matchIntsWritten < 2;
    }

    /**
     * Decodes a new batch, of at most {@code maxBits} of input. It stops before the end of the block, an invalid code
     * or a code that is not wholly there, and returns the table entry of that code.
     */
    int decode(BitInput in, int[] tables, int maxBits) {
        int carried = matchInts & 1;
        matches[0] = (char) matches[matchInts - carried];
        clear();
        matchInts = carried;
        int first = tables[
                ((int) BitInput.peek(in.bytes, in.position) & HuffmanCodes.MASK) | carried * HuffmanEntry.LENGTH];
        return decode(in, tables, first, Math.min(in.limit, in.position + maxBits));
    }

    /**
     * Each turn decodes one code, be it a literal, a length or a distance. It stores the value in both arrays, and
     * moves on in just one. The entry itself says which table the next code is in.
     */
    private int decode(BitInput in, int[] tables, int entry, int end) {
        byte[] bytes = in.bytes;
        byte[] literals = this.literals;
        int[] matches = this.matches;
        int position = in.position;
        int literalCount = 0;
        int matchInts = this.matchInts;
        while (true) {
            long bits = BitInput.peek(bytes, position);
            if ((entry & HuffmanEntry.RARE) != 0) {
                if ((entry & HuffmanEntry.LONG_CODE) != 0) {
                    entry = tables[HuffmanTableBuilder.longCodeIndex(entry, bits)];
                }
                if ((entry & HuffmanEntry.RARE) != 0) {
                    break;
                }
            }
            int after = position + HuffmanEntry.totalBits(entry);
            if (after > end) {
                break;
            }
            position = after;
            int value = HuffmanEntry.value(entry, bits);
            entry = tables[((int) (bits >>> entry) & HuffmanCodes.MASK) | (entry & HuffmanEntry.LENGTH)];

            literals[literalCount] = (byte) value;
            matches[matchInts] = literalCount << 16 | value;
            int isLiteral = value >>> 31;
            literalCount += isLiteral;
            matchInts += 1 - isLiteral;
        }
        in.position = position;
        this.literalCount = literalCount;
        this.matchInts = matchInts;
        return entry;
    }

    /** Writes whole sequences until the batch is done or the output has reached {@code goal}. Returns the new size. */
    int write(byte[] output, int size, int goal) {
        size = writeSequences(output, size, goal, literals, matches);
        if (size < goal) {
            System.arraycopy(literals, literalsWritten, output, size, literalCount - literalsWritten);
            size += literalCount - literalsWritten;
            literalsWritten = literalCount;
        }
        return size;
    }

    /**
     * Every copy moves whole longs, and so runs past its end. The next one overwrites the excess. The batch's arrays
     * are arguments because C2 keeps a reference from a field twice, compressed and not, and registers are short here.
     */
    private int writeSequences(byte[] output, int size, int goal, byte[] literals, int[] matches) {
        int literal = literalsWritten;
        int match = matchIntsWritten;
        for (int last = matchInts - 1; match < last && size < goal; match += 2) {
            int first = matches[match];
            int run = (first >>> 16) - literal;
            if (run > Long.BYTES) {
                copyLongRun(literals, literal, output, size, run);
            }
            LittleEndian.putLong(output, size, LittleEndian.getLong(literals, literal));
            literal = first >>> 16; // Adding the run would make each turn wait for the last.

            int to = size + run;
            int distance = (char) matches[match + 1];
            int from = to - distance;
            int length = (char) first;
            size = to + length;
            if (from < 0) {
                throw Framing.malformed("a deflate match within the data so far", "one from before its start", -1);
            }
            if (distance >= Long.BYTES) {
                copyLong(output, from, to);
                copyLong(output, from + 8, to + 8);
                copyLong(output, from + 16, to + 16);
                if (length > HEAD) {
                    copyTail(output, from + HEAD, to + HEAD, size);
                }
            } else {
                repeatPattern(output, distance, to, size);
            }
        }
        literalsWritten = literal;
        matchIntsWritten = match;
        return size;
    }

    /** Copies all but the first long of a run. */
    private static void copyLongRun(byte[] literals, int from, byte[] output, int to, int count) {
        int done = Long.BYTES;
        do {
            LittleEndian.putLong(output, to + done, LittleEndian.getLong(literals, from + done));
            done += Long.BYTES;
        } while (done - count < 0);
    }
}
