package dev.tagwalk.internal.anvil;

import org.agrona.collections.Long2LongHashMap;

/** The header entries that a writer holds back until its next flush, and that reads through it must see. */
public final class PendingEntries {
    /** Means that nothing is pending. No writer makes this entry, since it points into the header. */
    public static final long NONE = 1;

    private final Long2LongHashMap entries = new Long2LongHashMap(NONE);

    public synchronized long get(int x, int z) {
        return entries.get(Header.key(x, z));
    }

    public synchronized void put(int x, int z, long entry) {
        entries.put(Header.key(x, z), entry);
    }

    public synchronized void remove(int x, int z) {
        entries.remove(Header.key(x, z));
    }
}
