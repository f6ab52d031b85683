package dev.tagwalk.region;

import dev.tagwalk.internal.anvil.PendingEntries;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.io.FileClock;
import dev.tagwalk.internal.layout.ReplacementFiles;
import dev.tagwalk.internal.layout.UnsupportedFormats;
import dev.tagwalk.internal.layout.WorldLayout;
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
    private final FileClock folderClock;
    private final boolean linked;
    private final State state;
    private final @Nullable RegionFile region;
    private volatile long checked = System.nanoTime();
    // The versions of the file and its folder, from just before the state was last confirmed.
    private volatile long fileVersion;
    private volatile long folderVersion;

    CachedRegion(Path folder, RegionName name, ReplacementFiles replacements) throws IOException {
        path = folder.resolve(name.fileName());
        this.name = name;
        this.replacements = replacements;
        clock = new FileClock(path);
        folderClock = new FileClock(folder);
        fileVersion = clock.version();
        folderVersion = folderClock.version();
        linked = Files.isSymbolicLink(path);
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
            if (WorldLayout.isBehindBrokenLink(path)) {
                throw e;
            }
            return new State(null, null, new BitSet());
        }
    }

    /** Windows has no file keys, and may give a new file the old one's creation time. But the folder's date changes. */
    private Object identity() throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        Object key = attributes.fileKey();
        return key != null ? key : List.of(attributes.creationTime(), folderClock.lastModified());
    }

    private @Nullable RegionFile openIfPresent() throws IOException {
        try {
            return RegionFile.open(path, name, state.overflowed);
        } catch (NoSuchFileException e) {
            return null; // It has just been deleted.
        }
    }

    /** Returns the date of the {@code .mca}, for {@link #isOutdated} and {@link #read}. */
    long lastModified() {
        return clock.lastModified();
    }

    /**
     * Returns whether the region may by now be in another file. An open file shows all writes anyway, so this is about
     * one that has appeared, or was replaced or deleted. Each of those changes the dates of the file and of the folder.
     * A file in another format changes only the folder's, and is looked for once a second.
     */
    boolean isOutdated(long modified) throws IOException {
        if (state.substitute != null) {
            return !state.equals(currentState());
        }
        if (region == null && clock.exists()) {
            return true;
        }
        long now = System.nanoTime();
        if (modified == fileVersion && now - checked < CHECK_NANOS) {
            return false;
        }
        long version = FileClock.versionOf(modified);
        // A link's target can be replaced without a change to this folder.
        if (linked || !folderClock.isUnchangedSince(folderVersion)) {
            long folderNow = folderClock.version();
            if (!state.equals(currentState())) {
                return true;
            }
            folderVersion = folderNow;
        }
        fileVersion = version;
        checked = now;
        return false;
    }

    boolean read(int x, int z, ChunkBuffer into, ChunkDecoder decoder, @Nullable PendingEntries pending, long modified)
            throws IOException {
        if (region != null) {
            return region.read(x, z, into, decoder, pending, FileClock.isLive(modified));
        }
        Path substitute = state.substitute;
        into.busy.enter();
        into.begin(substitute != null ? substitute : path, true, x, z);
        into.busy.exit();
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
