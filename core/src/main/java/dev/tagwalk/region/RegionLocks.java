package dev.tagwalk.region;

import java.util.concurrent.locks.StampedLock;

/**
 * Keeps this process's readers and writers of a region apart, though they know nothing of each other. A reader holds
 * the lock while it copies a chunk's stored bytes, and a writer while it changes which sectors are a chunk's. Locks go
 * by coordinates, since paths can differ for one file; regions that happen to share one lose only a moment.
 */
final class RegionLocks {
    private static final StampedLock[] LOCKS = new StampedLock[256];

    static {
        for (int i = 0; i < LOCKS.length; i++) {
            LOCKS[i] = new StampedLock();
        }
    }

    private RegionLocks() {}

    static StampedLock of(RegionName region) {
        return LOCKS[(region.x() & 15) | (region.z() & 15) << 4];
    }
}
