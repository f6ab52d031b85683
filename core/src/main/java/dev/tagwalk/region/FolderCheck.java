package dev.tagwalk.region;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a path that is given as a folder of regions and is none. Every chunk in it would be absent, and a server
 * would generate new terrain in place of the user's world.
 */
final class FolderCheck {
    private static final String EXPECTED = "expected a folder of region files, found ";
    private static final Set<String> CLASSIC_FOLDERS = Set.of("DIM-1", "DIM1");
    private static final Set<String> GAME_DIMENSIONS = Set.of("overworld", "the_nether", "the_end");

    private FolderCheck() {}

    /** Passes a folder that has regions, and one that may get them later. */
    static void requireReadable(Path folder) throws IOException {
        requireWritable(folder);
        if (World.isBehindBrokenLink(folder)) {
            return; // Each read reports that.
        }
        Path full = folder.toAbsolutePath().normalize();
        if (RegionKind.ofFolder(full) != null) {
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
    static void requireWritable(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new NotDirectoryException(folder.toString());
        }
        refuseWorldOrDimension(folder);
        Path full = folder.toAbsolutePath().normalize();
        RegionKind kind = RegionKind.ofFolder(full);
        Path place = full.getParent();
        if (kind != null && place != null && !hasRegions(place)) {
            Dimension actual = actualDimension(place);
            if (actual != null && hasRegions(actual.folder())) {
                throw refusal(folder, "none, as this world keeps " + actual.id() + " in " + actual.regions(kind));
            }
        }
    }

    /** Refuses a folder that is one or more levels above the regions. */
    static void refuseWorldOrDimension(Path folder) throws IOException {
        if (World.isWorld(folder)) {
            throw refusal(folder, "a world; use the terrain() of one of its dimensions");
        }
        Path full = folder.toAbsolutePath().normalize();
        if (RegionKind.ofFolder(full) != null) {
            return;
        }
        boolean dimension = CLASSIC_FOLDERS.contains(nameOf(full))
                || isUnderDimensions(full)
                || Files.exists(full.resolve("level.dat"))
                || World.REGION_FOLDERS.stream().anyMatch(name -> Files.isDirectory(full.resolve(name)));
        if (dimension && firstIn(full, FolderCheck::isOfRegions) == null) {
            throw refusal(folder, "a dimension; its terrain is in " + folder.resolve("region"));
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
                && !GAME_DIMENSIONS.contains(nameOf(place))) {
            throw refusal(folder, "no such dimension; the game's are overworld, the_nether and the_end");
        }
        Path nested = Files.exists(world.resolve("level.dat")) ? null : firstIn(world, World::isWorld);
        if (nested != null) {
            throw refusal(folder, "none, but there is a world in " + nested);
        }
    }

    /** Returns where the world around a folder keeps the dimension that the folder's name stands for. */
    private static @Nullable Dimension actualDimension(Path place) throws IOException {
        Path world = worldOf(place);
        if (!Files.isDirectory(world)) {
            return null;
        }
        String id = world.equals(place)
                ? "minecraft:overworld"
                : DimensionSearch.gameId(world.relativize(place)
                        .toString()
                        .replace(place.getFileSystem().getSeparator(), "/"));
        return id == null ? null : World.at(world).dimension(id).orElse(null);
    }

    private static Path worldOf(Path place) {
        String up = isUnderDimensions(place) ? "../../.." : CLASSIC_FOLDERS.contains(nameOf(place)) ? ".." : ".";
        return place.resolve(up).normalize();
    }

    private static boolean isUnderDimensions(Path place) {
        return place.getNameCount() > 2
                && nameOf(place.resolve("../..").normalize()).equals("dimensions");
    }

    static boolean hasRegions(Path place) throws IOException {
        for (String name : World.REGION_FOLDERS) {
            if (firstIn(place.resolve(name), FolderCheck::isOfRegions) != null) {
                return true;
            }
        }
        return false;
    }

    static boolean isOfRegions(Path file) {
        return RegionName.parse(file) != null
                || nameOf(file).endsWith(".mca")
                || UnsupportedFormats.describe(file) != null;
    }

    private static boolean isHousekeeping(Path file) {
        return nameOf(file).startsWith(".") || nameOf(file).equals(SessionLock.NAME);
    }

    static @Nullable Path firstIn(Path folder, DirectoryStream.Filter<Path> filter) throws IOException {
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

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }

    private static FileSystemException refusal(Path folder, String found) {
        return new FileSystemException(folder.toString(), null, EXPECTED + found);
    }
}
