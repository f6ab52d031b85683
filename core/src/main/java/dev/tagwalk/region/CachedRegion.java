package dev.tagwalk.region;

import dev.tagwalk.stream.NbtException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a folder knows of one region: its open file, or that it has none. */
final class CachedRegion implements Closeable {
    private static final long CHECK_NANOS = 1_000_000_000;

    // Both are guarded by the folder's lock. The cache itself counts as a user.
    int users = 1;
    long lastUse;

    private final Path path;
    private final FileClock clock;
    private final long modified;
    private final @Nullable RegionFile region;
    private final @Nullable Path substitute;
    private volatile long checked = System.nanoTime();

    CachedRegion(Path folder, RegionName name) throws IOException {
        path = folder.resolve(name.with(".mca"));
        clock = new FileClock(path);
        modified = clock.lastModified();
        substitute = Foreign.substitute(folder, name);
        region = openIfPresent(path);
    }

    private static @Nullable RegionFile openIfPresent(Path path) throws IOException {
        try {
            return RegionFile.open(path);
        } catch (NoSuchFileException e) {
            if (World.isBehindBrokenLink(path)) {
                throw e;
            }
            return null;
        }
    }

    /**
     * Returns whether the path may by now lead to another file. A missing file is looked for every time. An open one
     * shows all writes to it anyway, so it is checked only once a second, for having been replaced or deleted.
     */
    boolean isOutdated() {
        if (region == null) {
            return clock.exists();
        }
        long now = System.nanoTime();
        if (now - checked < CHECK_NANOS) {
            return false;
        }
        if (clock.lastModified() != modified) {
            return true;
        }
        checked = now;
        return false;
    }

    boolean read(int x, int z, ChunkBuffer into, ChunkDecoder decoder, @Nullable PendingEntries pending)
            throws IOException {
        if (region != null && region.read(x, z, into, decoder, pending)) {
            return true;
        }
        boolean foreign = substitute != null && Files.exists(substitute);
        into.begin(foreign ? substitute : path, true, x, z);
        if (foreign) {
            NbtException cause = Foreign.describe(Objects.requireNonNull(substitute));
            throw into.fail(Objects.requireNonNull(cause));
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        if (region != null) {
            region.close();
        }
    }
}
