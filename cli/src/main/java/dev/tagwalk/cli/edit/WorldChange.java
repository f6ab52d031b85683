package dev.tagwalk.cli.edit;

import dev.tagwalk.NbtOutput;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Escapes;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.cli.world.WorldSelection;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.RegionScan;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.region.World;
import dev.tagwalk.stream.NbtException;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One run of a command that changes a world. With {@code --apply} it holds the world's lock throughout, collects the
 * changes in the undo folder, and makes them in {@link #commit}. Without it, nothing is locked or written.
 */
final class WorldChange {
    /** A command's work. */
    interface Work {
        void run(WorldChange change) throws IOException;
    }

    /** Changes the world after the undo folder is complete. */
    interface Commit {
        void run() throws IOException;
    }

    /** The undo folder of a run that only reports. Naming a real one loads the time zones, which is slow. */
    private static final Path UNUSED = Path.of("undo");

    final ChangeOptions options;

    /** All of the world's dimensions by id, whatever {@code --dimension} says. */
    final Map<String, Dimension> dimensions = new LinkedHashMap<>();

    private final Console console;
    private final OldUndoFolder undo;
    private final List<Closeable> locks = new ArrayList<>();
    /** The {@code .mca} files of those regions, whether or not they exist. */
    private final Set<Path> inOtherFormats = new HashSet<>();

    private boolean undoCreated;
    private boolean committing;
    private long savedBytes;

    private WorldChange(ChangeOptions options, Console console) {
        this.options = options;
        this.console = console;
        undo = options.undoDir == null && options.apply
                ? OldUndoFolder.beside(options.world)
                : new OldUndoFolder(Objects.requireNonNullElse(options.undoDir, UNUSED));
    }

    /** Runs a command's work. If that fails, the message says what state the world is in. */
    static void run(ChangeOptions options, Console console, Work work) {
        if (options.threads < 1) {
            throw Failure.usage("--threads must be at least 1, but is " + options.threads);
        }
        WorldChange change = new WorldChange(options, console);
        try (Closeable _ = change::unlock) {
            try {
                change.open();
                work.run(change);
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                change.discardUnusedUndo(e);
                throw e;
            }
        } catch (IOException | UncheckedIOException | NbtException | OutOfMemoryError e) {
            Throwable cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
            Object file = cause instanceof FileSystemException named && named.getFile() != null
                    ? named.getFile()
                    : options.world;
            throw Failure.of(file, Failure.reason(e) + change.stateAfterFailure());
        }
    }

    private void open() throws IOException {
        World world = requireWorld(options.world);
        for (Dimension dimension : WorldPaths.dimensions(world, options.world)) {
            dimensions.put(dimension.id(), dimension);
        }
        if (options.apply || options.undoDir != null) {
            undo.requireUnused();
            requireUndoOutsideWorlds();
        }
        if (options.apply) {
            locks.add(world.lock());
        }
    }

    private World requireWorld(Path path) throws IOException {
        if (Files.isRegularFile(path)) {
            throw Failure.of(path, "expected a world's folder, found a file; a zipped world must be unpacked first");
        }
        World world = World.at(path);
        Path parent = path.toRealPath().getParent();
        Path outer = parent != null && Files.exists(parent.resolve("level.dat")) ? parent : worldAround(parent);
        if (outer != null && !Files.exists(path.resolve("level.dat"))) {
            throw Failure.of(path, "this is part of a world; give " + outer + ", and --dimension if need be");
        }
        if (world.dimensions().isEmpty()) {
            throw RegionScan.of(path).files().isEmpty()
                    ? WorldPaths.noRegions(path)
                    : Failure.of(path, "expected a world's folder, found a folder of regions; give the one around it");
        }
        return world;
    }

    /** Returns the world that a path is or lies in, or null. */
    static @Nullable Path worldAround(@Nullable Path path) {
        Path above = path;
        while (above != null && !World.isWorld(above)) {
            above = above.getParent();
        }
        return above;
    }

    /** An undo folder inside a world would be taken for some of its dimensions, and be pruned in its turn. */
    private void requireUndoOutsideWorlds() throws IOException {
        Path existing = undo.root().toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = WorldPaths.parent(existing);
        }
        Path real = existing.toRealPath();
        boolean inside = worldAround(real) != null || real.startsWith(options.world.toRealPath());
        for (Dimension dimension : dimensions.values()) {
            inside |= Files.exists(dimension.folder())
                    && real.startsWith(dimension.folder().toRealPath());
        }
        if (inside) {
            throw Failure.of(undo.root(), "the undo folder must not be inside a world; choose another with --undo-dir");
        }
    }

    /** Lists the regions, and takes note of those whose chunks are or may be in another format. */
    WorldSelection select(List<String> wanted) {
        WorldSelection selection = new WorldSelection(List.of(options.world), wanted, false);
        for (SelectedRegion region : selection.regions) {
            RegionAddress address = addressOf(region);
            if (address != null && !address.file().equals(region.file())) {
                inOtherFormats.add(address.file());
            }
        }
        for (Finding warning : selection.warnings) {
            for (Dimension dimension : dimensions.values()) {
                for (RegionKind kind : RegionKind.values()) {
                    RegionAddress address = RegionAddress.of(dimension, kind, warning.file());
                    if (address != null
                            && address.folder().equals(warning.file().getParent())) {
                        inOtherFormats.add(address.file());
                    }
                }
            }
        }
        return selection;
    }

    /** Returns the region that a file is named for, or null if it is not one of the world's regions. */
    @Nullable
    RegionAddress addressOf(SelectedRegion region) {
        Dimension dimension = dimensions.get(region.dimension());
        RegionKind kind = region.kind();
        return dimension == null || kind == null ? null : RegionAddress.of(dimension, kind, region.file());
    }

    /** Returns whether {@link #select} found another file for a region, so that its {@code .mca} must be left alone. */
    boolean isInOtherFormat(RegionAddress region) {
        return inOtherFormats.contains(region.file());
    }

    /** Saves chunks that are to be removed or replaced. They are durable when this returns. */
    void saveOld(RegionAddress region, RegionContents from, BitSet slots) throws IOException {
        if (options.apply && !slots.isEmpty()) {
            requireWritable(region);
            savedBytes += Files.size(copy(from, slots, undo.before(region)));
        }
    }

    /** Saves the chunks that are to take the place of those given to {@link #saveOld}. */
    void saveNew(RegionAddress region, RegionContents from, BitSet slots) throws IOException {
        if (options.apply && !slots.isEmpty()) {
            var _ = copy(from, slots, undo.written(region));
        }
    }

    /** Reads the new chunks back from the undo folder, where they can no longer change. */
    RegionContents openNew(RegionAddress region) throws IOException {
        return new RegionContents(region, undo.written(region));
    }

    /** Saves a file whose header is damaged, and its external chunks. The file is to be replaced as a whole. */
    void saveWholeFile(RegionAddress region) throws IOException {
        requireWritable(region);
        saveFile(region, region.folder(), undo.before(region));
        saveDamagedFile(region);
    }

    /** Saves the whole file that is to take a region's place. */
    void saveNewFile(RegionAddress region, Path folder) throws IOException {
        saveFile(region, folder, undo.written(region));
    }

    /**
     * Saves a copy of a file that is damaged and is about to change. If a chunk's header entry is damaged, its data
     * lies in sectors that look unused, and other tools may still find it there. The copy also shows {@code restore}
     * that the damage was in the world, and did not happen to the undo folder later.
     */
    void saveDamagedFile(RegionAddress region) throws IOException {
        saveFile(region, region.folder(), undo.damaged(region));
    }

    private void saveFile(RegionAddress region, Path from, Path to) throws IOException {
        if (options.apply) {
            createUndo();
            RegionWriter.open(to, Durability.ON_FLUSH).close(); // It creates folders durably.
            copyWholeFile(region, from, to);
        }
    }

    /** Copies a region's external chunks and then its file, each atomically and durably. */
    static void copyWholeFile(RegionAddress region, Path from, Path to) throws IOException {
        List<String> names = new ArrayList<>();
        for (int slot = 0; slot < RegionAddress.SLOTS; slot++) {
            names.add(region.externalName(slot));
        }
        names.add(RegionAddress.fileName(region.x(), region.z()));
        for (String name : names) {
            if (!Files.notExists(from.resolve(name))) {
                NbtOutput.replace(to.resolve(name), out -> Files.copy(from.resolve(name), out));
            }
        }
    }

    /** Fails in the first phase, so that the run does not stop with the world half changed. */
    void requireWritable(RegionAddress region) throws IOException {
        if (options.apply && Files.exists(region.file()) && !Files.isWritable(region.file())) {
            throw new AccessDeniedException(region.file().toString());
        }
    }

    private Path copy(RegionContents from, BitSet slots, Path folder) throws IOException {
        createUndo();
        Path file = folder.resolve(String.valueOf(from.path.getFileName()));
        try (RegionWriter writer = RegionWriter.open(folder, Durability.ON_FLUSH)) {
            for (int slot : slots.stream().toArray()) {
                writer.putRaw(from.requireRaw(slot));
            }
        } catch (IOException e) {
            // The JDK's error for a full disk names no file.
            throw e instanceof FileSystemException ? e : new FileSystemException(file.toString(), null, e.getMessage());
        }
        return file;
    }

    private void createUndo() throws IOException {
        if (!undoCreated) {
            locks.add(undo.create());
            undoCreated = true;
        }
    }

    /** Ends the first phase, and runs the second if {@code --apply} is given. */
    void commit(Commit changes) throws IOException {
        if (options.apply) {
            if (options.undoDir != null) {
                createUndo(); // A script can then restore from it, even if nothing changed.
            }
            if (undoCreated) {
                console.hint("changing the world; the undo folder is " + undo.root());
            }
            committing = true;
            changes.run();
        }
    }

    /** Removes or replaces every chunk in the undo folder. Returns by how much that made the region files smaller. */
    long applySaved(boolean shrink) throws IOException {
        try (ProgressDisplay progress = new ProgressDisplay(console, "Writing", savedBytes)) {
            return new ChangeApplier(undo, shrink, progress).apply(dimensions.values());
        }
    }

    /** Writes the JSON members that say whether the world was changed, and how to undo that. */
    void writeOutcome(JsonWriter json) {
        json.put("applied", options.apply).put("undoDir", undoCreated ? Formats.path(undo.root()) : null);
    }

    /** Prints how to go on, given whether the run found anything to change. */
    void printOutcome(boolean anyChanges) {
        printOutcome(anyChanges, "To undo");
    }

    /** As {@link #printOutcome(boolean)}, with other words for what restoring the undo folder would do. */
    void printOutcome(boolean anyChanges, String purpose) {
        if (undoCreated && anyChanges) {
            console.out.line(Escapes.printable(purpose + ": " + undoCommand()));
        } else if (!options.apply && anyChanges) {
            console.out.line("Nothing was changed. Stop the server, and add --apply to do it.");
        }
    }

    private String undoCommand() {
        return "tagwalk restore " + quoted(options.world) + " " + quoted(undo.root()) + " --apply";
    }

    private static String quoted(Path path) {
        String text = path.toString();
        return text.matches("[\\w./:@+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    private String stateAfterFailure() {
        if (!committing) {
            return options.apply ? "; nothing was changed" : "";
        }
        return "; the world may be partly changed, and nothing is lost. Before you start the server, run again with a new undo folder to finish"
                + (undoCreated ? ", or undo it with: " + undoCommand() : "");
    }

    private void discardUnusedUndo(Throwable failure) {
        if (undoCreated && !committing) {
            try {
                undo.discard();
            } catch (IOException e) {
                failure.addSuppressed(e);
            }
        }
    }

    private void unlock() throws IOException {
        for (Closeable lock : locks.reversed()) {
            lock.close();
        }
    }
}
