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
 * One dimension's region files. They are found at first use, and opened for writing at the first save. Minestom never
 * closes a loader, so the files, and with them the world's lock, are given up whenever no chunk is loaded and nothing is
 * being saved. Safe for many threads.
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
    /** Positions. It is its own lock. */
    private final LongHashSet loaded = new LongHashSet();

    private final AtomicInteger saves = new AtomicInteger();

    /** Actions share it, and closing the files takes it alone. */
    private final StampedLock lifetime = new StampedLock();

    // Opened under this object's monitor.
    private volatile @Nullable RegionFolder reader;
    private volatile @Nullable RegionWriter writer;
    private boolean closed;
    private boolean warnedOfUnknownFiles;
    private boolean warnedOfMissingWorld;
    /** Until when, by {@link System#nanoTime}, a search that found no folder for the dimension is not repeated. */
    private long absentUntil = System.nanoTime();

    DimensionFiles(Path world, Key dimension, Durability durability) {
        this.world = world;
        this.dimension = dimension;
        this.durability = durability;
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

    /** Runs an action while the world is locked. It must stand between {@link #beginSave} and {@link #endSave}. */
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
            flush(); // Closing would do it under the lock that every load and save takes.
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
     * Searching a world lists all its folders, which is too slow for every chunk of a dimension that has none yet. Its
     * usual places are still looked at every time.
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
            // A key has no capitals, and the folders that old mods name do.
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
                    throw e; // Its disk may just not be mounted.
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
