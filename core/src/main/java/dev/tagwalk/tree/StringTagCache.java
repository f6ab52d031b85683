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

    /**
     * A string with its bytes as one word, or as four that overlap as far as needed to end with it. The editions read some bytes
     * differently, so the size is negative for Bedrock.
     */
    private record Encoded(long first, long second, long third, long last, int signedSize, StringTag tag) {}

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

    /** Decodes an edition's text. Returns null for Java text that is not as the game writes it. */
    static @Nullable StringTag decode(byte[] bytes, int at, int size, boolean java) {
        if (size > MAX_BYTES || size == 0 || bytes.length - at < Long.BYTES) {
            return decodeUncached(bytes, at, size, java);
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
        Encoded known = BY_BYTES[slot];
        if (known != null
                && known.signedSize == signedSize
                && ((known.first ^ first) | (known.second ^ second) | (known.third ^ third) | (known.last ^ last))
                        == 0) {
            return known.tag;
        }
        StringTag tag = decodeUncached(bytes, at, size, java);
        if (tag != null) {
            BY_BYTES[slot] = new Encoded(first, second, third, last, signedSize, tag);
        }
        return tag;
    }

    private static @Nullable StringTag decodeUncached(byte[] bytes, int at, int size, boolean java) {
        String text = new String(bytes, at, size, StandardCharsets.UTF_8); // Invalid bytes become U+FFFD.
        // Modified UTF-8 differs only in NUL and in what takes two chars.
        boolean plain = text.indexOf('\uFFFD') < 0
                && (!java || (text.indexOf(0) < 0 && text.codePointCount(0, text.length()) == text.length()));
        return plain ? of(text) : decodeBeyondUtf8(bytes, at, size, java);
    }

    private static @Nullable StringTag decodeBeyondUtf8(byte[] bytes, int at, int size, boolean java) {
        char[] chars = new char[size];
        int count = TextEncoding.decode(bytes, at, size, java, chars);
        String text = count < 0 ? null : new String(chars, 0, count);
        return text != null && (!java || TextEncoding.isCanonical(bytes, at, size, text)) ? of(text) : null;
    }
}
