package dev.tagwalk.compress;

import dev.tagwalk.internal.bytes.LittleEndian;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * Compresses data that is in memory into an array of its own, about as tightly as the game does.
 *
 * <p>Once warm it allocates nothing. It belongs to one thread at a time, and needs no closing: the
 * garbage collector frees its native memory. That is most of a megabyte, so reuse it.
 */
public final class Compressor {
    /** libdeflate cannot pause for the garbage collector, so larger inputs go to the JDK. */
    private static final int NATIVE_SIZE = 1 << 20;

    private static final byte[] ZLIB_HEADER = {0x78, (byte) 0x9C};
    private static final byte[] GZIP_HEADER = {0x1F, (byte) 0x8B, 8, 0, 0, 0, 0, 0, 0, (byte) 0xFF};

    private final DeflateEngine engine;
    private final Checksum adler = new Adler32();
    private final Checksum crc = new CRC32();
    private final Result result = new Result();
    private @Nullable NativeDeflater libdeflate;
    private @Nullable Deflater jdk;
    private @Nullable Lz4Encoder lz4;

    /** Creates a compressor with the {@linkplain DeflateEngine#preferred preferred} engine. */
    public Compressor() {
        this(DeflateEngine.preferred());
    }

    /**
     * Creates a compressor.
     *
     * @throws IllegalStateException if the engine is not available
     */
    public Compressor(DeflateEngine engine) {
        this.engine = engine.require();
    }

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
        result.size = 0;
        switch (compression) {
            case NONE -> result.write(bytes, offset, length);
            case GZIP -> {
                result.write(GZIP_HEADER, 0, GZIP_HEADER.length);
                deflate(bytes, offset, length);
                result.writeLittleInt(checksum(crc, bytes, offset, length));
                result.writeLittleInt(length);
            }
            case ZLIB -> {
                result.write(ZLIB_HEADER, 0, ZLIB_HEADER.length);
                deflate(bytes, offset, length);
                result.writeLittleInt(Integer.reverseBytes(checksum(adler, bytes, offset, length)));
            }
            case LZ4 -> lz4(bytes, offset, length);
        }
        return result.size;
    }

    private void deflate(byte[] bytes, int offset, int length) {
        if (engine == DeflateEngine.LIBDEFLATE && length <= NATIVE_SIZE) {
            if (libdeflate == null) {
                libdeflate = new NativeDeflater();
            }
            result.reserve(length + length / 256 + 64); // More than stored blocks would take.
            int size = libdeflate.deflate(bytes, offset, length, result.bytes, result.size);
            if (size > 0) {
                result.size += size;
                return;
            }
        }
        if (jdk == null) {
            jdk = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
        }
        jdk.reset();
        jdk.setInput(bytes, offset, length);
        jdk.finish();
        while (!jdk.finished()) {
            result.reserve(4096);
            result.size += jdk.deflate(result.bytes, result.size, result.bytes.length - result.size);
        }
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

    private static int checksum(Checksum checksum, byte[] bytes, int offset, int length) {
        checksum.reset();
        checksum.update(bytes, offset, length);
        return (int) checksum.getValue();
    }

    private static final class Result {
        byte[] bytes = new byte[0];
        int size;

        void reserve(int count) {
            if (bytes.length - size < count) {
                bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, count), 2 * bytes.length));
            }
        }

        void writeLittleInt(int value) {
            reserve(Integer.BYTES);
            LittleEndian.putInt(bytes, size, value);
            size += Integer.BYTES;
        }

        void write(byte[] source, int offset, int length) {
            reserve(length);
            System.arraycopy(source, offset, bytes, size, length);
            size += length;
        }
    }
}
