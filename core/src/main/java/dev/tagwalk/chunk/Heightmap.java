package dev.tagwalk.chunk;

/**
 * For each of a chunk's 256 columns, how far above the bottom of the world its top matching block ends; 0 if it has
 * none. Good as long as the {@link ChunkView} that it came from, on that view's thread.
 */
public final class Heightmap {
    /** Which blocks match. Apart from {@link #LEGACY}, each is named as in the file. */
    public enum Type {
        /** All but air. */
        WORLD_SURFACE,
        /** Those that block motion. */
        OCEAN_FLOOR,
        /** Those that block motion or hold a fluid. */
        MOTION_BLOCKING,
        /** Those that block motion or hold a fluid, except leaves. */
        MOTION_BLOCKING_NO_LEAVES,
        /** {@link #WORLD_SURFACE} while the chunk is being generated. */
        WORLD_SURFACE_WG,
        /** {@link #OCEAN_FLOOR} while the chunk is being generated. */
        OCEAN_FLOOR_WG,
        /** Those that dim sky light: the {@code HeightMap} of chunks from before 1.13. */
        LEGACY
    }

    static final int COLUMNS = 256;

    final Packed packed = new Packed();
    /** Where the document has the array. */
    int at;
    /** Its length, or 0 if there is none. */
    int length;

    Heightmap() {}

    /** Returns the height of a column. Only the low four bits of each coordinate count. */
    public int get(int x, int z) {
        return packed.get(Section.cell(x, 0, z));
    }

    /** Fills the first 256 places of an array with the heights, each at 16z + x. */
    public void unpack(int[] heights) {
        packed.unpack(heights);
    }

    /** Returns the width of a height in the packed longs. */
    public int bits() {
        return packed.bits;
    }

    /** Returns the number of packed longs. */
    public int longCount() {
        return packed.longs();
    }

    /** Fills an array with the heights in padded longs, as {@link Cells#copyLongs} does, however they were stored. */
    public void copyLongs(long[] longs) {
        packed.copyLongs(longs);
    }
}
