package dev.tagwalk.internal.layout;

import dev.tagwalk.internal.anvil.RegionName;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lists the region files in some files and folders one by one, so that memory does not grow with them. Files in
 * unsupported formats are included.
 */
public final class RegionListing implements Closeable {
    private final Iterator<Path> paths;
    private final boolean sorted;
    private @Nullable DirectoryStream<Path> folder;
    private Iterator<Path> files = Collections.emptyIterator();

    public RegionListing(List<Path> paths) {
        this(paths, false);
    }

    /** With {@code sorted}, each folder's files are read into memory and given in the order of their names. */
    public RegionListing(List<Path> paths, boolean sorted) {
        this.paths = paths.iterator();
        this.sorted = sorted;
    }

    /** Returns the next file, or null at the end. */
    @SuppressWarnings("StreamResourceLeak") // The folder stays open between calls, and close() closes it.
    public @Nullable Path next() throws IOException {
        try {
            while (!files.hasNext()) {
                close();
                if (!paths.hasNext()) {
                    return null;
                }
                Path path = paths.next();
                Path cubic = UnsupportedFormats.cubicFolder(path);
                if (cubic != null) {
                    return cubic; // It holds the whole dimension, and the .mca files are out of date.
                }
                if (Files.isDirectory(path) && !standsForRegion(path)) {
                    FolderCheck.refuseWorldOrDimension(path);
                    boolean ofWorld =
                            WorldLayout.isRegionFolder(path.toAbsolutePath().normalize());
                    folder = Files.newDirectoryStream(path, file -> holdsChunks(file, ofWorld));
                    files = sorted
                            ? StreamSupport.stream(folder.spliterator(), false)
                                    .sorted()
                                    .iterator()
                            : folder.iterator();
                } else if (!isUnusedFolder(path)) {
                    return path;
                }
            }
            return files.next();
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
    }

    /** A listing of the folder above gives such a folder as a file, to be reported. It must not then pass for empty. */
    private static boolean standsForRegion(Path folder) throws IOException {
        return UnsupportedFormats.CUBIC_FOLDERS.contains(String.valueOf(folder.getFileName()))
                || (RegionName.parse(folder) != null && holdsChunks(folder, true));
    }

    /**
     * In a world, only files with the game's exact names count. Any other is a copy, whose chunks would count twice.
     */
    private static boolean holdsChunks(Path file, boolean ofWorld) throws IOException {
        String name = String.valueOf(file.getFileName());
        if (name.startsWith("._")) {
            return false; // Where macOS keeps a file's attributes, in archives and on other systems' disks.
        }
        RegionName region = RegionName.parse(file);
        boolean usualName = region != null && name.equals(region.with(name.substring(name.lastIndexOf('.'))));
        if (name.endsWith(".mca")) {
            if (region == null || !usualName) {
                return !ofWorld;
            }
            return UnsupportedFormats.replacement(file.resolveSibling(""), region)
                    == null; // The file that replaces it is listed instead.
        }
        if (UnsupportedFormats.describe(file) == null) {
            return UnsupportedFormats.hasUnknownExtension(file) && !UnsupportedFormats.hasAnvilBeside(file);
        }
        if (name.endsWith(".mcr") && UnsupportedFormats.hasAnvilBeside(file)) {
            return false; // The game leaves an .mcr beside the .mca that it converted it to.
        }
        return usualName || !ofWorld || name.endsWith(".nbt");
    }

    /** Returns the files of an unknown extension beside the {@code .mca} files that some paths lead to, in order. */
    public static List<Path> unknownFiles(List<Path> paths) throws IOException {
        Set<Path> given = new HashSet<>(paths);
        Set<Path> folders = new LinkedHashSet<>();
        paths.forEach(path -> folders.add(Files.isDirectory(path) ? path : path.resolveSibling("")));
        Set<Path> found = new TreeSet<>();
        for (Path folder : folders) {
            try (DirectoryStream<Path> files =
                    Files.newDirectoryStream(folder, UnsupportedFormats::hasUnknownExtension)) {
                for (Path file : files) {
                    Path anvil = file.resolveSibling(
                            Objects.requireNonNull(RegionName.parse(file)).fileName());
                    if (Files.exists(anvil) && (given.contains(folder) || given.contains(anvil))) {
                        found.add(file);
                    }
                }
            } catch (NoSuchFileException | NotDirectoryException | AccessDeniedException e) {
                // A scan reports a folder that it needs and cannot list.
            } catch (DirectoryIteratorException e) {
                throw e.getCause();
            }
        }
        return List.copyOf(found);
    }

    /** A dimension need not have all three of its folders. Any other missing path is a mistake, to be reported. */
    private static boolean isUnusedFolder(Path path) {
        return WorldLayout.isRegionFolder(path)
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
