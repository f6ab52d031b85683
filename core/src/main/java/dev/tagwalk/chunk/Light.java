package dev.tagwalk.chunk;

/** A section's block light or sky light. Valid as long as the {@link ChunkView} that it came from, on its thread. */
public final class Light {
    /** The length of the stored form. */
    public static final int BYTES = 2048;

    /** The position of the bytes, or -1. */
    int at;

    private final ChunkInput input;

    Light(ChunkInput input) {
        this.input = input;
    }

    /** Returns the level, from 0 to 15. Only the low four bits of each coordinate count. */
    public int get(int x, int y, int z) {
        return PackedNibbles.get(input.bytes, at, Section.cell(x, y, z));
    }

    /**
     * Copies the stored form to the first {@link #BYTES} bytes of an array: levels in the order of blocks, two to a
     * byte, the first in the low half.
     */
    public void copyTo(byte[] target) {
        System.arraycopy(input.bytes, at, target, 0, BYTES);
    }
}
