package dev.tagwalk.tree;

import dev.tagwalk.stream.TagType;

/**
 * A signed 8-bit integer, also used for booleans.
 *
 * @param value the number
 */
public record ByteTag(byte value) implements Tag {
    /** Returns 1 for true and 0 for false. */
    public static ByteTag of(boolean value) {
        return new ByteTag((byte) (value ? 1 : 0));
    }

    @Override
    public TagType type() {
        return TagType.BYTE;
    }

    @Override
    public String toString() {
        return value + "b";
    }
}
