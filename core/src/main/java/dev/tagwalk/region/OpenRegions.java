package dev.tagwalk.region;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    private static final class Entry {
        final RegionName name;
        /** Guarded by the outer lock. An entry with no users leaves the map as soon as it has no region. */
        int users;
        /** Changed under this entry's lock. */
        volatile @Nullable WritableRegion region;

        Entry(RegionName name) {
            this.name = name;
        }
    }

    private final int maxOpen;
    private final Opener opener;
    /** In order of last use. */
    private final Map<RegionName, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

    /** How many regions have been chosen to be closed, and are not closed yet. */
    private int closing;

    OpenRegions(int maxOpen, Opener opener) {
        this.maxOpen = maxOpen;
        this.opener = opener;
    }

    /** Runs a step on a region, which is opened if need be and stays open meanwhile. */
    void use(RegionName name, IoAction<WritableRegion> step) throws IOException {
        Entry entry = acquire(name);
        try {
            if (entry.region == null) {
                makeRoom();
            }
            step.apply(open(entry));
        } finally {
            release(entry);
        }
    }

    private WritableRegion open(Entry entry) throws IOException {
        synchronized (entry) {
            WritableRegion region = entry.region;
            if (region == null) {
                region = opener.open(entry.name);
                entry.region = region;
            }
            return region;
        }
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
        if (entries.size() - closing > maxOpen) {
            for (Entry entry : entries.values()) {
                WritableRegion region = entry.region;
                if (entry.users == 0 && region != null && !region.isBroken()) {
                    entry.users++;
                    closing++;
                    return entry;
                }
            }
        }
        return null;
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

    private synchronized Entry acquire(RegionName name) {
        Entry entry = entries.computeIfAbsent(name, Entry::new);
        entry.users++;
        return entry;
    }

    private synchronized void release(Entry entry) {
        if (--entry.users == 0 && entry.region == null) {
            entries.remove(entry.name);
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
