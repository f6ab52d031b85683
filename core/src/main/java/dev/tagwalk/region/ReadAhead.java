package dev.tagwalk.region;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A copy of the next few chunks of a scan, which lie close together in their file. Two reads serve them all: one for
 * their sectors, and then one for the header, which confirms that none of them moved meanwhile. One per thread.
 *
 * <p>It copies only during the {@link HeaderCache}'s lease, and a copy ends with that lease. It gives out only chunks
 * of the usual kind. The others are read on their own.
 */
@SuppressWarnings("ByteBufferBackingArray") // Our own buffers, each of a whole array.
final class ReadAhead {
    static final int CAPACITY = 256 << 10;

    /** An entry that names no sectors. */
    private static final long NOT_HELD = 0;

    private final ByteBuffer sectors = ByteBuffer.allocate(CAPACITY);
    private final ByteBuffer header = ByteBuffer.allocate(Header.SIZE);

    /** By slot. Only those of the last fill are current. */
    private final long[] entries = new long[Header.SLOTS];

    private long start;
    private int filled;
    private long lease;
    private long expiry;

    /**
     * Copies as many of the chunks at {@code slots[from]} to {@code slots[to - 1]} as fit, and returns the index after
     * the last. Each slot up to there may then be passed to {@link #copyTo}. The slots are in the order of the file.
     */
    int fill(Storage storage, HeaderCache cache, int[] slots, int from, int to) {
        filled = 0;
        if (storage.isSequential()) {
            return to;
        }
        try {
            expiry = cache.renew(header);
            lease = cache.lease(header);
            if (!cache.isValid(lease)) {
                return to;
            }
            start = Header.position(cache.lastSeen(slots[from]));
            int size = 0;
            int next = from;
            for (; next < to; next++) {
                long entry = cache.lastSeen(slots[next]);
                long end = Header.position(entry) + (long) Header.count(entry) * Header.SECTOR - start;
                if (end > CAPACITY) {
                    break;
                }
                entries[slots[next]] = entry;
                size = (int) Math.max(size, end);
            }
            if (size > 0) {
                int count = storage.read(start, sectors, 0, size);
                dropMoved(storage, slots, from, next);
                filled = count;
            }
            return Math.max(next, from + 1);
        } catch (IOException _) {
            return to; // It may be one bad sector. Reading each chunk on its own will tell.
        }
    }

    private void dropMoved(Storage storage, int[] slots, int from, int to) throws IOException {
        boolean whole = storage.read(0, header, 0, Header.SIZE) == Header.SIZE;
        for (int index = from; index < to; index++) {
            if (!whole || entries[slots[index]] != Header.entry(header, slots[index])) {
                entries[slots[index]] = NOT_HELD;
            }
        }
    }

    /** Gives a chunk to its reader, or returns false if that has to read it from the file. */
    boolean copyTo(StoredChunk stored, int slot, HeaderCache cache) {
        long entry = entries[slot];
        long at = Header.position(entry) - start;
        boolean held = Header.firstSector(entry) >= Header.SECTORS && at >= 0 && at < filled;
        if (!held || !cache.isValid(lease) || System.nanoTime() - expiry >= 0) {
            return false;
        }
        int room = Math.min(Header.count(entry) * Header.SECTOR, filled - (int) at);
        return stored.copyUsual(sectors.array(), (int) at, room, entry);
    }
}
