package dev.tagwalk.tree;

import dev.tagwalk.internal.text.TextCache;
import dev.tagwalk.internal.text.TextEncoding;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Lets trees share short strings. Most of a chunk's keys and values are the same few hundred. Without sharing, most
 * of a tree's memory would be copies of them, and each would be a cache miss when the tree is read.
 *
 * <p>The cache by a string's text works as the {@link TextCache} by its bytes does.
 */
final class StringTagCache {
    private static final int MAX_LENGTH = 48;

    private static final int BITS = 12;
    private static final @Nullable StringTag[] BY_TEXT = new StringTag[1 << BITS];
    private static final TextCache<StringTag> BY_BYTES = new TextCache<>(StringTagCache::decodeUncached);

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
        return BY_BYTES.get(bytes, at, size, java);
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
