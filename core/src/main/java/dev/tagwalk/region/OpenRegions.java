package dev.tagwalk.region;

import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.RegionName;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The regions that a writer has open. When there are too many, the least recently used is flushed and closed.
 *
 * <p>Every save takes this object's lock, so nothing touches the disk under it. Opening and closing a region, which
 * both sync, hold only the lock of that region's entry.
 */
final class OpenRegions {
    interface Opener {
        WritableRegion open(RegionName name) throws IOException;
    }

    /** A region that stays open from {@link #acquire} until it is closed. */
    final class Entry implements AutoCloseable {
        private final RegionName name;
        /** Guarded by the outer lock. An entry with no users leaves the map as soon as it has no region. */
        private int users;

        private long lastUse;
        /** Changed under this entry's lock. */
        private volatile @Nullable WritableRegion region;

        Entry(RegionName name) {
            this.name = name;
        }

        /** Returns the region, which is opened if need be. */
        WritableRegion region() throws IOException {
            if (region == null) {
                makeRoom();
            }
            synchronized (this) {
                WritableRegion open = region;
                if (open == null) {
                    open = opener.open(name);
                    region = open;
                }
                return open;
            }
        }

        @Override
        public void close() {
            release(this);
        }
    }

    private final int maxOpen;
    private final Opener opener;
    private final Long2ObjectHashMap<Entry> entries = new Long2ObjectHashMap<>();

    private long clock;

    /** How many regions have been chosen to be closed, and are not closed yet. */
    private int closing;

    OpenRegions(int maxOpen, Opener opener) {
        this.maxOpen = maxOpen;
        this.opener = opener;
    }

    private void makeRoom() {
        for (Entry oldest = chooseOneToClose(); oldest != null; oldest = chooseOneToClose()) {
            try {
                closeIfUnused(oldest);
            } catch (IOException e) {
                // The region keeps this failure for its own next save, and for the writer's flush and close.
            } finally {
                finishClosing(oldest);
            }
        }
    }

    /** A broken region stays in the map, so that a later flush still reports its lost saves. */
    private synchronized @Nullable Entry chooseOneToClose() {
        if (entries.size() - closing <= maxOpen) {
            return null;
        }
        Entry oldest = null;
        for (Entry entry : entries.values()) {
            WritableRegion region = entry.region;
            boolean idle = entry.users == 0 && region != null && !region.isBroken();
            if (idle && (oldest == null || entry.lastUse < oldest.lastUse)) {
                oldest = entry;
            }
        }
        if (oldest != null) {
            oldest.users++;
            closing++;
        }
        return oldest;
    }

    /** A save that comes after the check waits for the entry's lock, and then opens the region again. */
    private void closeIfUnused(Entry entry) throws IOException {
        synchronized (entry) {
            if (hasOneUser(entry)) {
                Objects.requireNonNull(entry.region).close();
                entry.region = null;
            }
        }
    }

    private synchronized boolean hasOneUser(Entry entry) {
        return entry.users == 1;
    }

    private synchronized void finishClosing(Entry entry) {
        closing--;
        release(entry);
    }

    /** Returns the entry for the region of a chunk. */
    synchronized Entry acquire(int chunkX, int chunkZ) {
        long key = Header.key(chunkX >> 5, chunkZ >> 5);
        Entry entry = entries.get(key);
        if (entry == null) {
            entry = new Entry(RegionName.ofChunk(chunkX, chunkZ));
            entries.put(key, entry);
        }
        entry.users++;
        entry.lastUse = ++clock;
        return entry;
    }

    private synchronized void release(Entry entry) {
        if (--entry.users == 0 && entry.region == null) {
            entries.remove(Header.key(entry.name.x(), entry.name.z()));
        }
    }

    /** Returns the regions that are open or broken. One that is being closed is among them until it is flushed. */
    synchronized List<WritableRegion> all() {
        return entries.values().stream()
                .<WritableRegion>mapMulti((entry, regions) -> {
                    WritableRegion region = entry.region;
                    if (region != null) {
                        regions.accept(region);
                    }
                })
                .toList();
    }
}
