package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.packed.PackedArray;
import dev.tagwalk.internal.packed.SectionShape;

/** Checks the blocks and biomes that a host gives for a whole section, and passes them to the section's edit. */
public final class HostCells {
    private static final int MAX_BITS = 31;

    private final PackedArray packed = new PackedArray();
    private final int[] ids = new int[SectionShape.CELLS];

    public void setBlocks(SectionEdit section, int[] given) {
        if (given.length != SectionShape.CELLS) {
            throw new IllegalArgumentException("expected " + SectionShape.CELLS + " blocks, found " + given.length);
        }
        section.blocks.setAll(given);
    }

    public void setBlocks(SectionEdit section, int[] palette, int bits, long[] longs) {
        set(section.blocks, palette, bits, longs);
    }

    public void setBiomes(ChunkDraft chunk, SectionEdit section, int[] given) {
        setBiomes(chunk, section, given, given.length);
    }

    public void setBiomes(ChunkDraft chunk, SectionEdit section, int[] palette, int bits, long[] longs) {
        if (!chunk.hasFineBiomes && chunk.biomesRead) {
            set(section.coarseBiomes, palette, bits, longs);
            return;
        }
        int size = bits == 0 || longs.length >= SectionShape.CELLS / Long.SIZE
                ? SectionShape.CELLS
                : SectionShape.COARSE_CELLS;
        size = bits == 0 && !section.fineBiomes.isStored() ? SectionShape.COARSE_CELLS : size;
        checkShape(size, palette, bits, longs);
        setBiomes(chunk, section, unpack(size, palette, bits, longs), size);
    }

    private static void setBiomes(ChunkDraft chunk, SectionEdit section, int[] given, int size) {
        if (!chunk.biomesRead) {
            throw new IllegalStateException("the reader was not asked for ChunkPart.BIOMES");
        } else if (size == SectionShape.COARSE_CELLS && !chunk.hasFineBiomes) {
            section.coarseBiomes.setAll(given);
        } else if (size == SectionShape.COARSE_CELLS) {
            section.setBothFromCoarse(given);
        } else if (size == SectionShape.CELLS && chunk.hasFineBiomes) {
            section.setBothFromFine(given);
        } else {
            throw new IllegalArgumentException("expected 64 " + (chunk.hasFineBiomes ? "or 4096 " : "")
                    + "biomes for data version " + chunk.dataVersion + ", found " + size);
        }
    }

    private void set(CellsEdit edit, int[] palette, int bits, long[] longs) {
        checkShape(edit.size, palette, bits, longs);
        if (edit.isStoredAs(palette, bits, longs)) {
            edit.revert();
        } else {
            edit.setAll(unpack(edit.size, palette, bits, longs));
        }
    }

    private static void checkShape(int size, int[] palette, int bits, long[] longs) {
        if (palette.length == 0) {
            throw new IllegalArgumentException("expected a palette, found an empty one");
        } else if (bits < 0 || bits > MAX_BITS) {
            throw new IllegalArgumentException("expected a width of 0 to " + MAX_BITS + " bits, found " + bits);
        } else if (longs.length != PackedArray.paddedLongs(size, bits)) {
            throw new IllegalArgumentException("expected " + PackedArray.paddedLongs(size, bits) + " padded longs for "
                    + size + " cells of " + bits + " bits, found " + longs.length);
        }
    }

    private int[] unpack(int size, int[] palette, int bits, long[] longs) {
        packed.copy(longs, size, bits);
        if (palette.length < 1L << bits && !packed.allBelow(palette.length)) {
            throw new IllegalArgumentException(
                    "expected indexes into a palette of " + palette.length + ", found a greater one");
        }
        packed.unpack(ids);
        for (int cell = 0; cell < size; cell++) {
            ids[cell] = palette[ids[cell]];
        }
        return ids;
    }
}
