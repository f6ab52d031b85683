package dev.tagwalk.compress;

import dev.tagwalk.internal.bytes.LittleEndian;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.InputStream;

/**
 * A window on compressed input, read bit by bit from the low end of each byte. Positions count bits.
 *
 * <p>The array is longer than the window, so a reader may load a whole long at any position up to the limit. The bits
 * beyond the limit are stale: a reader may look at them, but must not act on a value that ends there.
 */
final class BitInput {
    private static final int WINDOW = 16 << 10;
    private static final int PADDING = 32;

    final byte[] bytes = new byte[WINDOW + PADDING];
    int position;
    int limit;

    /** How many bytes of the input came before the window. */
    private long dropped;

    /** Returns the bits from a position on. At least 57 of them are input. */
    static long peek(byte[] bytes, int position) {
        return LittleEndian.getLong(bytes, position >>> 3) >>> (position & 7);
    }

    void reset() {
        position = 0;
        limit = 0;
        dropped = 0;
    }

    boolean has(int bits) {
        return bits <= limit - position;
    }

    /** Reads a number of up to 31 bits. */
    int read(int bits) {
        int value = (int) peek(bytes, position) & ~(-1 << bits);
        position += bits;
        return value;
    }

    void alignToByte() {
        position = (position + 7) & ~7;
    }

    /** Copies up to {@code count} bytes from a position that is aligned, and returns how many there were. */
    int readBytes(byte[] target, int at, int count) {
        int copied = Math.min(count, (limit - position) >>> 3);
        System.arraycopy(bytes, position >>> 3, target, at, copied);
        position += copied << 3;
        return copied;
    }

    /** Returns the offset in the whole input of the byte that holds the position. */
    long offset() {
        return dropped + (position >>> 3);
    }

    /** Returns how many bytes have been added since the last reset. */
    long total() {
        return dropped + (limit >>> 3);
    }

    /** Adds as many of the bytes as fit. */
    void add(byte[] source, int from, int count) {
        int at = slide();
        int added = Math.min(count, WINDOW - at);
        System.arraycopy(source, from, bytes, at, added);
        limit += added << 3;
    }

    /** Adds what a stream has ready, which is at least one byte. Returns false at its end. */
    boolean add(InputStream source) throws IOException {
        int at = slide();
        int added = source.read(bytes, at, WINDOW - at);
        if (added == 0) {
            added = source.readNBytes(bytes, at, 1);
        }
        limit += Math.max(added, 0) << 3;
        return added > 0;
    }

    /** Drops the bytes that have been read, and returns how many are left. */
    private int slide() {
        int done = position >>> 3;
        int left = (limit >>> 3) - done;
        System.arraycopy(bytes, done, bytes, 0, left);
        dropped += done;
        position -= done << 3;
        limit = left << 3;
        return left;
    }

    NbtException malformed(String expected, String found) {
        return Framing.malformed(expected, found, offset());
    }
}
