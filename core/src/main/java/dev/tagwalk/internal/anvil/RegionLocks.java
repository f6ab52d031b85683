package dev.tagwalk.internal.anvil;

import java.util.concurrent.locks.StampedLock;

/**
 * Locks that keep this process's readers and writers of a region apart, even if they were opened separately. A reader
 * holds the lock while it copies a chunk, and a writer while it changes the header. A lock is chosen by the region's
 * coordinates, because one file can have several paths. Regions that share a lock only wait for each other briefly.
 */
public final class RegionLocks {
    private static final StampedLock[] LOCKS = new StampedLock[256];

    static {
        for (int i = 0; i < LOCKS.length; i++) {
            LOCKS[i] = new StampedLock();
        }
    }

    private RegionLocks() {}

    public static StampedLock of(RegionName region) {
        return LOCKS[(region.x() & 15) | (region.z() & 15) << 4];
    }
}
