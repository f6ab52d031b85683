package dev.tagwalk.cli.world;

import static java.util.stream.Collectors.joining;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.World;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what the paths on a command line are: worlds, dimensions, folders of regions or region files. */
public final class WorldPaths {

    private static final int MAX_LISTED = 12;

    private WorldPaths() {}

    /** Returns whether a folder has none of the game's places for a dimension, and so may be a folder of regions. */
    public static boolean hasOnlyModFolders(World world) {
        return world.dimensions().stream().allMatch(dimension -> DimensionIds.isLegacy(dimension.id()));
    }

    /** Fails if a file is no region. Any bytes pass for a header, so it would read as a thousand damaged chunks. */
    public static void requireRegion(Path file) throws IOException {
        long size = Files.size(file);
        if (!String.valueOf(file.getFileName()).contains(RegionName.EXTENSION)
                && (size < Header.SIZE || size % Header.SECTOR != 0)) {
            try {
                RegionFile.open(file).close();
            } catch (NbtException unsupported) {
                return; // It is a region in another format, which reading it will name.
            }
            throw Failure.of(file, "expected a world, a folder of regions or a region file (.mca), found another file");
        }
    }

    /** Returns the dimensions of a world, or the one that a dimension's folder is. */
    public static List<Dimension> dimensions(World world, Path folder) throws IOException {
        List<Dimension> dimensions = new ArrayList<>();
        for (Dimension dimension : world.dimensions()) {
            dimensions.add(dimension.folder().equals(folder) ? Dimension.at(folder) : dimension);
        }
        return dimensions;
    }

    /** Returns the dimension that a folder of regions belongs to, or null if it is not where the game keeps one. */
    public static @Nullable String dimensionOfRegions(Path folder) throws IOException {
        return RegionKind.ofFolder(folder) == null
                ? null
                : Dimension.at(parent(folder.toAbsolutePath().normalize())).id();
    }

    /** Returns the id that the user means by a name, or fails with a list of those that there are. */
    public static String choose(String name, Collection<String> present, Object where) {
        for (String id : DimensionIds.meaningsOf(name)) {
            if (present.contains(id)) {
                return id;
            }
        }
        String there = present.isEmpty()
                ? "these regions are not in a dimension's folder"
                : "there are regions in " + String.join(", ", present) + "; choose with --dimension";
        throw Failure.usage(Failure.about(where, "no dimension " + name + "; " + there));
    }

    public static Failure noRegions(Path folder) throws IOException {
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
        String bedrock = WorldFiles.isBedrock(folder)
                ? "; Bedrock worlds keep their chunks in a database, which is not read"
                : "";
        String leftOut = World.at(folder).leftOut().entrySet().stream()
                .findFirst()
                .map(entry -> "; " + Formats.path(entry.getKey()) + " is left out: " + entry.getValue())
                .orElse("");
        return Failure.of(folder, "no region files found; " + holds + bedrock + leftOut);
    }

    public static Path parent(Path path) {
        Path parent = path.toAbsolutePath().getParent();
        return parent == null ? path : parent;
    }
}
