package dev.tagwalk.compress;

import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;

/**
 * The ways in which the game compresses files and chunks. The streams here suit files of any size. For many small
 * inputs that are already in memory, {@link Decompressor} and {@link Compressor} are faster and allocate nothing.
 */
public enum Compression {
    /** The bytes as they are. */
    NONE,
    /** Deflate with a CRC-32, as in {@code level.dat}. */
    GZIP,
    /** Deflate with an Adler-32, the default for chunks. */
    ZLIB,
    /** The block stream of lz4-java, which opens with {@code LZ4Block}. It is not the LZ4 frame format. */
    LZ4;

    /** Returns the compression that these leading bytes announce, or {@link #NONE}. Eight bytes are enough. */
    public static Compression detect(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        if (length < 2) {
            return NONE;
        }
        int first = bytes[offset] & 0xFF;
        int second = bytes[offset + 1] & 0xFF;
        if (Framing.isGzip(first, second)) {
            return GZIP;
        }
        // 08 would be zlib with a 256-byte window, which nothing writes. It is also the id of a root string.
        if (first != 8 && Framing.isZlib(first, second)) {
            return ZLIB;
        }
        return Lz4Blocks.hasMagic(bytes, offset, length) ? LZ4 : NONE;
    }

    /**
     * Returns a stream of the decompressed bytes, which works in bounded memory and belongs to one thread at a time.
     * Closing it closes {@code compressed}.
     *
     * <p>Its reads throw {@link NbtException} for bad or cut data, and {@link IOException} only if {@code compressed}
     * does. A checksum follows the data that it covers, so <b>read to the end</b> before trusting what came. Gzip
     * members that follow each other are joined; other bytes after the end are ignored.
     */
    public InputStream decompress(InputStream compressed) {
        return switch (this) {
            case NONE -> compressed;
            case GZIP, ZLIB -> new InflatingStream(compressed, this == GZIP);
            case LZ4 -> new Lz4InputStream(compressed);
        };
    }

    /**
     * Returns a stream that compresses into {@code target}, and belongs to one thread at a time. Closing it completes
     * the data and closes {@code target}.
     */
    public OutputStream compress(OutputStream target) throws IOException {
        return switch (this) {
            case NONE -> target;
            case GZIP, ZLIB -> new DeflatingStream(target, this == GZIP);
            case LZ4 -> new Lz4OutputStream(target);
        };
    }
}
