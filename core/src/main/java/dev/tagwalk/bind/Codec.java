package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.NbtWriter;

/**
 * Reads and writes values of one type. A codec keeps no state between calls, so one instance serves every thread.
 *
 * @param <T> the type of the values
 */
public interface Codec<T> {
    /**
     * Reads the next value, all of it and nothing after it.
     *
     * @throws NbtException of kind {@code MISMATCH} if the value is not a {@code T}
     */
    T read(NbtReader in);

    /** Writes exactly one value. In a compound, the caller has written its name. */
    void write(T value, NbtWriter out);
}
