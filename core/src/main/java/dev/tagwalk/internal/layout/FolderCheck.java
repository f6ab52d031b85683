package dev.tagwalk.internal.layout;

import dev.tagwalk.internal.anvil.RegionName;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a path that is given as a folder of regions and is none. Every chunk in it would be absent, and a server
 * would generate new terrain in place of the user's world.
 */
public final class FolderCheck {
    private static final String EXPECTED = "expected a folder of region files, found ";

    private FolderCheck() {}

    /** Passes a folder that has regions, and one that may get them later. */
    public static void requireReadable(Path folder) throws IOException {
        requireWritable(folder);
        if (WorldLayout.isBehindBrokenLink(folder)) {
            return; // Each read reports that.
        }
        Path full = folder.toAbsolutePath().normalize();
        if (WorldLayout.isRegionFolder(full)) {
            if (!Files.exists(full)) {
                requireWorldAround(folder, full);
            }
        } else if (!Files.exists(full)) {
            throw new NoSuchFileException(folder.toString(), null, EXPECTED + "nothing; check the path");
        } else if (firstIn(full, FolderCheck::isOfRegions) == null) {
            Path other = firstIn(full, file -> !isHousekeeping(file));
            if (other != null) {
                throw refusal(folder, "one with no regions, but with " + other.getFileName());
            }
        }
    }

    /** Passes also a folder that is missing, since a writer creates it. */
    public static void requireWritable(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new NotDirectoryException(folder.toString());
        }
        refuseWorldOrDimension(folder);
        Path full = folder.toAbsolutePath().normalize();
        Path place = full.getParent();
        if (WorldLayout.isRegionFolder(full) && place != null && !hasRegions(place)) {
            refuseUnusedPlace(folder, place, WorldLayout.nameOf(full));
        }
    }

    /** Refuses a folder that is one or more levels above the regions. */
    static void refuseWorldOrDimension(Path folder) throws IOException {
        if (WorldLayout.isWorld(folder)) {
            throw refusal(folder, "a world; use the terrain() of one of its dimensions");
        }
        Path full = folder.toAbsolutePath().normalize();
        if (WorldLayout.isRegionFolder(full)) {
            return;
        }
        boolean dimension = DimensionIds.isClassicFolder(full)
                || isUnderDimensions(full)
                || WorldLayout.hasLevel(full)
                || WorldLayout.REGION_FOLDERS.stream().anyMatch(name -> Files.isDirectory(full.resolve(name)));
        if (dimension && firstIn(full, FolderCheck::isOfRegions) == null) {
            throw refusal(folder, "a dimension; its terrain is in " + folder.resolve(WorldLayout.TERRAIN));
        }
    }

    /** A new world has no folders of regions yet, and no folders for its dimensions. Its own must be there. */
    private static void requireWorldAround(Path folder, Path full) throws IOException {
        Path place = full.resolve("..").normalize();
        Path world = worldOf(place);
        if (!Files.isDirectory(place) && !Files.isDirectory(world)) {
            throw new NoSuchFileException(
                    folder.toString(),
                    null,
                    EXPECTED + "no " + world + "; check the path, or create that folder if it is a new world");
        }
        if (hasRegions(place)) {
            return;
        }
        if (!Files.isDirectory(place)
                && place.resolveSibling("").endsWith("dimensions/minecraft")
                && DimensionIds.classicFolder(world, "minecraft:" + WorldLayout.nameOf(place)) == null) {
            throw refusal(folder, "no such dimension; the game's are overworld, the_nether and the_end");
        }
        Path nested = WorldLayout.hasLevel(world) ? null : firstIn(world, WorldLayout::isWorld);
        if (nested != null) {
            throw refusal(folder, "none, but there is a world in " + nested);
        }
    }

    /** Refuses a place that is named for a dimension which the world around it keeps elsewhere. */
    private static void refuseUnusedPlace(Path folder, Path place, String kind) throws IOException {
        Path world = worldOf(place);
        String id = Files.isDirectory(world) ? idOf(world, place) : null;
        Path actual = id == null ? null : new DimensionSearch(world).dimensions.get(id);
        if (actual != null && hasRegions(actual)) {
            throw refusal(folder, "none, as this world keeps " + id + " in " + actual.resolve(kind));
        }
    }

    private static @Nullable String idOf(Path world, Path place) {
        String separator = place.getFileSystem().getSeparator();
        return world.equals(place)
                ? DimensionIds.OVERWORLD
                : DimensionIds.ofFolder(world.relativize(place).toString().replace(separator, "/"));
    }

    private static Path worldOf(Path place) {
        String up = isUnderDimensions(place) ? "../../.." : DimensionIds.isClassicFolder(place) ? ".." : ".";
        return place.resolve(up).normalize();
    }

    private static boolean isUnderDimensions(Path place) {
        return place.getNameCount() > 2
                && WorldLayout.nameOf(place.resolve("../..").normalize()).equals(WorldLayout.DIMENSIONS);
    }

    public static boolean hasRegions(Path place) throws IOException {
        for (String name : WorldLayout.REGION_FOLDERS) {
            if (firstIn(place.resolve(name), FolderCheck::isOfRegions) != null) {
                return true;
            }
        }
        return false;
    }

    public static boolean isOfRegions(Path file) {
        return RegionName.parse(file) != null
                || WorldLayout.nameOf(file).endsWith(".mca")
                || UnsupportedFormats.describe(file) != null;
    }

    private static boolean isHousekeeping(Path file) {
        return WorldLayout.nameOf(file).startsWith(".")
                || WorldLayout.nameOf(file).equals(WorldLayout.SESSION_LOCK);
    }

    public static @Nullable Path firstIn(Path folder, DirectoryStream.Filter<Path> filter) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, filter)) {
            for (Path file : files) {
                return file;
            }
            return null;
        } catch (NoSuchFileException | NotDirectoryException | AccessDeniedException e) {
            return null; // The files of a folder that may not be listed can still be read by name.
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
    }

    private static FileSystemException refusal(Path folder, String found) {
        return new FileSystemException(folder.toString(), null, EXPECTED + found);
    }
}
