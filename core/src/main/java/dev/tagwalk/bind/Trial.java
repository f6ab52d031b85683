package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An untagged union's search for the variant of one value. Each thread has a stack of these, which it reuses.
 *
 * <p>A variant that fails late has read the unions inside it, and the next variant reads them again, which would double
 * the work at each level. So a trial inside another remembers which variant settled it, by fitting or by failing
 * furthest in, and a later trial of that value runs only that one.
 */
final class Trial {
    private record Choice(UntaggedUnion<?> union, long offset) {}

    /** How close a variant is to a value's type, closest first. */
    private static final int EXACT = 0;

    private static final int OTHER_ELEMENTS = 1;
    private static final int SAME_ELEMENTS = 2;
    private static final int OTHER = 3;

    /** One for each of 512 levels, and as many for unions that are variants of unions as a 1 MiB stack has room for. */
    private static final int MOST_OPEN = 768;

    private final CodecStack stack;
    private final Trial parent;
    private final int depth;
    private @Nullable Trial child;

    /** The outermost of the trials that run one inside another on this cursor. It holds their {@link #choices}. */
    private Trial first = this;

    private @Nullable Map<Choice, Integer> choices;
    /** Whether a trial of a list or compound has run inside this one. Without that, a repeat is cheap. */
    private boolean costly;

    private @Nullable UntaggedUnion<?> union;
    private @Nullable NbtCursor in;
    private long start;
    private TagType type = TagType.END;
    private TagType elementType = TagType.END;

    private int rank;
    private int index;
    /** The variant that settled an earlier trial of this value, or -1. */
    private int known;

    private @Nullable NbtException furthest;
    private int furthestIndex;

    /** The bottom of a stack has no parent, and is never opened. */
    Trial(CodecStack stack, @Nullable Trial parent) {
        this.stack = stack;
        this.parent = parent == null ? this : parent;
        depth = parent == null ? 0 : parent.depth + 1;
    }

    static Trial open(UntaggedUnion<?> union, NbtCursor in) {
        CodecStack stack = CodecStack.enter();
        try {
            Trial outer = stack.trial;
            if (outer.depth == MOST_OPEN) {
                throw Errors.limit(in.mismatch("at most " + MOST_OPEN + " untagged unions one inside another", "more"));
            }
            if (outer.child == null) {
                outer.child = new Trial(stack, outer);
            }
            Trial trial = outer.child;
            trial.begin(union, in);
            stack.trial = trial;
            return trial;
        } catch (RuntimeException | Error e) {
            stack.exit();
            throw e;
        }
    }

    @SuppressWarnings("ReferenceEquality") // Offsets mean something only on the very same cursor.
    private void begin(UntaggedUnion<?> union, NbtCursor in) {
        in.mark();
        type = in.peek();
        start = in.offset();
        elementType = TagType.END;
        if (type == TagType.LIST) {
            elementType = in.beginList() == 0 ? TagType.END : in.elementType();
            in.rewind();
        }
        this.union = union;
        this.in = in;
        first = parent.in == in ? parent.first : this;
        parent.costly |= type == TagType.LIST || type == TagType.COMPOUND;
        costly = false;
        known = first.choices == null ? -1 : first.choices.getOrDefault(new Choice(union, start), -1);
        rank = EXACT;
        index = -1;
    }

    /** Returns the index of the next variant to try, or throws the union's error if there is none. */
    int nextVariant() {
        UntaggedUnion<?> union = Objects.requireNonNull(this.union);
        for (; rank <= OTHER; rank++, index = -1) {
            while (++index < union.variants.size()) {
                if ((known < 0 || known == index) && rankOf(union.variants.get(index)) == rank) {
                    return index;
                }
            }
        }
        remember(furthestIndex);
        if (furthest != null && furthest.offset() > start) {
            throw furthest;
        }
        NbtCursor in = Objects.requireNonNull(this.in);
        String found = type.isInteger() ? type.name().toLowerCase(Locale.ROOT) + " " + in.nextLong() : type.describe();
        throw in.mismatch(union.expected, found);
    }

    void succeed() {
        if (furthest != null) {
            remember(index);
        }
    }

    void fail(NbtException error) {
        if (error.kind() != Kind.MISMATCH) {
            throw error;
        }
        Objects.requireNonNull(in).rewind();
        if (furthest == null || error.offset() > furthest.offset()) {
            furthest = error;
            furthestIndex = index;
        }
    }

    void close() {
        NbtCursor marked = Objects.requireNonNull(in);
        stack.trial = parent;
        union = null;
        in = null;
        choices = null;
        furthest = null;
        stack.exit();
        marked.unmark();
    }

    private void remember(int variant) {
        if (costly && first.depth < depth) {
            if (first.choices == null) {
                first.choices = new HashMap<>();
            }
            first.choices.put(new Choice(Objects.requireNonNull(union), start), variant);
        }
    }

    private int rankOf(Codec<?> variant) {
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
}
