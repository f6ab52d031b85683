package dev.tagwalk.tree;

import dev.tagwalk.stream.TagType;

/**
 * A 64-bit IEEE 754 number, kept bit for bit.
 *
 * @param value the number
 */
public record DoubleTag(double value) implements Tag {
    @Override
    public TagType type() {
        return TagType.DOUBLE;
    }

    @Override
    public String toString() {
        return value + "d";
    }
}
