package dev.tagwalk.region;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.StampedLock;

/**
 * A copy of the next few chunks of a scan, which lie close together in their file. Two reads serve them all: one for
 * their sectors, and then one for the header, which confirms that none of them moved meanwhile. One per thread.
 *
 * <p>It gives out only chunks of the usual kind. The others are read on their own, which also finds every error.
 */
@SuppressWarnings("ByteBufferBackingArray") // Our own buffers, each of a whole array.
final class ReadAhead {
    static final int CAPACITY = 256 << 10;

    private static final long NOT_HELD = 0;

    private final ByteBuffer sectors = ByteBuffer.allocate(CAPACITY);
    private final ByteBuffer header = ByteBuffer.allocate(Header.SIZE);

    /** By slot. Only those that were asked for last are current. */
    private final long[] entries = new long[Header.SLOTS];

    private long start;
    private int filled;

    /** The region lock's optimistic stamp. A save in this process makes it invalid. */
    private long stamp;

    /**
     * Copies as many of the chunks at {@code slots[from]} to {@code slots[to - 1]} as fit, and returns the index after
     * the last. Each slot before that index may then be passed to {@link #copyTo}.
     */
    int fill(Storage storage, HeaderCache cache, StampedLock lock, int[] slots, int from, int to) {
        long held = lock.readLock();
        int next = from;
        try {
            stamp = lock.tryOptimisticRead();
            start = Header.position(cache.lastSeen(slots[from]));
            int size = 0;
            for (; next < to; next++) {
                long entry = cache.lastSeen(slots[next]);
                long end = Header.position(entry) + (long) Header.count(entry) * Header.SECTOR - start;
                if (end > CAPACITY && next > from) {
                    break;
                }
                entries[slots[next]] = entry;
                size = end > CAPACITY ? size : (int) Math.max(size, end);
            }
            filled = storage.read(start, sectors, 0, size);
            boolean whole = storage.read(0, header, 0, Header.SIZE) == Header.SIZE;
            for (int index = from; index < next; index++) {
                if (!whole || entries[slots[index]] != Header.entry(header, slots[index])) {
                    entries[slots[index]] = NOT_HELD;
                }
            }
        } catch (IOException _) {
            filled = 0; // It may be one bad sector. Reading each chunk on its own will tell.
        } finally {
            lock.unlockRead(held);
        }
        return next;
    }

    /** Gives a chunk to its reader, or returns false if that has to read it from the file. */
    boolean copyTo(StoredChunk stored, int slot, StampedLock lock) {
        long entry = entries[slot];
        long position = Header.position(entry);
        long at = position - start;
        if (position < Header.SIZE || at < 0 || at >= filled || !lock.validate(stamp)) {
            return false;
        }
        int room = Math.min(Header.count(entry) * Header.SECTOR, filled - (int) at);
        return stored.copyUsual(sectors.array(), (int) at, room, entry);
    }
}
