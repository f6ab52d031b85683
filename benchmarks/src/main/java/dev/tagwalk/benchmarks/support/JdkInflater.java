package dev.tagwalk.benchmarks.support;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** The JDK's zlib at its fastest: one reused inflater, one reused array, and no stream. */
public final class JdkInflater {
    private static final int MAX_SIZE = 64 << 20;

    private final Inflater inflater = new Inflater();
    private byte[] array = new byte[1 << 17];

    /** Inflates into {@link #array()} and returns the size. The input's position ends up after the checksum. */
    public int inflate(ByteBuffer zlib) throws IOException {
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
            return size;
        } catch (DataFormatException e) {
            throw new IOException(e);
        }
    }

    public byte[] array() {
        return array;
    }

    byte[] inflateToCopy(ByteBuffer zlib) throws IOException {
        int size = inflate(zlib);
        return Arrays.copyOf(array, size);
    }
}
