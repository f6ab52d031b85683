package dev.tagwalk.chunk;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.packed.PackedArray;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;

/**
 * Reads heightmaps. The number of bits for each height depends on the world's height, which no chunk stores, so it is
 * usually inferred from the array's length. A heightmap of a wrong type or length is left out with a warning, because
 * the game computes it again.
 */
final class HeightmapDecoder {
    private static final Heightmap.Type[] TYPES = Heightmap.Type.values();
    /** The index of {@code LEGACY}. The packed types come before it. */
    private static final int LEGACY = TYPES.length - 1;

    private static final Names KEYS = keys();

    // The widths for heights of 16, 256 and 4064.
    private static final int MIN_BITS = 5;
    private static final int USUAL_BITS = 9;
    private static final int MAX_BITS = 12;

    /** The number of longs for both 11 and 12 bits. Every other width has a length of its own. */
    private static final int AMBIGUOUS_LONGS = PackedArray.paddedLongs(SectionShape.COLUMNS, MAX_BITS);
    /** Spanning heightmaps are older than custom heights, and no padded one has this length. */
    private static final int SPANNING_LONGS = SectionShape.COLUMNS * USUAL_BITS / Long.SIZE;

    // The tallest worlds, in blocks, that have 11 and 12 bits.
    private static final int TALLEST_OF_11 = 2032;
    private static final int TALLEST_OF_12 = 4064;

    private static final String LEFT_OUT = "the heightmap is left out";

    private final ChunkInput input;
    private final ChunkView view;
    /** By index in {@link #TYPES}. */
    private final EntryTable arrays;

    private final int[] heights = new int[SectionShape.COLUMNS];
    /** The type of {@code Heightmaps}. */
    private TagType parentType = TagType.COMPOUND;

    HeightmapDecoder(ChunkInput input, ChunkView view) {
        this.input = input;
        this.view = view;
        arrays = new EntryTable(input);
    }

    private static Names keys() {
        String[] names = new String[LEGACY];
        for (int i = 0; i < names.length; i++) {
            names[i] = TYPES[i].name();
        }
        return Names.of(names);
    }

    void clear() {
        arrays.clear();
        parentType = TagType.COMPOUND;
    }

    /** Skips {@code Heightmaps} and records its entries. */
    void readPacked() {
        NbtCursor cursor = input.cursor;
        for (int key = 0; key < LEGACY; key++) {
            arrays.remove(key);
        }
        parentType = cursor.peek();
        if (parentType != TagType.COMPOUND) {
            cursor.skip();
            return;
        }
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key >= 0) {
                arrays.put(key);
            }
            cursor.skip();
        }
        cursor.endCompound();
    }

    /** Skips {@code HeightMap} and records its position. */
    void readLegacy() {
        arrays.put(LEGACY);
        input.cursor.skip();
    }

    /** Decodes the recorded heightmaps, once the rest of the chunk has been read. */
    void finish() {
        if (parentType != TagType.COMPOUND) {
            input.warnings.add(
                    view.path("Heightmaps"), "a compound", parentType.describe(), "the heightmaps are left out", false);
        }
        int sections = view.world.sections();
        int knownBits = sections == 0 ? 0 : bitsForSections(sections);
        boolean ambiguous = false;
        for (int key = 0; key < TYPES.length; key++) {
            Heightmap map = view.heightmapOf(TYPES[key]);
            map.widthKnown = true;
            map.stored = arrays.has(key)
                    && !(arrays.type(key).isArray() && arrays.isEmpty(key))
                    && (key == LEGACY ? decodeLegacy(map) : decodePacked(map, key, knownBits));
            ambiguous |= !map.widthKnown;
        }
        if (ambiguous) {
            resolveAmbiguousWidth();
        }
    }

    private static int bitsForSections(int sections) {
        return PackedArray.bitsFor(SectionShape.BLOCKS_HIGH * sections + 1);
    }

    private boolean decodePacked(Heightmap map, int key, int knownBits) {
        if (arrays.type(key) != TagType.LONG_ARRAY) {
            return leaveOut(map, "a long array", arrays.type(key).describe());
        }
        int longs = arrays.length(key);
        if (longs == SPANNING_LONGS && (knownBits == 0 || knownBits == USUAL_BITS)) {
            map.packed.copySpanning(input.bytes, arrays.elements(key), SectionShape.COLUMNS, USUAL_BITS);
            if (view.dataVersion >= DataVersions.PADDED) {
                input.warnings.add(
                        map.path(), "padded longs", "36 spanning longs", "they are read as spanning longs", false);
            }
            return true;
        }
        int bits = knownBits != 0 ? knownBits : narrowestWidth(longs);
        if (bits == 0) {
            return leaveOut(map, "256 heights of 5 to 12 bits, such as 37 longs", longs + " longs");
        } else if (longs != PackedArray.paddedLongs(SectionShape.COLUMNS, bits)) {
            return leaveOut(map, "256 heights of " + bits + " bits", longs + " longs");
        } else if (knownBits == 0 && longs != AMBIGUOUS_LONGS && isTooNarrow(bits)) {
            return leaveOut(map, "heights that reach the top of the sections", "heights of " + bits + " bits");
        }
        map.packed.borrow(input.bytes, arrays.elements(key), SectionShape.COLUMNS, bits);
        map.widthKnown = knownBits != 0 || longs != AMBIGUOUS_LONGS;
        return true;
    }

    /** Returns the smallest width that needs this many longs, or 0 if there is none. */
    private static int narrowestWidth(int longs) {
        for (int bits = MIN_BITS; bits <= MAX_BITS; bits++) {
            if (PackedArray.paddedLongs(SectionShape.COLUMNS, bits) == longs) {
                return bits;
            }
        }
        return 0;
    }

    /**
     * Returns whether the stored sections are taller than {@code bits} can express. Two sections are not counted,
     * because they may lie just above and below the world.
     */
    private boolean isTooNarrow(int bits) {
        return SectionShape.BLOCKS_HIGH * (view.sectionCount - 2) >= 1 << bits
                && SectionShape.BLOCKS_HIGH * (view.world.storedSections() - 2) >= 1 << bits
                && view.world.storesEverySection();
    }

    private boolean decodeLegacy(Heightmap map) {
        TagType type = arrays.type(LEGACY);
        if (type != TagType.INT_ARRAY && type != TagType.BYTE_ARRAY) {
            return leaveOut(map, "an int array", type.describe());
        } else if (arrays.length(LEGACY) != SectionShape.COLUMNS) {
            return leaveOut(map, "256 heights", Integer.toString(arrays.length(LEGACY)));
        }
        int width = type == TagType.BYTE_ARRAY ? 1 : Integer.BYTES;
        int at = arrays.elements(LEGACY);
        int all = 0;
        for (int i = 0; i < heights.length; i++) {
            heights[i] = NumericPaletteBuilder.readNumber(input.bytes, at + width * i, width);
            all |= heights[i];
        }
        map.packed.pack(
                heights, heights.length, Math.max(USUAL_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(all)));
        return true;
    }

    private boolean leaveOut(Heightmap map, String expected, String found) {
        input.warnings.add(map.path(), expected, found, LEFT_OUT, false);
        return false;
    }

    /**
     * Decides between 11 and 12 bits, for all heightmaps together, if the chunk rules out one of them. It looks first
     * for values that no world could have, and then at the world's height.
     */
    private void resolveAmbiguousWidth() {
        boolean mayBe11 = true;
        boolean mayBe12 = true;
        for (int key = 0; key < LEGACY; key++) {
            if (!view.heightmapOf(TYPES[key]).widthKnown) {
                mayBe11 &= isValidAtWidth(key, MAX_BITS - 1, TALLEST_OF_11);
                mayBe12 &= isValidAtWidth(key, MAX_BITS, TALLEST_OF_12);
            }
        }
        int bits = mayBe11 == mayBe12 ? widthByWorld() : mayBe11 ? MAX_BITS - 1 : MAX_BITS;
        for (int key = 0; bits != 0 && key < LEGACY; key++) {
            Heightmap map = view.heightmapOf(TYPES[key]);
            if (!map.widthKnown) {
                map.packed.borrow(input.bytes, arrays.elements(key), SectionShape.COLUMNS, bits);
                map.widthKnown = true;
            }
        }
    }

    /**
     * Returns whether an array is valid at a width: no height is too large, and the unused bits are 0, as the game
     * writes them.
     */
    private boolean isValidAtWidth(int key, int bits, int greatest) {
        for (int i = 0; i < AMBIGUOUS_LONGS; i++) {
            long word = BigEndian.getLong(input.bytes, arrays.elements(key) + Long.BYTES * i);
            for (int slot = 0; slot < Long.SIZE / bits; slot++, word >>>= bits) {
                if ((word & ((1 << bits) - 1)) > greatest) {
                    return false;
                }
            }
            if (word != 0) {
                return false;
            }
        }
        return true;
    }

    /**
     * Infers the width from the 1.17 biomes, the world's bottom or the span of the sections. Returns 0 if both are
     * possible.
     */
    private int widthByWorld() {
        WorldHeight world = view.world;
        int bottom = world.bottom();
        int least = bottom == WorldHeight.UNKNOWN ? world.storedSections() : world.highestStored() + 1 - bottom;
        if (bitsForSections(world.biomeSections) >= MAX_BITS - 1) {
            return Math.min(bitsForSections(world.biomeSections), MAX_BITS);
        } else if (SectionShape.BLOCKS_HIGH * least > TALLEST_OF_11) {
            return MAX_BITS;
        }
        boolean spansWorld = view.dataVersion >= DataVersions.CONTAINERS
                && bitsForSections(world.storedSections()) == MAX_BITS - 1
                && world.storesEverySection();
        return spansWorld || bottom >= 0 ? MAX_BITS - 1 : 0; // No world reaches above 2031.
    }
}
