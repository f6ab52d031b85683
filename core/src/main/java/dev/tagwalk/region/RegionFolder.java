package dev.tagwalk.region;

import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.PendingEntries;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.io.IoAction;
import dev.tagwalk.internal.layout.FolderCheck;
import dev.tagwalk.internal.layout.ReplacementFiles;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A folder of region files, such as a dimension's {@code region}, {@code entities} or {@code poi}, read by chunk
 * position. It keeps the most recently used files open. Safe for many threads. It never creates or changes a file.
 *
 * <p>A region file that appears, is replaced or is deleted is seen by the next read. Every chunk of a region in another
 * format, such as Linear, is an error of kind {@code UNSUPPORTED}, even if an {@code .mca} has it.
 */
public final class RegionFolder implements ChunkSource {
    static final int DEFAULT_OPEN_FILES = 256;

    final ReplacementFiles replacements;

    private final Path folder;
    private final int maxOpenFiles;
    private final Object lock = new Object();
    private final Long2ObjectHashMap<CachedRegion> cache = new Long2ObjectHashMap<>();
    private long clock;
    private boolean closed;

    RegionFolder(Path folder, int maxOpenFiles) {
        this.folder = folder;
        this.maxOpenFiles = maxOpenFiles;
        replacements = new ReplacementFiles(folder);
    }

    /**
     * Opens a folder, keeping up to 256 files open. It may be missing if it is the {@code region}, {@code entities} or
     * {@code poi} of a world that exists. Every chunk is then absent, until one is saved.
     *
     * @throws java.nio.file.FileSystemException if the folder is missing otherwise, or is something else, such as a
     *     world, a dimension, or a place where this world does not keep that dimension
     */
    public static RegionFolder open(Path folder) throws IOException {
        return open(folder, DEFAULT_OPEN_FILES);
    }

    /** Opens a folder, keeping up to so many files open, apart from those that a read is using at that moment. */
    public static RegionFolder open(Path folder, int maxOpenFiles) throws IOException {
        if (maxOpenFiles <= 0) {
            throw new IllegalArgumentException("maxOpenFiles must be positive, but is " + maxOpenFiles);
        }
        FolderCheck.requireReadable(folder);
        return new RegionFolder(folder, maxOpenFiles);
    }

    /** Returns the folder. */
    public Path folder() {
        return folder;
    }

    @Override
    public boolean read(int x, int z, ChunkBuffer into, ChunkDecoder decoder) throws IOException {
        return read(x, z, into, decoder, null);
    }

    boolean read(int x, int z, ChunkBuffer into, ChunkDecoder decoder, @Nullable PendingEntries pending)
            throws IOException {
        long key = Header.key(x >> 5, z >> 5);
        CachedRegion cached = acquire(key);
        if (cached != null) {
            try {
                long modified = cached.lastModified();
                if (!cached.isOutdated(modified)) {
                    return cached.read(x, z, into, decoder, pending, modified);
                }
            } finally {
                release(cached);
            }
        }
        CachedRegion opened = new CachedRegion(folder, RegionName.ofChunk(x, z), replacements);
        try {
            CachedRegion displaced = admit(key, opened);
            if (displaced != null) {
                release(displaced);
            }
            return opened.read(x, z, into, decoder, pending, opened.lastModified());
        } finally {
            release(opened);
        }
    }

    private @Nullable CachedRegion acquire(long key) throws IOException {
        synchronized (lock) {
            requireOpen();
            CachedRegion cached = cache.get(key);
            if (cached != null) {
                cached.users++;
                cached.lastUse = ++clock;
            }
            return cached;
        }
    }

    /** Caches a region, and returns the one that had to go for it. */
    private @Nullable CachedRegion admit(long key, CachedRegion opened) throws IOException {
        synchronized (lock) {
            requireOpen();
            opened.users++;
            opened.lastUse = ++clock;
            CachedRegion replaced = cache.put(key, opened);
            return cache.size() > maxOpenFiles ? cache.remove(leastRecentlyUsed()) : replaced;
        }
    }

    private long leastRecentlyUsed() {
        long oldestKey = 0;
        long oldestUse = Long.MAX_VALUE;
        for (var entries = cache.entrySet().iterator(); entries.hasNext(); ) {
            long use = entries.next().getValue().lastUse;
            if (use < oldestUse) {
                oldestUse = use;
                oldestKey = entries.getLongKey();
            }
        }
        return oldestKey;
    }

    private void release(CachedRegion region) throws IOException {
        synchronized (lock) {
            if (--region.users > 0) {
                return;
            }
        }
        region.close();
    }

    private void requireOpen() throws IOException {
        if (closed) {
            throw new ClosedChannelException();
        }
    }

    /** Closes the files. Reads that are under way finish, and later ones throw an {@link IOException}. */
    @Override
    public void close() throws IOException {
        List<CachedRegion> regions;
        synchronized (lock) {
            closed = true;
            regions = new ArrayList<>(cache.values());
            cache.clear();
        }
        IoAction.applyToAll(regions, this::release);
    }
}
