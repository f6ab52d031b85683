package dev.tagwalk.tree;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An array of bytes.
 *
 * @param value the array itself, not a copy: changing an element changes the tag
 */
@SuppressWarnings("ArrayRecordComponent") // Equality goes by the elements.
public record ByteArrayTag(byte[] value) implements Tag {
    /** Wraps an array without copying it. */
    public ByteArrayTag {
        Objects.requireNonNull(value);
    }

    @Override
    public TagType type() {
        return TagType.BYTE_ARRAY;
    }

    @Override
    public ByteArrayTag copy() {
        return new ByteArrayTag(value.clone());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ByteArrayTag that && Arrays.equals(value, that.value);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(value);
    }

    @Override
    public String toString() {
        return TreeText.array(ArrayView.of(value), "B", "B");
    }
}
