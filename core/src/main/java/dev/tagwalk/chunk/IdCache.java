package dev.tagwalk.chunk;

import java.util.Arrays;

/**
 * A bounded map from runs of bytes to ids. It grows with use, and forgets everything when it is full: the game has
 * fewer block states than fit, so a smarter eviction would be paid for on every hit and never used.
 */
final class IdCache {
    static final int MISS = -1;
    static final int MAX_ENTRIES = 1 << 16;

    private static final int MAX_KEY_BYTES = 8 << 20;
    /** Keys that were made to collide cost this many comparisons at most, and then replace each other. */
    private static final int MAX_PROBES = 32;

    /** The bytes that the hash takes at a time. */
    private static final int TURN = 6 * Long.BYTES;

    // Arbitrary, but no text is likely to cancel them.
    private static final long NOISE_A = 0x9E3779B97F4A7C15L;
    private static final long NOISE_B = 0xC6A4A7935BD1E995L;
    private static final long NOISE_C = 0xD6E8FEB86659FD93L;

    // The ints of a slot. A length of 0 marks a free one.
    private static final int HASH = 0;
    private static final int LENGTH = 1;
    private static final int KEY = 2;
    private static final int ID = 3;
    private static final int SLOT = 4;

    /** Open addressing, at most a quarter full. */
    private int[] slots = new int[64 * SLOT];

    private byte[] keys = Bytes.NONE;
    private int keyBytes;
    private int entries;

    /** Returns what to pass to {@link #id}, or {@link #MISS}. The length is at least 1. */
    int find(byte[] bytes, int at, int length) {
        if (length < Long.BYTES || length > TURN) {
            return search(bytes, at, length);
        }
        // Most keys take one turn of the hash and are in their first slot. Their words then serve for the comparison
        // too.
        int last = length - Long.BYTES;
        long a = word(bytes, at, 0, last);
        long b = word(bytes, at, 8, last);
        long c = word(bytes, at, 16, last);
        long d = word(bytes, at, 24, last);
        long e = word(bytes, at, 32, last);
        long f = word(bytes, at, 40, last);
        int slot = ((int) turn(length, a, b, c, d, e, f) * SLOT) & (slots.length - 1);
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
            int slot = ((hash + probe) * SLOT) & (slots.length - 1);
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

    int id(int slot) {
        return slots[slot + ID];
    }

    /** Adds a key that {@link #find} missed, and returns the id. */
    int put(byte[] bytes, int at, int length, int id) {
        if (length > MAX_KEY_BYTES) {
            return id;
        }
        if (entries == MAX_ENTRIES || length > MAX_KEY_BYTES - keyBytes) {
            clear();
        }
        if (length > keys.length - keyBytes) {
            keys = Arrays.copyOf(keys, Math.min(2 * (keyBytes + length), MAX_KEY_BYTES));
        }
        if (4 * SLOT * ++entries > slots.length) {
            grow();
        }
        System.arraycopy(bytes, at, keys, keyBytes, length);
        insert(hash(bytes, at, length), length, keyBytes, id);
        keyBytes += length;
        return id;
    }

    void clear() {
        Arrays.fill(slots, 0);
        keyBytes = 0;
        entries = 0;
    }

    private void grow() {
        int[] old = slots;
        slots = new int[2 * old.length];
        for (int slot = 0; slot < old.length; slot += SLOT) {
            if (old[slot + LENGTH] != 0) {
                insert(old[slot + HASH], old[slot + LENGTH], old[slot + KEY], old[slot + ID]);
            }
        }
    }

    private void insert(int hash, int length, int key, int id) {
        int slot = (hash * SLOT) & (slots.length - 1);
        for (int probe = 1; probe < MAX_PROBES && slots[slot + LENGTH] != 0; probe++) {
            slot = ((hash + probe) * SLOT) & (slots.length - 1);
        }
        slots[slot + HASH] = hash;
        slots[slot + LENGTH] = length;
        slots[slot + KEY] = key;
        slots[slot + ID] = id;
    }

    static int hash(byte[] bytes, int at, int length) {
        long hash = length;
        if (length < Long.BYTES) {
            for (int i = 0; i < length; i++) {
                hash = hash << 8 | (bytes[at + i] & 0xFF);
            }
            return (int) mix(hash);
        }
        // Six words a turn, the last one repeated as needed: a loop of single words ends in a mispredicted branch.
        for (int last = length - Long.BYTES; last > -Long.BYTES; at += TURN, last -= TURN) {
            hash = turn(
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

    /** Returns eight bytes of a key from an offset, or from the last offset that has eight. */
    private static long word(byte[] bytes, int key, int offset, int lastOffset) {
        return Bytes.getWord(bytes, key + Math.min(offset, lastOffset));
    }

    private static long turn(long hash, long a, long b, long c, long d, long e, long f) {
        return mix(hash
                + fold(a ^ NOISE_A, b ^ NOISE_B)
                + fold(c ^ NOISE_C, d ^ NOISE_A)
                + fold(e ^ NOISE_B, f ^ NOISE_C));
    }

    private static long mix(long value) {
        return fold(value ^ NOISE_B, value ^ NOISE_C);
    }

    private static long fold(long a, long b) {
        return (a * b) ^ Math.multiplyHigh(a, b);
    }
}
