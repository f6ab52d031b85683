package dev.tagwalk.region;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks the region files among some files and folders, foreign formats included, without holding a list of them. */
final class RegionListing implements Closeable {
    private final Iterator<Path> paths;
    private @Nullable DirectoryStream<Path> folder;
    private Iterator<Path> files = Collections.emptyIterator();

    RegionListing(List<Path> paths) {
        this.paths = paths.iterator();
    }

    /** Returns the next file, or null at the end. */
    @SuppressWarnings("StreamResourceLeak") // The folder stays open between calls, and close() closes it.
    @Nullable
    Path next() throws IOException {
        try {
            while (!files.hasNext()) {
                close();
                if (!paths.hasNext()) {
                    return null;
                }
                Path path = paths.next();
                if (Files.isDirectory(path)) {
                    World.refuseWorld(path);
                    Path name = path.toAbsolutePath().normalize().getFileName();
                    boolean ofWorld = World.REGION_FOLDERS.contains(String.valueOf(name));
                    folder = Files.newDirectoryStream(path, file -> holdsChunks(file, ofWorld));
                    files = folder.iterator();
                } else if (!isUnusedFolder(path)) {
                    return path;
                }
            }
            return files.next();
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
    }

    /** In a world, the game opens only the names that it gives. Any other is a copy, whose chunks would count twice. */
    private static boolean holdsChunks(Path file, boolean ofWorld) {
        String name = String.valueOf(file.getFileName());
        if (name.startsWith("._")) {
            return false; // Where macOS keeps a file's attributes, in archives and on other systems' disks.
        }
        if (!name.endsWith(".mca")) {
            return Foreign.describe(file) != null && !Foreign.isSuperseded(file);
        }
        RegionName region = RegionName.parse(file);
        return !ofWorld || (region != null && name.equals(region.with(".mca")));
    }

    /** A dimension need not have all three of its folders. Any other missing path is a mistake, to be reported. */
    private static boolean isUnusedFolder(Path path) {
        return World.REGION_FOLDERS.contains(String.valueOf(path.getFileName()))
                && Files.notExists(path)
                && !Files.isSymbolicLink(path)
                && Files.isDirectory(path.toAbsolutePath().resolveSibling("."));
    }

    @Override
    public void close() throws IOException {
        files = Collections.emptyIterator();
        if (folder != null) {
            folder.close();
            folder = null;
        }
    }
}
