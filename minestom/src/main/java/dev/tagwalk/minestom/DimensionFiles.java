package dev.tagwalk.minestom;

import dev.tagwalk.region.ChunkSource;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.region.RegionScan;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.region.World;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.StampedLock;
import net.kyori.adventure.key.Key;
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

    private static final long SEARCH_INTERVAL_NANOS = 1_000_000_000;
    private static final System.Logger LOGGER = System.getLogger(TagwalkLoader.class.getName());

    private final Path world;
    private final Key dimension;
    private final Durability durability;
    /** The positions of the loaded chunks. Guarded by its own monitor. */
    private final LongHashSet loaded = new LongHashSet();

    private final AtomicInteger saves = new AtomicInteger();

    /** Reads and writes hold the read lock. Closing the files takes the write lock. */
    private final StampedLock lifetime = new StampedLock();

    // Opened under this object's monitor.
    private volatile @Nullable RegionFolder reader;
    private volatile @Nullable RegionWriter writer;
    private boolean closed;
    private boolean warnedOfUnknownFiles;
    private boolean warnedOfMissingWorld;
    /** After a search finds no folder for the dimension, the next full search waits until this {@code nanoTime}. */
    private long absentUntil = System.nanoTime();

    DimensionFiles(Path world, Key dimension, Durability durability) {
        this.world = world;
        this.dimension = dimension;
        this.durability = durability;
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

    /** Returns null, and runs nothing, if the world does not have the dimension. Creates no file and takes no lock. */
    <R> @Nullable R read(Action<ChunkSource, @Nullable R> action) throws IOException {
        long stamp = lifetime.readLock();
        try {
            requireOpen();
            ChunkSource source = writer;
            source = source != null ? source : reader;
            source = source != null ? source : findForReading();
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
        if ((reader == null && writer == null) || !isIdle()) {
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

    /**
     * Returns the dimension's files, or null if it has none. A full search lists all the world's folders, which is too
     * slow to repeat for every chunk of a new dimension. So between full searches, only the usual places are checked.
     */
    private synchronized @Nullable RegionFolder findForReading() throws IOException {
        if (reader == null && System.nanoTime() - absentUntil < 0 && !mayHaveFolder()) {
            return null;
        }
        RegionFolder found = find();
        absentUntil = System.nanoTime() + SEARCH_INTERVAL_NANOS;
        if (found == null && !warnedOfMissingWorld && Files.notExists(world)) {
            warnedOfMissingWorld = true;
            LOGGER.log(
                    System.Logger.Level.WARNING,
                    () -> "The world folder " + world.toAbsolutePath()
                            + " does not exist. Check the path, unless this is"
                            + " a new world. Every chunk is generated, and the first save creates the folder.");
        }
        return found;
    }

    private boolean mayHaveFolder() {
        Path classic = classicFolder();
        String bukkitSuffix = switch (dimension.asString()) {
            case "minecraft:the_nether" -> "_nether";
            case "minecraft:the_end" -> "_the_end";
            default -> "_" + dimension.namespace() + "_" + dimension.value();
        };
        Path named = world.toAbsolutePath().normalize();
        return dimension.namespace().equals("legacy")
                || Files.exists(modernFolder())
                || (classic != null && Files.exists(classic.resolve("region")))
                || new File(named + bukkitSuffix).exists();
    }

    private synchronized @Nullable RegionFolder find() throws IOException {
        Path folder = reader == null ? folderOf(dimension.asString()) : null;
        if (folder != null) {
            warnOfUnknownFiles(folder.resolve("region"));
            reader = RegionFolder.open(folder.resolve("region"));
        }
        return reader;
    }

    private void warnOfUnknownFiles(Path folder) throws IOException {
        List<Path> unknown =
                warnedOfUnknownFiles ? List.of() : RegionScan.of(folder).unknownFiles();
        warnedOfUnknownFiles = true;
        if (!unknown.isEmpty()) {
            String more = unknown.size() > 1 ? " (and " + (unknown.size() - 1) + " more like it)" : "";
            LOGGER.log(
                    System.Logger.Level.WARNING,
                    () -> unknown.getFirst() + more
                            + " has an unknown extension. The .mca beside it is used, and is out"
                            + " of date if another server keeps its chunks in this file.");
        }
    }

    private synchronized RegionWriter openWriter() throws IOException {
        RegionWriter open = writer;
        if (open == null) {
            RegionFolder found = find();
            open = RegionWriter.open(
                    found != null ? found.folder() : newFolder().resolve("region"), durability);
            writer = open;
        }
        return open;
    }

    private @Nullable Path folderOf(String id) throws IOException {
        try {
            World found = World.at(world);
            // Keys are in lower case, but the folders of old mods may have capitals.
            return found.dimension(id)
                    .or(() -> found.dimensions().stream()
                            .filter(other ->
                                    id.startsWith("legacy:") && other.id().equalsIgnoreCase(id))
                            .findFirst())
                    .map(match -> match.folder())
                    .orElse(null);
        } catch (NoSuchFileException e) {
            for (Path step = world; step != null && !Files.exists(step); step = step.getParent()) {
                if (Files.isSymbolicLink(step)) {
                    throw e; // A broken link may lead to a disk that is not mounted, so the world is not absent.
                }
            }
            return null;
        }
    }

    /** A new dimension follows the overworld's layout, so that the game which made the world finds it. */
    private Path newFolder() throws IOException {
        Path classic = classicFolder();
        return classic != null && world.equals(folderOf("minecraft:overworld")) ? classic : modernFolder();
    }

    /** Returns where the game kept the dimension before 26.1, or null if it is not one of the game's own. */
    private @Nullable Path classicFolder() {
        return switch (dimension.asString()) {
            case "minecraft:overworld" -> world;
            case "minecraft:the_nether" -> world.resolve("DIM-1");
            case "minecraft:the_end" -> world.resolve("DIM1");
            default -> null;
        };
    }

    private Path modernFolder() {
        return world.resolve("dimensions").resolve(dimension.namespace()).resolve(dimension.value());
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the loader is closed");
        }
    }

    private void closeFiles() throws IOException {
        try (var _ = reader;
                var _ = writer) {
            reader = null;
            writer = null;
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
