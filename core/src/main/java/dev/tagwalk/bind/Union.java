package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.TagType;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Reads one of several variants. A codec of a sealed interface reads with this, and writes with a {@code switch}.
 * Immutable and thread-safe.
 *
 * <p>A union reads its value more than once. A cursor on a stream keeps that value's bytes in memory meanwhile. From a
 * reader that is not a cursor, the value is copied first.
 *
 * @param <T> the type that the variants share
 */
public abstract sealed class Union<T> permits TaggedUnion, UntaggedUnion {
    Union() {}

    /**
     * Returns a union that takes the first variant that reads without a {@code MISMATCH}, starting with those that are
     * {@linkplain Codec#isExact exact}. If none does, the error is that of the variant that read furthest.
     *
     * @param expected what an error says was expected if every variant refused the value at its start, such as
     *     {@code Bytes or Ints}
     */
    public static <T> Union<T> untagged(String expected, List<Codec<? extends T>> variants) {
        return new UntaggedUnion<>(expected, variants);
    }

    /**
     * Returns a union of compounds, in which the string field {@code key} names the variant. That variant reads the
     * whole compound, the field included.
     */
    public static <T> Union<T> tagged(String key, Map<String, Codec<? extends T>> variants) {
        return new TaggedUnion<>(key, variants, null);
    }

    /** Returns a tagged union in which {@code fallback} reads the compounds that name no variant. */
    public static <T> Union<T> tagged(
            String key, Map<String, Codec<? extends T>> variants, Codec<? extends T> fallback) {
        return new TaggedUnion<>(key, variants, Objects.requireNonNull(fallback));
    }

    /** Reads the next value. */
    public abstract T read(NbtReader in);

    /** Answers {@link Codec#isExact} for the variants together. */
    public abstract boolean isExact(TagType type, TagType elementType);
}
