package dev.tagwalk.internal.packed;

/** The sizes of a section's parts, and the order of its cells. */
public final class SectionShape {
    public static final int BLOCKS_HIGH = 16;
    public static final int COLUMNS = 256;
    public static final int CELLS = 4096;
    /** The number of 4x4x4 cubes in a section. */
    public static final int COARSE_CELLS = 64;

    public static final int LIGHT_BYTES = CELLS / 2;
    public static final int MIN_BLOCK_BITS = 4;

    public static final int MIN_Y = Byte.MIN_VALUE;
    public static final int MAX_Y = Byte.MAX_VALUE;

    private SectionShape() {}

    /** Returns the index of a block. Only the low four bits of each coordinate count. */
    public static int cell(int x, int y, int z) {
        return (y & 15) << 8 | (z & 15) << 4 | (x & 15);
    }
}
