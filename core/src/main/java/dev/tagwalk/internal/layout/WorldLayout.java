package dev.tagwalk.internal.layout;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The names of a world's files, and the rules for which folder is a world. A folder needs two signs to count as the
 * world around a path, so that a stray {@code level.dat} does not make a home folder one.
 */
public final class WorldLayout {
    public static final String LEVEL = "level.dat";
    public static final String LEVEL_BACKUP = "level.dat_old";
    public static final String SESSION_LOCK = "session.lock";

    public static final String TERRAIN = "region";
    public static final String ENTITIES = "entities";
    public static final String POI = "poi";
    static final String DIMENSIONS = "dimensions";
    static final List<String> REGION_FOLDERS = List.of(TERRAIN, ENTITIES, POI);

    /** Bukkit's folders for the Nether and the End have no overworld, and nor has a world that saved no chunk yet. */
    private static final List<String> OTHER_SIGNS =
            List.of(SESSION_LOCK, "playerdata", "players", DimensionIds.NETHER_FOLDER, DimensionIds.END_FOLDER);

    private WorldLayout() {}

    public static boolean hasLevel(Path folder) {
        return Files.exists(folder.resolve(LEVEL));
    }

    /** Returns whether a folder has a {@code level.dat}, and a place for regions beside it. */
    public static boolean isWorld(Path folder) {
        return hasLevel(folder) && hasPlaceForRegions(folder);
    }

    private static boolean hasPlaceForRegions(Path folder) {
        return Files.isDirectory(folder.resolve(TERRAIN))
                || Files.isDirectory(folder.resolve(DIMENSIONS))
                || Files.isDirectory(folder.resolve("region3d"));
    }

    /** As {@link #isWorld}, but any other file of a world also counts as the second sign. */
    private static boolean isWorldOfAnyContent(Path folder) {
        return hasLevel(folder)
                && (hasPlaceForRegions(folder)
                        || OTHER_SIGNS.stream().anyMatch(name -> Files.exists(folder.resolve(name))));
    }

    /** Returns the world that a real path is or lies in, or null. */
    public static @Nullable Path around(@Nullable Path path) {
        Path above = path;
        while (above != null && !isWorldOfAnyContent(above)) {
            above = above.getParent();
        }
        return above;
    }

    /**
     * Returns whether a folder has one sign of a world, which is enough in an archive of a world. A mod's settings may
     * also have a folder named {@code dimensions}, so that counts only with terrain in it.
     */
    public static boolean mayBeWorld(Path folder) throws IOException {
        if (hasLevel(folder) || Files.isDirectory(folder.resolve(TERRAIN))) {
            return true;
        }
        return Files.isDirectory(folder.resolve(DIMENSIONS))
                && new DimensionSearch(folder)
                        .dimensions.values().stream().anyMatch(place -> Files.isDirectory(place.resolve(TERRAIN)));
    }

    /** Leaves out the folders that Bukkit makes for the dimensions of another of these worlds. */
    public static List<Path> withoutParts(List<Path> worlds) throws IOException {
        List<Path> whole = new ArrayList<>(worlds);
        for (Path world : worlds.size() == 1 ? List.<Path>of() : worlds) {
            for (Path dimension : new DimensionSearch(world).dimensions.values()) {
                whole.removeIf(other -> !other.equals(world) && dimension.startsWith(other));
            }
        }
        return whole;
    }

    /** Returns the folders in which to look for a world, in order. macOS adds one to its archives that holds none. */
    public static List<Path> subfolders(Path folder) throws IOException {
        List<Path> found = DimensionSearch.subfolders(folder);
        found.removeIf(child -> child.endsWith("__MACOSX"));
        return found;
    }

    /**
     * Returns the world whose {@code session.lock} guards a folder of regions, or null if the folder's absolute path
     * does not look like part of one. Neither need exist yet.
     */
    public static @Nullable Path ofRegions(Path folder) {
        Path dimension = folder.getParent();
        if (dimension == null) {
            return null;
        }
        List<Path> candidates = possibleWorlds(dimension);
        if (candidates.size() > 1 && hasLevel(candidates.get(1))) {
            return candidates.get(1); // The game uses this dimension even if it has a level.dat of its own.
        }
        boolean ofDimension = isRegionFolder(folder);
        if (ofDimension && !hasLevel(dimension)) {
            for (Path above = dimension.getParent(); above != null; above = above.getParent()) {
                if (isWorldOfAnyContent(above)
                        || (Files.exists(above.resolve(SESSION_LOCK)) && hasPlaceForRegions(above))) {
                    return above; // Mods give their dimensions any name, at any depth.
                }
            }
        }
        for (String marker : List.of(LEVEL, SESSION_LOCK)) {
            for (Path candidate : candidates) {
                if (Files.exists(candidate.resolve(marker))) {
                    return candidate;
                }
            }
        }
        return ofDimension ? candidates.get(Math.min(1, candidates.size() - 1)) : null;
    }

    /** Returns the {@code session.lock} that guards a dimension's folder of regions. Neither need exist. */
    public static Path lockFileOf(Path folder) {
        return Objects.requireNonNull(ofRegions(folder.toAbsolutePath().normalize()))
                .resolve(SESSION_LOCK);
    }

    /** Returns a dimension's own folder, and then the folders above it that the names in its path make its world. */
    private static List<Path> possibleWorlds(Path dimension) {
        List<Path> candidates = new ArrayList<>(List.of(dimension));
        if (nameOf(dimension).startsWith("DIM") && dimension.getParent() != null) {
            candidates.add(dimension.getParent());
        }
        int depth = 0;
        for (Path above = dimension; above.getParent() != null; above = above.getParent(), depth++) {
            if (depth >= 2 && nameOf(above).equals(DIMENSIONS)) {
                candidates.add(above.getParent());
            }
        }
        return candidates;
    }

    /** Returns whether a folder has the name of one of a dimension's folders of regions. */
    static boolean isRegionFolder(Path folder) {
        return REGION_FOLDERS.contains(nameOf(folder));
    }

    /** Bukkit marks each of its worlds' folders. */
    public static boolean isBukkit(Path folder) {
        return Files.exists(WorldFiles.bukkitId(folder));
    }

    /** Returns whether a path is missing because a link leads nowhere. Its disk may just not be mounted. */
    public static boolean isBehindBrokenLink(Path path) {
        for (Path step = path; step != null && !Files.exists(step); step = step.getParent()) {
            if (Files.isSymbolicLink(step)) {
                return true;
            }
        }
        return false;
    }

    static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }
}
