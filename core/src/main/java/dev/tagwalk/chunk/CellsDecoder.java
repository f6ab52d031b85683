package dev.tagwalk.chunk;

import dev.tagwalk.internal.packed.PackedArray;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;

/**
 * Checks the length and the indexes of each section's packed longs against its palette, and attaches the longs to the
 * {@link Cells}. This runs after the whole chunk has been read, because it depends on the data version, which may be
 * the last key.
 */
final class CellsDecoder {
    private static final int MAX_BITS = 32;
    private static final String FLAT_DATA = "BlockStates";
    private static final String CONTAINER_DATA = "block_states.data";
    private static final String OTHER_WIDTH = "they are read at the width that fits";

    private final ChunkInput input;
    private final ChunkView view;
    private final SectionFaults faults;
    private int[] entries = {};

    CellsDecoder(ChunkInput input, ChunkView view, SectionFaults faults) {
        this.faults = faults;
        this.input = input;
        this.view = view;
    }

    void finishBlocks() {
        for (int i = 0; i < view.sectionCount; i++) {
            Section section = view.sections[i];
            try {
                if (section.form == Section.Form.CONTAINER) {
                    finishContainer(section, section.blocks);
                } else if (section.form == Section.Form.FLAT) {
                    finishFlat(section, section.blocks);
                }
            } catch (NbtException fault) {
                faults.add(section, fault, true);
                section.dropBlocks();
            }
        }
    }

    /** Returns whether any section has biomes. {@code newStatus} says that the chunk spells its status as 26.4 does. */
    boolean finishBiomes(boolean newStatus) {
        int size = hasFineBiomes(newStatus) ? SectionShape.CELLS : SectionShape.COARSE_CELLS;
        boolean any = false;
        for (int i = 0; i < view.sectionCount; i++) {
            Section section = view.sections[i];
            if (section.biomes.paletteSize > 0) {
                finishBiomes(section, section.biomes, "biomes.data", size);
                any = true;
            }
            if (section.noiseBiomes.paletteSize > 0) {
                finishBiomes(section, section.noiseBiomes, "noise_biomes.data", SectionShape.COARSE_CELLS);
                any = true;
            }
        }
        return any;
    }

    /**
     * Returns whether {@code biomes} has 4096 cells and not 64. The exact version of that change is not known. So after
     * 26.3, a {@code noise_biomes} key or the number of longs decides. If the chunk has neither, the data version or a
     * lower-case {@code status} does.
     */
    private boolean hasFineBiomes(boolean newStatus) {
        int version = view.dataVersion;
        boolean versionAllowsFine = version > DataVersions.LAST_COARSE_BIOMES || version == DataVersions.NONE;
        int longs = -1;
        for (int i = 0; i < view.sectionCount; i++) {
            Section section = view.sections[i];
            if (section.noiseBiomes.paletteSize > 0 && versionAllowsFine) {
                return true;
            } else if (section.biomes.paletteSize > 1) {
                longs = Math.max(longs, section.biomes.dataLongs);
            }
        }
        if (longs >= 0) {
            return versionAllowsFine && longs >= SectionShape.CELLS / Long.SIZE;
        }
        return version >= DataVersions.FINE_BIOMES || (version > DataVersions.LAST_COARSE_BIOMES && newStatus);
    }

    private void finishBiomes(Section section, Cells cells, String key, int size) {
        int bits = cells.width(0);
        try {
            if (!attachPadded(section, cells, key, size, bits)) {
                NbtException fault = wrongLength(section, cells, key, PackedArray.paddedLongs(size, bits) + " longs");
                input.warnings.tolerate(fault, SectionDecoder.NO_BIOMES, true);
                markRefusal(section);
                cells.clear();
            }
        } catch (NbtException fault) {
            faults.add(section, fault, true);
            cells.clear();
        }
    }

    private void finishContainer(Section section, Cells cells) {
        int bits = cells.width(SectionShape.MIN_BLOCK_BITS);
        if (!attachPadded(section, cells, CONTAINER_DATA, SectionShape.CELLS, bits)) {
            attachNarrowContainer(section, cells, bits);
        }
    }

    /** Older versions of Minestom packed small palettes in fewer than four bits. Each such width has its own length. */
    private void attachNarrowContainer(Section section, Cells cells, int bits) {
        NbtException fault = wrongLength(
                section, cells, CONTAINER_DATA, PackedArray.paddedLongs(SectionShape.CELLS, bits) + " longs");
        for (int narrow = PackedArray.bitsFor(cells.paletteSize); narrow < SectionShape.MIN_BLOCK_BITS; narrow++) {
            if (cells.convertedLongs == null
                    && attachPadded(section, cells, CONTAINER_DATA, SectionShape.CELLS, narrow)) {
                input.warnings.tolerate(fault, OTHER_WIDTH, false);
                markRefusal(section);
                repack(cells, bits);
                return;
            }
        }
        throw fault;
    }

    /** The game refuses a chunk for a wrong number of longs, unless it skips the section for being outside the world. */
    private void markRefusal(Section section) {
        if (!view.world.isOutside(section.y)) {
            input.warnings.markRefusal();
        }
    }

    /** Attaches the longs and checks their indexes. Returns false if the number of longs is wrong for {@code bits}. */
    private boolean attachPadded(Section section, Cells cells, String key, int size, int bits) {
        if (bits == 0) {
            cells.packed.zeros(size);
        } else if (cells.dataLongs == PackedArray.paddedLongs(size, bits)) {
            cells.packed.borrow(bytes(cells), start(cells), size, bits);
            checkEntries(section, cells, key);
        } else {
            return false;
        }
        if (cells.convertedLongs != null) {
            String action = bits == 0 ? "it is ignored, as the palette has one entry" : "it is read as a long array";
            input.warnings.tolerate(wrongType(section, cells, key, cells.convertedLongs), action, false);
        }
        return true;
    }

    private byte[] bytes(Cells cells) {
        return cells.convertedLongs == null ? input.bytes : cells.convertedLongs.bytes;
    }

    private static int start(Cells cells) {
        return cells.convertedLongs == null ? cells.dataAt : 0;
    }

    private void finishFlat(Section section, Cells cells) {
        if (cells.paletteSize == 0 && (cells.dataLongs > 0 || cells.convertedLongs != null)) {
            throw error(section, "Palette", "a palette for BlockStates", "an empty one", cells.dataAt);
        }
        if (cells.paletteSize <= 1 && cells.dataLongs == 0 && cells.convertedLongs == null) {
            cells.packed.zeros(SectionShape.CELLS);
            return;
        }
        int bits = Math.max(SectionShape.MIN_BLOCK_BITS, PackedArray.bitsFor(cells.paletteSize));
        if (!attachFlat(cells, bits)) {
            attachFlatOfOtherWidth(section, cells, bits);
        }
        checkEntries(section, cells, FLAT_DATA);
        if (cells.convertedLongs != null) {
            input.warnings.tolerate(
                    wrongType(section, cells, FLAT_DATA, cells.convertedLongs), "it is read as a long array", false);
        }
        repack(cells, cells.width(SectionShape.MIN_BLOCK_BITS));
    }

    /**
     * Before 1.18 the game took the width from the number of longs, whether or not it suited the palette. An array that
     * is too wide still holds every index, so only one that is too narrow is worth a warning.
     */
    private void attachFlatOfOtherWidth(Section section, Cells cells, int bits) {
        int other = cells.dataLongs / (SectionShape.CELLS / Long.SIZE);
        boolean allowed = view.dataVersion < DataVersions.CONTAINERS && cells.convertedLongs == null;
        if (!allowed || other < 1 || other > MAX_BITS || !attachFlat(cells, other)) {
            throw wrongFlatLength(section, cells, bits);
        } else if (other < bits) {
            input.warnings.tolerate(wrongFlatLength(section, cells, bits), OTHER_WIDTH, false);
        }
    }

    private NbtException wrongFlatLength(Section section, Cells cells, int bits) {
        String expected = view.dataVersion < DataVersions.PADDED
                ? spanningLongs(bits) + " spanning longs"
                : PackedArray.paddedLongs(SectionShape.CELLS, bits) + " padded longs";
        return wrongLength(section, cells, FLAT_DATA, expected);
    }

    /**
     * Attaches the longs of {@code BlockStates}, or returns false if their number is wrong for {@code bits}. Without a
     * data version, that number also shows whether they are spanning or padded.
     */
    private boolean attachFlat(Cells cells, int bits) {
        int version = view.dataVersion;
        if (version < DataVersions.PADDED && cells.dataLongs == spanningLongs(bits)) {
            cells.packed.copySpanning(bytes(cells), start(cells), SectionShape.CELLS, bits);
            return true;
        }
        if ((version >= DataVersions.PADDED || version == DataVersions.NONE)
                && cells.dataLongs == PackedArray.paddedLongs(SectionShape.CELLS, bits)) {
            cells.packed.borrow(bytes(cells), start(cells), SectionShape.CELLS, bits);
            return true;
        }
        return false;
    }

    private static int spanningLongs(int bits) {
        return SectionShape.CELLS / Long.SIZE * bits;
    }

    private void repack(Cells cells, int bits) {
        if (bits == 0) {
            cells.packed.zeros(SectionShape.CELLS);
        } else if (bits != cells.packed.bits) {
            if (entries.length == 0) {
                entries = new int[SectionShape.CELLS];
            }
            cells.packed.unpack(entries);
            cells.packed.pack(entries, SectionShape.CELLS, bits);
        }
    }

    private void checkEntries(Section section, Cells cells, String key) {
        if (cells.paletteSize < 1L << cells.packed.bits && !cells.packed.allBelow(cells.paletteSize)) {
            throw indexPastPalette(section, cells, key);
        }
    }

    private NbtException indexPastPalette(Section section, Cells cells, String key) {
        int cell = 0;
        while (Integer.compareUnsigned(cells.packed.get(cell), cells.paletteSize) < 0) {
            cell++;
        }
        String found = "index " + Integer.toUnsignedString(cells.packed.get(cell)) + " in cell " + cell;
        return error(section, key, "indexes into a palette of " + cells.paletteSize, found, cells.dataAt);
    }

    private NbtException wrongLength(Section section, Cells cells, String key, String longs) {
        if (cells.convertedLongs != null) {
            return wrongType(section, cells, key, cells.convertedLongs);
        }
        String expected = longs + " for a palette of " + cells.paletteSize;
        return cells.dataAt < 0
                ? error(section, key, expected, "none", cells.paletteAt)
                : error(section, key, expected, Integer.toString(cells.dataLongs), cells.dataAt);
    }

    private NbtException wrongType(Section section, Cells cells, String key, ConvertedLongs found) {
        String path = view.path(section) + "." + key;
        return input.error(Kind.MISMATCH, "a long array", found.description, path, cells.dataAt);
    }

    private NbtException error(Section section, String key, String expected, String found, int position) {
        String path = view.path(section) + "." + key;
        return input.error(Kind.MALFORMED, expected, found, path, position);
    }
}
