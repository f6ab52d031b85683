package dev.tagwalk.benchmarks.support;

import java.util.Arrays;
import java.util.zip.Deflater;

/** The JDK's zlib at the game's level, and at its fastest: one reused deflater, one reused array, and no stream. */
public final class PeerDeflater {
    private final Deflater deflater = new Deflater();
    private byte[] array = new byte[1 << 16];

    /** Deflates into {@link #array()} and returns the size. */
    public int deflate(byte[] bytes) {
        deflater.reset();
        deflater.setInput(bytes);
        deflater.finish();
        int size = deflater.deflate(array);
        while (!deflater.finished()) {
            array = Arrays.copyOf(array, 2 * array.length);
            size += deflater.deflate(array, size, array.length - size);
        }
        return size;
    }

    public byte[] array() {
        return array;
    }
}
