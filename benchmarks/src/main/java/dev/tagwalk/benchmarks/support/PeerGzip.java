package dev.tagwalk.benchmarks.support;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** The JDK's gzip at its fastest: one reused inflater and deflater, a reused array, and no stream. */
public final class PeerGzip {
    private static final byte[] HEADER = {0x1F, (byte) 0x8B, 8, 0, 0, 0, 0, 0, 0, (byte) 0xFF};
    private static final int TRAILER = 8;

    private final Inflater inflater = new Inflater(true);
    private final Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    private final CRC32 crc = new CRC32();
    private byte[] array = {};

    /** Returns an array that starts with the content of a file whose header has no optional parts. */
    public byte[] unpack(byte[] file) throws IOException {
        ByteBuffer fields = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        int size = fields.getInt(file.length - Integer.BYTES);
        reserve(size + Long.BYTES);
        inflater.reset();
        inflater.setInput(file, HEADER.length, file.length - HEADER.length - TRAILER);
        try {
            if (inflater.inflate(array) != size || checksum(array, size) != fields.getInt(file.length - TRAILER)) {
                throw new IOException("the gzip data is damaged");
            }
        } catch (DataFormatException e) {
            throw new IOException(e);
        }
        return array;
    }

    /** Returns a new file. */
    public byte[] pack(byte[] content) {
        reserve(2 * content.length + 64);
        deflater.reset();
        deflater.setInput(content);
        deflater.finish();
        int end = HEADER.length + deflater.deflate(array, HEADER.length, array.length - HEADER.length);
        ByteBuffer.wrap(array)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(HEADER)
                .position(end)
                .putInt(checksum(content, content.length))
                .putInt(content.length);
        return Arrays.copyOf(array, end + TRAILER);
    }

    private void reserve(int size) {
        array = array.length < size ? new byte[size] : array;
    }

    private int checksum(byte[] bytes, int size) {
        crc.reset();
        crc.update(bytes, 0, size);
        return (int) crc.getValue();
    }
}
