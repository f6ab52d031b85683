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
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The dimensions of a world folder, in the classic layout, Bukkit's, or that of 26.1. It is only a map of folders, made
 * when it was asked for, and holds nothing open. Immutable and thread-safe.
 */
public final class World {
    static final List<String> REGION_FOLDERS = List.of("region", "entities", "poi");

    private static final String OVERWORLD = "minecraft:overworld";
    private static final String NETHER = "minecraft:the_nether";
    private static final String END = "minecraft:the_end";

    private final Map<String, Dimension> dimensions = new LinkedHashMap<>();

    private World() {}

    /**
     * Finds the dimensions of the world in a folder. Bukkit's folders beside it, such as {@code NAME_nether}, are part of
     * it. Where a dimension is in several places, the layout of 26.1 comes first, then Bukkit's.
     */
    public static World at(Path folder) throws IOException {
        if (!Files.readAttributes(folder, BasicFileAttributes.class).isDirectory()) {
            throw new NotDirectoryException(folder.toString());
        }
        World world = new World();
        Path modern = folder.resolve("dimensions").resolve("minecraft");
        world.addFirst(OVERWORLD, List.of(modern.resolve("overworld"), folder));
        world.addFirst(NETHER, places(folder, modern.resolve("the_nether"), "_nether", "DIM-1"));
        world.addFirst(END, places(folder, modern.resolve("the_end"), "_the_end", "DIM1"));
        if (isBukkit(folder)) {
            world.addBukkitCustom(folder);
        }
        for (Path namespace : subfolders(folder.resolve("dimensions"))) {
            world.addBelow(namespace, namespace.getFileName() + ":", new HashSet<>());
        }
        for (Path numbered : subfolders(folder)) {
            String name = String.valueOf(numbered.getFileName());
            if (name.startsWith("DIM") && !name.equals("DIM-1") && !name.equals("DIM1")) {
                world.addFirst("legacy:" + name, List.of(numbered));
            }
        }
        return world;
    }

    private static List<Path> places(Path folder, Path modern, String bukkitSuffix, String classic) {
        Path named = named(folder);
        Path bukkit = named.resolveSibling(named.getFileName() + bukkitSuffix);
        boolean unrelated = !isBukkit(bukkit)
                && (Files.exists(bukkit.resolve("region")) || Files.exists(bukkit.resolve("dimensions")));
        return unrelated
                ? List.of(modern, folder.resolve(classic))
                : List.of(modern, bukkit.resolve(classic), folder.resolve(classic));
    }

    /** Returns the folder by a path that ends in its name. */
    private static Path named(Path folder) {
        return folder.endsWith(".")
                        || folder.endsWith("..")
                        || folder.toString().isEmpty()
                ? folder.toAbsolutePath().normalize()
                : folder;
    }

    private static boolean isBukkit(Path folder) {
        return Files.exists(folder.resolve("uid.dat"));
    }

    /** Bukkit keeps the dimension {@code pack:name} of world {@code W} in {@code W_pack_name/dimensions/pack/name}. */
    private void addBukkitCustom(Path folder) throws IOException {
        Path named = named(folder);
        String prefix = named.getFileName() + "_";
        List<Path> siblings;
        try {
            siblings = subfolders(named.resolveSibling(""));
        } catch (AccessDeniedException e) {
            return; // A world may be shared without the right to list what is beside it.
        }
        for (Path sibling : siblings) {
            String name = String.valueOf(sibling.getFileName());
            if (!name.startsWith(prefix)) {
                continue;
            }
            for (Path namespace : subfolders(sibling.resolve("dimensions"))) {
                for (Path place : subfolders(namespace)) {
                    if (name.equals(prefix + namespace.getFileName() + "_" + place.getFileName())) {
                        String id = namespace.getFileName() + ":" + place.getFileName();
                        addFirst(id, List.of(folder.resolve(sibling.relativize(place)), place));
                    }
                }
            }
        }
    }

    private void addFirst(String id, List<Path> places) throws IOException {
        // An upgrade can leave empty folders behind, or make them ahead of the move.
        Path empty = null;
        for (Path place : places) {
            for (String kind : REGION_FOLDERS) {
                try (DirectoryStream<Path> files = Files.newDirectoryStream(place.resolve(kind))) {
                    if (files.iterator().hasNext()) {
                        dimensions.putIfAbsent(id, new Dimension(id, place));
                        return;
                    }
                    empty = empty == null ? place : empty;
                } catch (NoSuchFileException | NotDirectoryException e) {
                    if (isBehindBrokenLink(place.resolve(kind))) {
                        dimensions.putIfAbsent(id, new Dimension(id, place)); // Reading it will say so.
                        return;
                    }
                }
            }
        }
        if (empty != null) {
            dimensions.putIfAbsent(id, new Dimension(id, empty));
        }
    }

    /** Returns whether a path is missing because a link leads nowhere. Its disk may just not be mounted. */
    static boolean isBehindBrokenLink(Path path) {
        for (Path step = path; step != null && !Files.exists(step); step = step.getParent()) {
            if (Files.isSymbolicLink(step)) {
                return true;
            }
        }
        return false;
    }

    /** Searches at any depth, since a dimension's name may hold slashes. */
    private void addBelow(Path parent, String prefix, Set<Path> seen) throws IOException {
        if (!Files.isDirectory(parent) || !seen.add(parent.toRealPath())) {
            return; // A broken link, or a loop of links.
        }
        for (Path child : subfolders(parent)) {
            String id = prefix + child.getFileName();
            // A broken link with such a name is the parent's own folder of regions.
            if (Files.isDirectory(child) || !REGION_FOLDERS.contains(String.valueOf(child.getFileName()))) {
                addFirst(id, List.of(child));
            }
            addBelow(child, id + "/", seen);
        }
    }

    private static List<Path> subfolders(Path parent) throws IOException {
        List<Path> found = new ArrayList<>();
        DirectoryStream.Filter<Path> isFolder =
                path -> !path.toString().endsWith(".mca") && (Files.isDirectory(path) || isBehindBrokenLink(path));
        try (DirectoryStream<Path> children = Files.newDirectoryStream(parent, isFolder)) {
            children.forEach(found::add);
        } catch (NoSuchFileException | NotDirectoryException e) {
            return List.of();
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
        found.sort(null);
        return found;
    }

    /** Fails for a world that is given in place of one of its folders of regions, and would read as empty. */
    static void refuseWorld(Path folder) throws IOException {
        if (Files.exists(folder.resolve("level.dat"))
                && (Files.isDirectory(folder.resolve("region")) || Files.isDirectory(folder.resolve("dimensions")))) {
            throw new FileSystemException(folder.toString(), null, "expected a folder of region files, found a world");
        }
    }

    /**
     * Returns the dimensions that have a folder of regions: the game's three, then the others. The numbered folders of
     * old modded worlds have ids like {@code legacy:DIM7}.
     */
    public List<Dimension> dimensions() {
        return List.copyOf(dimensions.values());
    }

    /** Returns the dimension with an id, if the world has it. Without a namespace, {@code minecraft} is meant. */
    public Optional<Dimension> dimension(String id) {
        return Optional.ofNullable(dimensions.get(id.contains(":") ? id : "minecraft:" + id));
    }
}
