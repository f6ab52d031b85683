package dev.tagwalk.chunk;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;

/**
 * Checks each palette against its longs, and points its {@link Cells} at them. This runs after the whole chunk has been
 * read, because it depends on the data version, which may come last.
 */
final class CellsDecoder {
    static final int LEAST_BLOCK_BITS = 4;

    private static final int MAX_BITS = 32;
    private static final String FLAT_DATA = "BlockStates";
    private static final String CONTAINER_DATA = "block_states.data";
    private static final String OTHER_WIDTH = "they are read at the width that fits";

    private final Document document;
    private final ChunkView view;
    private final ContainerFaults faults;
    private int[] entries = {};

    CellsDecoder(Document document, ChunkView view, ContainerFaults faults) {
        this.faults = faults;
        this.document = document;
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
        int size = hasFineBiomes(newStatus) ? Section.CELLS : Section.COARSE_CELLS;
        boolean any = false;
        for (int i = 0; i < view.sectionCount; i++) {
            Section section = view.sections[i];
            if (section.biomes.paletteSize > 0) {
                finishBiomes(section, section.biomes, "biomes.data", size);
                any = true;
            }
            if (section.noiseBiomes.paletteSize > 0) {
                finishBiomes(section, section.noiseBiomes, "noise_biomes.data", Section.COARSE_CELLS);
                any = true;
            }
        }
        return any;
    }

    /** The version of the change is not known exactly, so after 26.3 what the chunk holds counts before its number. */
    private boolean hasFineBiomes(boolean newStatus) {
        int version = view.dataVersion;
        boolean mayBe = version > Versions.LAST_COARSE_BIOMES || version == Versions.NONE;
        int longs = -1;
        for (int i = 0; i < view.sectionCount; i++) {
            Section section = view.sections[i];
            if (section.noiseBiomes.paletteSize > 0 && mayBe) {
                return true;
            } else if (section.biomes.paletteSize > 1) {
                longs = Math.max(longs, section.biomes.dataLongs);
            }
        }
        if (longs >= 0) {
            return mayBe && longs >= Section.CELLS / Long.SIZE;
        }
        return version >= Versions.FINE_BIOMES || (version > Versions.LAST_COARSE_BIOMES && newStatus);
    }

    private void finishBiomes(Section section, Cells cells, String key, int size) {
        int bits = cells.width(0);
        try {
            if (!take(section, cells, key, size, bits)) {
                NbtException fault = wrongLength(section, cells, key, Packed.paddedLongs(size, bits) + " longs");
                document.warnings.tolerate(fault, SectionDecoder.NO_BIOMES, true);
                cells.clear();
            }
        } catch (NbtException fault) {
            faults.add(section, fault, true);
            cells.clear();
        }
    }

    private void finishContainer(Section section, Cells cells) {
        int bits = cells.width(LEAST_BLOCK_BITS);
        if (!take(section, cells, CONTAINER_DATA, Section.CELLS, bits)) {
            takeNarrowContainer(section, cells, bits);
        }
    }

    /** Older versions of Minestom packed small palettes in fewer than four bits. Each such width has its own length. */
    private void takeNarrowContainer(Section section, Cells cells, int bits) {
        NbtException fault =
                wrongLength(section, cells, CONTAINER_DATA, Packed.paddedLongs(Section.CELLS, bits) + " longs");
        for (int narrow = Packed.bitsFor(cells.paletteSize); narrow < LEAST_BLOCK_BITS; narrow++) {
            if (cells.oddLongs == null && take(section, cells, CONTAINER_DATA, Section.CELLS, narrow)) {
                document.warnings.tolerate(fault, OTHER_WIDTH, false);
                repack(cells, bits);
                return;
            }
        }
        throw fault;
    }

    /** Takes a container's longs, and checks their indexes, if their number fits a width. */
    private boolean take(Section section, Cells cells, String key, int size, int bits) {
        if (bits == 0) {
            cells.packed.zeros(size);
        } else if (cells.dataLongs == Packed.paddedLongs(size, bits)) {
            cells.packed.borrow(bytes(cells), start(cells), size, bits);
            checkEntries(section, cells, key);
        } else {
            return false;
        }
        if (cells.oddLongs != null) {
            String action = bits == 0 ? "it is ignored, as the palette has one entry" : "it is read as one";
            document.warnings.tolerate(wrongType(section, cells, key, cells.oddLongs), action, false);
        }
        return true;
    }

    private byte[] bytes(Cells cells) {
        return cells.oddLongs == null ? document.bytes : cells.oddLongs.bytes;
    }

    private static int start(Cells cells) {
        return cells.oddLongs == null ? cells.dataAt : 0;
    }

    private void finishFlat(Section section, Cells cells) {
        if (cells.paletteSize == 0 && (cells.dataLongs > 0 || cells.oddLongs != null)) {
            throw error(section, "Palette", "a palette for BlockStates", "an empty one", cells.dataAt);
        }
        if (cells.paletteSize <= 1 && cells.dataLongs == 0 && cells.oddLongs == null) {
            cells.packed.zeros(Section.CELLS);
            return;
        }
        int bits = Math.max(LEAST_BLOCK_BITS, Packed.bitsFor(cells.paletteSize));
        if (!takeFlat(cells, bits)) {
            takeFlatOfOtherWidth(section, cells, bits);
        }
        checkEntries(section, cells, FLAT_DATA);
        if (cells.oddLongs != null) {
            document.warnings.tolerate(
                    wrongType(section, cells, FLAT_DATA, cells.oddLongs), "it is read as one", false);
        }
        repack(cells, cells.width(LEAST_BLOCK_BITS));
    }

    /**
     * Before 1.18 the game took the width from the number of longs, whether or not it suited the palette. An array that
     * is too wide still holds every index, so only one that is too narrow is worth a warning.
     */
    private void takeFlatOfOtherWidth(Section section, Cells cells, int bits) {
        int other = cells.dataLongs / (Section.CELLS / Long.SIZE);
        boolean allowed = view.dataVersion < Versions.CONTAINERS && cells.oddLongs == null;
        if (!allowed || other < 1 || other > MAX_BITS || !takeFlat(cells, other)) {
            throw wrongFlatLength(section, cells, bits);
        } else if (other < bits) {
            document.warnings.tolerate(wrongFlatLength(section, cells, bits), OTHER_WIDTH, false);
        }
    }

    private NbtException wrongFlatLength(Section section, Cells cells, int bits) {
        String expected = view.dataVersion < Versions.PADDED
                ? spanningLongs(bits) + " spanning longs"
                : Packed.paddedLongs(Section.CELLS, bits) + " padded longs";
        return wrongLength(section, cells, FLAT_DATA, expected);
    }

    /** Takes the longs if their number fits a width. Without a data version, the number also tells the packing. */
    private boolean takeFlat(Cells cells, int bits) {
        int version = view.dataVersion;
        if (version < Versions.PADDED && cells.dataLongs == spanningLongs(bits)) {
            cells.packed.copySpanning(bytes(cells), start(cells), Section.CELLS, bits);
            return true;
        }
        if ((version >= Versions.PADDED || version == Versions.NONE)
                && cells.dataLongs == Packed.paddedLongs(Section.CELLS, bits)) {
            cells.packed.borrow(bytes(cells), start(cells), Section.CELLS, bits);
            return true;
        }
        return false;
    }

    private static int spanningLongs(int bits) {
        return Section.CELLS / Long.SIZE * bits;
    }

    private void repack(Cells cells, int bits) {
        if (bits == 0) {
            cells.packed.zeros(Section.CELLS);
        } else if (bits != cells.packed.bits) {
            if (entries.length == 0) {
                entries = new int[Section.CELLS];
            }
            cells.packed.unpack(entries);
            cells.packed.pack(entries, Section.CELLS, bits);
        }
    }

    private void checkEntries(Section section, Cells cells, String key) {
        if (cells.paletteSize < 1L << cells.packed.bits && !cells.packed.allBelow(cells.paletteSize)) {
            throw pastPalette(section, cells, key);
        }
    }

    private NbtException pastPalette(Section section, Cells cells, String key) {
        int cell = 0;
        while (Integer.compareUnsigned(cells.packed.get(cell), cells.paletteSize) < 0) {
            cell++;
        }
        String found = "index " + Integer.toUnsignedString(cells.packed.get(cell)) + " in cell " + cell;
        return error(section, key, "indexes into a palette of " + cells.paletteSize, found, cells.dataAt);
    }

    private NbtException wrongLength(Section section, Cells cells, String key, String longs) {
        if (cells.oddLongs != null) {
            return wrongType(section, cells, key, cells.oddLongs);
        }
        String expected = longs + " for a palette of " + cells.paletteSize;
        return cells.dataAt < 0
                ? error(section, key, expected, "none", cells.paletteAt)
                : error(section, key, expected, Integer.toString(cells.dataLongs), cells.dataAt);
    }

    private NbtException wrongType(Section section, Cells cells, String key, OddLongs found) {
        String path = view.path(section) + "." + key;
        return document.error(Kind.MISMATCH, "a long array", found.description, path, cells.dataAt);
    }

    private NbtException error(Section section, String key, String expected, String found, int position) {
        String path = view.path(section) + "." + key;
        return document.error(Kind.MALFORMED, expected, found, path, position);
    }
}
