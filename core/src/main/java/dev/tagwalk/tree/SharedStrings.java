package dev.tagwalk.tree;

import org.jspecify.annotations.Nullable;

/**
 * Lets trees share short strings. Most of a chunk's keys and values are the same few hundred, and a tree with its own
 * copy of each is mostly copies, which a walk over it has to fetch from memory one by one.
 *
 * <p>A slot holds the last string that hashed to it, so collisions cost only the sharing. Threads race for slots, which
 * is safe because a {@link StringTag} is immutable.
 */
final class SharedStrings {
    private static final int MAX_LENGTH = 48;
    private static final int BITS = 12;
    private static final @Nullable StringTag[] SLOTS = new StringTag[1 << BITS];

    private SharedStrings() {}

    static StringTag of(String text) {
        if (text.length() > MAX_LENGTH) {
            return new StringTag(text);
        }
        int slot = (text.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - BITS);
        StringTag shared = SLOTS[slot];
        if (shared == null || !shared.value().equals(text)) {
            shared = new StringTag(text);
            SLOTS[slot] = shared;
        }
        return shared;
    }
}
