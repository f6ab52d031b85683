package dev.tagwalk.chunk;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.stream.TagType;

/** Records the position and type of up to 32 known keys of a compound. If a key occurs twice, the last one wins. */
final class EntryTable {
    private final ChunkInput input;
    private final int[] positions = new int[Integer.SIZE];
    private final TagType[] types = new TagType[Integer.SIZE];
    /** One bit for each key that is present. */
    private int keys;

    EntryTable(ChunkInput input) {
        this.input = input;
    }

    void clear() {
        keys = 0;
    }

    /** Records the entry at the cursor, without moving the cursor. */
    void put(int key) {
        keys |= 1 << key;
        types[key] = input.cursor.peek();
        positions[key] = input.position();
    }

    void remove(int key) {
        keys &= ~(1 << key);
    }

    boolean has(int key) {
        return hasAny(1 << key);
    }

    /** Returns whether any key of a bit set is present. */
    boolean hasAny(int keyBits) {
        return (keys & keyBits) != 0;
    }

    /** Returns {@code END} for a key that is absent. */
    TagType type(int key) {
        return has(key) ? types[key] : TagType.END;
    }

    /**
     * Returns where the value starts. For this and the methods below, the key must be present, and the cursor must have
     * passed its value.
     */
    int position(int key) {
        return positions[key];
    }

    /** Returns the length of an array. */
    int length(int key) {
        return BigEndian.getInt(input.bytes, positions[key]);
    }

    /** Returns where the elements of an array start. */
    int elements(int key) {
        return positions[key] + Integer.BYTES;
    }

    boolean isEmpty(int key) {
        return input.isEmpty(types[key], positions[key]);
    }
}
