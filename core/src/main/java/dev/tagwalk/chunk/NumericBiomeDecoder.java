package dev.tagwalk.chunk;

import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;

/** Reads the biomes that a chunk from before 1.18 stores apart from its sections. */
final class NumericBiomeDecoder {
    /** {@code Biomes}. */
    static final int PLAIN = 0;
    /** {@code Biomes16v2} of the mod EndlessIDs, which holds little-endian shorts. */
    static final int EXTENDED = 1;

    private static final int FIXED_HEIGHT_CELLS = 16 * SectionShape.COARSE_CELLS;
    private static final int TALL_OVERWORLD_CELLS = 24 * SectionShape.COARSE_CELLS;
    private static final int MAX_CELLS = SectionShape.COARSE_CELLS * (SectionShape.MAX_Y - SectionShape.MIN_Y + 1);

    private final ChunkInput input;
    private final ChunkView view;
    private final NumericPaletteBuilder numericPalettes;
    private final EntryTable arrays;
    private final ModKeyDetector modKeys;

    NumericBiomeDecoder(ChunkInput input, ChunkView view, NumericPaletteBuilder numericPalettes) {
        this.input = input;
        this.view = view;
        this.numericPalettes = numericPalettes;
        arrays = new EntryTable(input);
        modKeys = new ModKeyDetector(input, "biomes");
    }

    void clear() {
        view.numericBiomes.clear();
        arrays.clear();
        modKeys.clear();
    }

    /** Records {@link #PLAIN} or {@link #EXTENDED} at the cursor, without moving the cursor. */
    void record(int key) {
        arrays.put(key);
    }

    /** Looks at an unknown entry at the cursor, and does not move. */
    void inspectUnknown() {
        modKeys.inspect();
    }

    boolean isStored() {
        return isStored(PLAIN) || isStored(EXTENDED);
    }

    private boolean isStored(int key) {
        return arrays.has(key) && !(arrays.type(key).isArray() && arrays.isEmpty(key));
    }

    /** Returns how many sections high the world is according to a 1.17 chunk's biomes, or 0. */
    int worldSections() {
        boolean cubes =
                view.dataVersion < DataVersions.CONTAINERS && isStored(PLAIN) && hasValidShape() && !areColumns();
        return cubes ? arrays.length(PLAIN) / SectionShape.COARSE_CELLS : 0;
    }

    private boolean hasValidShape() {
        TagType type = arrays.type(PLAIN);
        if (type != TagType.BYTE_ARRAY && type != TagType.INT_ARRAY) {
            return false;
        }
        int size = arrays.length(PLAIN);
        if (size == SectionShape.COLUMNS || size == FIXED_HEIGHT_CELLS) {
            return true;
        }
        return view.dataVersion > DataVersions.LAST_FIXED_HEIGHT
                && size % SectionShape.COARSE_CELLS == 0
                && size <= MAX_CELLS
                && (size == TALL_OVERWORLD_CELLS || size / SectionShape.COARSE_CELLS >= view.world.storedSections());
    }

    /**
     * Returns whether the array has one biome for each column. From 1.17, 256 ints may also be the 4x4x4 cubes of a
     * world that is four sections high. The given world height decides, or else the span of the blocks.
     */
    private boolean areColumns() {
        boolean mayBeCubes =
                view.dataVersion > DataVersions.LAST_FIXED_HEIGHT && arrays.type(PLAIN) == TagType.INT_ARRAY;
        return arrays.length(PLAIN) == SectionShape.COLUMNS
                && !(mayBeCubes && view.world.mayHaveSections(SectionShape.COLUMNS / SectionShape.COARSE_CELLS));
    }

    /** Warns if a chunk whose sections have biomes also has an old {@code Biomes} array. */
    void warnIfStored() {
        if (isStored(PLAIN)) {
            input.warnings.addStaleKey(view.path("Biomes"), "the sections' biomes", false);
        }
    }

    /** Reads the biomes of a chunk whose sections have none. */
    void finish() {
        if (modKeys.foundArray()) {
            modKeys.warn(view.path(""), !isStored());
        }
        if ((isStored(EXTENDED) && readExtended()) || !isStored(PLAIN)) {
            return;
        }
        TagType type = arrays.type(PLAIN);
        if (hasValidShape()) {
            view.columnBiomes = areColumns();
            readPlain(type == TagType.BYTE_ARRAY ? 1 : Integer.BYTES);
        } else if (type == TagType.BYTE_ARRAY || type == TagType.INT_ARRAY) {
            boolean anyHeight = view.dataVersion > DataVersions.LAST_FIXED_HEIGHT;
            warn(anyHeight ? "256 biomes, or 64 for each section" : "256 or 1024 biomes", "" + arrays.length(PLAIN));
        } else {
            warn("a byte array or an int array", type.describe());
        }
    }

    /**
     * Reads {@code Biomes}. From 1.18 the game ignores this key, so the chunk must still load if the resolver refuses
     * the numbers.
     */
    private void readPlain(int width) {
        if (view.dataVersion < DataVersions.CONTAINERS) {
            read(PLAIN, arrays.length(PLAIN), width);
            return;
        }
        String expected = "biomes in the sections for data version " + view.dataVersion;
        try {
            read(PLAIN, arrays.length(PLAIN), width);
        } catch (NbtException _) {
            view.numericBiomes.clear();
            warn(expected, "numbers that the resolver refuses");
            return;
        }
        input.warnings.add(view.path("Biomes"), expected, "numbers", "the biomes are read by their key", false);
    }

    private void warn(String expected, String found) {
        input.warnings.add(view.path("Biomes"), expected, found, SectionDecoder.NO_BIOMES, !arrays.isEmpty(PLAIN));
    }

    private boolean readExtended() {
        TagType type = arrays.type(EXTENDED);
        if (view.dataVersion >= DataVersions.NAMED_BLOCKS) {
            input.warnings.addStaleKey(view.path("Biomes16v2"), "Biomes", false);
            return false;
        } else if (type != TagType.BYTE_ARRAY || arrays.length(EXTENDED) != Short.BYTES * SectionShape.COLUMNS) {
            String found = type == TagType.BYTE_ARRAY ? Integer.toString(arrays.length(EXTENDED)) : type.describe();
            input.warnings.add(view.path("Biomes16v2"), "512 bytes", found, "the key is ignored", true);
            return false;
        }
        view.columnBiomes = true;
        read(EXTENDED, SectionShape.COLUMNS, Short.BYTES);
        return true;
    }

    private void read(int key, int size, int width) {
        numericPalettes.readBiomes(input.bytes, arrays.elements(key), size, width, view.numericBiomes);
    }
}
