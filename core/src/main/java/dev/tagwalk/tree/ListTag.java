package dev.tagwalk.tree;

import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A changeable list of tags, which holds no null. The elements may differ in type, as they may from Minecraft 1.21.5:
 * such a list is stored as a list of compounds, with each other value in a wrapper, {@code {"":value}}. Reading unwraps
 * and writing wraps.
 */
public final class ListTag extends AbstractList<Tag> implements Tag, RandomAccess {
    private static final Tag[] NONE = {};

    Tag[] elements = NONE;
    int size;

    @Nullable
    Verbatim verbatim;

    private final TagType emptyType;

    /** Creates an empty list. While empty it is stored with the element type {@code END}, as the game stores it. */
    public ListTag() {
        this(TagType.END);
    }

    /** Creates an empty list that is stored with this element type while it is empty. It takes tags of any type. */
    public ListTag(TagType emptyType) {
        this.emptyType = Objects.requireNonNull(emptyType);
    }

    /** Creates a list of the given tags, which are not copied. */
    public ListTag(Collection<? extends Tag> elements) {
        this();
        addAll(elements);
    }

    ListTag(TagType emptyType, int capacity) {
        this.emptyType = emptyType;
        elements = capacity == 0 ? NONE : new Tag[capacity];
    }

    /** Returns a new, changeable list of the given tags. */
    public static ListTag of(Tag... elements) {
        return new ListTag(List.of(elements));
    }

    /**
     * Returns the list that is stored as these compounds, as reading their bytes would: wrappers are unwrapped, and
     * written again as they were. It is for parsers of other formats. The compounds are not copied.
     */
    public static ListTag ofStored(List<CompoundTag> compounds) {
        ListTag list = new ListTag(TagType.COMPOUND, compounds.size());
        for (CompoundTag compound : compounds) {
            list.appendStored(compound, null);
        }
        return list;
    }

    @Override
    public TagType type() {
        return TagType.LIST;
    }

    /** Returns the element type with which the list is stored: {@code COMPOUND} if its elements are wrapped. */
    public TagType elementType() {
        if (size == 0) {
            return emptyType;
        }
        if (verbatim != null) {
            return verbatim.values.getFirst() instanceof Tag first ? first.type() : TagType.STRING;
        }
        Class<?> first = elements[0].getClass();
        for (int i = 1; i < size; i++) {
            if (elements[i].getClass() != first) {
                return TagType.COMPOUND;
            }
        }
        return elements[0].type();
    }

    /** Returns whether an element of a list of compounds is stored in a wrapper. */
    static boolean needsWrapper(Tag element) {
        return !(element instanceof CompoundTag compound) || compound.wrapped() != null;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Tag get(int index) {
        return elements[Objects.checkIndex(index, size)];
    }

    @Override
    public Tag set(int index, Tag element) {
        Tag old = get(index);
        elements[index] = Objects.requireNonNull(element);
        verbatim = null;
        return old;
    }

    @Override
    public void add(int index, Tag element) {
        Objects.checkIndex(index, size + 1);
        append(Objects.requireNonNull(element));
        System.arraycopy(elements, index, elements, index + 1, size - 1 - index);
        elements[index] = element;
        verbatim = null;
        modCount++;
    }

    /** Adds an element as it was stored. {@code oddString} holds a string's bytes, if encoding it would give others. */
    void appendStored(Tag stored, @Nullable StringView oddString) {
        Tag wrapped = stored instanceof CompoundTag compound ? compound.wrapped() : null;
        if (wrapped != null || oddString != null || verbatim != null) {
            if (verbatim == null) {
                verbatim = new Verbatim();
                verbatim.values.addAll(this);
            }
            verbatim.values.add(oddString != null ? oddString : stored);
        }
        append(wrapped != null ? wrapped : stored);
    }

    private void append(Tag element) {
        if (size == elements.length) {
            elements = Arrays.copyOf(elements, Math.max(4, size + (size >> 1)));
        }
        elements[size++] = element;
    }

    @Override
    public Tag remove(int index) {
        Tag old = get(index);
        removeRange(index, index + 1);
        return old;
    }

    @Override
    protected void removeRange(int from, int to) {
        System.arraycopy(elements, to, elements, from, size - to);
        Arrays.fill(elements, size - (to - from), size, null);
        size -= to - from;
        verbatim = null;
        modCount++;
    }

    @Override
    public ListTag copy() {
        return (ListTag) Tag.read(reader());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ListTag list ? TreeEquality.equal(this, list) : super.equals(other);
    }

    @Override
    public int hashCode() {
        return TreeEquality.hash(this);
    }

    @Override
    public String toString() {
        return TreeText.of(this);
    }
}
