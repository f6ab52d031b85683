package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.region.World;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The record of one run's changes, in ordinary region files. Under {@code dimensions/NAMESPACE/NAME}, the folders
 * {@code region}, {@code entities} and {@code poi} hold the chunks as they were. {@code written-region} and so on hold
 * what the run put in their place, by which {@code restore} can tell whether a chunk has been played since.
 * {@code damaged-region} and so on hold whole copies of the files that were damaged.
 *
 * <p>Dimensions go by id, so the record still applies after the world has moved or changed its layout.
 */
record OldUndoFolder(Path root) {
    private static final String DIMENSIONS = "dimensions";
    private static final String LOCK = "session.lock";

    /** Returns a folder beside the world that does not exist yet. */
    static OldUndoFolder beside(Path world) {
        Path absolute = world.toAbsolutePath().normalize();
        String time = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT)
                .format(LocalDateTime.now(ZoneId.systemDefault()));
        String name = String.valueOf(absolute.getFileName()).replace('\uFFFD', '_') + "-undo-" + time;
        Path root = absolute.resolveSibling(name);
        for (int number = 2; Files.exists(root, LinkOption.NOFOLLOW_LINKS); number++) {
            root = absolute.resolveSibling(name + "-" + number);
        }
        return new OldUndoFolder(root);
    }

    /** Fails unless the folder is new or empty. Chunks of two runs in one folder would replace each other. */
    void requireUnused() throws IOException {
        if (Files.exists(root)) {
            try (Stream<Path> entries = Files.list(root)) {
                if (entries.anyMatch(entry -> !entry.endsWith(LOCK))) {
                    throw Failure.of(root, "expected a new or empty folder for --undo-dir, found one with files in it");
                }
            }
        }
    }

    /** Creates the folder durably, and keeps other runs out of it until the result is closed. */
    Closeable create() throws IOException {
        RegionWriter claim = RegionWriter.open(root, Durability.ON_FLUSH);
        try {
            requireUnused();
            RegionWriter.open(root.resolve(DIMENSIONS), Durability.ON_FLUSH).close();
            return claim;
        } catch (IOException | RuntimeException e) {
            claim.close();
            throw e;
        }
    }

    /** Empties the folder after a run that changed nothing, so that it takes no space and can be used again. */
    void discard() throws IOException {
        delete(root.resolve(DIMENSIONS));
    }

    private static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
                for (Path entry : entries) {
                    delete(entry);
                }
            }
        }
        Files.delete(path);
    }

    /** Returns the ids of the dimensions that an earlier run changed. */
    List<String> dimensionIds() throws IOException {
        World contents = World.at(root);
        if (!Files.isDirectory(root.resolve(DIMENSIONS)) || Files.exists(root.resolve("level.dat"))) {
            String found = Files.exists(root.resolve("level.dat")) ? "a world" : "another folder";
            throw Failure.of(root, "expected the undo folder of a prune, repair or restore, found " + found);
        }
        return contents.dimensions().stream().map(Dimension::id).toList();
    }

    /** Returns the folder with a region's chunks as they were. */
    Path before(RegionAddress region) {
        return before(region.dimension(), region.kind());
    }

    private Path before(Dimension dimension, RegionKind kind) {
        try {
            Path folder = root.resolve(DIMENSIONS).resolve(dimension.id().replaceFirst(":", "/"));
            return new Dimension(dimension.id(), folder).regions(kind);
        } catch (InvalidPathException e) {
            throw Failure.of(dimension.folder(), "its name cannot be written in this locale; use a UTF-8 one");
        }
    }

    /** Returns the folder with the chunks that replaced them. */
    Path written(RegionAddress region) {
        Path before = before(region);
        return before.resolveSibling("written-" + before.getFileName());
    }

    /** Returns the folder for a whole copy of a file with damaged chunks. */
    Path damaged(RegionAddress region) {
        Path before = before(region);
        return before.resolveSibling("damaged-" + before.getFileName());
    }

    /** Returns the regions of one kind that were changed. The stream must be closed. */
    @SuppressWarnings("StreamResourceLeak") // The caller closes it.
    Stream<RegionAddress> regions(Dimension dimension, RegionKind kind) throws IOException {
        Path folder = before(dimension, kind);
        if (Files.notExists(folder)) {
            return Stream.empty();
        }
        return Files.list(folder).<RegionAddress>mapMulti((file, found) -> {
            RegionAddress region = RegionAddress.of(dimension, kind, file);
            if (region != null && file.endsWith(RegionAddress.fileName(region.x(), region.z()))) {
                found.accept(region);
            }
        });
    }
}
