package dev.tagwalk.tree;

import dev.tagwalk.stream.TagType;

/**
 * A signed 64-bit integer.
 *
 * @param value the number
 */
public record LongTag(long value) implements Tag {
    @Override
    public TagType type() {
        return TagType.LONG;
    }

    @Override
    public String toString() {
        return value + "L";
    }
}
