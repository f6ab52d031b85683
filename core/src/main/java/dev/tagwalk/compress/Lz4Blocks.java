package dev.tagwalk.compress;

import dev.tagwalk.internal.bytes.LittleEndian;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The framing of lz4-java's block stream, which the game uses. Each block has a header of {@code LZ4Block}, a byte with
 * the method in its high half and log2 of the greatest size, less 10, in its low half, then three little-endian ints:
 * stored size, raw size and checksum. An empty block ends the stream.
 *
 * <p>That library itself is not used. It finds its classes by name, so it breaks in a minimized jar, and servers
 * bring their own conflicting copies. The tests use it as the referee.
 */
final class Lz4Blocks {
    static final int HEADER = 21;

    private static final byte[] MAGIC = "LZ4Block".getBytes(StandardCharsets.US_ASCII);
    private static final int METHOD_AT = 8;
    private static final int STORED_SIZE_AT = 9;
    private static final int RAW_SIZE_AT = 13;
    private static final int CHECKSUM_AT = 17;

    private static final int STORED = 0x10;
    private static final int PACKED = 0x20;
    private static final int SIZE_64_KIB = 0x06;
    private static final int SEED = 0x9747B28C;
    private static final int CHECKSUM_BITS = 0x0FFFFFFF;
    private static final int GREATEST_RATIO = 255;

    private Lz4Blocks() {}

    static boolean hasMagic(byte[] bytes, int at, int length) {
        return length >= MAGIC.length && Arrays.equals(bytes, at, at + MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    static int storedSize(byte[] header, int at) {
        return LittleEndian.getInt(header, at + STORED_SIZE_AT);
    }

    static int rawSize(byte[] header, int at) {
        return LittleEndian.getInt(header, at + RAW_SIZE_AT);
    }

    static int storedChecksum(byte[] header, int at) {
        return LittleEndian.getInt(header, at + CHECKSUM_AT);
    }

    private static int method(byte[] header, int at) {
        return header[at + METHOD_AT] & 0xF0;
    }

    /** Returns whether the method is known and the stored bytes could give the raw size. */
    static boolean isConsistent(byte[] header, int at) {
        int stored = storedSize(header, at);
        int raw = rawSize(header, at);
        int method = method(header, at);
        if (raw == 0) {
            return (method == STORED || method == PACKED) && stored == 0 && storedChecksum(header, at) == 0;
        }
        if (raw < 0 || raw > 1 << (10 + (header[at + METHOD_AT] & 0x0F))) {
            return false;
        }
        return method == STORED
                ? stored == raw
                : method == PACKED && raw <= (long) stored * GREATEST_RATIO && stored <= Lz4Encoder.maxEncodedSize(raw);
    }

    /** Unpacks the block behind a consistent header, and returns whether it gave just the raw size. */
    static boolean unpack(byte[] header, int at, byte[] stored, int from, byte[] target, int to) {
        int raw = rawSize(header, at);
        if (method(header, at) == STORED) {
            System.arraycopy(stored, from, target, to, raw);
            return true;
        }
        return Lz4Decoder.decode(stored, from, from + storedSize(header, at), target, to, to + raw);
    }

    static int checksum(byte[] bytes, int offset, int length) {
        return XxHash32.hash(bytes, offset, length, SEED) & CHECKSUM_BITS;
    }

    /** Returns the room that {@link #pack} needs. */
    static int maxBlockSize(int rawSize) {
        return HEADER + Lz4Encoder.maxEncodedSize(rawSize);
    }

    /** Writes up to 64 KiB as one block with its header, and returns where that ends. */
    static int pack(Lz4Encoder encoder, byte[] raw, int offset, int length, byte[] target, int at) {
        int data = at + HEADER;
        int stored = Math.min(length, encoder.encode(raw, offset, offset + length, target, data) - data);
        if (stored == length) {
            System.arraycopy(raw, offset, target, data, length);
        }
        System.arraycopy(MAGIC, 0, target, at, MAGIC.length);
        target[at + METHOD_AT] = (byte) ((stored == length ? STORED : PACKED) | SIZE_64_KIB);
        LittleEndian.putInt(target, at + STORED_SIZE_AT, stored);
        LittleEndian.putInt(target, at + RAW_SIZE_AT, length);
        LittleEndian.putInt(target, at + CHECKSUM_AT, length == 0 ? 0 : checksum(raw, offset, length));
        return data + stored;
    }
}
