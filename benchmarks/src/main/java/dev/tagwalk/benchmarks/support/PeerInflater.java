package dev.tagwalk.benchmarks.support;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.Adler32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * The JDK's zlib at its fastest: one reused inflater, one reused array, and no stream. The checksum is verified with
 * {@link Adler32}, which the JIT vectorizes and which takes a fraction of the time of zlib's own.
 */
public final class PeerInflater {
    private static final int INITIAL_CAPACITY = 1 << 17;
    private static final int HEADER_CHECK_DIVISOR = 31;

    /** The bits of a zlib header for a window above 32 KB, the method, and a preset dictionary. */
    private static final int HEADER_MASK = 0x8F20;

    private static final int DEFLATE_METHOD = 0x0800;
    private static final int MAX_SIZE = 64 << 20;

    private final Inflater inflater = new Inflater(true);
    private final Adler32 checksum = new Adler32();
    private byte[] array = new byte[INITIAL_CAPACITY];

    /** Inflates into {@link #array()} and returns the size. The input's position ends up after the checksum. */
    public int inflate(ByteBuffer zlib) throws IOException {
        if (zlib.remaining() < Short.BYTES || !isPlainHeader(zlib.getChar())) {
            throw new IOException("the zlib header is cut short or wrong");
        }
        inflater.reset();
        inflater.setInput(zlib);
        try {
            int size = inflater.inflate(array);
            while (!inflater.finished()) {
                if (size < array.length || size >= MAX_SIZE) {
                    throw new IOException("the zlib data is cut short, or too large");
                }
                array = Arrays.copyOf(array, 2 * size);
                size += inflater.inflate(array, size, size);
            }
            checksum.reset();
            checksum.update(array, 0, size);
            if (zlib.remaining() < Integer.BYTES || zlib.getInt() != (int) checksum.getValue()) {
                throw new IOException("the zlib checksum is cut short or wrong");
            }
            return size;
        } catch (DataFormatException e) {
            throw new IOException(e);
        }
    }

    /** Returns whether a header has the right check bits, and names deflate, a legal window and no dictionary. */
    private static boolean isPlainHeader(int header) {
        return header % HEADER_CHECK_DIVISOR == 0 && (header & HEADER_MASK) == DEFLATE_METHOD;
    }

    public byte[] array() {
        return array;
    }

    byte[] inflateToCopy(ByteBuffer zlib) throws IOException {
        int size = inflate(zlib);
        return Arrays.copyOf(array, size);
    }
}
