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

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.packed.PackedNibbles;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import org.agrona.collections.Long2LongHashMap;

/**
 * Reads the blocks of a section from before 1.13. Each array holds some bits of every block's number or data value. The
 * game has {@code Blocks} (bits 0 to 7 of the number), {@code Add} (bits 8 to 11) and {@code Data}. Mods add more:
 *
 * <p>NotEnoughIDs for 1.7 replaces them with {@code Blocks16} and, optionally, {@code Data16}, which hold big-endian
 * shorts. For 1.12 it has bits 12 to 15 of the number in {@code Add2}.
 *
 * <p>EndlessIDs has bits 12 to 15 of the number in {@code BlocksB2Hi} and 16 to 23 in {@code BlocksB3}. It has bits 4
 * to 7 of the data value in {@code Data1High} and 8 to 15 in {@code Data2}.
 *
 * <p>JustEnoughIDs uses 16 * {@code Blocks} + {@code Data} as an index into the int array {@code Palette}, whose
 * entries are 16 * number + data value. It stores {@code Biomes} as ints.
 *
 * <p>The layouts of EndlessIDs and JustEnoughIDs agree with those mods' source code.
 */
final class NumericBlockDecoder {
    /** The keys that only mods write, as bits. */
    private static final int MOD_KEYS = 1 << PALETTE | -1 << BLOCKS_16;

    /** A state is a long with the data value in this many low bits, and the block's number above them. */
    private static final int DATA_BITS = 16;

    private static final long ABSENT = Long.MIN_VALUE;
    private static final int MAX_CACHED_IDS = 1 << 17;

    private final ChunkInput input;
    private final ChunkView view;
    private final ChunkResolver resolver;
    private final NumericPaletteBuilder numericPalettes;
    private final EntryTable arrays;

    // For extended ids, which are too many for the tables of NumericPaletteBuilder.
    private final Long2LongHashMap idsByState = new Long2LongHashMap(ABSENT);
    private final Long2LongHashMap entriesByState = new Long2LongHashMap(ABSENT);
    private long[] states = {};
    private int[] entries = {};

    NumericBlockDecoder(
            ChunkInput input, ChunkView view, ChunkResolver resolver, NumericPaletteBuilder numericPalettes) {
        this.input = input;
        this.view = view;
        this.resolver = resolver;
        this.numericPalettes = numericPalettes;
        arrays = new EntryTable(input);
    }

    void clear() {
        arrays.clear();
    }

    /** Records the entry at the cursor, without moving the cursor. */
    void record(int key) {
        arrays.put(key);
    }

    /** Decodes the recorded arrays, once their section has been closed. */
    void finish(Section section) {
        if (!arrays.has(BLOCKS) && !arrays.has(BLOCKS_16)) {
            throw input.error(Kind.MALFORMED, "Blocks beside Data or Add", "none");
        } else if (arrays.hasAny(MOD_KEYS)) {
            readStates(section);
            buildPalette(section.blocks);
        } else {
            int blocksAt = checkedElements(section, BLOCKS, 8);
            numericPalettes.readBlocks(
                    input.bytes,
                    blocksAt,
                    checkedElements(section, DATA, 4),
                    checkedElements(section, ADD, 4),
                    section.blocks);
        }
    }

    /**
     * Checks that an array has {@code bits} bits for each block. Returns where its elements start, or -1 if it is
     * absent.
     */
    private int checkedElements(Section section, int key, int bits) {
        int length = SectionShape.CELLS * bits / Byte.SIZE;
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
            states = new long[SectionShape.CELLS];
            entries = new int[SectionShape.CELLS];
        }
        Arrays.fill(states, 0);
        if (arrays.has(PALETTE) && !arrays.has(BLOCKS_16)) {
            mergeBits(section, BLOCKS, 8, 4);
            mergeBits(section, DATA, 4, 0);
            lookUpStates(section);
            return;
        }
        if (!mergeBits(section, BLOCKS_16, 16, DATA_BITS)) {
            mergeBits(section, BLOCKS, 8, DATA_BITS);
            mergeBits(section, ADD, 4, DATA_BITS + 8);
            if (mergeBits(section, ADD_2, 4, DATA_BITS + 12) && arrays.has(BLOCKS_B2_HIGH)) {
                throw error(Kind.UNSUPPORTED, section, ADD_2, "the ids of one mod", "BlocksB2Hi too");
            }
            mergeBits(section, BLOCKS_B2_HIGH, 4, DATA_BITS + 12);
            mergeBits(section, BLOCKS_B3, 8, DATA_BITS + 16);
        }
        if (!mergeBits(section, DATA_16, 16, 0)) {
            mergeBits(section, DATA, 4, 0);
            mergeBits(section, DATA_1_HIGH, 4, 4);
            mergeBits(section, DATA_2, 8, 8);
        }
    }

    /** Adds an array of nibbles, bytes or big-endian shorts to the states. Returns false if there is none. */
    private boolean mergeBits(Section section, int key, int bits, int shift) {
        int at = checkedElements(section, key, bits);
        byte[] bytes = input.bytes;
        for (int cell = 0; at >= 0 && cell < SectionShape.CELLS; cell++) {
            long value = switch (bits) {
                case 4 -> PackedNibbles.get(bytes, at, cell);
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
        for (int cell = 0; cell < SectionShape.CELLS; cell++) {
            int index = (int) states[cell];
            if (index >= size) {
                String found = "index " + index + " in cell " + cell;
                throw error(Kind.MALFORMED, section, BLOCKS, "indexes into a palette of " + size, found);
            }
            int entry = BigEndian.getInt(input.bytes, arrays.elements(PALETTE) + Integer.BYTES * index);
            if (entry < 0) {
                throw error(Kind.MALFORMED, section, PALETTE, "a block's number", entry + " in entry " + index);
            }
            states[cell] = (long) (entry >> 4) << DATA_BITS | (entry & 15);
        }
    }

    /** Builds the palette of {@link #states}, in order of first use, and packs the indexes. */
    private void buildPalette(Cells cells) {
        entriesByState.clear();
        long previous = ABSENT;
        long entry = ABSENT;
        for (int cell = 0; cell < SectionShape.CELLS; cell++) {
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
        cells.packed.pack(entries, SectionShape.CELLS, cells.width(SectionShape.MIN_BLOCK_BITS));
    }

    private int resolve(long state) {
        long id = idsByState.get(state);
        if (id == ABSENT) {
            id = resolver.numericBlock((int) (state >> DATA_BITS), (int) state & 0xFFFF);
            if (idsByState.size() == MAX_CACHED_IDS) {
                idsByState.clear();
            }
            idsByState.put(state, id);
        }
        return (int) id;
    }

    private NbtException error(Kind kind, Section section, int key, String expected, String found) {
        String path = view.path(section) + "." + SectionKeys.NAMES.get(key);
        return input.error(kind, expected, found, path, arrays.position(key));
    }
}
