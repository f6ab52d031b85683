package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.SectionKeys.ADD;
import static dev.tagwalk.chunk.SectionKeys.ADD_2;
import static dev.tagwalk.chunk.SectionKeys.BLOCKS;
import static dev.tagwalk.chunk.SectionKeys.BLOCKS_16;
import static dev.tagwalk.chunk.SectionKeys.BLOCKS_B2_HIGH;
import static dev.tagwalk.chunk.SectionKeys.BLOCKS_B3;
import static dev.tagwalk.chunk.SectionKeys.DATA;
import static dev.tagwalk.chunk.SectionKeys.DATA_16;
import static dev.tagwalk.chunk.SectionKeys.DATA_1_HIGH;
import static dev.tagwalk.chunk.SectionKeys.DATA_2;
import static dev.tagwalk.chunk.SectionKeys.PALETTE;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import org.agrona.collections.Long2LongHashMap;

/**
 * Reads the blocks of a section from before 1.13. Each array holds some bits of every block's number or data value. The
 * game has three such arrays, and the mods that extend ids add more.
 */
final class NumericBlockDecoder {
    private static final int MODS = 1 << PALETTE | -1 << BLOCKS_16;

    /** A state is a block's number above this many bits of data value. */
    private static final int DATA_BITS = 16;

    private static final long ABSENT = Long.MIN_VALUE;
    private static final int MAX_REMEMBERED = 1 << 17;

    private final Document document;
    private final ChunkView view;
    private final ChunkResolver resolver;
    private final NumericIds numericIds;
    private final EntryTable arrays;

    // For extended ids, which are too many for the tables of NumericIds.
    private final Long2LongHashMap idsByState = new Long2LongHashMap(ABSENT);
    private final Long2LongHashMap entriesByState = new Long2LongHashMap(ABSENT);
    private long[] states = {};
    private int[] entries = {};

    NumericBlockDecoder(Document document, ChunkView view, ChunkResolver resolver, NumericIds numericIds) {
        this.document = document;
        this.view = view;
        this.resolver = resolver;
        this.numericIds = numericIds;
        arrays = new EntryTable(document);
    }

    void clear() {
        arrays.clear();
    }

    /** Notes the entry at the cursor, and does not move. */
    void note(int key) {
        arrays.put(key);
    }

    /** Decodes the arrays that were noted, once their section has been closed. */
    void finish(Section section) {
        if (!arrays.has(BLOCKS) && !arrays.has(BLOCKS_16)) {
            throw document.error(Kind.MALFORMED, "Blocks beside Data or Add", "none");
        } else if (arrays.hasAny(MODS)) {
            readStates(section);
            fill(section.blocks);
        } else {
            int blocksAt = find(section, BLOCKS, 8);
            numericIds.readBlocks(
                    document.bytes, blocksAt, find(section, DATA, 4), find(section, ADD, 4), section.blocks);
        }
    }

    /** Returns where the elements of an array with so many bits for each block start, or -1 if there is none. */
    private int find(Section section, int key, int bits) {
        int length = Section.CELLS * bits / Byte.SIZE;
        if (!arrays.has(key)) {
            return -1;
        } else if (arrays.type(key) != TagType.BYTE_ARRAY) {
            throw error(
                    Kind.MISMATCH,
                    section,
                    key,
                    "a byte array",
                    arrays.type(key).describe());
        } else if (arrays.length(key) != length) {
            throw error(Kind.MALFORMED, section, key, length + " bytes", Integer.toString(arrays.length(key)));
        }
        return arrays.elements(key);
    }

    private void readStates(Section section) {
        if (states.length == 0) {
            states = new long[Section.CELLS];
            entries = new int[Section.CELLS];
        }
        Arrays.fill(states, 0);
        if (arrays.has(PALETTE) && !arrays.has(BLOCKS_16)) {
            merge(section, BLOCKS, 8, 4);
            merge(section, DATA, 4, 0);
            lookUpStates(section);
            return;
        }
        if (!merge(section, BLOCKS_16, 16, DATA_BITS)) {
            merge(section, BLOCKS, 8, DATA_BITS);
            merge(section, ADD, 4, DATA_BITS + 8);
            if (merge(section, ADD_2, 4, DATA_BITS + 12) && arrays.has(BLOCKS_B2_HIGH)) {
                throw error(Kind.UNSUPPORTED, section, ADD_2, "the ids of one mod", "BlocksB2Hi too");
            }
            merge(section, BLOCKS_B2_HIGH, 4, DATA_BITS + 12);
            merge(section, BLOCKS_B3, 8, DATA_BITS + 16);
        }
        if (!merge(section, DATA_16, 16, 0)) {
            merge(section, DATA, 4, 0);
            merge(section, DATA_1_HIGH, 4, 4);
            merge(section, DATA_2, 8, 8);
        }
    }

    /** Adds an array of nibbles, bytes or big-endian shorts to the states. Returns false if there is none. */
    private boolean merge(Section section, int key, int bits, int shift) {
        int at = find(section, key, bits);
        byte[] bytes = document.bytes;
        for (int cell = 0; at >= 0 && cell < Section.CELLS; cell++) {
            long value = switch (bits) {
                case 4 -> Bytes.getNibble(bytes, at, cell);
                case 8 -> bytes[at + cell] & 0xFF;
                default -> (bytes[at + 2 * cell] & 0xFF) << 8 | (bytes[at + 2 * cell + 1] & 0xFF);
            };
            states[cell] |= value << shift;
        }
        return at >= 0;
    }

    /** Replaces JustEnoughIDs' indexes by their entries, each of which is 16 * number + data value. */
    private void lookUpStates(Section section) {
        int size = arrays.length(PALETTE);
        for (int cell = 0; cell < Section.CELLS; cell++) {
            int index = (int) states[cell];
            if (index >= size) {
                String found = "index " + index + " in cell " + cell;
                throw error(Kind.MALFORMED, section, BLOCKS, "indexes into a palette of " + size, found);
            }
            int entry = Bytes.getInt(document.bytes, arrays.elements(PALETTE) + Integer.BYTES * index);
            if (entry < 0) {
                throw error(Kind.MALFORMED, section, PALETTE, "a block's number", entry + " in entry " + index);
            }
            states[cell] = (long) (entry >> 4) << DATA_BITS | (entry & 15);
        }
    }

    /** Gives the states a palette, in order of first use. */
    private void fill(Cells cells) {
        entriesByState.clear();
        long previous = ABSENT;
        long entry = ABSENT;
        for (int cell = 0; cell < Section.CELLS; cell++) {
            if (states[cell] != previous) {
                previous = states[cell];
                entry = entriesByState.get(previous);
                if (entry == ABSENT) {
                    entry = cells.add(resolve(previous));
                    entriesByState.put(previous, entry);
                }
            }
            entries[cell] = (int) entry;
        }
        cells.packed.pack(entries, Section.CELLS, cells.width(CellsDecoder.LEAST_BLOCK_BITS));
    }

    private int resolve(long state) {
        long id = idsByState.get(state);
        if (id == ABSENT) {
            id = resolver.numericBlock((int) (state >> DATA_BITS), (int) state & 0xFFFF);
            if (idsByState.size() == MAX_REMEMBERED) {
                idsByState.clear();
            }
            idsByState.put(state, id);
        }
        return (int) id;
    }

    private NbtException error(Kind kind, Section section, int key, String expected, String found) {
        String path = view.path(section) + "." + SectionKeys.NAMES.get(key);
        return document.error(kind, expected, found, path, arrays.position(key));
    }
}
