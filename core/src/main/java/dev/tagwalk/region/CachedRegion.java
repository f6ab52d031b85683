package dev.tagwalk.region;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A folder's cache entry for one region: its open file, a file in another format that replaces it, or no file. */
final class CachedRegion implements Closeable {
    private static final long CHECK_NANOS = 1_000_000_000;

    /**
     * Which files make up the region. Saving a chunk does not change this.
     *
     * @param identity distinguishes the {@code .mca} from a later file of the same name; null if there is none to read
     */
    private record State(
            @Nullable Object identity, @Nullable Path substitute, BitSet overflowed) {}

    // Both are guarded by the folder's lock. The cache itself counts as a user.
    int users = 1;
    long lastUse;

    private final Path path;
    private final RegionName name;
    private final ReplacementFiles replacements;
    private final FileClock clock;
    private final State state;
    private final @Nullable RegionFile region;
    private volatile long checked = System.nanoTime();
    // The dates of the file and its folder, from just before the state was last confirmed.
    private volatile long modified;
    private volatile long folderVersion;

    CachedRegion(Path folder, RegionName name, ReplacementFiles replacements) throws IOException {
        path = folder.resolve(name.with(".mca"));
        this.name = name;
        this.replacements = replacements;
        clock = new FileClock(path);
        modified = clock.lastModified();
        folderVersion = replacements.version();
        state = currentState();
        region = state.identity == null ? null : openIfPresent();
    }

    private State currentState() throws IOException {
        Path substitute = replacements.find(name);
        if (substitute != null) {
            return new State(null, substitute, new BitSet());
        }
        try {
            return new State(identity(), null, UnsupportedFormats.overflowed(path, name));
        } catch (NoSuchFileException e) {
            if (World.isBehindBrokenLink(path)) {
                throw e;
            }
            return new State(null, null, new BitSet());
        }
    }

    /** Windows has no file keys, and may give a new file the old one's creation time. But the folder's date changes. */
    private Object identity() throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        Object key = attributes.fileKey();
        return key != null
                ? key
                : List.of(attributes.creationTime(), new FileClock(path.resolveSibling(".")).lastModified());
    }

    private @Nullable RegionFile openIfPresent() throws IOException {
        try {
            return RegionFile.open(path, name, state.overflowed);
        } catch (NoSuchFileException e) {
            return null; // It has just been deleted.
        }
    }

    /**
     * Returns whether the region may by now be in another file. A missing {@code .mca} is looked for every time. An
     * open file shows all writes anyway, so only once a second does this check whether it was replaced or deleted.
     */
    boolean isOutdated() throws IOException {
        if (state.substitute != null) {
            return !state.equals(currentState());
        }
        if (region == null && clock.exists()) {
            return true;
        }
        long now = System.nanoTime();
        if (now - checked < CHECK_NANOS) {
            return false;
        }
        long fileDate = clock.lastModified();
        if (fileDate != modified || !replacements.isUnchangedSince(folderVersion)) {
            long version = replacements.version();
            if (!state.equals(currentState())) {
                return true;
            }
            modified = fileDate;
            folderVersion = version;
        }
        checked = now;
        return false;
    }

    boolean read(int x, int z, ChunkBuffer into, ChunkDecoder decoder, @Nullable PendingEntries pending)
            throws IOException {
        if (region != null) {
            return region.read(x, z, into, decoder, pending, null);
        }
        Path substitute = state.substitute;
        into.begin(substitute != null ? substitute : path, true, x, z);
        if (substitute != null) {
            throw into.fail(UnsupportedFormats.describeReplacement(substitute));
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
