package dev.tagwalk.chunk;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;

/** Reads the biomes that a chunk from before 1.18 stores apart from its sections. */
final class NumericBiomeDecoder {
    /** {@code Biomes}. */
    static final int PLAIN = 0;
    /** EndlessIDs' {@code Biomes16v2}. */
    static final int EXTENDED = 1;

    private static final int FIXED_HEIGHT_CELLS = 16 * Section.COARSE_CELLS;
    private static final int TALL_OVERWORLD_CELLS = 24 * Section.COARSE_CELLS;
    private static final int MAX_CELLS = Section.COARSE_CELLS * (Section.MAX_Y - Section.MIN_Y + 1);

    private final Document document;
    private final ChunkView view;
    private final NumericIds numericIds;
    private final EntryTable arrays;
    private final Extension extension;

    NumericBiomeDecoder(Document document, ChunkView view, NumericIds numericIds) {
        this.document = document;
        this.view = view;
        this.numericIds = numericIds;
        arrays = new EntryTable(document);
        extension = new Extension(document, "biomes");
    }

    void clear() {
        view.numericBiomes.clear();
        arrays.clear();
        extension.clear();
    }

    /** Notes {@link #PLAIN} or {@link #EXTENDED} at the cursor, and does not move. */
    void note(int key) {
        arrays.put(key);
    }

    /** Looks at an unknown entry at the cursor, and does not move. */
    void inspectUnknown() {
        extension.inspect();
    }

    boolean isStored() {
        return isStored(PLAIN) || isStored(EXTENDED);
    }

    private boolean isStored(int key) {
        return arrays.has(key) && !(arrays.type(key).isArray() && arrays.isEmpty(key));
    }

    /** Returns how many sections high the world is according to a 1.17 chunk's biomes, or 0. */
    int worldSections() {
        boolean cubes = view.dataVersion < Versions.CONTAINERS && isStored(PLAIN) && fits() && !areColumns();
        return cubes ? arrays.length(PLAIN) / Section.COARSE_CELLS : 0;
    }

    private boolean fits() {
        TagType type = arrays.type(PLAIN);
        if (type != TagType.BYTE_ARRAY && type != TagType.INT_ARRAY) {
            return false;
        }
        int size = arrays.length(PLAIN);
        if (size == Heightmap.COLUMNS || size == FIXED_HEIGHT_CELLS) {
            return true;
        }
        return view.dataVersion > Versions.LAST_FIXED_HEIGHT
                && size % Section.COARSE_CELLS == 0
                && size <= MAX_CELLS
                && (size == TALL_OVERWORLD_CELLS || size / Section.COARSE_CELLS >= view.world.storedSections());
    }

    /** From 1.17, 256 ints may also be the cubes of a world that is four sections high. */
    private boolean areColumns() {
        boolean mayBeCubes = view.dataVersion > Versions.LAST_FIXED_HEIGHT && arrays.type(PLAIN) == TagType.INT_ARRAY;
        return arrays.length(PLAIN) == Heightmap.COLUMNS && !(mayBeCubes && view.world.mayHaveSections(4));
    }

    /** Warns of numbers that are left over beside the sections' biomes. */
    void ignore() {
        if (isStored(PLAIN)) {
            document.warnings.addStaleKey(view.path("Biomes"), "the sections' biomes", false);
        }
    }

    /** Reads the biomes of a chunk whose sections have none. */
    void finish() {
        if (extension.foundArray()) {
            extension.warn(view.path(""), !isStored());
        }
        if ((isStored(EXTENDED) && readExtended()) || !isStored(PLAIN)) {
            return;
        }
        TagType type = arrays.type(PLAIN);
        if (fits()) {
            view.columnBiomes = areColumns();
            readPlain(type == TagType.BYTE_ARRAY ? 1 : Integer.BYTES);
        } else if (type == TagType.BYTE_ARRAY || type == TagType.INT_ARRAY) {
            boolean anyHeight = view.dataVersion > Versions.LAST_FIXED_HEIGHT;
            warn(anyHeight ? "256 biomes, or 64 for each section" : "256 or 1024 biomes", "" + arrays.length(PLAIN));
        } else {
            warn("a byte array or an int array", type.describe());
        }
    }

    /** From 1.18 the game does not read the numbers, so a resolver that refuses them must not cost the chunk. */
    private void readPlain(int width) {
        if (view.dataVersion < Versions.CONTAINERS) {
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
        document.warnings.add(view.path("Biomes"), expected, "numbers", "the biomes are read by their key", false);
    }

    private void warn(String expected, String found) {
        document.warnings.add(view.path("Biomes"), expected, found, SectionDecoder.NO_BIOMES, !arrays.isEmpty(PLAIN));
    }

    private boolean readExtended() {
        TagType type = arrays.type(EXTENDED);
        if (view.dataVersion >= Versions.NAMED_BLOCKS) {
            document.warnings.addStaleKey(view.path("Biomes16v2"), "Biomes", false);
            return false;
        } else if (type != TagType.BYTE_ARRAY || arrays.length(EXTENDED) != Short.BYTES * Heightmap.COLUMNS) {
            String found = type == TagType.BYTE_ARRAY ? Integer.toString(arrays.length(EXTENDED)) : type.describe();
            document.warnings.add(view.path("Biomes16v2"), "512 bytes", found, "the key is ignored", true);
            return false;
        }
        view.columnBiomes = true;
        read(EXTENDED, Heightmap.COLUMNS, Short.BYTES);
        return true;
    }

    private void read(int key, int size, int width) {
        numericIds.readBiomes(document.bytes, arrays.elements(key), size, width, view.numericBiomes);
    }
}
