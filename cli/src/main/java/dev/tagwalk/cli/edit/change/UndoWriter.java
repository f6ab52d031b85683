package dev.tagwalk.cli.edit.change;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.edit.change.UndoFolder.Form;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.RegionFiles;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.internal.layout.WorldLayout;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionWriter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a run's undo folder, and keeps other runs out of it. The folder of a run that stopped is used again if it
 * already holds all that this one will replace. Finishing then needs no more space, and one folder undoes the whole job.
 */
final class UndoWriter implements Closeable {

    final UndoFolder folder;
    final UndoIndex index;
    final TargetWorld world;

    /** Whether the folder is that of a stopped run, and so has the old copies already. */
    final boolean continues;

    private final boolean namedByUser;
    private final Closeable lock;
    private boolean keep;

    private UndoWriter(UndoFolder folder, UndoIndex index, TargetWorld world, boolean namedByUser) throws IOException {
        this.folder = folder;
        this.index = index;
        this.world = world;
        this.namedByUser = namedByUser;
        continues = !index.isEmpty();
        keep = continues;
        try {
            lock = RegionWriter.open(folder.root(), Durability.ON_FLUSH);
        } catch (AccessDeniedException e) {
            throw new AccessDeniedException(
                    folder.root().toString(),
                    null,
                    "the undo folder cannot be written; choose another with --undo-dir");
        }
    }

    /** Opens the folder that the user named, or else one beside the world. */
    static UndoWriter open(@Nullable Path named, TargetWorld world, String job, List<Step> steps) throws IOException {
        for (Path candidate : named != null ? List.of(named) : foldersBeside(world)) {
            UndoFolder folder = new UndoFolder(candidate);
            UndoIndex earlier = earlierRun(folder, world, job);
            if (earlier == null) {
                continue;
            }
            if (earlier.isEmpty()) {
                return create(candidate, world, job, steps, named != null);
            }
            // A kill can also come after the last step, and then there is nothing left to do.
            if (earlier.finished ? steps.isEmpty() : covers(folder, earlier, world, steps)) {
                return new UndoWriter(folder, earlier, world, named != null);
            }
            if (named != null) {
                throw Failure.of(
                        named,
                        "expected a new or empty folder for --undo-dir, found that of an earlier run, which lacks some of"
                                + " what this one would change");
            }
        }
        return create(named != null ? named : newFolderBeside(world), world, job, steps, named != null);
    }

    private static UndoWriter create(Path root, TargetWorld world, String job, List<Step> steps, boolean namedByUser)
            throws IOException {
        requireUsable(root, world, job);
        UndoIndex index = new UndoIndex(job, WorldIdentity.of(world, steps));
        UndoWriter writer = new UndoWriter(new UndoFolder(root), index, world, namedByUser);
        try {
            requireUsable(root, world, job); // Another world's run may have taken it before it was locked.
            index.write(writer.folder);
            writer.deleteCopies();
            return writer;
        } catch (IOException | RuntimeException e) {
            writer.lock.close();
            throw e;
        }
    }

    /** Fails unless a folder is outside all worlds, and is new, empty or of an earlier run of the same job. */
    static void requireUsable(Path root, TargetWorld world, String job) throws IOException {
        if (!entries(root).stream().allMatch(RegionFiles::isTemporary)
                && earlierRun(new UndoFolder(root), world, job) == null) {
            throw Failure.of(root, "expected a new or empty folder for --undo-dir, found one with files in it");
        }
        Path existing = root.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = WorldPaths.parent(existing);
        }
        // Inside a world, it would be taken for some of its dimensions, and be pruned in its turn.
        Path real = existing.toRealPath();
        boolean inside = WorldLayout.around(real) != null || real.startsWith(world.folder.toRealPath());
        for (Dimension dimension : world.dimensions.values()) {
            inside |= Files.exists(dimension.folder())
                    && real.startsWith(dimension.folder().toRealPath());
        }
        if (inside) {
            throw Failure.of(root, "the undo folder must not be inside a world; choose another with --undo-dir");
        }
    }

    private static List<Path> entries(Path folder) throws IOException {
        if (Files.notExists(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !entry.endsWith(WorldLayout.SESSION_LOCK))
                    .toList();
        }
    }

    private static @Nullable UndoIndex earlierRun(UndoFolder folder, TargetWorld world, String job) throws IOException {
        if (!Files.isReadable(folder.index())) {
            return null;
        }
        try {
            UndoIndex index = UndoIndex.read(folder);
            boolean same = index.world != null
                    && index.world.folder().equals(world.folder.toRealPath().toString());
            return same && index.job.equals(job) ? index : null;
        } catch (Failure damaged) {
            return null;
        }
    }

    /** Returns whether a folder has a copy of all that the steps would change, as it is in the world now. */
    private static boolean covers(UndoFolder folder, UndoIndex index, TargetWorld world, List<Step> steps)
            throws IOException {
        for (Step step : steps) {
            if (!covers(folder, index, world, step)) {
                return false;
            }
        }
        return true;
    }

    private static boolean covers(UndoFolder folder, UndoIndex index, TargetWorld world, Step step) throws IOException {
        return switch (step) {
            case Step.ReplaceFile(Path file, var _) ->
                index.files.containsKey(world.nameOf(file))
                        && RegionFiles.same(file, folder.before(world.nameOf(file)));
            case Step.ReplaceRegion(RegionAddress region, var _) -> {
                UndoIndex.Entry entry = index.regions.get(UndoIndex.Key.of(region));
                yield entry != null
                        && entry.form() == Form.WHOLE
                        && RegionFiles.same(region, region.folder(), folder.before(region, Form.WHOLE));
            }
            case Step.ChangeChunks change -> {
                UndoIndex.Entry entry = index.regions.get(UndoIndex.Key.of(change.region()));
                yield entry != null && entry.form() != Form.WHOLE && covers(folder, entry, change);
            }
        };
    }

    private static boolean covers(UndoFolder folder, UndoIndex.Entry entry, Step.ChangeChunks change)
            throws IOException {
        RegionAddress region = change.region();
        BitSet slots = change.changed();
        try (RegionContents current = new RegionContents(region);
                RegionContents before = new RegionContents(region, folder.before(region, entry.form()))) {
            for (int slot : slots.stream().toArray()) {
                if (!entry.slots().get(slot) || !current.hasSameChunk(before, slot)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Returns whether this folder has a copy of all that a step would change, as it is in the world now. */
    boolean covers(Step step) throws IOException {
        return covers(folder, index, world, step);
    }

    private static Path prefix(TargetWorld world) {
        Path absolute = world.folder.toAbsolutePath().normalize();
        return absolute.resolveSibling(String.valueOf(absolute.getFileName()).replace('\uFFFD', '_') + "-undo-");
    }

    /** Returns the newest of the world's undo folders, if it has one. Only the last run can be continued. */
    private static List<Path> foldersBeside(TargetWorld world) throws IOException {
        Path prefix = prefix(world);
        try (Stream<Path> siblings = Files.list(WorldPaths.parent(prefix))) {
            return siblings
                    .filter(path -> path.toString().startsWith(prefix.toString()))
                    .max(Comparator.naturalOrder())
                    .stream()
                    .toList();
        } catch (AccessDeniedException _) {
            return List.of();
        }
    }

    private static Path newFolderBeside(TargetWorld world) {
        String time = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT)
                .format(LocalDateTime.now(ZoneId.systemDefault()));
        Path prefix = prefix(world);
        Path root = prefix.resolveSibling(prefix.getFileName() + time);
        for (int number = 2; Files.exists(root, LinkOption.NOFOLLOW_LINKS); number++) {
            root = prefix.resolveSibling(prefix.getFileName() + time + "-" + number);
        }
        return root;
    }

    /** Makes the index durable. From here on the world may change, so the folder stays whatever happens. */
    void seal() throws IOException {
        index.write(folder);
        keep = true;
    }

    void finish() throws IOException {
        index.finished = true;
        index.write(folder);
    }

    private void deleteCopies() throws IOException {
        for (Path entry : entries(folder.root())) {
            if (!entry.equals(folder.index())) {
                delete(entry);
            }
        }
    }

    private static void delete(Path path) throws IOException {
        try (Stream<Path> tree = Files.walk(path)) {
            for (Path entry : tree.toList().reversed()) {
                Files.delete(entry);
            }
        }
    }

    /** After a run that failed before it changed anything, this gives the space back. */
    @Override
    public void close() throws IOException {
        try (lock) {
            if (!keep) {
                deleteCopies();
                Files.deleteIfExists(folder.index());
            }
        }
        if (!keep && !namedByUser) {
            delete(folder.root());
        }
    }
}
