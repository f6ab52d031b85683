package dev.tagwalk.tree;

import dev.tagwalk.stream.TagType;

/**
 * A signed 16-bit integer.
 *
 * @param value the number
 */
public record ShortTag(short value) implements Tag {
    @Override
    public TagType type() {
        return TagType.SHORT;
    }

    @Override
    public String toString() {
        return value + "s";
    }
}
