package dev.tagwalk.minestom;

import dev.tagwalk.internal.layout.WorldLayout;
import dev.tagwalk.region.ChunkSource;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.DimensionFinder;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.region.RegionScan;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.region.World;
import dev.tagwalk.region.WorldLockedException;
import dev.tagwalk.region.WrongWorldException;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.StampedLock;
import net.kyori.adventure.key.Key;
import net.minestom.server.instance.Chunk;
import org.agrona.collections.LongHashSet;
import org.jspecify.annotations.Nullable;

/**
 * One dimension's region files. They are found at the first use, and opened for writing at the first save. Minestom
 * never closes a loader, so the files are closed and the world's lock is released whenever no chunk is loaded and no
 * save is running. Safe for many threads.
 */
final class DimensionFiles implements Closeable {
    interface Action<S, R extends @Nullable Object> {
        R run(S source) throws IOException;
    }

    private static final System.Logger LOGGER = System.getLogger(TagwalkLoader.class.getName());

    private final Path world;
    private final Key dimension;
    private final DimensionFinder finder;
    private final Durability durability;
    /** The positions of the loaded chunks. Guarded by its own monitor. */
    private final LongHashSet loaded = new LongHashSet();

    private final AtomicInteger saves = new AtomicInteger();

    /** Reads and writes hold the read lock. Closing the files takes the write lock. */
    private final StampedLock lifetime = new StampedLock();

    // Opened under this object's monitor.
    private volatile @Nullable RegionFolder reader;
    private volatile @Nullable RegionFolder entities;
    private volatile @Nullable RegionWriter writer;
    private volatile @Nullable Closeable claim;

    /** Where the dimension would be created. Finding that is too slow to repeat for each chunk. */
    private @Nullable Path newTerrain;

    private boolean claimsWorld;
    private boolean closed;
    private boolean warnedOfUnknownFiles;
    private boolean warnedOfMissingWorld;

    DimensionFiles(Path world, Key dimension, Durability durability) {
        this.world = world;
        this.dimension = dimension;
        this.durability = durability;
        finder = new DimensionFinder(world, dimension.asString());
    }

    /** Throws if the path is no world, or the key is mistyped. */
    void checkLayout() {
        try {
            var _ = finder.find();
        } catch (WrongWorldException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        } catch (IOException e) {
            // The disk may be back by the first load, which reports the failure if it is not.
        }
    }

    /**
     * Checks the layout, and returns whether the folder can be written. If so, every load from now on holds the world's
     * lock, provided that the world has a file for it.
     *
     * @throws UncheckedIOException if another program has that lock
     */
    synchronized boolean prepareForEdits() {
        claimsWorld = true;
        try {
            Dimension found = finder.find();
            Path terrain = terrainOf(found);
            claimsWorld = isWritable(terrain) && isWritable(WorldLayout.lockFileOf(terrain));
            claimWorld(terrain);
            closeFiles();
        } catch (WrongWorldException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        } catch (WorldLockedException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        } catch (IOException e) {
            // The first load reports it, as after checkLayout.
        }
        return claimsWorld;
    }

    private Path terrainOf(@Nullable Dimension found) throws IOException {
        if (found != null) {
            return found.terrain();
        }
        if (newTerrain == null) {
            newTerrain = finder.findOrPlace().terrain();
        }
        return newTerrain;
    }

    /** A path that does not exist yet needs a folder in which it can be created. */
    private static boolean isWritable(Path path) {
        Path existing = path.toAbsolutePath();
        while (existing != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        return existing != null && Files.isWritable(existing);
    }

    /** A load creates no file. A world without a lock file is one that no program has open. */
    private void claimWorld(Path terrain) throws IOException {
        if (claimsWorld && claim == null && Files.exists(WorldLayout.lockFileOf(terrain))) {
            claim = WorldClaim.take(terrain);
        }
    }

    /** Returns another object for the same files, which the caller closes. */
    DimensionFiles reopen() {
        return new DimensionFiles(world, dimension, durability);
    }

    boolean hasSameFiles(DimensionFiles other) throws IOException {
        return dimension.equals(other.dimension)
                && Files.exists(world)
                && Files.exists(other.world)
                && Files.isSameFile(world, other.world);
    }

    /** Returns null, and runs nothing, if the world does not have the dimension. Creates no file. */
    <R> @Nullable R read(Action<ChunkSource, @Nullable R> action) throws IOException {
        long stamp = lifetime.readLock();
        try {
            requireOpen();
            ChunkSource source = writer;
            source = source != null ? source : reader;
            source = source != null ? source : openReader();
            return source == null ? null : action.run(source);
        } finally {
            lifetime.unlockRead(stamp);
        }
    }

    /** The same for the dimension's {@code entities}. */
    <R> @Nullable R readEntities(Action<ChunkSource, @Nullable R> action) throws IOException {
        long stamp = lifetime.readLock();
        try {
            requireOpen();
            ChunkSource source = entities;
            source = source != null ? source : openEntities();
            return source == null ? null : action.run(source);
        } finally {
            lifetime.unlockRead(stamp);
        }
    }

    /** Runs an action while the world is locked. Call it between {@link #beginSave} and {@link #endSave}. */
    <R extends @Nullable Object> R write(Action<RegionWriter, R> action) throws IOException {
        long stamp = lifetime.readLock();
        try {
            requireOpen();
            RegionWriter open = writer;
            return action.run(open != null ? open : openWriter());
        } finally {
            lifetime.unlockRead(stamp);
        }
    }

    void flush() throws IOException {
        long stamp = lifetime.readLock();
        try {
            RegionWriter open = writer;
            if (open != null) {
                open.flush();
            }
        } finally {
            lifetime.unlockRead(stamp);
        }
    }

    void beginSave() {
        saves.incrementAndGet();
    }

    void endSave() throws IOException {
        saves.decrementAndGet();
        releaseIfIdle();
    }

    void noteLoaded(int x, int z) {
        synchronized (loaded) {
            loaded.add(key(x, z));
        }
    }

    /** Another loader may have created the chunk. One that is no longer loaded must not keep the files open. */
    void noteSaving(Chunk chunk) {
        synchronized (loaded) {
            if (chunk.isLoaded()) {
                loaded.add(key(chunk.getChunkX(), chunk.getChunkZ()));
            }
        }
    }

    void noteUnloaded(int x, int z) throws IOException {
        synchronized (loaded) {
            loaded.remove(key(x, z));
        }
        releaseIfIdle();
    }

    private static long key(int x, int z) {
        return (long) x << 32 | Integer.toUnsignedLong(z);
    }

    private void releaseIfIdle() throws IOException {
        if ((reader == null && entities == null && writer == null && claim == null) || !isIdle()) {
            return;
        }
        try {
            flush(); // Closing also flushes, but would block every load and save while it waits for the disk.
        } finally {
            closeIfIdle();
        }
    }

    private void closeIfIdle() throws IOException {
        long stamp = lifetime.writeLock();
        try {
            if (isIdle()) {
                closeFiles();
            }
        } finally {
            lifetime.unlockWrite(stamp);
        }
    }

    private boolean isIdle() {
        synchronized (loaded) {
            return saves.get() == 0 && loaded.isEmpty();
        }
    }

    private synchronized @Nullable RegionFolder openReader() throws IOException {
        if (reader == null) {
            Dimension found = finder.find();
            if (claimsWorld) {
                claimWorld(terrainOf(found));
            }
            if (found == null) {
                warnOfMissingWorld();
            } else {
                warnOfUnknownFiles(found.terrain());
                reader = RegionFolder.open(found.terrain());
            }
        }
        return reader;
    }

    private synchronized @Nullable RegionFolder openEntities() throws IOException {
        Dimension found = entities == null ? finder.find() : null;
        if (found != null) {
            entities = RegionFolder.open(found.entities());
        }
        return entities;
    }

    /** A new world or dimension looks the same as a mistyped one. */
    private void warnOfMissingWorld() throws IOException {
        if (warnedOfMissingWorld) {
            return;
        }
        warnedOfMissingWorld = true;
        if (Files.notExists(world)) {
            warn("The world folder " + world.toAbsolutePath()
                    + " does not exist. Check the path, unless this is a new world. Every chunk is generated.");
            return;
        }
        List<String> others =
                World.at(world).dimensions().stream().map(Dimension::id).toList();
        if (!others.isEmpty()) {
            warn(world.toAbsolutePath() + " has " + String.join(", ", others) + ", but not " + dimension.asString()
                    + ". Check the path and the key, unless this is a new dimension. Every chunk is generated.");
        }
    }

    private static void warn(String message) {
        LOGGER.log(System.Logger.Level.WARNING, () -> Loss.printable(message));
    }

    private void warnOfUnknownFiles(Path folder) throws IOException {
        List<Path> unknown =
                warnedOfUnknownFiles ? List.of() : RegionScan.of(folder).unknownFiles();
        warnedOfUnknownFiles = true;
        if (!unknown.isEmpty()) {
            String more = unknown.size() > 1 ? " (and " + (unknown.size() - 1) + " more like it)" : "";
            warn(unknown.getFirst() + more + " has an unknown extension. The .mca beside it is used, and is out"
                    + " of date if another server keeps its chunks in this file.");
        }
    }

    private synchronized RegionWriter openWriter() throws IOException {
        RegionWriter open = writer;
        if (open == null) {
            RegionFolder read = reader;
            open = RegionWriter.open(
                    read != null ? read.folder() : finder.findOrPlace().terrain(), durability);
            writer = open;
        }
        return open;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the loader is closed");
        }
    }

    private void closeFiles() throws IOException {
        try (var _ = claim;
                var _ = reader;
                var _ = entities;
                var _ = writer) {
            reader = null;
            entities = null;
            writer = null;
            claim = null;
        }
    }

    /** Waits for the actions that are under way. */
    @Override
    public void close() throws IOException {
        long stamp = lifetime.writeLock();
        try {
            closed = true;
            closeFiles();
        } finally {
            lifetime.unlockWrite(stamp);
        }
    }
}
