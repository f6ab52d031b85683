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
 * read from a list or from any array, and unwrap the {@code {"":value}} elements of a mixed list. Those that are read
 * are new and changeable, and keep the order of the input.
 */
public final class Codecs {
    /** Any integer, of which all but zero are true. Written as a byte. */
    public static final Codec<Boolean> BOOLEAN = new ScalarCodec<>(Scalar.BOOLEAN);
    /** Any integer that fits. */
    public static final Codec<Byte> BYTE = new ScalarCodec<>(Scalar.BYTE);
    /** Any integer that fits. */
    public static final Codec<Short> SHORT = new ScalarCodec<>(Scalar.SHORT);
    /** Any integer that fits. */
    public static final Codec<Integer> INT = new ScalarCodec<>(Scalar.INT);
    /** Any integer. */
    public static final Codec<Long> LONG = new ScalarCodec<>(Scalar.LONG);
    /** Any number, rounded, that is not too large. */
    public static final Codec<Float> FLOAT = new ScalarCodec<>(Scalar.FLOAT);
    /** Any number, rounded. */
    public static final Codec<Double> DOUBLE = new ScalarCodec<>(Scalar.DOUBLE);
    /** A string of one character, or an integer from 0 to 65,535. Written as a string. */
    public static final Codec<Character> CHAR = new ScalarCodec<>(Scalar.CHAR);
    /** A string. */
    public static final Codec<String> STRING = new ScalarCodec<>(Scalar.STRING);
    /** Four ints, most significant first, or the usual 36 characters. Written as an int array, as the game does. */
    public static final Codec<UUID> UUID = new UuidCodec();

    /** Written as a list of bytes. */
    public static final Codec<boolean[]> BOOLEAN_ARRAY = new PrimitiveArrayCodec<>(Scalar.BOOLEAN);
    /** Written as a byte array. */
    public static final Codec<byte[]> BYTE_ARRAY = new PrimitiveArrayCodec<>(Scalar.BYTE);
    /** Written as a list of shorts. */
    public static final Codec<short[]> SHORT_ARRAY = new PrimitiveArrayCodec<>(Scalar.SHORT);
    /** Written as an int array. */
    public static final Codec<int[]> INT_ARRAY = new PrimitiveArrayCodec<>(Scalar.INT);
    /** Written as a long array. */
    public static final Codec<long[]> LONG_ARRAY = new PrimitiveArrayCodec<>(Scalar.LONG);
    /** Written as a list of floats. */
    public static final Codec<float[]> FLOAT_ARRAY = new PrimitiveArrayCodec<>(Scalar.FLOAT);
    /** Written as a list of doubles. */
    public static final Codec<double[]> DOUBLE_ARRAY = new PrimitiveArrayCodec<>(Scalar.DOUBLE);
    /** Written as a list of strings. */
    public static final Codec<char[]> CHAR_ARRAY = new PrimitiveArrayCodec<>(Scalar.CHAR);

    /** A string that borrows from a slice, and is good while that is unchanged and open. See {@link StringView#keep}. */
    public static final Codec<StringView> STRING_VIEW = new ScalarCodec<>(Scalar.STRING_VIEW);
    /**
     * An array that borrows from a slice, and is good while that is unchanged and open. See {@link ArrayView#keep}. A
     * list of integers is copied.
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

    /** Returns a codec of arrays of objects, stored as lists. {@code create} is a constructor like {@code Item[]::new}. */
    public static <T> Codec<T[]> array(Codec<T> element, IntFunction<T[]> create) {
        return new ObjectArrayCodec<>(new ListCodec<>(Objects.requireNonNull(element)), Objects.requireNonNull(create));
    }

    /** Returns a codec of maps, stored as compounds. An empty list reads as an empty map. Keys must not repeat. */
    public static <T> Codec<Map<String, T>> map(Codec<T> value) {
        return new MapCodec<>(Objects.requireNonNull(value));
    }

    /**
     * Returns a codec through which a type can contain itself. It asks for the real one at each use, so that one need
     * not exist yet. It also protects the thread's stack: to go through such codecs more than 512 deep is an {@link
     * NbtException} of kind {@code LIMIT}, whatever depth the reader or writer allows.
     */
    public static <T> Codec<T> recursive(Supplier<? extends Codec<T>> codec) {
        return new RecursiveCodec<>(Objects.requireNonNull(codec));
    }
}
