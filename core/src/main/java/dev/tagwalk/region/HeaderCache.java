package dev.tagwalk.region;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.locks.StampedLock;

/**
 * Caches a region's header. A reader confirms every entry that it takes from here, so a stale one does no harm.
 *
 * <p>The header of an idle file is read as a whole, and then has a <em>lease</em> of 50 ms. During the lease a reader
 * may confirm an entry by the chunk itself, which must name its own position and pass its checksum. That saves reading
 * the header again, which is 3 to 4% of a load. A save in this process ends the lease at once.
 */
final class HeaderCache {
    static final long NO_LEASE = 0;
    static final long LEASE_NANOS = 50_000_000;

    private final Storage storage;
    private final StampedLock lock;
    private final long[] entries = new long[Header.SLOTS];
    private volatile long lease = NO_LEASE;
    private volatile long expiry = System.nanoTime();

    HeaderCache(Storage storage, StampedLock lock) {
        this.storage = storage;
        this.lock = lock;
    }

    long lastSeen(int slot) {
        return entries[slot];
    }

    /** Caches an entry. The caller has read it under the region's lock, and still holds that. */
    void remember(int slot, long entry) {
        entries[slot] = entry;
    }

    /** Returns the lock's optimistic stamp from when the header was read, or {@link #NO_LEASE}. */
    long lease(ByteBuffer scratch) throws IOException {
        var _ = renew(scratch);
        return lease;
    }

    /** Returns whether a lease was given, and no save in this process has ended it. */
    boolean isValid(long given) {
        return lock.validate(given);
    }

    /** Asks for a new lease if the time of the last has run out, and returns the {@code nanoTime} of its end. */
    long renew(ByteBuffer scratch) throws IOException {
        long now = System.nanoTime();
        if (now - expiry >= 0) {
            lease = storage.isLive() ? NO_LEASE : refresh(scratch);
            expiry = now + LEASE_NANOS;
        }
        return expiry;
    }

    /** Reads the whole header as it is now. */
    ByteBuffer snapshot() throws IOException {
        ByteBuffer header = ByteBuffer.allocate(Header.SIZE);
        refresh(header);
        return header;
    }

    @SuppressWarnings("ByteBufferBackingArray") // Our own buffers, each of a whole array.
    private long refresh(ByteBuffer header) throws IOException {
        long stamp = lock.readLock();
        try {
            // What a short file lacks counts as zero.
            Arrays.fill(header.array(), storage.read(0, header, 0, Header.SIZE), Header.SIZE, (byte) 0);
            for (int slot = 0; slot < Header.SLOTS; slot++) {
                entries[slot] = Header.entry(header, slot);
            }
            return lock.tryOptimisticRead();
        } finally {
            lock.unlockRead(stamp);
        }
    }
}
