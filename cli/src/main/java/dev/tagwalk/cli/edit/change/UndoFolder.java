package dev.tagwalk.cli.edit.change;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionKind;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * Where an undo folder keeps what. For each file that a run changed, it has what was there before and, in a folder
 * whose name starts with {@code written-}, what the run put there. By that {@code restore} can tell what has changed
 * since. The {@link UndoIndex} lists it all.
 *
 * <p>Dimensions go by id, and other files by their place in the world, so that the folder still applies after the world
 * has moved.
 */
public record UndoFolder(Path root) {
    /** How a region is kept. Each form holds a byte of the old file at most once. */
    public enum Form {
        /** Only the chunks that changed. */
        CHUNKS("", "written-"),
        /**
         * Some chunks changed in a damaged file, which is copied whole. Its entries may overlap, and the sectors that look
         * unused may hold chunks.
         */
        DAMAGED("damaged-", "written-"),
        /** The file was replaced, created or removed as a whole. */
        WHOLE("whole-", "written-whole-");

        private final String before;
        private final String written;

        Form(String before, String written) {
            this.before = before;
            this.written = written;
        }
    }

    /** Returns whether this is an undo folder. One of release 1.1.0 has no index, and only its dimensions show it. */
    public boolean exists() {
        return Files.exists(index()) || (Files.isDirectory(dimensions()) && Files.notExists(WorldFiles.level(root)));
    }

    Path index() {
        return root.resolve("undo.dat");
    }

    Path dimensions() {
        return root.resolve("dimensions");
    }

    /** Returns the folder with a region as it was. */
    public Path before(RegionAddress region, Form form) {
        return folder(region.dimension().id(), region.kind(), form.before);
    }

    /** Returns the folder with what replaced it. */
    public Path written(RegionAddress region, Form form) {
        return folder(region.dimension().id(), region.kind(), form.written);
    }

    private Path folder(String dimension, RegionKind kind, String prefix) {
        try {
            Path plain = new Dimension(dimension, dimensions().resolve(dimension.replaceFirst(":", "/"))).regions(kind);
            return plain.resolveSibling(prefix + plain.getFileName());
        } catch (InvalidPathException e) {
            throw Failure.of(dimension, "its name cannot be written in this locale; use a UTF-8 one");
        }
    }

    /** Returns the copy of another file as it was, given its {@linkplain TargetWorld#nameOf name}. */
    public Path before(String file) {
        return root.resolve("files").resolve(file);
    }

    public Path written(String file) {
        return root.resolve("written-files").resolve(file);
    }
}
