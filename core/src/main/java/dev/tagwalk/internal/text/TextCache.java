package dev.tagwalk.internal.text;

import dev.tagwalk.internal.bytes.LittleEndian;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what short texts decoded to, by their bytes. Most of a chunk's keys and values are the same few hundred, and
 * one that is shared is not copied or hashed again.
 *
 * <p>A slot holds the last text that hashed to it, so a collision only means that a text is decoded again. Threads race
 * for slots, which is safe because what they store is immutable.
 *
 * <p>It is a record because the JIT takes the fields of a constant record for constants.
 */
@SuppressWarnings("ArrayRecordComponent")
public record TextCache<T>(Decoder<T> decoder, @Nullable Entry<T>[] slots) {
    private static final int MAX_BYTES = 4 * Long.BYTES;
    private static final int BITS = 12;

    /** Decodes an edition's text to something immutable, or returns null to refuse it. */
    public interface Decoder<T> {
        @Nullable
        T decode(byte[] bytes, int at, int size, boolean java);
    }

    /**
     * A value with its bytes as one word, or as four that overlap as far as needed to end with it. The editions read some
     * bytes differently, so the size is negative for Bedrock.
     */
    public record Entry<T>(long first, long second, long third, long last, int signedSize, T value) {}

    @SuppressWarnings("unchecked")
    public TextCache(Decoder<T> decoder) {
        this(decoder, (Entry<T>[]) new Entry<?>[1 << BITS]);
    }

    /** Returns what the decoder gives for these bytes. */
    public @Nullable T get(byte[] bytes, int at, int size, boolean java) {
        if (size > MAX_BYTES || size == 0 || bytes.length - at < Long.BYTES) {
            return decoder.decode(bytes, at, size, java);
        }
        // Most keys fit in one word, and the shift drops what follows them. Longer text has no branch on its length.
        long first = LittleEndian.getLong(bytes, at);
        long second = 0;
        long third = 0;
        long last = 0;
        if (size <= Long.BYTES) {
            first <<= Byte.SIZE * (Long.BYTES - size);
        } else {
            int lastAt = size - Long.BYTES;
            second = LittleEndian.getLong(bytes, at + Math.min(8, lastAt));
            third = LittleEndian.getLong(bytes, at + Math.min(16, lastAt));
            last = LittleEndian.getLong(bytes, at + lastAt);
        }
        int signedSize = java ? size : -size;
        long hash =
                (first + signedSize) * 0x9E3779B97F4A7C15L + second * 0xC6A4A7935BD1E995L + last * 0xD6E8FEB86659FD93L;
        int slot = (int) (hash >>> (Long.SIZE - BITS));
        Entry<T> known = slots[slot];
        if (known != null
                && known.signedSize == signedSize
                && ((known.first ^ first) | (known.second ^ second) | (known.third ^ third) | (known.last ^ last))
                        == 0) {
            return known.value;
        }
        T value = decoder.decode(bytes, at, size, java);
        if (value != null) {
            slots[slot] = new Entry<>(first, second, third, last, signedSize, value);
        }
        return value;
    }
}
