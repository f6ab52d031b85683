package dev.tagwalk.internal.layout;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a world's dimensions: first where the game and Bukkit keep theirs, and then in every other folder, at any
 * depth. In a folder with neither a {@code level.dat} nor one of the game's dimensions, only its own subfolders and
 * {@code dimensions} are searched. Bukkit marks its folders with a {@code uid.dat}: without one, {@code W_pack_name} is
 * not looked for, and a {@code W_nether} with an overworld of its own is another world.
 */
public final class DimensionSearch {
    /** The game fills these folders with thousands of files, and asking the system whether each is a folder is slow. */
    private static final Pattern CROWDED_FOLDER =
            Pattern.compile("region|entities|poi|region[23]d|playerdata|stats|advancements|data");

    /** In those folders, a name with one of these endings is taken for a file. */
    private static final Pattern FILE_ENDING =
            Pattern.compile(".*\\.(?:mca|mcc|mcr|linear|[23]dr|dat|dat_old|nbt|json|png)");

    /** The folders that the game or Forge opens by name, whatever else is in them. */
    private static final Pattern GAME_FOLDER = Pattern.compile("DIM-?\\d+|dimensions(?:/[^/]+/[^/]+)?");

    /** Each dimension's folder, by its id. */
    public final Map<String, Path> dimensions = new LinkedHashMap<>();

    public final Map<Path, String> leftOut = new LinkedHashMap<>();

    private final Path world;
    private final Path realWorld;
    // Both hold real paths, so that a link neither counts a folder twice nor makes a loop.
    private final Set<Path> claimed = new HashSet<>();
    private final Set<Path> searched = new HashSet<>();

    public DimensionSearch(Path world) throws IOException {
        this.world = world;
        realWorld = world.toRealPath();
        addFirst(DimensionIds.OVERWORLD, List.of(DimensionIds.modernFolder(world, DimensionIds.OVERWORLD), world));
        addFirst(DimensionIds.NETHER, places(DimensionIds.NETHER, DimensionIds.NETHER_FOLDER));
        addFirst(DimensionIds.END, places(DimensionIds.END, DimensionIds.END_FOLDER));
        if (WorldLayout.isBukkit(world)) {
            addBukkitCustom();
        }
        // A folder with no sign of a world may be a home folder or a whole disk, so it is not searched deeply.
        boolean deep = !dimensions.isEmpty() || WorldLayout.hasLevel(world);
        List<Path> children = subfolders(world);
        // Where links give a folder several names, the one that the game uses must come first.
        children.sort((one, other) -> Boolean.compare(
                DimensionIds.ofFolder(FileNames.of(one)) == null, DimensionIds.ofFolder(FileNames.of(other)) == null));
        if (children.remove(world.resolve(WorldLayout.DIMENSIONS))) {
            children.addFirst(world.resolve(WorldLayout.DIMENSIONS));
        }
        for (Path child : children) {
            visit(child, FileNames.of(child), deep || child.endsWith(WorldLayout.DIMENSIONS));
        }
    }

    /**
     * Returns the id of a dimension's folder. Alone, each looks like an overworld, so this searches the world around
     * it.
     */
    public static String idOf(Path folder) throws IOException {
        Path full = folder.toAbsolutePath().normalize();
        Path top = full;
        for (Path above = top.getParent(); above != null; top = above, above = above.getParent()) {
            if (mayBeInWorld(full, top, above)) {
                for (Map.Entry<String, Path> dimension : new DimensionSearch(above).dimensions.entrySet()) {
                    if (dimension.getValue().equals(full)) {
                        return dimension.getKey();
                    }
                }
            }
        }
        return switch (String.valueOf(full.getFileName())) {
            // The world does not use this folder: it is a stale copy.
            case DimensionIds.NETHER_FOLDER -> DimensionIds.NETHER;
            case DimensionIds.END_FOLDER -> DimensionIds.END;
            default -> DimensionIds.OVERWORLD;
        };
    }

    /** Returns whether a folder may be a dimension of {@code world}, whose child {@code top} is it or leads to it. */
    private static boolean mayBeInWorld(Path folder, Path top, Path world) {
        String name = String.valueOf(top.getFileName());
        if (name.equals(WorldLayout.DIMENSIONS) || (name.startsWith("DIM") && top.equals(folder))) {
            return true;
        }
        return !WorldLayout.hasLevel(folder)
                && (WorldLayout.isWorld(world)
                        || (top.equals(folder) && Files.isDirectory(world.resolve(WorldLayout.TERRAIN))));
    }

    private List<Path> places(String id, String classic) {
        Path modern = DimensionIds.modernFolder(world, id);
        Path bukkit = DimensionIds.bukkitWorld(named(world), id);
        boolean unrelated = !WorldLayout.isBukkit(bukkit)
                && (Files.exists(bukkit.resolve(WorldLayout.TERRAIN))
                        || Files.exists(bukkit.resolve(WorldLayout.DIMENSIONS)));
        return unrelated
                ? List.of(modern, world.resolve(classic))
                : List.of(modern, bukkit.resolve(classic), world.resolve(classic));
    }

    /** Returns the folder by a path that ends in its name. */
    private static Path named(Path folder) {
        return folder.endsWith(".")
                        || folder.endsWith("..")
                        || folder.toString().isEmpty()
                ? folder.toAbsolutePath().normalize()
                : folder;
    }

    /** Bukkit keeps the dimension {@code pack:name} of world {@code W} in {@code W_pack_name/dimensions/pack/name}. */
    private void addBukkitCustom() throws IOException {
        Path named = named(world);
        String prefix = FileNames.of(named) + "_";
        List<Path> siblings;
        try {
            siblings = subfolders(named.resolveSibling(""));
        } catch (AccessDeniedException e) {
            return; // A world may be shared without the right to list what is beside it.
        }
        for (Path sibling : siblings) {
            String name = FileNames.of(sibling);
            if (!name.startsWith(prefix)) {
                continue;
            }
            for (Path namespace : subfolders(sibling.resolve(WorldLayout.DIMENSIONS))) {
                for (Path place : subfolders(namespace)) {
                    if (name.equals(prefix + FileNames.of(namespace) + "_" + FileNames.of(place))) {
                        String id = FileNames.of(namespace) + ":" + FileNames.of(place);
                        addFirst(id, List.of(world.resolve(sibling.relativize(place)), place));
                    }
                }
            }
        }
    }

    /** Looks at a folder, whose path from the world is {@code name}, and if {@code deep} at all below it. */
    private void visit(Path folder, String name, boolean deep) throws IOException {
        String gameId = DimensionIds.ofFolder(name);
        if (!Files.isDirectory(folder)) {
            visitBrokenLink(folder, gameId);
        } else if (WorldLayout.hasLevel(folder) && !GAME_FOLDER.matcher(name).matches()) {
            leftOut.put(folder, "it has its own level.dat, so it is a world by itself; name it to read it");
        } else {
            try {
                Path real = folder.toRealPath();
                if (realWorld.startsWith(real)) {
                    return; // A link that leads back up.
                }
                if (gameId != null) {
                    addFirst(gameId, List.of(folder));
                } else if (!claimed.contains(real)
                        && !foldersWithRegions(folder).isEmpty()) {
                    addFirst(DimensionIds.LEGACY + name, List.of(folder));
                }
                if (deep && searched.add(real)) {
                    for (Path child : subfolders(folder)) {
                        visit(child, name + "/" + FileNames.of(child), true);
                    }
                }
            } catch (NoSuchFileException e) {
                // It has just been deleted, as a backup's temporary folder may be.
            } catch (AccessDeniedException e) {
                if (gameId != null || name.startsWith("dimensions/") || name.equals(WorldLayout.DIMENSIONS)) {
                    throw e;
                }
                leftOut.put(folder, "permission to look inside it is denied");
            }
        }
    }

    /** Reports a link that leads nowhere, because its disk may only be unmounted. */
    private void visitBrokenLink(Path link, @Nullable String gameId) throws IOException {
        if (WorldLayout.REGION_FOLDERS.contains(FileNames.of(link))) {
            return; // It belongs to the dimension around it, and reading that will fail.
        }
        if (gameId != null) {
            addFirst(gameId, List.of(link));
        } else {
            leftOut.put(link, "it is a link that leads nowhere");
        }
    }

    /** Takes the first place that has files for a dimension, and notes the regions in the others as left out. */
    private void addFirst(String id, List<Path> places) throws IOException {
        Path dimension = dimensions.get(id);
        if (dimension == null) {
            dimension = choose(places);
            if (dimension == null) {
                return;
            }
            dimensions.put(id, dimension);
        }
        for (Path place : places) {
            if (Files.isDirectory(place)) {
                claimed.add(place.toRealPath());
                if (!Files.isDirectory(dimension) || !Files.isSameFile(place, dimension)) {
                    for (Path unused : foldersWithRegions(place)) {
                        leftOut.put(unused, id + " is read from " + dimension + " instead");
                    }
                }
            }
        }
    }

    /** An upgrade can leave empty folders behind, or make them ahead of the move. So those come last. */
    private static @Nullable Path choose(List<Path> places) throws IOException {
        Path empty = null;
        for (Path place : places) {
            if (UnsupportedFormats.cubicFolder(place.resolve(WorldLayout.TERRAIN)) != null) {
                return place;
            }
            for (String kind : WorldLayout.REGION_FOLDERS) {
                try (DirectoryStream<Path> files = Files.newDirectoryStream(place.resolve(kind))) {
                    if (files.iterator().hasNext()) {
                        return place;
                    }
                    empty = empty == null ? place : empty;
                } catch (NoSuchFileException | NotDirectoryException e) {
                    if (WorldLayout.isBehindBrokenLink(place.resolve(kind))) {
                        return place; // A later read reports the error.
                    }
                }
            }
        }
        return empty;
    }

    /** Returns those of a place's folders in which a scan would find something to read or to report. */
    private static List<Path> foldersWithRegions(Path place) throws IOException {
        List<Path> found = new ArrayList<>();
        for (String kind : WorldLayout.REGION_FOLDERS) {
            Path folder = place.resolve(kind);
            if (!Files.isRegularFile(folder) && !WorldLayout.isWorld(folder)) {
                try (RegionListing listing = new RegionListing(List.of(folder))) {
                    Path first = listing.next();
                    if (first != null && (!first.equals(folder) || Files.isSymbolicLink(folder))) {
                        found.add(folder);
                    }
                }
            }
        }
        return found;
    }

    static List<Path> subfolders(Path parent) throws IOException {
        List<Path> found = new ArrayList<>();
        boolean crowded =
                CROWDED_FOLDER.matcher(String.valueOf(parent.getFileName())).matches();
        DirectoryStream.Filter<Path> isFolder = path -> !(crowded
                        && FILE_ENDING
                                .matcher(String.valueOf(path.getFileName()))
                                .matches())
                && (Files.isDirectory(path) || WorldLayout.isBehindBrokenLink(path));
        try (DirectoryStream<Path> children = Files.newDirectoryStream(parent, isFolder)) {
            children.forEach(found::add);
        } catch (NoSuchFileException | NotDirectoryException e) {
            return found;
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
        found.sort(null);
        return found;
    }
}
