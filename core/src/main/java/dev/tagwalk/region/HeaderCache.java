package dev.tagwalk.region;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.locks.StampedLock;

/**
 * Where a region's chunks were last seen. An entry here is only a guess, so races on it are harmless.
 *
 * <p>While nobody is writing the file, the guesses are refreshed as a whole and hold a <em>lease</em> of one game tick,
 * in which they are good enough to try without a look at the file's header. A save in this process ends it at once.
 * That saves a system call, which is 3 to 4% of a load.
 */
final class HeaderCache {
    static final long NO_LEASE = 0;

    private static final long LEASE_NANOS = 50_000_000;

    private final Storage storage;
    private final StampedLock lock;
    private final long[] entries = new long[Header.SLOTS];
    private volatile long lease = NO_LEASE;
    private volatile long expiry = System.nanoTime();

    HeaderCache(Storage storage, StampedLock lock) {
        this.storage = storage;
        this.lock = lock;
    }

    long guess(int slot) {
        return entries[slot];
    }

    /** Takes note of an entry that was read under the lock, which is still held. */
    void learn(int slot, long entry) {
        entries[slot] = entry;
    }

    /** Returns the lock's optimistic stamp from when the header was read, or {@link #NO_LEASE}. */
    long lease(ByteBuffer scratch) throws IOException {
        long now = System.nanoTime();
        if (now - expiry >= 0) {
            lease = storage.isLive() ? NO_LEASE : refresh(scratch);
            expiry = now + LEASE_NANOS;
        }
        return lease;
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
