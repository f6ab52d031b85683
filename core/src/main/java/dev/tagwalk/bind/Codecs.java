package dev.tagwalk.bind;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.tree.Tag;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Codecs for the types of the data model, and for collections of any type. All are thread-safe. Collections and arrays
 * read from a list or from any array, and unwrap the {@code {"":value}} elements of a mixed list. Each read returns a
 * new, mutable one in the order of the input. An empty list of any type reads as any of them. A list's declared size
 * reserves room for at most 1,024 elements, and more memory is taken only as elements arrive.
 */
public final class Codecs {
    /** Any number. Zero is false and all others are true. Written as a byte. */
    public static final Codec<Boolean> BOOLEAN = new ScalarCodec<>(ScalarType.BOOLEAN);
    /** Any integer that fits. */
    public static final Codec<Byte> BYTE = new ScalarCodec<>(ScalarType.BYTE);
    /** Any integer that fits. */
    public static final Codec<Short> SHORT = new ScalarCodec<>(ScalarType.SHORT);
    /** Any integer that fits. */
    public static final Codec<Integer> INT = new ScalarCodec<>(ScalarType.INT);
    /** Any integer. */
    public static final Codec<Long> LONG = new ScalarCodec<>(ScalarType.LONG);
    /** Any number, rounded, that is not too large. */
    public static final Codec<Float> FLOAT = new ScalarCodec<>(ScalarType.FLOAT);
    /** Any number, rounded. */
    public static final Codec<Double> DOUBLE = new ScalarCodec<>(ScalarType.DOUBLE);
    /** A string of one character, or an integer from 0 to 65,535. Written as a string. */
    public static final Codec<Character> CHAR = new ScalarCodec<>(ScalarType.CHAR);
    /** A string. */
    public static final Codec<String> STRING = new ScalarCodec<>(ScalarType.STRING);
    /** Four ints, most significant first, or the usual 36 characters. Written as an int array, as the game does. */
    public static final Codec<UUID> UUID = new UuidCodec();

    /** Written as a list of bytes. */
    public static final Codec<boolean[]> BOOLEAN_ARRAY = new PrimitiveArrayCodec<>(ScalarType.BOOLEAN);
    /** Written as a byte array. */
    public static final Codec<byte[]> BYTE_ARRAY = new PrimitiveArrayCodec<>(ScalarType.BYTE);
    /** Written as a list of shorts. */
    public static final Codec<short[]> SHORT_ARRAY = new PrimitiveArrayCodec<>(ScalarType.SHORT);
    /** Written as an int array. */
    public static final Codec<int[]> INT_ARRAY = new PrimitiveArrayCodec<>(ScalarType.INT);
    /** Written as a long array. */
    public static final Codec<long[]> LONG_ARRAY = new PrimitiveArrayCodec<>(ScalarType.LONG);
    /** Written as a list of floats. */
    public static final Codec<float[]> FLOAT_ARRAY = new PrimitiveArrayCodec<>(ScalarType.FLOAT);
    /** Written as a list of doubles. */
    public static final Codec<double[]> DOUBLE_ARRAY = new PrimitiveArrayCodec<>(ScalarType.DOUBLE);
    /** Written as a list of strings. */
    public static final Codec<char[]> CHAR_ARRAY = new PrimitiveArrayCodec<>(ScalarType.CHAR);

    /**
     * A string that points into the caller's slice, and is valid while that is unchanged and open. From any other input,
     * or if it is not ASCII, it is a copy. See {@link StringView#keep}.
     */
    public static final Codec<StringView> STRING_VIEW = new ScalarCodec<>(ScalarType.STRING_VIEW);
    /**
     * An array that points into the caller's slice, and is valid while that is unchanged and open. From any other input,
     * or from a list of integers, it is a copy. See {@link ArrayView#keep}.
     */
    public static final Codec<ArrayView> ARRAY_VIEW = new ArrayViewCodec();

    /** Any value, as a tree. */
    public static final Codec<Tag> TAG = TagCodec.of(Tag.class);

    private Codecs() {}

    /** Returns a codec of one type of tag, such as {@code CompoundTag}, which converts nothing. */
    public static <T extends Tag> Codec<T> tag(Class<T> type) {
        return TagCodec.of(type);
    }

    /** Returns a codec of lists. */
    public static <T> Codec<List<T>> list(Codec<T> element) {
        return new ListCodec<>(Objects.requireNonNull(element));
    }

    /** Returns a codec of sets, stored as lists. Equal elements in the input count once. */
    public static <T> Codec<Set<T>> set(Codec<T> element) {
        return new SetCodec<>(new ListCodec<>(Objects.requireNonNull(element)));
    }

    /**
     * Returns a codec of arrays of objects, stored as lists. {@code create} is a constructor like {@code Item[]::new}.
     */
    public static <T> Codec<T[]> array(Codec<T> element, IntFunction<T[]> create) {
        return new ObjectArrayCodec<>(new ListCodec<>(Objects.requireNonNull(element)), Objects.requireNonNull(create));
    }

    /** Returns a codec of maps, stored as compounds. An empty list reads as an empty map. Keys must not repeat. */
    public static <T> Codec<Map<String, T>> map(Codec<T> value) {
        return new MapCodec<>(Objects.requireNonNull(value));
    }

    /**
     * Returns a codec that lets a type contain itself. It calls the supplier at each use, so the real codec need not
     * exist yet. It also protects the thread's stack: more than 512 nested calls of such codecs throw an
     * {@link NbtException} of kind {@code LIMIT}, whatever depth the reader or writer allows.
     */
    public static <T> Codec<T> recursive(Supplier<? extends Codec<T>> codec) {
        return new RecursiveCodec<>(Objects.requireNonNull(codec));
    }
}
