package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.packed.PackedArray;
import dev.tagwalk.internal.packed.SectionShape;
import java.util.Arrays;

/**
 * The blocks or biomes of one section: the stored cells, and those that the host has given another id. A cell that gets
 * its stored id again counts as unchanged. So it keeps its stored palette entry, even if that is a name which the host
 * does not know and has replaced with a fallback.
 */
public final class CellsEdit {
    /** The stored palette, as the host's ids. */
    int[] storedIds = new int[16];
    /** The size of that palette. If it is 0, nothing is stored and every cell is air or plains. */
    int storedCount;

    int storedPaletteAt;
    /** The stored palette entry of each cell. */
    final PackedArray storedCells = new PackedArray();

    public final boolean blocks;
    public int size;

    private final PaletteEntries entries;
    /** One bit for each cell that has changed. */
    private final long[] changed = new long[SectionShape.CELLS / Long.SIZE];
    /** Valid only for the changed cells. */
    private int[] ids = {};

    private int changedCount;
    private boolean misstored;

    CellsEdit(PaletteEntries entries, boolean blocks) {
        this.entries = entries;
        this.blocks = blocks;
    }

    /** Starts on cells that are not stored. */
    public void reset(int size) {
        this.size = size;
        storedCount = 0;
        misstored = false;
        revert();
    }

    /**
     * Takes a copy of the stored cells, after {@link #reset}.
     *
     * @param paletteAt the position of the stored palette
     * @param misstored as {@link #isMisstored} returns it
     */
    public void setStored(int[] palette, int paletteSize, int paletteAt, PackedArray packed, boolean misstored) {
        if (storedIds.length < paletteSize) {
            storedIds = new int[2 * paletteSize];
        }
        System.arraycopy(palette, 0, storedIds, 0, paletteSize);
        storedCount = paletteSize;
        storedPaletteAt = paletteAt;
        storedCells.copy(packed);
        this.misstored = misstored;
    }

    int storedId(int cell) {
        return storedIds[storedCells.get(cell)];
    }

    void revert() {
        if (changedCount > 0) {
            Arrays.fill(changed, 0);
            changedCount = 0;
        }
    }

    boolean isStored() {
        return storedCount > 0;
    }

    /** Returns whether the reader had to convert the stored longs. The game would refuse most such sections. */
    boolean isMisstored() {
        return misstored;
    }

    boolean isChanged() {
        return changedCount > 0;
    }

    boolean isChanged(int cell) {
        return (changed[cell >>> 6] >>> cell & 1) != 0;
    }

    /** Returns the first changed cell from {@code cell} on, or -1. */
    public int nextChanged(int cell) {
        for (long mask = -1L << cell; cell < size; cell = (cell | 63) + 1, mask = -1) {
            long word = changed[cell >>> 6] & mask;
            if (word != 0) {
                return (cell & ~63) + Long.numberOfTrailingZeros(word);
            }
        }
        return -1;
    }

    /** Returns the id of a changed cell. */
    int newId(int cell) {
        return ids[cell];
    }

    /** Returns what a cell holds where nothing is stored. */
    PaletteEntry defaultEntry() {
        return blocks ? entries.air : entries.plains;
    }

    private boolean isDefault(int id) {
        return entries.ofHost(id, blocks).isPartOf(defaultEntry());
    }

    public void set(int cell, int id) {
        boolean differs = isStored() ? storedId(cell) != id : !isDefault(id);
        if (differs != isChanged(cell)) {
            changed[cell >>> 6] ^= 1L << cell;
            changedCount += differs ? 1 : -1;
        }
        room()[cell] = id;
    }

    private int[] room() {
        if (ids.length < size) {
            ids = new int[size];
        }
        return ids;
    }

    /** Sets every cell. */
    void setAll(int[] given) {
        revert();
        int[] ids = room();
        if (!isStored()) {
            markAllButDefault(given);
        } else {
            storedCells.unpack(storedIds, ids);
            for (int cell = 0; cell < size; cell++) {
                int same = Arrays.mismatch(ids, cell, size, given, cell, size);
                if (same < 0) {
                    break;
                }
                for (cell += same; cell < size && ids[cell] != given[cell]; cell++) {
                    mark(cell);
                }
            }
        }
        if (isChanged()) {
            System.arraycopy(given, 0, ids, 0, size);
        }
    }

    private void markAllButDefault(int[] given) {
        boolean isDefault = false;
        for (int cell = 0; cell < size; cell++) {
            if (cell == 0 || given[cell] != given[cell - 1]) {
                isDefault = isDefault(given[cell]);
            }
            if (!isDefault) {
                mark(cell);
            }
        }
    }

    private void mark(int cell) {
        changed[cell >>> 6] |= 1L << cell;
        changedCount++;
    }

    /** Returns whether a palette and its longs are the stored ones, which is far faster than comparing each cell. */
    boolean isStoredAs(int[] palette, int bits, long[] longs) {
        if (!isStored()) {
            return bits == 0 && isDefault(palette[0]);
        }
        int count = storedCount;
        return bits == storedCells.bits
                && palette.length >= count
                && Arrays.equals(palette, 0, count, storedIds, 0, count)
                && storedCells.hasLongs(longs);
    }
}
