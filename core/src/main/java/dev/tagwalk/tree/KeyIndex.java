package dev.tagwalk.tree;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the slot of a key in a large compound. Up to 128 slots it is a table of bytes, which allocates nothing for each
 * key. Beyond that it is a {@code HashMap}, which keeps lookups logarithmic even for hostile keys.
 *
 * <p>It only grows. A removed key stays in it, and the compound's null in that slot tells the two apart.
 */
final class KeyIndex {
    private static final int MAX_TABLE_SLOTS = 128;
    private static final int TABLE_BITS = 8;
    private static final int TABLE_MASK = (1 << TABLE_BITS) - 1;

    /** Open addressing, at most half full. Each place holds a slot plus one, or 0. */
    private final byte[] table;

    private final @Nullable Map<String, Integer> map;

    /** Indexes a compound that has room for this many slots. */
    KeyIndex(CompoundTag compound, int capacity) {
        boolean small = capacity <= MAX_TABLE_SLOTS;
        table = new byte[small ? 1 << TABLE_BITS : 0];
        map = small ? null : HashMap.newHashMap(capacity);
        for (int slot = 0; slot < compound.slots; slot++) {
            String key = compound.keyAt(slot);
            if (key != null) {
                add(key, slot);
            }
        }
    }

    /** Returns whether the index can go on serving a compound that has grown to this many slots. */
    boolean holds(int capacity) {
        return map != null || capacity <= MAX_TABLE_SLOTS;
    }

    void add(String key, int slot) {
        if (map != null) {
            map.put(key, slot);
            return;
        }
        int place = firstPlace(key);
        while (table[place] != 0) {
            place = (place + 1) & TABLE_MASK;
        }
        table[place] = (byte) (slot + 1);
    }

    /** Returns the key's slot, or -1. */
    int find(String key, CompoundTag compound) {
        if (map != null) {
            int slot = map.getOrDefault(key, -1);
            return slot >= 0 && compound.keyAt(slot) != null ? slot : -1;
        }
        for (int place = firstPlace(key); table[place] != 0; place = (place + 1) & TABLE_MASK) {
            int slot = (table[place] & 0xFF) - 1;
            if (key.equals(compound.keyAt(slot))) {
                return slot;
            }
        }
        return -1;
    }

    private static int firstPlace(String key) {
        return (key.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - TABLE_BITS);
    }
}
