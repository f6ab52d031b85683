package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;

/**
 * Reads and writes values of one type. A codec keeps no state between calls, so one instance serves every thread.
 *
 * <p>{@link #read} and {@link #write} make a complete codec. The other methods make it faster in a list and more
 * precise in an untagged union.
 *
 * @param <T> the type of the values
 */
public interface Codec<T> {
    /**
     * Reads the next value, all of it and nothing after it. An untagged union may read a value more than once and
     * discard the result.
     *
     * @throws NbtException of kind {@code MISMATCH} if the value is not a {@code T}
     */
    T read(NbtReader in);

    /** Writes exactly one value. In a compound, the caller has written its name. */
    void write(T value, NbtWriter out);

    /**
     * Returns the type that {@link #write} gives a value. A list needs it, because it declares its element type first.
     * The default, {@code END}, means unknown: the list then writes its elements to a buffer to find their types. A
     * codec must return {@code END} for a value that may be written as a compound whose only key is the empty string.
     */
    default TagType typeOf(T value) {
        return TagType.END;
    }

    /**
     * Returns whether this codec writes values of this type, as opposed to converting from it or refusing it. An
     * untagged union tries such variants first.
     *
     * @param elementType the type of a list's elements; {@code END} for an empty list, any list, or another type
     */
    default boolean isExact(TagType type, TagType elementType) {
        return true;
    }
}
