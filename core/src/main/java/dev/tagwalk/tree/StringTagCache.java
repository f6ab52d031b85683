package dev.tagwalk.tree;

import dev.tagwalk.internal.bytes.LittleEndian;
import dev.tagwalk.internal.text.TextEncoding;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Lets trees share short strings. Most of a chunk's keys and values are the same few hundred. Without sharing, most
 * of a tree's memory would be copies of them, and each would be a cache miss when the tree is read.
 *
 * <p>There are two caches: one by a string's bytes, which also saves decoding it, and one by its text. A slot holds the
 * last string that hashed to it, so a collision only means that a string is not shared. Threads race for slots, which
 * is safe because what they store is immutable.
 */
final class StringTagCache {
    private static final int MAX_LENGTH = 48;
    private static final int MAX_BYTES = 4 * Long.BYTES;
    private static final int BITS = 12;
    private static final @Nullable StringTag[] BY_TEXT = new StringTag[1 << BITS];
    private static final @Nullable Encoded[] BY_BYTES = new Encoded[1 << BITS];

    /** A string with its bytes as four words, which overlap as far as needed to end with it. */
    private record Encoded(long first, long second, long third, long last, int size, StringTag tag) {}

    private StringTagCache() {}

    static StringTag of(String text) {
        if (text.length() > MAX_LENGTH) {
            return new StringTag(text);
        }
        int slot = (text.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - BITS);
        StringTag shared = BY_TEXT[slot];
        if (shared == null || !shared.value().equals(text)) {
            shared = new StringTag(text);
            BY_TEXT[slot] = shared;
        }
        return shared;
    }

    /** Decodes modified UTF-8 as the game writes it, and returns null for any other bytes. */
    static @Nullable StringTag decode(byte[] bytes, int at, int size) {
        if (size > MAX_BYTES || size == 0 || bytes.length - at < Long.BYTES) {
            return decodeUncached(bytes, at, size);
        }
        // Lengths vary from one string to the next, so this has no branch on them. The shift drops what follows a
        // string of under eight bytes.
        int lastAt = Math.max(size - Long.BYTES, 0);
        int shift = Byte.SIZE * Math.max(Long.BYTES - size, 0);
        long first = LittleEndian.getLong(bytes, at) << shift;
        long second = LittleEndian.getLong(bytes, at + Math.min(8, lastAt)) << shift;
        long third = LittleEndian.getLong(bytes, at + Math.min(16, lastAt)) << shift;
        long last = LittleEndian.getLong(bytes, at + lastAt) << shift;
        long hash = (first + size) * 0x9E3779B97F4A7C15L + second * 0xC6A4A7935BD1E995L + last * 0xD6E8FEB86659FD93L;
        int slot = (int) (((hash ^ hash >>> 32) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BITS));
        Encoded known = BY_BYTES[slot];
        if (known != null
                && known.size == size
                && ((known.first ^ first) | (known.second ^ second) | (known.third ^ third) | (known.last ^ last))
                        == 0) {
            return known.tag;
        }
        StringTag tag = decodeUncached(bytes, at, size);
        if (tag != null) {
            BY_BYTES[slot] = new Encoded(first, second, third, last, size, tag);
        }
        return tag;
    }

    private static @Nullable StringTag decodeUncached(byte[] bytes, int at, int size) {
        String text = new String(bytes, at, size, StandardCharsets.US_ASCII); // Other bytes become U+FFFD.
        return text.indexOf('\uFFFD') < 0 && text.indexOf(0) < 0 ? of(text) : decodeBeyondAscii(bytes, at, size);
    }

    private static @Nullable StringTag decodeBeyondAscii(byte[] bytes, int at, int size) {
        char[] chars = new char[size];
        int count = TextEncoding.decode(bytes, at, size, true, chars);
        String text = count < 0 ? null : new String(chars, 0, count);
        return text != null && TextEncoding.isCanonical(bytes, at, size, text) ? of(text) : null;
    }
}
