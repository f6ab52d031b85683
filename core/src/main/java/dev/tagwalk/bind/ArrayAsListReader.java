package dev.tagwalk.bind;

import dev.tagwalk.internal.concurrent.Pool;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.TagType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Presents a reader's next array as a list. Closing the list returns this object to a pool. */
final class ArrayAsListReader implements NbtReader {
    private static final Pool<ArrayAsListReader> IDLE = new Pool<>();

    private @Nullable NbtReader source;
    private @Nullable ArrayView array;
    private TagType elementType = TagType.END;
    private int length;
    private int next;
    /** The element that an error is about, or -1 for the array. */
    private int current;

    private ArrayAsListReader() {}

    /** Returns a reader on which {@code beginList} opens the next value, whether that is a list or an array. */
    static NbtReader of(NbtReader in) {
        return in.peek().isArray() ? adapt(in) : in;
    }

    private static NbtReader adapt(NbtReader in) {
        ArrayAsListReader idle = IDLE.take();
        ArrayAsListReader list = idle != null ? idle : new ArrayAsListReader();
        list.source = in;
        return list;
    }

    /** Returns the type of an array's elements, or {@code END} if the type is not an array. */
    static TagType elementTypeOf(TagType type) {
        return switch (type) {
            case BYTE_ARRAY -> TagType.BYTE;
            case INT_ARRAY -> TagType.INT;
            case LONG_ARRAY -> TagType.LONG;
            default -> TagType.END;
        };
    }

    @Override
    public int beginList() {
        if (array != null) {
            throw mismatch("a list", peek().describe());
        }
        array = Objects.requireNonNull(source).nextArray();
        elementType = elementTypeOf(array.type());
        length = array.length();
        next = 0;
        current = -1;
        return length;
    }

    @Override
    public void endList() {
        if (source != null) { // A second close must not pool it again, or two threads could get it.
            source = null;
            array = null;
            IDLE.give(this);
        }
    }

    @Override
    public boolean hasNext() {
        current = next < length ? next : -1;
        return next < length;
    }

    @Override
    public TagType peek() {
        return hasNext() ? elementType : TagType.END;
    }

    @Override
    public long nextLong() {
        if (!hasNext()) {
            throw mismatch("a value", "the end of the array");
        }
        return Objects.requireNonNull(array).get(next++);
    }

    @Override
    public NbtException mismatch(String expected, String found) {
        NbtException error = Objects.requireNonNull(source).mismatch(expected, found);
        return current < 0
                ? error
                : new NbtException(Kind.MISMATCH, expected, found, error.path() + "[" + current + "]", error.offset());
    }
}
