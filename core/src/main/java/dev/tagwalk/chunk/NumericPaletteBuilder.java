package dev.tagwalk.chunk;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.packed.IdCache;
import dev.tagwalk.internal.packed.SectionShape;
import java.util.Arrays;
import org.agrona.collections.Int2IntHashMap;

/**
 * Builds palettes for the blocks and biomes that old chunks store as plain numbers. Entries are in order of first use.
 */
final class NumericPaletteBuilder {
    /** The number of states. A state is a block's 12-bit number, followed by its 4-bit data value. */
    private static final int STATES = 1 << 16;

    private static final int UNRESOLVED = -1;
    private static final int UNUSED = 0;

    private final ChunkResolver resolver;
    private final IdCache biomeIds = new IdCache();
    private final Int2IntHashMap biomeEntries = new Int2IntHashMap(-1);
    private int[] entries = {};

    // The tables below are large, so they are allocated when a chunk first needs them.
    private int[] blockIds = {};
    /** By state: {@link #UNRESOLVED}, {@link #UNUSED}, or 1 + its entry in the palette being built. */
    private short[] blockEntries = {};
    /** The state of each entry in the palette being built. */
    private int[] states = {};

    private int stateCount;

    NumericPaletteBuilder(ChunkResolver resolver) {
        this.resolver = resolver;
    }

    /**
     * Fills {@code cells} from the positions of {@code Blocks}, {@code Data} and {@code Add}. The last two may be -1.
     */
    void readBlocks(byte[] bytes, int blocksAt, int dataAt, int addAt, Cells cells) {
        prepareBlocks();
        int[] entries = scratch(SectionShape.CELLS);
        short[] blockEntries = this.blockEntries;
        for (int pair = 0; pair < SectionShape.CELLS / 2; pair++) {
            int data = dataAt < 0 ? 0 : bytes[dataAt + pair];
            int add = addAt < 0 ? 0 : bytes[addAt + pair];
            int even = (add & 15) << 12 | (bytes[blocksAt + 2 * pair] & 0xFF) << 4 | (data & 15);
            int odd = (add & 0xF0) << 8 | (bytes[blocksAt + 2 * pair + 1] & 0xFF) << 4 | (data >> 4 & 15);
            entries[2 * pair] = blockEntries[even] > 0 ? blockEntries[even] - 1 : addBlock(even, cells);
            entries[2 * pair + 1] = blockEntries[odd] > 0 ? blockEntries[odd] - 1 : addBlock(odd, cells);
        }
        cells.packed.pack(entries, SectionShape.CELLS, cells.width(SectionShape.MIN_BLOCK_BITS));
    }

    /**
     * Resets the tables. This is done before a section and not after it, because the resolver may throw in the middle.
     */
    private void prepareBlocks() {
        if (blockIds.length == 0) {
            blockIds = new int[STATES];
            blockEntries = new short[STATES];
            states = new int[SectionShape.CELLS];
            Arrays.fill(blockEntries, (short) UNRESOLVED);
        }
        while (stateCount > 0) {
            blockEntries[states[--stateCount]] = UNUSED;
        }
    }

    private int addBlock(int state, Cells cells) {
        if (blockEntries[state] == UNRESOLVED) {
            blockIds[state] = resolver.numericBlock(state >> 4, state & 15);
        }
        states[stateCount++] = state;
        blockEntries[state] = (short) stateCount;
        return cells.add(blockIds[state]);
    }

    /** Fills {@code cells} from {@code size} biome numbers of {@code width} bytes each. See {@link #readNumber}. */
    void readBiomes(byte[] bytes, int at, int size, int width, Cells cells) {
        int[] entries = scratch(size);
        biomeEntries.clear();
        int previous = 0;
        int entry = -1;
        for (int i = 0; i < size; i++, at += width) {
            int number = readNumber(bytes, at, width);
            if (number != previous || entry < 0) {
                previous = number;
                entry = biomeEntries.get(number);
                if (entry < 0) {
                    entry = cells.add(biomeId(bytes, at, width));
                    biomeEntries.put(number, entry);
                }
            }
            entries[i] = entry;
        }
        cells.packed.pack(entries, size, cells.width(0));
    }

    private int biomeId(byte[] bytes, int at, int width) {
        int slot = biomeIds.find(bytes, at, width);
        return slot != IdCache.MISS
                ? biomeIds.id(slot)
                : biomeIds.put(bytes, at, width, resolver.numericBiome(readNumber(bytes, at, width)));
    }

    /** Reads an unsigned byte, EndlessIDs' unsigned little-endian short, or an int. */
    static int readNumber(byte[] bytes, int at, int width) {
        return switch (width) {
            case 1 -> bytes[at] & 0xFF;
            case 2 -> (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8;
            default -> BigEndian.getInt(bytes, at);
        };
    }

    private int[] scratch(int size) {
        if (entries.length < size) {
            entries = new int[size];
        }
        return entries;
    }
}
