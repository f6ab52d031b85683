package dev.tagwalk.tree;

import dev.tagwalk.stream.TagType;

/**
 * A signed 32-bit integer.
 *
 * @param value the number
 */
public record IntTag(int value) implements Tag {
    @Override
    public TagType type() {
        return TagType.INT;
    }

    @Override
    public String toString() {
        return Integer.toString(value);
    }
}
