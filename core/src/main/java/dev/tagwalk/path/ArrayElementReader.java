package dev.tagwalk.path;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.TagType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Presents one element of an array as a value. A cursor reads an array whole, so it cannot be positioned at an element.
 */
final class ArrayElementReader implements NbtReader {
    /** The cursor that has just read the array, for the path in errors. */
    @Nullable
    NbtCursor cursor;

    private TagType type = TagType.END;
    private int index;
    private long value;

    ArrayElementReader pointAt(TagType arrayType, int index, long value) {
        type = arrayType == TagType.BYTE_ARRAY
                ? TagType.BYTE
                : arrayType == TagType.INT_ARRAY ? TagType.INT : TagType.LONG;
        this.index = index;
        this.value = value;
        return this;
    }

    @Override
    public boolean hasNext() {
        return type != TagType.END;
    }

    @Override
    public TagType peek() {
        return type;
    }

    @Override
    public int beginList() {
        throw mismatch("a list", type.describe());
    }

    @Override
    public void endList() {
        throw new IllegalStateException("no list is open");
    }

    @Override
    public long nextLong() {
        if (!hasNext()) {
            throw mismatch("a long", "no further value");
        }
        type = TagType.END;
        return value;
    }

    @Override
    public NbtException mismatch(String expected, String found) {
        String array = Objects.requireNonNull(cursor).mismatch(expected, found).path();
        return new NbtException(NbtException.Kind.MISMATCH, expected, found, array + "[" + index + "]", -1);
    }
}
