package dev.tagwalk.chunk;

/** A section's block light or sky light. Good as long as the {@link ChunkView} that it came from, on its thread. */
public final class Light {
    /** The length of the stored form. */
    public static final int BYTES = 2048;

    /** Where the document has the bytes, or -1. */
    int at;

    private final Document document;

    Light(Document document) {
        this.document = document;
    }

    /** Returns the level, from 0 to 15. Only the low four bits of each coordinate count. */
    public int get(int x, int y, int z) {
        return Bytes.getNibble(document.bytes, at, Section.cell(x, y, z));
    }

    /**
     * Copies the stored form to the first {@link #BYTES} bytes of an array: levels in the order of blocks, two to a
     * byte, the first in the low half.
     */
    public void copyTo(byte[] target) {
        System.arraycopy(document.bytes, at, target, 0, BYTES);
    }
}
