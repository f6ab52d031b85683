package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Tries variants in turn, and rewinds after each that does not fit.
 *
 * <p>A variant that fails late has read the unions inside it, and the next variant reads them again, which would double
 * the work at each level. So a union inside another remembers which variant settled it, by fitting or by failing
 * furthest in, and on a later visit runs only that one.
 */
final class UntaggedUnion<T> extends Union<T> {
    /** One union at one value. */
    record Choice(Union<?> union, long offset) {}

    /** How close a variant is to a value's type, closest first. */
    private static final int EXACT = 0;

    private static final int OTHER_ELEMENTS = 1;
    private static final int SAME_ELEMENTS = 2;
    private static final int OTHER = 3;

    private final String expected;
    private final List<Codec<? extends T>> variants;

    UntaggedUnion(String expected, List<Codec<? extends T>> variants) {
        this.expected = Objects.requireNonNull(expected);
        this.variants = List.copyOf(variants);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Offsets mean something only on the very same cursor.
    T choose(NbtCursor in) {
        in.mark();
        ThreadState state = ThreadState.get();
        NbtCursor outerCursor = state.unionCursor;
        Map<Choice, Integer> outerChoices = state.choices;
        boolean nested = outerCursor == in;
        if (!nested) {
            state.unionCursor = in;
            state.choices = null;
        }
        try {
            return tryVariants(in, state, nested);
        } finally {
            if (!nested) {
                state.unionCursor = outerCursor;
                state.choices = outerChoices;
            }
            in.unmark();
        }
    }

    private T tryVariants(NbtCursor in, ThreadState state, boolean nested) {
        TagType type = in.peek();
        long start = in.offset();
        TagType elementType = type == TagType.LIST ? peekElementType(in) : TagType.END;
        long started = type == TagType.LIST || type == TagType.COMPOUND ? ++state.unionsStarted : state.unionsStarted;
        Integer known = state.choices == null ? null : state.choices.get(new Choice(this, start));

        NbtException furthest = null;
        int furthestIndex = 0;
        for (int rank = EXACT; rank <= OTHER; rank++) {
            for (int index = 0; index < variants.size(); index++) {
                Codec<? extends T> variant = variants.get(index);
                if ((known != null && known != index) || rank(variant, type, elementType) != rank) {
                    continue;
                }
                try {
                    T value = variant.read(in);
                    if (furthest != null && nested && state.unionsStarted != started) {
                        remember(state, start, index);
                    }
                    return value;
                } catch (NbtException e) {
                    if (e.kind() != Kind.MISMATCH) {
                        throw e;
                    }
                    in.rewind();
                    if (furthest == null || e.offset() > furthest.offset()) {
                        furthest = e;
                        furthestIndex = index;
                    }
                }
            }
        }
        if (nested && state.unionsStarted != started) {
            remember(state, start, furthestIndex);
        }
        if (furthest != null && furthest.offset() > start) {
            throw furthest;
        }
        throw in.mismatch(expected, describe(in, type));
    }

    private void remember(ThreadState state, long offset, int index) {
        if (state.choices == null) {
            state.choices = new HashMap<>();
        }
        state.choices.put(new Choice(this, offset), index);
    }

    private static TagType peekElementType(NbtCursor in) {
        TagType elementType = in.beginList() == 0 ? TagType.END : in.elementType();
        in.rewind();
        return elementType;
    }

    private static String describe(NbtCursor in, TagType type) {
        return type.isInteger() ? type.name().toLowerCase(Locale.ROOT) + " " + in.nextLong() : type.describe();
    }

    private static int rank(Codec<?> variant, TagType type, TagType elementType) {
        if (variant.isExact(type, elementType)) {
            return EXACT;
        }
        if (type.isArray()) {
            return variant.isExact(TagType.LIST, ArrayAsList.elementTypeOf(type)) ? SAME_ELEMENTS : OTHER;
        }
        if (type != TagType.LIST) {
            return OTHER;
        }
        if (variant.isExact(TagType.LIST, TagType.END)) {
            return OTHER_ELEMENTS;
        }
        boolean arrayOfSame = switch (elementType) {
            case BYTE -> variant.isExact(TagType.BYTE_ARRAY, TagType.END);
            case INT -> variant.isExact(TagType.INT_ARRAY, TagType.END);
            case LONG -> variant.isExact(TagType.LONG_ARRAY, TagType.END);
            default -> false;
        };
        return arrayOfSame ? SAME_ELEMENTS : OTHER;
    }

    @Override
    public boolean isExact(TagType type, TagType elementType) {
        for (int index = 0; index < variants.size(); index++) {
            if (variants.get(index).isExact(type, elementType)) {
                return true;
            }
        }
        return false;
    }
}
