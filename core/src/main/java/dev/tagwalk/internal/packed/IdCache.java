package dev.tagwalk.internal.packed;

import dev.tagwalk.internal.bytes.LittleEndian;
import java.util.Arrays;

/**
 * A bounded hash map from byte sequences to ids. It grows with use, and is cleared when it is full. All of the game's
 * block states fit, so a smarter eviction policy would slow down every hit and never be needed.
 */
public final class IdCache {
    private static final byte[] NO_BYTES = {};

    public static final int MISS = -1;
    public static final int MAX_ENTRIES = 1 << 16;

    private static final int MAX_KEY_BYTES = 8 << 20;
    /** Limits the cost of keys that were crafted to collide. After this many probes, a new key replaces an old one. */
    private static final int MAX_PROBES = 32;

    /** The number of bytes in one round of the hash. */
    private static final int ROUND_BYTES = 6 * Long.BYTES;

    // Arbitrary constants. A word of text is unlikely to equal one, which would make its product 0.
    private static final long SALT_A = 0x9E3779B97F4A7C15L;
    private static final long SALT_B = 0xC6A4A7935BD1E995L;
    private static final long SALT_C = 0xD6E8FEB86659FD93L;

    // The offsets of the ints in a slot. A length of 0 marks a free slot.
    private static final int HASH = 0;
    private static final int LENGTH = 1;
    private static final int KEY = 2;
    private static final int ID = 3;
    private static final int INTS_PER_SLOT = 4;

    /** The hash table. It uses open addressing, and is at most a quarter full. */
    private int[] slots = new int[64 * INTS_PER_SLOT];

    private byte[] keys = NO_BYTES;
    private int keyBytes;
    private int entries;

    /** Returns the key's slot, to pass to {@link #id}, or {@link #MISS}. The length must be at least 1. */
    public int find(byte[] bytes, int at, int length) {
        if (length < Long.BYTES || length > ROUND_BYTES) {
            return search(bytes, at, length);
        }
        // Most keys need one round of the hash and are in the first slot that is tried. This path loads their words
        // once, for both the hash and the comparison.
        int last = length - Long.BYTES;
        long a = word(bytes, at, 0, last);
        long b = word(bytes, at, 8, last);
        long c = word(bytes, at, 16, last);
        long d = word(bytes, at, 24, last);
        long e = word(bytes, at, 32, last);
        long f = word(bytes, at, 40, last);
        int slot = ((int) hashRound(length, a, b, c, d, e, f) * INTS_PER_SLOT) & (slots.length - 1);
        if (slots[slot + LENGTH] == length) {
            int key = slots[slot + KEY];
            long difference = (word(keys, key, 0, last) ^ a)
                    | (word(keys, key, 8, last) ^ b)
                    | (word(keys, key, 16, last) ^ c)
                    | (word(keys, key, 24, last) ^ d)
                    | (word(keys, key, 32, last) ^ e)
                    | (word(keys, key, 40, last) ^ f);
            if (difference == 0) {
                return slot;
            }
        }
        return search(bytes, at, length);
    }

    private int search(byte[] bytes, int at, int length) {
        int[] slots = this.slots;
        int hash = hash(bytes, at, length);
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            int slot = ((hash + probe) * INTS_PER_SLOT) & (slots.length - 1);
            if (slots[slot + HASH] == hash && slots[slot + LENGTH] == length) {
                int key = slots[slot + KEY];
                if (Arrays.equals(keys, key, key + length, bytes, at, at + length)) {
                    return slot;
                }
            } else if (slots[slot + LENGTH] == 0) {
                break;
            }
        }
        return MISS;
    }

    public int id(int slot) {
        return slots[slot + ID];
    }

    /** Adds a key that {@link #find} missed, and returns the id. */
    public int put(byte[] bytes, int at, int length, int id) {
        if (length > MAX_KEY_BYTES) {
            return id;
        }
        if (entries == MAX_ENTRIES || length > MAX_KEY_BYTES - keyBytes) {
            clear();
        }
        if (length > keys.length - keyBytes) {
            keys = Arrays.copyOf(keys, Math.min(2 * (keyBytes + length), MAX_KEY_BYTES));
        }
        if (4 * INTS_PER_SLOT * ++entries > slots.length) {
            grow();
        }
        System.arraycopy(bytes, at, keys, keyBytes, length);
        insert(hash(bytes, at, length), length, keyBytes, id);
        keyBytes += length;
        return id;
    }

    public void clear() {
        Arrays.fill(slots, 0);
        keyBytes = 0;
        entries = 0;
    }

    private void grow() {
        int[] old = slots;
        slots = new int[2 * old.length];
        for (int slot = 0; slot < old.length; slot += INTS_PER_SLOT) {
            if (old[slot + LENGTH] != 0) {
                insert(old[slot + HASH], old[slot + LENGTH], old[slot + KEY], old[slot + ID]);
            }
        }
    }

    private void insert(int hash, int length, int key, int id) {
        int slot = (hash * INTS_PER_SLOT) & (slots.length - 1);
        for (int probe = 1; probe < MAX_PROBES && slots[slot + LENGTH] != 0; probe++) {
            slot = ((hash + probe) * INTS_PER_SLOT) & (slots.length - 1);
        }
        slots[slot + HASH] = hash;
        slots[slot + LENGTH] = length;
        slots[slot + KEY] = key;
        slots[slot + ID] = id;
    }

    public static int hash(byte[] bytes, int at, int length) {
        long hash = length;
        if (length < Long.BYTES) {
            for (int i = 0; i < length; i++) {
                hash = hash << 8 | (bytes[at + i] & 0xFF);
            }
            return (int) mix(hash);
        }
        // Each round hashes six words, and repeats the last word if the key is too short. A loop over single words
        // would end in a mispredicted branch.
        for (int last = length - Long.BYTES; last > -Long.BYTES; at += ROUND_BYTES, last -= ROUND_BYTES) {
            hash = hashRound(
                    hash,
                    word(bytes, at, 0, last),
                    word(bytes, at, 8, last),
                    word(bytes, at, 16, last),
                    word(bytes, at, 24, last),
                    word(bytes, at, 32, last),
                    word(bytes, at, 40, last));
        }
        return (int) hash;
    }

    /**
     * Returns eight bytes of a key. If fewer than eight are left at {@code offset}, it returns the key's last eight.
     */
    private static long word(byte[] bytes, int key, int offset, int lastOffset) {
        return LittleEndian.getLong(bytes, key + Math.min(offset, lastOffset));
    }

    private static long hashRound(long hash, long a, long b, long c, long d, long e, long f) {
        return mix(hash + fold(a ^ SALT_A, b ^ SALT_B) + fold(c ^ SALT_C, d ^ SALT_A) + fold(e ^ SALT_B, f ^ SALT_C));
    }

    private static long mix(long value) {
        return fold(value ^ SALT_B, value ^ SALT_C);
    }

    private static long fold(long a, long b) {
        return (a * b) ^ Math.multiplyHigh(a, b);
    }
}
