package dev.tagwalk.cli.map;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Pixels in the making. Each averages the colours and heights of the terrain columns that it covers, and keeps the
 * highest {@link ChunkPicture.Flat} among its chunks.
 */
final class PixelBuffer {
    /**
     * A stored pixel is a flat's rank or 0, a colour, a mean height in sixteenths of a block, and a count of columns.
     */
    static final int STORED_BYTES = 8;

    private final int[] columns;
    private final float[] red;
    private final float[] green;
    private final float[] blue;
    private final float[] height;
    /** Packed flats, as unsigned numbers; 0 for none. */
    private final int[] flats;

    PixelBuffer(int size) {
        columns = new int[size];
        red = new float[size];
        green = new float[size];
        blue = new float[size];
        height = new float[size];
        flats = new int[size];
    }

    void clear(int from, int to) {
        Arrays.fill(columns, from, to, 0);
        Arrays.fill(flats, from, to, 0);
    }

    /** Adds some columns with a mean colour and height. The arrays hold running means, which cannot overflow. */
    void addTerrain(int pixel, int color, float y, int count) {
        columns[pixel] = (int) Math.min(Integer.MAX_VALUE, (long) columns[pixel] + count);
        float share = (float) count / columns[pixel];
        float rest = 1 - share;
        red[pixel] = red[pixel] * rest + Rgb.red(color) * share;
        green[pixel] = green[pixel] * rest + Rgb.green(color) * share;
        blue[pixel] = blue[pixel] * rest + Rgb.blue(color) * share;
        height[pixel] = height[pixel] * rest + y * share;
    }

    void addFlat(int pixel, long packed) {
        flats[pixel] = (int) Math.max(flat(pixel), packed);
    }

    /** Returns the packed flat that a pixel shows, or 0. */
    long flat(int pixel) {
        return Integer.toUnsignedLong(flats[pixel]);
    }

    boolean isTerrain(int pixel) {
        return columns[pixel] > 0 && flats[pixel] == 0;
    }

    int color(int pixel) {
        return Rgb.of(Math.round(red[pixel]), Math.round(green[pixel]), Math.round(blue[pixel]));
    }

    float height(int pixel) {
        return height[pixel];
    }

    /** Writes a pixel. A count beyond 16 bits is cut, which only changes a blend where regions share a pixel. */
    void store(int pixel, ByteBuffer out) {
        out.putInt(isTerrain(pixel) ? color(pixel) : flats[pixel]);
        out.putShort((short) Math.round(16 * height[pixel]));
        out.putChar((char) Math.min(columns[pixel], Character.MAX_VALUE));
    }

    /** Adds a pixel that {@link #store} wrote. */
    void addStored(int pixel, ByteBuffer in) {
        int color = in.getInt();
        float y = in.getShort() / 16f;
        int count = in.getChar();
        if (color >>> 24 != 0) {
            addFlat(pixel, Integer.toUnsignedLong(color));
        } else if (count > 0) {
            addTerrain(pixel, color, y, count);
        }
    }
}
