package dev.tagwalk.chunk;

import dev.tagwalk.stream.TagType;

/** Remembers where a compound has each of up to 32 known keys, and with what type. Of duplicate keys the last counts. */
final class EntryTable {
    private final Document document;
    private final int[] positions = new int[Integer.SIZE];
    private final TagType[] types = new TagType[Integer.SIZE];
    /** One bit for each key that is present. */
    private int keys;

    EntryTable(Document document) {
        this.document = document;
    }

    void clear() {
        keys = 0;
    }

    /** Notes the entry at the cursor, and does not move. */
    void put(int key) {
        keys |= 1 << key;
        types[key] = document.cursor.peek();
        positions[key] = document.position();
    }

    void remove(int key) {
        keys &= ~(1 << key);
    }

    boolean has(int key) {
        return hasAny(1 << key);
    }

    /** Takes one bit for each key. */
    boolean hasAny(int keyBits) {
        return (keys & keyBits) != 0;
    }

    /** Returns {@code END} for a key that is absent. */
    TagType type(int key) {
        return has(key) ? types[key] : TagType.END;
    }

    /** Returns where the value starts. This and the methods below are for keys that are present and have been passed. */
    int position(int key) {
        return positions[key];
    }

    /** Returns the length of an array. */
    int length(int key) {
        return Bytes.getInt(document.bytes, positions[key]);
    }

    /** Returns where the elements of an array start. */
    int elements(int key) {
        return positions[key] + Integer.BYTES;
    }

    boolean isEmpty(int key) {
        return document.isEmpty(types[key], positions[key]);
    }
}
