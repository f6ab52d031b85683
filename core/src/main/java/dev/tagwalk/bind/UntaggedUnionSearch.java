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
 * The state of an untagged union's search for the variant that fits one value. Each thread has a stack of these
 * objects, and reuses them.
 *
 * <p>When a variant fails late, the next variant reads the unions inside the value again. That would double the work at
 * each level of nesting. So an inner search records its deciding variant: the one that fitted, or else the one that
 * read furthest before it failed. A later search of the same value tries only that variant. The total work is then at
 * most the value's size times its depth.
 */
final class UntaggedUnionSearch {
    private record Choice(UntaggedUnion<?> union, long offset) {}

    /** The first of the four ranks in which variants are tried. See {@link Untagged}. */
    private static final int EXACT = 0;

    private static final int OTHER_LIST = 1;
    private static final int SAME_ELEMENTS = 2;
    private static final int OTHER = 3;

    /**
     * Allows a union at each of 512 levels, and 256 more that are variants of unions. A 1 MiB stack has room for that.
     */
    private static final int MAX_NESTED = 768;

    private final CodecStack stack;
    private final UntaggedUnionSearch parent;
    private final int depth;
    private @Nullable UntaggedUnionSearch child;

    /** The outermost of the nested searches on this cursor. It holds the {@link #choices} of them all. */
    private UntaggedUnionSearch outermost = this;

    private @Nullable Map<Choice, Integer> choices;
    /**
     * Whether a search of a list or compound has run inside this one. If not, repeating this one is cheap, and its
     * result is not recorded.
     */
    private boolean worthRecording;

    private @Nullable UntaggedUnion<?> union;
    private @Nullable NbtCursor in;
    private long start;
    private TagType type = TagType.END;
    private TagType elementType = TagType.END;

    private int rank;
    private int index;
    /** The deciding variant of an earlier search of this value, or -1. */
    private int knownVariant;

    private @Nullable NbtException furthestError;
    private int furthestVariant;

    /** The placeholder at the bottom of a stack has no parent, and is never opened. */
    UntaggedUnionSearch(CodecStack stack, @Nullable UntaggedUnionSearch parent) {
        this.stack = stack;
        this.parent = parent == null ? this : parent;
        depth = parent == null ? 0 : parent.depth + 1;
    }

    /** Marks the cursor and starts a search. Call {@link #close} in a {@code finally} block. */
    static UntaggedUnionSearch open(UntaggedUnion<?> union, NbtCursor in) {
        CodecStack stack = CodecStack.current();
        UntaggedUnionSearch outer = stack.search;
        if (outer.depth == MAX_NESTED) {
            throw CodecErrors.asLimit(
                    in.mismatch("at most " + MAX_NESTED + " untagged unions one inside another", "more"));
        }
        if (outer.child == null) {
            outer.child = new UntaggedUnionSearch(stack, outer);
        }
        UntaggedUnionSearch search = outer.child;
        search.begin(union, in);
        stack.search = search;
        return search;
    }

    @SuppressWarnings("ReferenceEquality") // Offsets can be compared only on the same cursor object.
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
        outermost = parent.in == in ? parent.outermost : this;
        parent.worthRecording |= type == TagType.LIST || type == TagType.COMPOUND;
        worthRecording = false;
        knownVariant = outermost.choices == null ? -1 : outermost.choices.getOrDefault(new Choice(union, start), -1);
        rank = EXACT;
        index = -1;
    }

    /** Returns the index of the next variant to try, or throws the union's error if there is none. */
    int nextVariant() {
        UntaggedUnion<?> union = Objects.requireNonNull(this.union);
        for (; rank <= OTHER; rank++, index = -1) {
            while (++index < union.variants.size()) {
                if ((knownVariant < 0 || knownVariant == index) && rankOf(union.variants.get(index)) == rank) {
                    return index;
                }
            }
        }
        recordChoice(furthestVariant);
        if (furthestError != null && furthestError.offset() > start) {
            throw furthestError;
        }
        NbtCursor in = Objects.requireNonNull(this.in);
        String found = type.isInteger() ? type.name().toLowerCase(Locale.ROOT) + " " + in.nextLong() : type.describe();
        throw in.mismatch(union.expected, found);
    }

    void succeed() {
        if (furthestError != null) {
            recordChoice(index);
        }
    }

    /** Rewinds the cursor for the next variant after a mismatch. Any other kind of error is thrown again. */
    void fail(NbtException error) {
        if (error.kind() != Kind.MISMATCH) {
            throw error;
        }
        Objects.requireNonNull(in).rewind();
        if (furthestError == null || error.offset() > furthestError.offset()) {
            furthestError = error;
            furthestVariant = index;
        }
    }

    void close() {
        NbtCursor marked = Objects.requireNonNull(in);
        stack.search = parent;
        union = null;
        in = null;
        choices = null;
        furthestError = null;

        marked.unmark();
    }

    private void recordChoice(int variant) {
        if (worthRecording && outermost.depth < depth) {
            if (outermost.choices == null) {
                outermost.choices = new HashMap<>();
            }
            outermost.choices.put(new Choice(Objects.requireNonNull(union), start), variant);
        }
    }

    private int rankOf(Codec<?> variant) {
        if (variant.isExact(type, elementType)) {
            return EXACT;
        }
        if (type.isArray()) {
            return variant.isExact(TagType.LIST, ArrayAsListReader.elementTypeOf(type)) ? SAME_ELEMENTS : OTHER;
        }
        if (type != TagType.LIST) {
            return OTHER;
        }
        if (variant.isExact(TagType.LIST, TagType.END)) {
            return OTHER_LIST;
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
