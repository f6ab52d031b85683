package dev.tagwalk.chunk;

import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.packed.PackedArray;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Blocks or biomes: a palette of the host's ids, and for each cell the palette entry that it holds.
 *
 * <p>Whatever version stored them, they have the form of 1.18. Cells are in the order y, z, x, with x running fastest.
 * For n entries, {@link #bits()} is 0 if n is 1 and otherwise ceil(log2 n), but at least 4 for blocks. The longs are
 * padded. Every cell has been checked to lie within the palette. A palette may repeat an id, and hold entries that no
 * cell uses.
 *
 * <p>Valid as long as the {@link ChunkView} that it came from, on that view's thread. A method that fills an array
 * starts at index 0, and throws {@link IndexOutOfBoundsException} if it is too short.
 */
public final class Cells {
    final PackedArray packed;
    int[] palette = new int[16];
    int paletteSize;

    /** The position of the palette, or -1. */
    int paletteAt;
    /** The position of the packed longs, or -1. */
    int dataAt;

    int dataLongs;
    /** The longs, if they are stored as anything other than a long array. */
    @Nullable
    ConvertedLongs convertedLongs;

    private final Lifetime lifetime;

    Cells() {
        packed = new PackedArray();
        lifetime = Lifetime.ENDLESS;
    }

    /** Makes a checked copy. See {@link ChunkView#ChunkView(ChunkView, Lifetime)}. */
    Cells(Cells cells, Lifetime lifetime) {
        this.lifetime = lifetime;
        packed = cells.packed;
        palette = cells.palette.clone();
        paletteSize = cells.paletteSize;
        paletteAt = cells.paletteAt;
        dataAt = cells.dataAt;
        dataLongs = cells.dataLongs;
        convertedLongs = cells.convertedLongs;
    }

    /**
     * Returns the number of cells: 4096 for single blocks and 64 for cubes of 4x4x4 blocks. {@link
     * ChunkView#numericBiomes()} has other sizes.
     */
    public int size() {
        assert isCurrent();
        return packed.size;
    }

    /** Returns the id in a cell. */
    public int get(int cell) {
        assert isCurrent();
        return palette[packed.get(cell)];
    }

    /** Fills an array with the id in each cell. */
    public void unpack(int[] ids) {
        assert isCurrent();
        packed.unpack(palette, ids);
    }

    /** Fills an array with the palette entry of each cell. */
    public void unpackEntries(int[] entries) {
        assert isCurrent();
        packed.unpack(entries);
    }

    /** Fills an array with the number of cells that hold each palette entry. This is far faster than unpacking. */
    public void countEntries(int[] counts) {
        assert isCurrent();
        packed.count(counts, paletteSize);
    }

    /** Returns the number of palette entries, from 1 to 65,536. */
    public int paletteSize() {
        assert isCurrent();
        return paletteSize;
    }

    /** Returns the id of a palette entry. */
    public int paletteId(int entry) {
        assert isCurrent();
        return palette[Objects.checkIndex(entry, paletteSize)];
    }

    /** Fills an array with the id of each palette entry. */
    public void copyPalette(int[] ids) {
        assert isCurrent();
        System.arraycopy(palette, 0, ids, 0, paletteSize);
    }

    /** Returns the width of a cell in the packed longs. */
    public int bits() {
        assert isCurrent();
        return packed.bits;
    }

    /** Returns the number of packed longs, which is 0 if the palette has one entry. */
    public int longCount() {
        assert isCurrent();
        return packed.longs();
    }

    /**
     * Fills an array with the packed longs. With k = 64 / bits, cell i is in long i / k, at shift (i % k) * bits. Bits
     * that belong to no cell may hold anything.
     */
    public void copyLongs(long[] longs) {
        assert isCurrent();
        packed.copyLongs(longs);
    }

    void clear() {
        paletteSize = 0;
        paletteAt = -1;
        dataAt = -1;
        dataLongs = 0;
        convertedLongs = null;
    }

    /** Appends a palette entry and returns its index. */
    int add(int id) {
        if (paletteSize == palette.length) {
            palette = Arrays.copyOf(palette, 2 * paletteSize);
        }
        palette[paletteSize] = id;
        return paletteSize++;
    }

    /** Returns the bits for each cell: 0 for a palette of one entry, and otherwise at least {@code least}. */
    int width(int least) {
        return paletteSize == 1 ? 0 : Math.max(least, PackedArray.bitsFor(paletteSize));
    }

    private boolean isCurrent() {
        return lifetime.check("view of cells", ChunkView.REMEDY);
    }
}
