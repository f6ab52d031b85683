package dev.tagwalk.compress;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import net.jpountz.lz4.LZ4BlockOutputStream;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.xxhash.XXHashFactory;

/**
 * The blocks of lz4-java's stream. Each has a header of {@code LZ4Block}, a byte with the method in its high half and
 * log2 of the greatest size, less 10, in its low half, then three little-endian ints: stored size, raw size and
 * checksum. An empty block ends the stream.
 *
 * <p>Only the library's safe instances are used; the others need native access or {@code Unsafe}.
 */
final class Lz4Blocks {
    static final int HEADER = 21;

    private static final byte[] MAGIC = "LZ4Block".getBytes(StandardCharsets.US_ASCII);
    private static final int STORED = 0x10;
    private static final int PACKED = 0x20;
    private static final int SEED = 0x9747B28C;
    private static final int CHECKSUM_BITS = 0x0FFFFFFF;
    private static final int GREATEST_RATIO = 255;

    /** Apart, so that looking for the magic loads no LZ4 code. */
    private static final class Library {
        static final LZ4Factory LZ4 = LZ4Factory.safeInstance();
        static final XXHashFactory HASH = XXHashFactory.safeInstance();
    }

    private Lz4Blocks() {}

    static boolean hasMagic(byte[] bytes, int at, int length) {
        return length >= MAGIC.length && Arrays.equals(bytes, at, at + MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    static int storedSize(byte[] header, int at) {
        return LittleEndian.getInt(header, at + 9);
    }

    static int rawSize(byte[] header, int at) {
        return LittleEndian.getInt(header, at + 13);
    }

    static int storedChecksum(byte[] header, int at) {
        return LittleEndian.getInt(header, at + 17);
    }

    /** Returns whether the method is known and the stored bytes could give the raw size. */
    static boolean isConsistent(byte[] header, int at) {
        int stored = storedSize(header, at);
        int raw = rawSize(header, at);
        int method = header[at + 8] & 0xF0;
        if (raw == 0) {
            return (method == STORED || method == PACKED) && stored == 0 && storedChecksum(header, at) == 0;
        }
        if (raw < 0 || raw > 1 << (10 + (header[at + 8] & 0x0F))) {
            return false;
        }
        return method == STORED
                ? stored == raw
                : method == PACKED && raw <= (long) stored * GREATEST_RATIO && stored <= raw + raw / 255 + 16;
    }

    /** Unpacks the block behind a consistent header, and returns whether it gave just the raw size. */
    static boolean unpack(byte[] header, int at, byte[] stored, int from, byte[] target, int to) {
        int raw = rawSize(header, at);
        if ((header[at + 8] & 0xF0) == STORED) {
            System.arraycopy(stored, from, target, to, raw);
            return true;
        }
        try {
            return Library.LZ4.safeDecompressor().decompress(stored, from, storedSize(header, at), target, to, raw)
                    == raw;
        } catch (LZ4Exception | IndexOutOfBoundsException e) {
            return false;
        }
    }

    static int checksum(byte[] bytes, int offset, int length) {
        return Library.HASH.hash32().hash(bytes, offset, length, SEED) & CHECKSUM_BITS;
    }

    static OutputStream compress(OutputStream target) {
        return new LZ4BlockOutputStream(
                target,
                1 << 16,
                Library.LZ4.fastCompressor(),
                Library.HASH.newStreamingHash32(SEED).asChecksum(),
                false);
    }
}
