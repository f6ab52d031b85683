package dev.tagwalk.tree;

import dev.tagwalk.stream.TagType;

/**
 * A 32-bit IEEE 754 number, kept bit for bit.
 *
 * @param value the number
 */
public record FloatTag(float value) implements Tag {
    @Override
    public TagType type() {
        return TagType.FLOAT;
    }

    @Override
    public String toString() {
        return value + "f";
    }
}
