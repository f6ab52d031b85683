package dev.tagwalk.minestom;

import java.util.Arrays;
import net.minestom.server.instance.palette.Palette;

/**
 * Scratch space for one section's blocks or biomes, as a palette of Minestom's ids and padded longs. It belongs to one
 * thread at a time.
 */
final class PaletteBuffer {
    static final int BLOCK_CELLS = 4096;
    static final int BIOME_CELLS = 64;

    /** The ids that {@link #pack} reads and {@link #unpack} writes, in the order y, z, x. */
    final int[] cells = new int[BLOCK_CELLS];
    /** Long enough for 16 bits per cell, which is what the largest palette needs. */
    final long[] longs = new long[BLOCK_CELLS * Short.SIZE / Long.SIZE];

    int[] palette = new int[BLOCK_CELLS];
    int paletteSize;
    int longCount;

    /** Indexed by id: its index in the palette plus 1, or 0 if it has none. All zero between calls. */
    private short[] entries = {};

    /** Returns whether the palette holds an id twice. */
    boolean hasRepeats() {
        boolean repeats = false;
        for (int i = 0; i < paletteSize; i++) {
            repeats |= entry(palette[i]) != 0;
            entries[palette[i]] = 1;
        }
        forgetEntries();
        return repeats;
    }

    /** Builds the palette and longs from the first {@code size} cells, and replaces those with palette indexes. */
    void pack(int size) {
        int count = 0;
        int lastId = -1;
        int lastEntry = 0;
        for (int i = 0; i < size; i++) {
            int id = cells[i];
            if (id != lastId) {
                lastId = id;
                if (entry(id) == 0) {
                    palette[count++] = id;
                    entries[id] = (short) count;
                }
                lastEntry = entries[id] - 1;
            }
            cells[i] = lastEntry;
        }
        paletteSize = count;
        forgetEntries();
        longCount = 0;
        if (count > 1) {
            packCells(size, Math.max(size == BLOCK_CELLS ? Palette.BLOCK_PALETTE_MIN_BITS : 1, bitsFor(count - 1)));
        }
    }

    /** Packs the first {@code size} cells into the longs, without a palette. */
    private void packCells(int size, int bits) {
        int perLong = Long.SIZE / bits;
        longCount = 0;
        for (int start = 0; start < size; start += perLong) {
            long word = 0;
            for (int i = Math.min(start + perLong, size) - 1; i >= start; i--) {
                word = word << bits | cells[i];
            }
            longs[longCount++] = word;
        }
    }

    /** Fills the cells from one of Minestom's palettes. */
    void unpack(Palette source) {
        int size = source.maxSize();
        long[] words = source.indexedValues();
        if (words == null) {
            Arrays.fill(cells, 0, size, source.singleValue());
            return;
        }
        int bits = source.bitsPerEntry();
        int perLong = Long.SIZE / bits;
        int mask = (1 << bits) - 1;
        for (int start = 0, at = 0; start < size; start += perLong) {
            long word = words[at++];
            for (int i = start, end = Math.min(start + perLong, size); i < end; i++, word >>>= bits) {
                cells[i] = source.paletteIndexToValue((int) word & mask);
            }
        }
    }

    /** Returns the number of bits that a value takes. */
    static int bitsFor(int value) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(value);
    }

    private int entry(int id) {
        if (id >= entries.length) {
            entries = Arrays.copyOf(entries, 2 * id + 1);
        }
        return entries[id];
    }

    private void forgetEntries() {
        for (int i = 0; i < paletteSize; i++) {
            entries[palette[i]] = 0;
        }
    }
}
