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

    /**
     * A header gives its code lengths in a third Huffman code, whose symbols from 16 on stand for runs. This is, by
     * symbol, the place at which the header lists that code's own lengths.
     */
    static final byte[] HEADER_PLACES = {3, 17, 15, 13, 11, 9, 7, 5, 4, 6, 8, 10, 12, 14, 16, 18, 0, 1, 2};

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

    private final HuffmanTableBuilder literals = new HuffmanTableBuilder();
    private final HuffmanTableBuilder distances = new HuffmanTableBuilder();
    private final int[] headerTable = new int[1 << HEADER_WIDTH];

    /** The code length that was read last, or -1 before the first. */
    private int previous;
    /** How many more symbols have that length. */
    private int repeats;

    /** Reads the header of a dynamic block into {@link #dynamic}. Returns false if the input ends within it. */
    boolean read(BitInput in) {
        if (!readCodes(in)) {
            return false;
        }
        literals.fill(dynamic, 0, WIDTH, LITERAL_ENTRIES, LONG_LITERALS);
        distances.fill(dynamic, DISTANCES, WIDTH, DISTANCE_ENTRIES, LONG_DISTANCES);
        return true;
    }

    /** Reads a header as {@link #read} does, but fills no table. Returns whether it is whole and both codes complete. */
    boolean hasCompleteCodes(BitInput in) {
        return readCodes(in) && literals.isComplete() && distances.isComplete();
    }

    private boolean readCodes(BitInput in) {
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
        if (!readHeaderCode(in, headerCodes)) {
            return false;
        }
        literals.clear();
        distances.clear();
        previous = -1;
        repeats = 0;
        readLengths(in, literals, 0, END_OF_BLOCK + 1);
        boolean canEnd = previous != 0;
        readLengths(in, literals, END_OF_BLOCK + 1, literalCodes);
        readLengths(in, distances, 0, distanceCodes);
        if (!in.has(0)) {
            return false;
        }
        if (repeats > 0) {
            throw in.malformed("the code lengths of a deflate block", "a run that goes beyond them");
        }
        if (!canEnd) {
            throw in.malformed("a deflate block with a code for its end", "one without");
        }
        requireValid(in, literals, "literals");
        requireValid(in, distances, "distances");
        return true;
    }

    private static void requireValid(BitInput in, HuffmanTableBuilder code, String what) {
        if (!code.isComplete() && !code.isTrivial()) {
            throw in.malformed("a Huffman code for a deflate block's " + what, code.describeFault());
        }
    }

    private boolean readHeaderCode(BitInput in, int count) {
        if (!in.has(3 * count)) {
            return false;
        }
        // Nineteen lengths take 57 bits, which one load gives.
        long lengths = BitInput.peek(in.bytes, in.position) & ~(-1L << (3 * count));
        in.position += 3 * count;
        HuffmanTableBuilder code = literals; // It is free until this table is filled.
        code.clear();
        for (int symbol = 0; symbol < HEADER_PLACES.length; symbol++) {
            code.add(symbol, (int) (lengths >>> (3 * HEADER_PLACES[symbol])) & 7);
        }
        if (!code.isComplete()) {
            throw in.malformed("a Huffman code for a deflate block's code lengths", code.describeFault());
        }
        code.fill(headerTable, 0, HEADER_WIDTH, HEADER_ENTRIES, 0);
        return true;
    }

    /**
     * Reads the code lengths of some symbols. A run may go on into the next call. If the input ends, this stops with
     * the position beyond the limit.
     */
    private void readLengths(BitInput in, HuffmanTableBuilder code, int from, int to) {
        for (int symbol = from; symbol < to && in.has(0); ) {
            if (repeats == 0) {
                symbol = readUntilRun(in, code, symbol, to);
            }
            int count = Math.min(repeats, to - symbol);
            code.addRun(symbol, symbol + count, previous);
            symbol += count;
            repeats -= count;
        }
    }

    /** Reads single lengths, and the run that ends them if there is one. Returns the first symbol without a length. */
    private int readUntilRun(BitInput in, HuffmanTableBuilder code, int symbol, int to) {
        byte[] bytes = in.bytes;
        int[] table = headerTable;
        int position = in.position;
        int length = previous;
        int entry = table[(int) BitInput.peek(bytes, position) & (table.length - 1)];
        do {
            long bits = BitInput.peek(bytes, position);
            position += HuffmanEntry.totalBits(entry);
            if (position > in.limit) {
                break;
            }
            if (HuffmanEntry.base(entry) >= RUN_OF_ZEROS) {
                int run = HuffmanEntry.value(entry, bits);
                repeats = run & (RUN_OF_ZEROS - 1);
                length = run >= RUN_OF_PREVIOUS ? length : 0;
                if (length < 0) {
                    in.position = position;
                    throw in.malformed("the code lengths of a deflate block", "a repeat before the first");
                }
                break;
            }
            length = HuffmanEntry.base(entry);
            entry = table[(int) (bits >>> entry) & (table.length - 1)];
            code.add(symbol++, length);
        } while (symbol - to < 0);
        in.position = position;
        previous = length;
        return symbol;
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
        int[] entries = new int[HEADER_PLACES.length];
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
        builder.addRun(0, 144, 8);
        builder.addRun(144, 256, 9);
        builder.addRun(256, 280, 7);
        builder.addRun(280, LITERAL_ENTRIES.length, 8);
        builder.fill(tables, 0, WIDTH, LITERAL_ENTRIES, 0);
        builder.clear();
        builder.addRun(0, DISTANCE_ENTRIES.length, 5);
        builder.fill(tables, DISTANCES, WIDTH, DISTANCE_ENTRIES, 0);
        return tables;
    }
}
