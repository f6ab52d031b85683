package dev.tagwalk.tree;

import dev.tagwalk.internal.text.TextCache;
import dev.tagwalk.internal.text.TextEncoding;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Lets trees share short strings. Most of a chunk's keys and values are the same few hundred. Without sharing, most
 * of a tree's memory would be copies of them, and each would be a cache miss when the tree is read.
 */
final class StringTagCache {
    private static final TextCache<StringTag> BY_BYTES = new TextCache<>(StringTagCache::decodeUncached);

    private StringTagCache() {}

    /** Decodes an edition's text. Returns null for Java text that is not as the game writes it. */
    static @Nullable StringTag decode(byte[] bytes, int at, int size, boolean java) {
        return BY_BYTES.get(bytes, at, size, java);
    }

    private static @Nullable StringTag decodeUncached(byte[] bytes, int at, int size, boolean java) {
        String text = new String(bytes, at, size, StandardCharsets.UTF_8); // Invalid bytes become U+FFFD.
        // Modified UTF-8 differs only in NUL and in what takes two chars.
        boolean plain = text.indexOf('\uFFFD') < 0
                && (!java || (text.indexOf(0) < 0 && text.codePointCount(0, text.length()) == text.length()));
        return plain ? new StringTag(text) : decodeBeyondUtf8(bytes, at, size, java);
    }

    private static @Nullable StringTag decodeBeyondUtf8(byte[] bytes, int at, int size, boolean java) {
        char[] chars = new char[size];
        int count = TextEncoding.decode(bytes, at, size, java, chars);
        String text = count < 0 ? null : new String(chars, 0, count);
        return text != null && (!java || TextEncoding.isCanonical(bytes, at, size, text)) ? new StringTag(text) : null;
    }
}
