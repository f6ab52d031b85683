package dev.tagwalk.compress;

import java.util.Arrays;

/**
 * The two Huffman codes of a deflate block, as decoding tables: one for literals and match lengths, one for distances.
 * They are either fixed, or read from the block's header (RFC 1951, sections 3.2.5 to 3.2.7).
 *
 * <p>Both tables are in one array, so that the decoder can switch between them with arithmetic instead of a branch.
 */
final class HuffmanCodes {
    /**
     * With 10 bits, too many codes take the path for long ones. With 12, filling the tables costs more than it saves.
     */
    private static final int WIDTH = 11;

    static final int MASK = (1 << WIDTH) - 1;

    private static final int MAX_LITERAL_CODES = 286;
    private static final int MAX_DISTANCE_CODES = 30;
    private static final int END_OF_BLOCK = 256;

    // Where each table starts in the array. That for literals and lengths starts at 0.
    private static final int DISTANCES = HuffmanEntry.LENGTH;
    private static final int LONG_LITERALS = DISTANCES + (1 << WIDTH);
    private static final int LONG_DISTANCES =
            LONG_LITERALS + HuffmanTableBuilder.longCodesSize(MAX_LITERAL_CODES, WIDTH);
    private static final int SIZE = LONG_DISTANCES + HuffmanTableBuilder.longCodesSize(MAX_DISTANCE_CODES, WIDTH);

    // A header gives its code lengths in a third Huffman code, whose symbols from 16 on stand for runs.
    private static final byte[] HEADER_ORDER = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
    private static final int HEADER_WIDTH = 7;
    /** Added to a run's length, to tell it from a code length. */
    private static final int RUN_OF_ZEROS = 1 << 8;

    private static final int RUN_OF_PREVIOUS = 1 << 9;

    private static final int[] LITERAL_ENTRIES = literalEntries();
    private static final int[] DISTANCE_ENTRIES = distanceEntries();
    private static final int[] HEADER_ENTRIES = headerEntries();

    /** The tables of the fixed codes. Nothing writes to them. */
    static final int[] FIXED = fixedTables();

    /** The tables of the header that was read last. */
    final int[] dynamic = new int[SIZE];

    private final HuffmanTableBuilder builder = new HuffmanTableBuilder();
    private final int[] headerTable = new int[1 << HEADER_WIDTH];
    private final byte[] lengths = new byte[MAX_LITERAL_CODES + MAX_DISTANCE_CODES];

    /** Reads the header of a dynamic block into {@link #dynamic}. Returns false if the input ends within it. */
    boolean read(BitInput in) {
        if (!in.has(5 + 5 + 4)) {
            return false;
        }
        int literalCodes = 257 + in.read(5);
        int distanceCodes = 1 + in.read(5);
        int headerCodes = 4 + in.read(4);
        if (literalCodes > MAX_LITERAL_CODES || distanceCodes > MAX_DISTANCE_CODES) {
            throw in.malformed(
                    "a deflate block with at most 286 literal and 30 distance codes",
                    literalCodes + " and " + distanceCodes);
        }
        if (!readHeaderCode(in, headerCodes) || !readLengths(in, literalCodes + distanceCodes)) {
            return false;
        }
        if (lengths[END_OF_BLOCK] == 0) {
            throw in.malformed("a deflate block with a code for its end", "one without");
        }
        setLengths(in, 0, literalCodes, "literals");
        builder.fill(dynamic, 0, WIDTH, LITERAL_ENTRIES, LONG_LITERALS);
        setLengths(in, literalCodes, distanceCodes, "distances");
        builder.fill(dynamic, DISTANCES, WIDTH, DISTANCE_ENTRIES, LONG_DISTANCES);
        return true;
    }

    private void setLengths(BitInput in, int from, int count, String what) {
        builder.setLengths(lengths, from, count);
        if (!builder.isComplete() && !builder.isTrivial()) {
            throw in.malformed("a Huffman code for a deflate block's " + what, builder.describeFault());
        }
    }

    private boolean readHeaderCode(BitInput in, int count) {
        if (!in.has(3 * count)) {
            return false;
        }
        for (int i = 0; i < HEADER_ORDER.length; i++) {
            lengths[HEADER_ORDER[i]] = (byte) (i < count ? in.read(3) : 0);
        }
        builder.setLengths(lengths, 0, HEADER_ORDER.length);
        if (!builder.isComplete()) {
            throw in.malformed("a Huffman code for a deflate block's code lengths", builder.describeFault());
        }
        builder.fill(headerTable, 0, HEADER_WIDTH, HEADER_ENTRIES, 0);
        return true;
    }

    private boolean readLengths(BitInput in, int count) {
        byte[] bytes = in.bytes;
        byte[] lengths = this.lengths;
        int[] table = headerTable;
        int position = in.position;
        int entry = table[(int) BitInput.peek(bytes, position) & (table.length - 1)];
        for (int done = 0; done < count; ) {
            long bits = BitInput.peek(bytes, position);
            position += HuffmanEntry.totalBits(entry);
            if (position > in.limit) {
                return false;
            }
            int value = HuffmanEntry.value(entry, bits);
            entry = table[(int) (bits >>> entry) & (table.length - 1)];
            if (value < RUN_OF_ZEROS) {
                lengths[done++] = (byte) value;
            } else {
                in.position = position;
                done = addRun(in, value, done, count);
            }
        }
        in.position = position;
        return true;
    }

    private int addRun(BitInput in, int value, int done, int count) {
        int end = done + (value & (RUN_OF_ZEROS - 1));
        boolean repeats = value >= RUN_OF_PREVIOUS;
        if (end > count || (repeats && done == 0)) {
            String found = end > count ? "a run that goes beyond them" : "a repeat before the first";
            throw in.malformed("the code lengths of a deflate block", found);
        }
        Arrays.fill(lengths, done, end, repeats ? lengths[done - 1] : 0);
        return end;
    }

    private static int[] literalEntries() {
        int[] entries = new int[HuffmanTableBuilder.MAX_SYMBOLS];
        for (int value = 0; value < END_OF_BLOCK; value++) {
            entries[value] = HuffmanEntry.literal(value);
        }
        entries[END_OF_BLOCK] = HuffmanEntry.END_OF_BLOCK;
        for (int i = 0, base = 3; i < 28; i++) {
            int extraBits = Math.max(i / 4 - 1, 0);
            entries[257 + i] = HuffmanEntry.of(base, extraBits) | HuffmanEntry.LENGTH;
            base += 1 << extraBits;
        }
        entries[285] = HuffmanEntry.of(SequenceBatch.MAX_MATCH, 0) | HuffmanEntry.LENGTH;
        Arrays.fill(entries, MAX_LITERAL_CODES, entries.length, HuffmanEntry.INVALID);
        return entries;
    }

    private static int[] distanceEntries() {
        int[] entries = new int[32];
        for (int i = 0, base = 1; i < MAX_DISTANCE_CODES; i++) {
            int extraBits = Math.max(i / 2 - 1, 0);
            entries[i] = HuffmanEntry.of(base, extraBits);
            base += 1 << extraBits;
        }
        Arrays.fill(entries, MAX_DISTANCE_CODES, entries.length, HuffmanEntry.INVALID);
        return entries;
    }

    private static int[] headerEntries() {
        int[] entries = new int[HEADER_ORDER.length];
        for (int length = 0; length < 16; length++) {
            entries[length] = HuffmanEntry.of(length, 0);
        }
        entries[16] = HuffmanEntry.of(RUN_OF_PREVIOUS + 3, 2);
        entries[17] = HuffmanEntry.of(RUN_OF_ZEROS + 3, 3);
        entries[18] = HuffmanEntry.of(RUN_OF_ZEROS + 11, 7);
        return entries;
    }

    private static int[] fixedTables() {
        int[] tables = new int[LONG_LITERALS];
        HuffmanTableBuilder builder = new HuffmanTableBuilder();
        byte[] lengths = new byte[LITERAL_ENTRIES.length];
        Arrays.fill(lengths, (byte) 8);
        Arrays.fill(lengths, 144, 256, (byte) 9);
        Arrays.fill(lengths, 256, 280, (byte) 7);
        builder.setLengths(lengths, 0, LITERAL_ENTRIES.length);
        builder.fill(tables, 0, WIDTH, LITERAL_ENTRIES, 0);
        Arrays.fill(lengths, (byte) 5);
        builder.setLengths(lengths, 0, DISTANCE_ENTRIES.length);
        builder.fill(tables, DISTANCES, WIDTH, DISTANCE_ENTRIES, 0);
        return tables;
    }
}
