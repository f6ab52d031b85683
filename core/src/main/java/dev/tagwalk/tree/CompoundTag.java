package dev.tagwalk.tree;

import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Changeable named tags, in the order in which they were read or first put.
 *
 * {@snippet :
 * CompoundTag item = new CompoundTag().putString("id", "minecraft:stone").putInt("count", 64);
 * int count = item.getInt("count");
 * }
 *
 * <p>The typed getters throw an {@link NbtException} that names the key if the entry is missing or does not fit. Those
 * that end in {@code Or} return a fallback for a missing entry, and still throw for one that does not fit.
 */
public final class CompoundTag implements Tag {
    /** Up to this many slots are searched one by one. */
    private static final int MAX_UNINDEXED_SLOTS = 16;

    private static final Object[] NO_ENTRIES = {};

    /**
     * The key and then the value of each slot, or two nulls for a removed entry until the array next fills up. One array
     * of objects needs no type check for a store, and half the allocations of two.
     */
    private @Nullable Object[] entries = NO_ENTRIES;

    /** How many slots are in use, those of removed entries included. */
    int slots;

    @Nullable
    StoredForm storedForm;

    private int size;
    /** The {@link #bitOf} each key that was ever added. A key whose bit is clear needs no search. */
    private int keyBits;

    private @Nullable KeyIndex index;

    /** Creates an empty compound. */
    public CompoundTag() {}

    /** The JIT allocates an array of a constant size much faster than one of any size. */
    CompoundTag(int expectedSize) {
        if (expectedSize <= 2) {
            entries = new Object[4];
        } else if (expectedSize <= 4) {
            entries = new Object[8];
        } else {
            entries = new Object[16];
        }
    }

    @Override
    public TagType type() {
        return TagType.COMPOUND;
    }

    /** Returns the number of entries. */
    public int size() {
        return size;
    }

    /** Returns whether there are no entries. */
    public boolean isEmpty() {
        return size == 0;
    }

    /** Returns whether there is an entry with this key. */
    public boolean containsKey(String key) {
        return slotOf(key) >= 0;
    }

    /** Returns an entry's value, or null if there is none. */
    public @Nullable Tag get(String key) {
        int slot = slotOf(key);
        return slot < 0 ? null : valueAt(slot);
    }

    /** Returns whether any number is other than zero. */
    public boolean getBoolean(String key) {
        return get(key) instanceof ByteTag tag
                ? tag.value() != 0
                : readerAt(key).nextBoolean();
    }

    /** Returns an integer of any width whose value fits a byte. */
    public byte getByte(String key) {
        return get(key) instanceof ByteTag tag ? tag.value() : readerAt(key).nextByte();
    }

    /** Returns an integer of any width whose value fits a short. */
    public short getShort(String key) {
        return get(key) instanceof ShortTag tag ? tag.value() : readerAt(key).nextShort();
    }

    /** Returns an integer of any width whose value fits an int. */
    public int getInt(String key) {
        return get(key) instanceof IntTag tag ? tag.value() : readerAt(key).nextInt();
    }

    /** Returns an integer of any width. */
    public long getLong(String key) {
        return get(key) instanceof LongTag tag ? tag.value() : readerAt(key).nextLong();
    }

    /** Returns any number, rounded to the nearest float. */
    public float getFloat(String key) {
        return get(key) instanceof FloatTag tag ? tag.value() : readerAt(key).nextFloat();
    }

    /** Returns any number, rounded to the nearest double. */
    public double getDouble(String key) {
        return get(key) instanceof DoubleTag tag ? tag.value() : readerAt(key).nextDouble();
    }

    /** Returns a string. */
    public String getString(String key) {
        return ((StringTag) require(key, TagType.STRING)).value();
    }

    /** Returns a byte array, not a copy. */
    public byte[] getByteArray(String key) {
        return ((ByteArrayTag) require(key, TagType.BYTE_ARRAY)).value();
    }

    /** Returns an int array, not a copy. */
    public int[] getIntArray(String key) {
        return ((IntArrayTag) require(key, TagType.INT_ARRAY)).value();
    }

    /** Returns a long array, not a copy. */
    public long[] getLongArray(String key) {
        return ((LongArrayTag) require(key, TagType.LONG_ARRAY)).value();
    }

    /** Returns a list, not a copy. */
    public ListTag getList(String key) {
        return (ListTag) require(key, TagType.LIST);
    }

    /** Returns a compound, not a copy. */
    public CompoundTag getCompound(String key) {
        return (CompoundTag) require(key, TagType.COMPOUND);
    }

    /** As {@link #getBoolean}, or the fallback if there is no such entry. */
    public boolean getBooleanOr(String key, boolean fallback) {
        return containsKey(key) ? getBoolean(key) : fallback;
    }

    /** As {@link #getByte}, or the fallback if there is no such entry. */
    public byte getByteOr(String key, byte fallback) {
        return containsKey(key) ? getByte(key) : fallback;
    }

    /** As {@link #getShort}, or the fallback if there is no such entry. */
    public short getShortOr(String key, short fallback) {
        return containsKey(key) ? getShort(key) : fallback;
    }

    /** As {@link #getInt}, or the fallback if there is no such entry. */
    public int getIntOr(String key, int fallback) {
        return containsKey(key) ? getInt(key) : fallback;
    }

    /** As {@link #getLong}, or the fallback if there is no such entry. */
    public long getLongOr(String key, long fallback) {
        return containsKey(key) ? getLong(key) : fallback;
    }

    /** As {@link #getFloat}, or the fallback if there is no such entry. */
    public float getFloatOr(String key, float fallback) {
        return containsKey(key) ? getFloat(key) : fallback;
    }

    /** As {@link #getDouble}, or the fallback if there is no such entry. */
    public double getDoubleOr(String key, double fallback) {
        return containsKey(key) ? getDouble(key) : fallback;
    }

    /** As {@link #getString}, or the fallback if there is no such entry. */
    public String getStringOr(String key, String fallback) {
        return containsKey(key) ? getString(key) : fallback;
    }

    /** As {@link #getByteArray}, or the fallback if there is no such entry. */
    public byte[] getByteArrayOr(String key, byte[] fallback) {
        return containsKey(key) ? getByteArray(key) : fallback;
    }

    /** As {@link #getIntArray}, or the fallback if there is no such entry. */
    public int[] getIntArrayOr(String key, int[] fallback) {
        return containsKey(key) ? getIntArray(key) : fallback;
    }

    /** As {@link #getLongArray}, or the fallback if there is no such entry. */
    public long[] getLongArrayOr(String key, long[] fallback) {
        return containsKey(key) ? getLongArray(key) : fallback;
    }

    /** As {@link #getList}, or the fallback if there is no such entry. */
    public ListTag getListOr(String key, ListTag fallback) {
        return containsKey(key) ? getList(key) : fallback;
    }

    /** As {@link #getCompound}, or the fallback if there is no such entry. */
    public CompoundTag getCompoundOr(String key, CompoundTag fallback) {
        return containsKey(key) ? getCompound(key) : fallback;
    }

    private Tag require(String key, TagType type) {
        Tag value = get(key);
        if (value != null && value.type() == type) {
            return value;
        }
        NbtReader reader = readerAt(key);
        throw reader.mismatch(type.describe(), reader.peek().describe());
    }

    /** Returns a reader that stands at an entry, so that getters convert and fail as readers do. */
    private NbtReader readerAt(String key) {
        Tag value = get(key);
        if (value == null) {
            throw new NbtException(NbtException.Kind.MISMATCH, "an entry", "none", PathSyntax.key(key), -1);
        }
        NbtReader reader = new CompoundTag().put(key, value).reader();
        reader.beginCompound();
        return reader;
    }

    /** Adds an entry at the end, or replaces the value of one in its place. Returns this compound. */
    public CompoundTag put(String key, Tag value) {
        Objects.requireNonNull(value);
        int slot = slotOf(key);
        if (slot < 0) {
            append(key, value);
        } else {
            setValueAt(slot, value);
        }
        storedForm = null;
        return this;
    }

    /** Puts a byte, 1 or 0, and returns this compound. */
    public CompoundTag putBoolean(String key, boolean value) {
        return put(key, ByteTag.of(value));
    }

    /** Puts a byte, and returns this compound. */
    public CompoundTag putByte(String key, byte value) {
        return put(key, new ByteTag(value));
    }

    /** Puts a short, and returns this compound. */
    public CompoundTag putShort(String key, short value) {
        return put(key, new ShortTag(value));
    }

    /** Puts an int, and returns this compound. */
    public CompoundTag putInt(String key, int value) {
        return put(key, new IntTag(value));
    }

    /** Puts a long, and returns this compound. */
    public CompoundTag putLong(String key, long value) {
        return put(key, new LongTag(value));
    }

    /** Puts a float, and returns this compound. */
    public CompoundTag putFloat(String key, float value) {
        return put(key, new FloatTag(value));
    }

    /** Puts a double, and returns this compound. */
    public CompoundTag putDouble(String key, double value) {
        return put(key, new DoubleTag(value));
    }

    /** Puts a string, and returns this compound. */
    public CompoundTag putString(String key, String value) {
        return put(key, new StringTag(value));
    }

    /** Puts a byte array without copying it, and returns this compound. */
    public CompoundTag putByteArray(String key, byte[] value) {
        return put(key, new ByteArrayTag(value));
    }

    /** Puts an int array without copying it, and returns this compound. */
    public CompoundTag putIntArray(String key, int[] value) {
        return put(key, new IntArrayTag(value));
    }

    /** Puts a long array without copying it, and returns this compound. */
    public CompoundTag putLongArray(String key, long[] value) {
        return put(key, new LongArrayTag(value));
    }

    /** Removes an entry. Returns its value, or null if there was none. */
    public @Nullable Tag remove(String key) {
        int slot = slotOf(key);
        if (slot < 0) {
            return null;
        }
        Tag old = valueAt(slot);
        entries[2 * slot] = null;
        entries[2 * slot + 1] = null;
        size--;
        storedForm = null;
        return old;
    }

    /** Returns the entries, in order, as a map that reads and changes this compound. It holds no null. */
    public Map<String, Tag> asMap() {
        return new CompoundMap(this);
    }

    int slotOf(String key) {
        if ((keyBits & bitOf(key)) == 0) {
            return -1;
        }
        if (index != null) {
            return index.find(key, this);
        }
        for (int slot = 0; slot < slots; slot++) {
            if (key.equals(keyAt(slot))) {
                return slot;
            }
        }
        return -1;
    }

    /** Adds an entry whose key is new. */
    void append(String key, Tag value) {
        if (2 * slots == entries.length) {
            makeRoom();
        }
        if (index != null) {
            index.add(key, slots);
        }
        keyBits |= bitOf(key);
        entries[2 * slots] = key;
        setValueAt(slots++, value);
        size++;
    }

    private void makeRoom() {
        boolean moved = size < slots;
        if (moved) {
            closeGaps();
        }
        int capacity = size == 0 ? 2 : Math.max(8, 2 * size);
        entries = size == 0 ? new Object[2 * capacity] : Arrays.copyOf(entries, 2 * capacity);
        if (capacity <= MAX_UNINDEXED_SLOTS) {
            index = null;
        } else if (moved || index == null || !index.holds(capacity)) {
            index = new KeyIndex(this, capacity);
        }
    }

    /** Returns null for a removed entry. */
    @Nullable
    String keyAt(int slot) {
        return (String) entries[2 * slot];
    }

    /** Returns null for a removed entry. */
    @Nullable
    Tag valueAt(int slot) {
        return (Tag) entries[2 * slot + 1];
    }

    void setValueAt(int slot, Tag value) {
        entries[2 * slot + 1] = value;
    }

    private static int bitOf(String key) {
        return 1 << key.hashCode();
    }

    private void closeGaps() {
        int kept = 0;
        for (int slot = 0; slot < slots; slot++) {
            if (keyAt(slot) != null) {
                System.arraycopy(entries, 2 * slot, entries, 2 * kept++, 2);
            }
        }
        Arrays.fill(entries, 2 * kept, 2 * slots, null);
        slots = kept;
    }

    /** Returns the value inside, if this has the shape of a wrapper. */
    @Nullable
    Tag wrapped() {
        return size == 1 ? get("") : null;
    }

    @Override
    public CompoundTag copy() {
        return (CompoundTag) Tag.read(reader());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CompoundTag compound && TreeEquality.equal(this, compound);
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
