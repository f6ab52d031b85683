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

    private final Document document;
    private final ChunkView view;
    private int[] entries = {};

    CellsDecoder(Document document, ChunkView view) {
        this.document = document;
        this.view = view;
    }

    void finishBlocks() {
        for (int i = 0; i < view.sectionCount; i++) {
            Section section = view.sections[i];
            if (section.form == Section.Form.CONTAINER) {
                finish(section, section.blocks, "block_states.data", Section.CELLS, LEAST_BLOCK_BITS);
            } else if (section.form == Section.Form.FLAT) {
                finishFlat(section, section.blocks);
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
                finish(section, section.biomes, "biomes.data", size, 0);
                any = true;
            }
            if (section.noiseBiomes.paletteSize > 0) {
                finish(section, section.noiseBiomes, "noise_biomes.data", Section.COARSE_CELLS, 0);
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
            if (section.noiseBiomes.paletteSize > 0) {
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

    private void finish(Section section, Cells cells, String key, int size, int leastBits) {
        int bits = cells.width(leastBits);
        if (bits == 0) {
            cells.packed.zeros(size);
            return;
        }
        if (cells.dataLongs != Packed.paddedLongs(size, bits)) {
            throw wrongLength(section, cells, key, Packed.paddedLongs(size, bits) + " longs");
        }
        cells.packed.borrow(document.bytes, cells.dataAt, size, bits);
        checkEntries(section, cells, key);
    }

    private void finishFlat(Section section, Cells cells) {
        if (cells.paletteSize == 0 && cells.dataLongs > 0) {
            String found = cells.paletteAt < 0 ? "none" : "an empty one";
            throw error(section, "Palette", "a palette for BlockStates", found, cells.dataAt);
        }
        if (cells.paletteSize <= 1 && cells.dataLongs == 0) {
            cells.packed.zeros(Section.CELLS);
            return;
        }
        int bits = Math.max(LEAST_BLOCK_BITS, Packed.bitsFor(cells.paletteSize));
        int wider = cells.dataLongs / (Section.CELLS / Long.SIZE);
        boolean mayBeWider = wider > bits && wider <= MAX_BITS && view.dataVersion < Versions.CONTAINERS;
        if (!takeFlat(cells, bits) && !(mayBeWider && takeFlat(cells, wider))) {
            String expected = view.dataVersion < Versions.PADDED
                    ? spanningLongs(bits) + " spanning longs"
                    : Packed.paddedLongs(Section.CELLS, bits) + " padded longs";
            throw wrongLength(section, cells, FLAT_DATA, expected);
        }
        checkEntries(section, cells, FLAT_DATA);
        narrow(cells, cells.width(LEAST_BLOCK_BITS));
    }

    /** Takes the longs if their number fits a width. Without a data version, the number also tells the packing. */
    private boolean takeFlat(Cells cells, int bits) {
        int version = view.dataVersion;
        if (version < Versions.PADDED && cells.dataLongs == spanningLongs(bits)) {
            cells.packed.copySpanning(document.bytes, cells.dataAt, Section.CELLS, bits);
            return true;
        }
        if ((version >= Versions.PADDED || version == Versions.NONE)
                && cells.dataLongs == Packed.paddedLongs(Section.CELLS, bits)) {
            cells.packed.borrow(document.bytes, cells.dataAt, Section.CELLS, bits);
            return true;
        }
        return false;
    }

    private static int spanningLongs(int bits) {
        return Section.CELLS / Long.SIZE * bits;
    }

    private void narrow(Cells cells, int bits) {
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
        if (!cells.packed.allBelow(cells.paletteSize)) {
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
        String expected = longs + " for a palette of " + cells.paletteSize;
        return cells.dataAt < 0
                ? error(section, key, expected, "none", cells.paletteAt)
                : error(section, key, expected, Integer.toString(cells.dataLongs), cells.dataAt);
    }

    private NbtException error(Section section, String key, String expected, String found, int position) {
        String path = view.path(view.sectionsKey + "[" + section.listIndex + "]." + key);
        return document.error(Kind.MALFORMED, expected, found, path, position);
    }
}
