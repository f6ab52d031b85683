package dev.tagwalk.compress;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compresses data that is in memory into an array of its own, about as tightly as the game does.
 *
 * <p>Time is linear in the input, and equal input gives equal output. Once warm it allocates nothing. It belongs to one
 * thread at a time, and needs no closing. Its tables take up to 320 KB, so reuse it.
 */
public final class Compressor {
    private final BitOutput result = new BitOutput();
    private @Nullable JavaDeflater deflater;
    private @Nullable Lz4Encoder lz4;

    /** Creates a compressor. It gets its tables when it first needs them. */
    public Compressor() {}

    /** Returns the array that starts with the last result. It is good until the next call of {@link #compress}. */
    public byte[] array() {
        return result.bytes;
    }

    /**
     * Compresses into {@link #array()}, and returns the size.
     *
     * @throws IllegalArgumentException if {@code bytes} is this compressor's own array
     */
    @SuppressWarnings("ReferenceEquality") // Only that very array would be overwritten.
    public int compress(Compression compression, byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        if (bytes == result.bytes) {
            throw new IllegalArgumentException("a compressor cannot read from its own array");
        }
        result.clear();
        switch (compression) {
            case NONE -> result.writeBytes(bytes, offset, length);
            case GZIP, ZLIB -> deflate(compression == Compression.GZIP, bytes, offset, length);
            case LZ4 -> lz4(bytes, offset, length);
        }
        return result.size;
    }

    private void deflate(boolean gzip, byte[] bytes, int offset, int length) {
        if (deflater == null) {
            deflater = new JavaDeflater(result);
        }
        deflater.deflate(gzip, bytes, offset, offset + length);
    }

    private void lz4(byte[] bytes, int offset, int length) {
        if (lz4 == null) {
            lz4 = new Lz4Encoder();
        }
        for (int done = 0, count = -1; count != 0; done += count) { // An empty block ends the stream.
            count = Math.min(length - done, Lz4Encoder.MAX_INPUT);
            result.reserve(Lz4Blocks.maxBlockSize(count));
            result.size = Lz4Blocks.pack(lz4, bytes, offset + done, count, result.bytes, result.size);
        }
    }
}
