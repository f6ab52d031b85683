package dev.tagwalk.cli;

import static java.util.stream.Collectors.joining;

import dev.tagwalk.cli.Region.Content;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionScan;
import dev.tagwalk.region.World;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what the paths on a command line are: worlds, dimensions, folders of regions or region files. */
final class Places {
    static final String OVERWORLD = "minecraft:overworld";

    private static final int SECTOR = 4096;
    private static final int MAX_LISTED = 12;

    private Places() {}

    /**
     * Returns the regions under some paths, each once, and at least one.
     *
     * @param dimensions the names of those to keep, or none to keep all
     */
    static List<Region> regions(List<Path> paths, List<String> dimensions, boolean terrainOnly) {
        List<Region> found = new ArrayList<>();
        for (Path path : paths) {
            try {
                found.addAll(regions(path, terrainOnly));
            } catch (IOException | UncheckedIOException | NbtException e) {
                throw Failure.of(path, e);
            }
        }
        if (!dimensions.isEmpty()) {
            Set<String> present = new LinkedHashSet<>();
            found.stream().map(Region::dimension).filter(id -> id != null).forEach(present::add);
            String where = paths.stream().map(Path::toString).collect(joining(", "));
            Set<String> wanted = new HashSet<>();
            dimensions.forEach(name -> wanted.add(choose(name, present, where)));
            found.removeIf(region -> !wanted.contains(region.dimension()));
        }
        return distinct(found);
    }

    private static List<Region> regions(Path path, boolean terrainOnly) throws IOException {
        List<Region> found = new ArrayList<>();
        if (!Files.readAttributes(path, BasicFileAttributes.class).isDirectory()) {
            requireRegion(path);
            Path folder = parent(path);
            found.add(new Region(path, Content.of(folder), dimensionOfRegions(folder)));
        } else {
            for (Dimension dimension : dimensions(path)) {
                list(dimension.terrain(), dimension.id(), found);
                if (!terrainOnly) {
                    list(dimension.entities(), dimension.id(), found);
                    list(dimension.poi(), dimension.id(), found);
                }
            }
            if (found.isEmpty() && !isWorld(path)) {
                list(path, dimensionOfRegions(path), found);
            }
        }
        if (found.isEmpty()) {
            throw noRegions(path);
        }
        if (terrainOnly && !found.getFirst().content().mayBeTerrain()) {
            throw Failure.of(path, "this holds entities or points of interest; blocks are in the folder named region");
        }
        return found;
    }

    static boolean isWorld(Path folder) {
        return Files.exists(folder.resolve("level.dat"))
                && (Files.exists(folder.resolve("region")) || Files.exists(folder.resolve("dimensions")));
    }

    private static void list(Path folder, @Nullable String dimension, List<Region> found) throws IOException {
        Content content = Content.of(folder);
        RegionScan.of(folder).files().stream()
                .sorted()
                .forEach(file -> found.add(new Region(file, content, dimension)));
    }

    /** Any bytes pass for a region's header, so a file given by mistake would read as a thousand damaged chunks. */
    static void requireRegion(Path file) throws IOException {
        long size = Files.size(file);
        if (!String.valueOf(file.getFileName()).contains(".mca") && (size < 2 * SECTOR || size % SECTOR != 0)) {
            RegionFile.open(file).close(); // It names the formats that it knows and does not read.
            throw Failure.of(file, "expected a world, a folder of regions or a region file (.mca), found another file");
        }
    }

    /** Links to one file under several names are several regions, since the name is the position. */
    private static List<Region> distinct(List<Region> regions) {
        Map<Path, Set<String>> namesByFolder = new HashMap<>();
        Map<Path, Path> realFolders = new HashMap<>();
        List<Region> kept = new ArrayList<>();
        for (Region region : regions) {
            Path folder = realFolders.computeIfAbsent(parent(region.file()), Places::real);
            if (namesByFolder
                    .computeIfAbsent(folder, _ -> new HashSet<>())
                    .add(String.valueOf(region.file().getFileName()))) {
                kept.add(region);
            }
        }
        return kept;
    }

    /** Returns the dimensions of a world, or the one that a dimension's folder is. */
    static List<Dimension> dimensions(Path folder) throws IOException {
        List<Dimension> dimensions = new ArrayList<>();
        for (Dimension dimension : World.at(folder).dimensions()) {
            dimensions.add(dimension.folder().equals(folder) ? new Dimension(idOf(folder), folder) : dimension);
        }
        return dimensions;
    }

    /** Returns the dimension that a folder of regions belongs to, or null if it is not where the game keeps one. */
    static @Nullable String dimensionOfRegions(Path folder) throws IOException {
        return Content.of(folder) == Content.UNKNOWN
                ? null
                : idOf(parent(folder.toAbsolutePath().normalize()));
    }

    /** Seen alone, every dimension's folder looks like an overworld, so this asks the world around it. */
    private static String idOf(Path folder) throws IOException {
        Path full = folder.toAbsolutePath().normalize();
        for (Path inner = full; inner.getParent() != null; inner = parent(inner)) {
            String name = String.valueOf(inner.getFileName());
            if (name.equals("dimensions") || (name.startsWith("DIM") && inner.equals(full))) {
                for (Dimension dimension : World.at(parent(inner)).dimensions()) {
                    if (dimension.folder().equals(full)) {
                        return dimension.id();
                    }
                }
            }
        }
        return switch (String.valueOf(full.getFileName())) {
            // A copy that the world has left behind.
            case "DIM-1" -> "minecraft:the_nether";
            case "DIM1" -> "minecraft:the_end";
            default -> OVERWORLD;
        };
    }

    /** Returns the id that the user means by a name, or fails with a list of those that there are. */
    static String choose(String name, Collection<String> present, Object where) {
        for (String id : List.of(BlockQuery.qualified(name), "minecraft:the_" + name)) {
            if (present.contains(id)) {
                return id;
            }
        }
        String there = present.isEmpty()
                ? "these regions are not in a dimension's folder"
                : "there are regions in " + String.join(", ", present);
        throw Failure.usage(where + ": no dimension " + name + "; " + there);
    }

    static Failure noRegions(Path folder) throws IOException {
        List<String> names;
        try (Stream<Path> entries = Files.list(folder)) {
            names = entries.map(entry -> entry.getFileName() + (Files.isDirectory(entry) ? "/" : ""))
                    .sorted()
                    .toList();
        }
        String holds = names.isEmpty()
                ? "the folder is empty"
                : "it holds " + names.stream().limit(MAX_LISTED).collect(joining(", "))
                        + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
        String bedrock = names.contains("db/") && names.contains("level.dat")
                ? "; Bedrock worlds keep their chunks in a database, which is not read"
                : "";
        return Failure.of(folder, "no region files found; " + holds + bedrock);
    }

    static Path parent(Path path) {
        Path parent = path.toAbsolutePath().getParent();
        return parent == null ? path : parent;
    }

    private static Path real(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException e) {
            throw Failure.of(folder, e);
        }
    }
}
