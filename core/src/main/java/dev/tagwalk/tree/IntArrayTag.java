package dev.tagwalk.tree;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An array of ints.
 *
 * @param value the array itself, not a copy: changing an element changes the tag
 */
@SuppressWarnings("ArrayRecordComponent") // Equality goes by the elements.
public record IntArrayTag(int[] value) implements Tag {
    /** Wraps an array without copying it. */
    public IntArrayTag {
        Objects.requireNonNull(value);
    }

    @Override
    public TagType type() {
        return TagType.INT_ARRAY;
    }

    @Override
    public IntArrayTag copy() {
        return new IntArrayTag(value.clone());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IntArrayTag that && Arrays.equals(value, that.value);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(value);
    }

    @Override
    public String toString() {
        return TreeText.array(ArrayView.of(value), "I", "");
    }
}
