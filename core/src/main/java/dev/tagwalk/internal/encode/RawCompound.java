package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;

/**
 * A compound that is being edited, as a list of undecoded entries. An entry is a range of some array that holds its
 * type, name and value. So entries that are not replaced keep their bytes and their order. Names are given as {@link
 * ChunkOutput#text} encodes them. It allocates nothing once warm.
 */
final class RawCompound {
    /** The depth was checked when the bytes were read or written. */
    private static final Limits ANY_DEPTH = Limits.DEFAULT.withMaxDepth(Integer.MAX_VALUE);

    private static final class Entry {
        byte[] bytes = {};
        int start;
        int valueAt;
        int end;

        void set(byte[] bytes, int start, int end) {
            this.bytes = bytes;
            this.start = start;
            this.end = end;
            valueAt = start + 1 + Short.BYTES + BigEndian.getLength(bytes, start + 1);
        }

        boolean hasName(byte[] name, int from, int to) {
            return to - from == valueAt - start - 1 && Arrays.equals(bytes, start + 1, valueAt, name, from, to);
        }

        boolean hasBytes(byte[] other, int from, int to) {
            return Arrays.equals(bytes, start, end, other, from, to);
        }
    }

    private final NbtCursor cursor = new NbtCursor(Dialect.JAVA, ANY_DEPTH);
    /** Holds the entries from {@link #begin}. When it grows, earlier entries still point into its old array. */
    private final ChunkOutput own = new ChunkOutput();

    private Entry[] entries = {};
    private int size;
    private int begunAt;
    private boolean modified;

    RawCompound clear() {
        size = 0;
        modified = false;
        own.clear();
        return this;
    }

    /**
     * Starts again with the entries from {@code start} up to an end tag or to {@code limit}, and returns the position
     * of that end.
     */
    int read(byte[] bytes, int start, int limit) {
        clear();
        cursor.wrap(bytes, start, limit - start);
        int at = start;
        while (at < limit && bytes[at] != TagType.END.id()) {
            cursor.skip();
            int end = start + (int) cursor.offset();
            append().set(bytes, at, end);
            at = end;
        }
        return at;
    }

    /** Starts again with the entries of a compound in {@code parent}, or with none if it has no such compound. */
    void read(RawCompound parent, byte[] name) {
        int index = parent.find(name, TagType.COMPOUND);
        if (index < 0) {
            clear();
        } else {
            read(parent.array(index), parent.valueAt(index), parent.end(index));
        }
    }

    private Entry append() {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size + 8);
            for (int i = size; i < entries.length; i++) {
                entries[i] = new Entry();
            }
        }
        return entries[size++];
    }

    int size() {
        return size;
    }

    /** Returns whether the bytes differ from those that were read. */
    boolean isModified() {
        return modified;
    }

    /** Returns the index of an entry, or -1. Of two with one name the last counts, as in the game. */
    int find(byte[] name) {
        return find(name, 0, name.length);
    }

    /** As {@link #find(byte[])}, but returns -1 for an entry of another type. */
    int find(byte[] name, TagType type) {
        int index = find(name);
        return index >= 0 && is(index, type) ? index : -1;
    }

    /** Finds the entry that has the name of an entry of {@code other}. */
    int findNameOf(RawCompound other, int index) {
        Entry entry = other.entries[index];
        return find(entry.bytes, entry.start + 1, entry.valueAt);
    }

    private int find(byte[] name, int from, int to) {
        int index = size - 1;
        while (index >= 0 && !entries[index].hasName(name, from, to)) {
            index--;
        }
        return index;
    }

    boolean has(byte[] name) {
        return find(name) >= 0;
    }

    boolean is(int index, TagType type) {
        return entries[index].bytes[entries[index].start] == type.id();
    }

    byte[] array(int index) {
        return entries[index].bytes;
    }

    int valueAt(int index) {
        return entries[index].valueAt;
    }

    int end(int index) {
        return entries[index].end;
    }

    /** Returns a cursor whose next value is an entry, with its name. */
    NbtCursor cursorAt(int index) {
        Entry entry = entries[index];
        cursor.wrap(entry.bytes, entry.start, entry.end - entry.start).peek();
        return cursor;
    }

    /** Starts an entry. Write its value to the result, and then call {@link #commit()}. */
    ChunkOutput begin(TagType type, byte[] name) {
        begunAt = own.size;
        return own.putHeader(type, name);
    }

    /** Puts the entry that was begun, and returns whether that changed anything. */
    boolean commit() {
        return put(own.bytes, begunAt, own.size);
    }

    void putByte(byte[] name, int value) {
        begin(TagType.BYTE, name).putByte(value);
        commit();
    }

    void putInt(byte[] name, int value) {
        begin(TagType.INT, name).putInt(value);
        commit();
    }

    void putString(byte[] name, byte[] text) {
        begin(TagType.STRING, name).put(text);
        commit();
    }

    void putCompound(byte[] name, RawCompound value) {
        value.writeTo(begin(TagType.COMPOUND, name));
        commit();
    }

    /** Puts an entry of another compound, without a copy. Returns whether that changed anything. */
    boolean put(RawCompound other, int index) {
        Entry entry = other.entries[index];
        return put(entry.bytes, entry.start, entry.end);
    }

    private boolean put(byte[] bytes, int start, int end) {
        int index = find(bytes, start + 1, start + 1 + Short.BYTES + BigEndian.getLength(bytes, start + 1));
        if (index >= 0 && entries[index].hasBytes(bytes, start, end)) {
            return false;
        }
        (index < 0 ? append() : entries[index]).set(bytes, start, end);
        modified = true;
        return true;
    }

    /** Removes every entry with a name, and returns whether there was one. */
    boolean remove(byte[] name) {
        return remove(name, 0, name.length);
    }

    /** Removes every entry that has the name of an entry of {@code other}. */
    void removeNameOf(RawCompound other, int index) {
        Entry entry = other.entries[index];
        remove(entry.bytes, entry.start + 1, entry.valueAt);
    }

    private boolean remove(byte[] name, int from, int to) {
        int before = size;
        for (int index = find(name, from, to); index >= 0; index = find(name, from, to)) {
            removeAt(index);
        }
        return size != before;
    }

    void removeAt(int index) {
        Entry spare = entries[index];
        System.arraycopy(entries, index + 1, entries, index, --size - index);
        entries[size] = spare;
        modified = true;
    }

    /** Writes the entries and the end tag. */
    void writeTo(ChunkOutput out) {
        for (int i = 0; i < size; i++) {
            out.put(entries[i].bytes, entries[i].start, entries[i].end);
        }
        out.putEnd();
    }
}
