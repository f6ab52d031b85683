package dev.tagwalk.tree;

import dev.tagwalk.internal.cursor.StoredElements;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A changeable list of tags, which holds no null. The elements may differ in type, as they may from Minecraft 1.21.5:
 * such a list is stored as a list of compounds, with each other value in a wrapper, {@code {"":value}}. Reading unwraps
 * and writing wraps.
 *
 * <p>The typed getters throw an {@link NbtException} that names the index if the list is too short or the element does
 * not fit.
 */
public final class ListTag extends AbstractList<Tag> implements Tag, RandomAccess {
    private static final Tag[] NONE = {};

    Tag[] elements = NONE;
    int size;

    @Nullable
    StoredForm storedForm;

    private final TagType emptyType;

    /** How many elements differ in type from the one before, so that {@link #elementType()} need not look. */
    private int typeChanges;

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
        if (elements instanceof StoredElements) {
            elements.forEach(stored -> appendStored(stored, null));
        } else {
            addAll(elements);
        }
    }

    ListTag(TagType emptyType, int capacity) {
        this.emptyType = emptyType;
        elements = capacity == 0 ? NONE : new Tag[capacity];
    }

    /** Returns a new, changeable list of the given tags. */
    public static ListTag of(Tag... elements) {
        return new ListTag(List.of(elements));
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
        if (storedForm != null) {
            return storedForm.values.getFirst() instanceof Tag first ? first.type() : TagType.STRING;
        }
        return typeChanges == 0 ? elements[0].type() : TagType.COMPOUND;
    }

    /** Counts the changes of type within a range and at both its ends. */
    private int typeChangesAround(int from, int to) {
        int count = 0;
        for (int i = Math.max(from, 1); i <= Math.min(to, size - 1); i++) {
            count += elements[i].getClass() == elements[i - 1].getClass() ? 0 : 1;
        }
        return count;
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

    /** Returns whether any number is other than zero. */
    public boolean getBoolean(int index) {
        return element(index) instanceof ByteTag tag ? tag.value() != 0 : convert(index, NbtReader::nextBoolean);
    }

    /** Returns an integer of any width whose value fits a byte. */
    public byte getByte(int index) {
        return element(index) instanceof ByteTag tag ? tag.value() : convert(index, NbtReader::nextByte);
    }

    /** Returns an integer of any width whose value fits a short. */
    public short getShort(int index) {
        return element(index) instanceof ShortTag tag ? tag.value() : convert(index, NbtReader::nextShort);
    }

    /** Returns an integer of any width whose value fits an int. */
    public int getInt(int index) {
        return element(index) instanceof IntTag tag ? tag.value() : convert(index, NbtReader::nextInt);
    }

    /** Returns an integer of any width. */
    public long getLong(int index) {
        return element(index) instanceof LongTag tag ? tag.value() : convert(index, NbtReader::nextLong);
    }

    /** Returns any number, rounded to the nearest float. */
    public float getFloat(int index) {
        return element(index) instanceof FloatTag tag ? tag.value() : convert(index, NbtReader::nextFloat);
    }

    /** Returns any number, rounded to the nearest double. */
    public double getDouble(int index) {
        return element(index) instanceof DoubleTag tag ? tag.value() : convert(index, NbtReader::nextDouble);
    }

    /** Returns a string. */
    public String getString(int index) {
        return ((StringTag) require(index, TagType.STRING)).value();
    }

    /** Returns a byte array, not a copy. */
    public byte[] getByteArray(int index) {
        return ((ByteArrayTag) require(index, TagType.BYTE_ARRAY)).value();
    }

    /** Returns an int array, not a copy. */
    public int[] getIntArray(int index) {
        return ((IntArrayTag) require(index, TagType.INT_ARRAY)).value();
    }

    /** Returns a long array, not a copy. */
    public long[] getLongArray(int index) {
        return ((LongArrayTag) require(index, TagType.LONG_ARRAY)).value();
    }

    /** Returns a list, not a copy. */
    public ListTag getList(int index) {
        return (ListTag) require(index, TagType.LIST);
    }

    /** Returns a compound, not a copy. */
    public CompoundTag getCompound(int index) {
        return (CompoundTag) require(index, TagType.COMPOUND);
    }

    private Tag element(int index) {
        if (index >= size) {
            throw mismatch(index, "an element", "a list of " + size);
        }
        return get(index);
    }

    private Tag require(int index, TagType type) {
        Tag element = element(index);
        if (element.type() != type) {
            throw mismatch(index, type.describe(), element.type().describe());
        }
        return element;
    }

    /** Reads a number of another type, so that getters convert and fail as readers do. */
    private <T> T convert(int index, Function<NbtReader, T> read) {
        try {
            return read.apply(elements[index].reader());
        } catch (NbtException e) {
            throw mismatch(index, e.expected(), e.found());
        }
    }

    private static NbtException mismatch(int index, String expected, String found) {
        return new NbtException(NbtException.Kind.MISMATCH, expected, found, "[" + index + "]", -1);
    }

    @Override
    public Tag set(int index, Tag element) {
        Tag old = get(index);
        Objects.requireNonNull(element);
        typeChanges -= typeChangesAround(index, index + 1);
        elements[index] = element;
        typeChanges += typeChangesAround(index, index + 1);
        storedForm = null;
        return old;
    }

    @Override
    public boolean add(Tag element) {
        append(Objects.requireNonNull(element));
        storedForm = null;
        modCount++;
        return true;
    }

    @Override
    public void add(int index, Tag element) {
        Objects.requireNonNull(element);
        openGap(index, 1);
        elements[index] = element;
        typeChanges += typeChangesAround(index, index + 1);
    }

    @Override
    public boolean addAll(Collection<? extends Tag> added) {
        return addAll(size, added);
    }

    @Override
    public boolean addAll(int index, Collection<? extends Tag> added) {
        Objects.checkIndex(index, size + 1);
        Object[] tags = List.copyOf(added).toArray();
        if (tags.length > 0) {
            openGap(index, tags.length);
            System.arraycopy(tags, 0, elements, index, tags.length);
            typeChanges += typeChangesAround(index, index + tags.length);
        }
        return tags.length > 0;
    }

    /** Makes room for elements, which the caller stores and counts. */
    private void openGap(int index, int count) {
        Objects.checkIndex(index, size + 1);
        typeChanges -= typeChangesAround(index, index);
        reserve(count);
        System.arraycopy(elements, index, elements, index + count, size - index);
        size += count;
        storedForm = null;
        modCount++;
    }

    /**
     * Adds an element as it was stored. {@code nonCanonicalString} holds a string's bytes, if encoding it would give
     * others.
     */
    void appendStored(Tag stored, @Nullable StringView nonCanonicalString) {
        Tag wrapped = stored instanceof CompoundTag compound ? compound.wrapped() : null;
        if (wrapped != null || nonCanonicalString != null || storedForm != null) {
            if (storedForm == null) {
                storedForm = new StoredForm();
                storedForm.values.addAll(this);
            }
            storedForm.values.add(nonCanonicalString != null ? nonCanonicalString : stored);
        }
        append(wrapped != null ? wrapped : stored);
    }

    private void append(Tag element) {
        reserve(1);
        if (size > 0 && elements[size - 1].getClass() != element.getClass()) {
            typeChanges++;
        }
        elements[size++] = element;
    }

    private void reserve(int count) {
        if (elements.length - size < count) {
            elements = Arrays.copyOf(elements, Math.max(Math.max(4, size + count), size + (size >> 1)));
        }
    }

    @Override
    public boolean removeIf(Predicate<? super Tag> filter) {
        List<Tag> kept = stream().filter(filter.negate()).toList();
        if (kept.size() == size) {
            return false;
        }
        clear();
        addAll(kept);
        return true;
    }

    @Override
    public boolean removeAll(Collection<?> removed) {
        return removeIf(removed::contains);
    }

    @Override
    public boolean retainAll(Collection<?> kept) {
        return removeIf(tag -> !kept.contains(tag));
    }

    @Override
    public Tag remove(int index) {
        Tag old = get(index);
        removeRange(index, index + 1);
        return old;
    }

    @Override
    protected void removeRange(int from, int to) {
        typeChanges -= typeChangesAround(from, to);
        System.arraycopy(elements, to, elements, from, size - to);
        Arrays.fill(elements, size - (to - from), size, null);
        size -= to - from;
        typeChanges += typeChangesAround(from, from);
        storedForm = null;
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
