package dev.tagwalk.cli.map;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Writes a PNG one row at a time, so that a picture of any height needs the memory of one row. The JDK's own encoder is
 * not used because it loads the native AWT libraries, which a server's runtime may lack.
 */
final class PngWriter implements Closeable {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    private static final byte BITS_PER_CHANNEL = 8;
    private static final byte RGBA = 6;

    private final DataOutputStream out;
    /** A low level, since a large map is written on one thread. */
    private final Deflater deflater = new Deflater(4);

    private final byte[] compressed = new byte[1 << 16];
    private int compressedSize;
    /** A row as stored: the filter type, which is always 0 (none), and then the pixels. */
    private final ByteBuffer row;

    PngWriter(OutputStream target, int width, int height) throws IOException {
        out = new DataOutputStream(new BufferedOutputStream(target));
        row = ByteBuffer.allocate(1 + 4 * width);
        out.writeLong(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
        header.put(BITS_PER_CHANNEL).put(RGBA);
        writeBlock("IHDR", header.array(), header.capacity());
    }

    /** Writes the next row. Each pixel is 0xAARRGGBB. */
    void writeRow(int[] pixels) throws IOException {
        row.clear().put((byte) 0);
        for (int pixel : pixels) {
            row.putInt(Integer.rotateLeft(pixel, 8));
        }
        deflater.setInput(row.array());
        while (!deflater.needsInput()) {
            deflate();
        }
    }

    /** Ends the picture, after its last row. */
    void finish() throws IOException {
        deflater.finish();
        while (!deflater.finished()) {
            deflate();
        }
        writeBlock("IDAT", compressed, compressedSize);
        writeBlock("IEND", compressed, 0);
        out.flush();
    }

    private void deflate() throws IOException {
        if (compressedSize == compressed.length) {
            writeBlock("IDAT", compressed, compressedSize);
            compressedSize = 0;
        }
        compressedSize += deflater.deflate(compressed, compressedSize, compressed.length - compressedSize);
    }

    private void writeBlock(String type, byte[] data, int length) throws IOException {
        byte[] name = type.getBytes(US_ASCII);
        CRC32 checksum = new CRC32();
        checksum.update(name);
        checksum.update(data, 0, length);
        out.writeInt(length);
        out.write(name);
        out.write(data, 0, length);
        out.writeInt((int) checksum.getValue());
    }

    /** Frees the deflater. The target stays open. */
    @Override
    public void close() {
        deflater.end();
    }
}
