package dev.tagwalk.cli.map;

/** What one chunk looks like on the map. */
sealed interface ChunkPicture {
    /** Terrain, with a colour and a height for each of the 256 columns, at 16z + x. */
    final class Terrain implements ChunkPicture {
        /** In place of a colour: nothing has been generated in this column. */
        static final int BLANK = -1;

        final int[] colors = new int[256];
        final short[] heights = new short[256];
    }

    /**
     * One colour all over. Where a pixel covers several chunks it shows the highest rank, and any rank hides terrain.
     * So a single hot or unreadable chunk can be seen at every scale.
     *
     * @param rank from 1 to 255
     */
    record Flat(int rank, int color) implements ChunkPicture {
        /** It is drawn with dark stripes, so that no block and no heat can be taken for it. */
        static final Flat UNREADABLE = new Flat(255, 0xFF00FF);

        /** Returns the rank and the colour as one number, which is greater for a higher rank. */
        long packed() {
            return (long) rank << 24 | color;
        }

        /** Returns the colour of a packed picture at a pixel. */
        static int colorAt(long packed, int x, int y) {
            return packed == UNREADABLE.packed() && (x + y) % 8 >= 5 ? 0x400040 : (int) packed & 0xFFFFFF;
        }
    }
}
