package dev.tagwalk.chunk;

import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import java.util.EnumSet;

/** Reads heightmaps. Their width follows from the world's height, which no chunk states, so their length tells it. */
final class HeightmapDecoder {
    private static final Heightmap.Type[] TYPES =
            EnumSet.complementOf(EnumSet.of(Heightmap.Type.LEGACY)).toArray(Heightmap.Type[]::new);
    private static final Names KEYS =
            Names.of(Arrays.stream(TYPES).map(Enum::name).toArray(String[]::new));

    // The widths for heights of 16, 256 and 4064.
    private static final int LEAST_BITS = 5;
    private static final int USUAL_BITS = 9;
    private static final int MOST_BITS = 12;

    /** Spanning heightmaps are older than custom heights, and no padded one has this length. */
    private static final int SPANNING_LONGS = Heightmap.COLUMNS * USUAL_BITS / Long.SIZE;

    private final Document document;
    private final ChunkView view;
    private final int[] heights = new int[Heightmap.COLUMNS];

    HeightmapDecoder(Document document, ChunkView view) {
        this.document = document;
        this.view = view;
    }

    void clear() {
        clearPacked();
        view.slot(Heightmap.Type.LEGACY).length = 0;
    }

    private void clearPacked() {
        for (Heightmap.Type type : TYPES) {
            view.slot(type).length = 0;
        }
    }

    /** Reads {@code Heightmaps}. */
    void readPacked() {
        NbtCursor cursor = document.cursor;
        clearPacked();
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key < 0) {
                cursor.skip();
            } else {
                read(view.slot(TYPES[key]));
            }
        }
        cursor.endCompound();
    }

    private void read(Heightmap map) {
        map.length = document.skipArray(TagType.LONG_ARRAY);
        map.at = document.position() - Long.BYTES * map.length;
        if (map.length == SPANNING_LONGS) {
            map.packed.copySpanning(document.bytes, map.at, Heightmap.COLUMNS, USUAL_BITS);
        } else if (map.length > 0) {
            map.packed.borrow(document.bytes, map.at, Heightmap.COLUMNS, width(map.length));
        }
    }

    private int width(int longs) {
        for (int bits = LEAST_BITS; bits <= MOST_BITS; bits++) {
            if (Packed.paddedLongs(Heightmap.COLUMNS, bits) == longs) {
                return bits;
            }
        }
        throw document.error(Kind.MALFORMED, "256 heights of 5 to 12 bits, such as 37 longs", longs + " longs");
    }

    /** Reads {@code HeightMap}. */
    void readLegacy() {
        Heightmap map = view.slot(Heightmap.Type.LEGACY);
        int width = document.cursor.peek() == TagType.BYTE_ARRAY ? 1 : Integer.BYTES;
        map.length = document.skipArray(width == 1 ? TagType.BYTE_ARRAY : TagType.INT_ARRAY);
        if (map.length == 0) {
            return;
        } else if (map.length != Heightmap.COLUMNS) {
            throw document.error(Kind.MALFORMED, "256 heights", Integer.toString(map.length));
        }
        map.at = document.position() - width * map.length;
        int all = 0;
        for (int i = 0; i < heights.length; i++) {
            heights[i] = NumericIds.number(document.bytes, map.at + width * i, width);
            all |= heights[i];
        }
        map.packed.pack(
                heights, heights.length, Math.max(USUAL_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(all)));
    }

    /**
     * Widths of 11 and 12 have the same length. The world is taken to be 2048 high or more if the chunk's sections span
     * that, or if any heightmap uses the bits that a width of 11 leaves spare.
     */
    void finish() {
        boolean tall = false;
        for (Heightmap.Type type : TYPES) {
            Heightmap map = view.slot(type);
            tall |= isAmbiguous(map) && (usesSpareBits(map) || view.storedHeight() >= 2048);
        }
        for (int i = 0; tall && i < TYPES.length; i++) {
            Heightmap map = view.slot(TYPES[i]);
            if (isAmbiguous(map)) {
                map.packed.bits = MOST_BITS;
            }
        }
    }

    private static boolean isAmbiguous(Heightmap map) {
        return map.length == Packed.paddedLongs(Heightmap.COLUMNS, MOST_BITS);
    }

    private boolean usesSpareBits(Heightmap map) {
        long all = 0;
        for (int i = 0; i < map.length; i++) {
            all |= Bytes.getLong(document.bytes, map.at + Long.BYTES * i);
        }
        return (all >>> 55 & 31) != 0;
    }
}
