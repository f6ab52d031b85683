package dev.tagwalk.cli.world;

import static java.util.stream.Collectors.joining;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.world.SelectedRegion.Content;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionScan;
import dev.tagwalk.region.World;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the paths and {@code --dimension} options of one command select, and what they leave out. */
public final class WorldSelection {
    /** Each region once, and at least one. */
    public final List<SelectedRegion> regions;
    /** The folders and files that may hold chunks and are not read. */
    public final Set<Finding> warnings = new LinkedHashSet<>();

    private final boolean terrainOnly;
    /** The dimensions of each path that is a world or a dimension. */
    private final Map<Path, List<Dimension>> worlds = new LinkedHashMap<>();
    /** The ids to keep, or none to keep all. */
    private final Set<String> wanted = new HashSet<>();

    public WorldSelection(List<Path> paths, List<String> dimensions, boolean terrainOnly) {
        this.terrainOnly = terrainOnly;
        List<SelectedRegion> found = new ArrayList<>();
        for (Path path : paths) {
            try {
                found.addAll(regionsOf(path));
            } catch (IOException | UncheckedIOException | NbtException e) {
                throw Failure.of(path, e);
            }
        }
        String where = paths.stream().map(Path::toString).collect(joining(", "));
        if (!dimensions.isEmpty()) {
            Set<String> present = new LinkedHashSet<>();
            found.stream()
                    .map(SelectedRegion::dimension)
                    .filter(id -> id != null)
                    .forEach(present::add);
            dimensions.forEach(name -> wanted.add(WorldPaths.choose(name, present, where)));
            found.removeIf(region -> !wanted.contains(region.dimension()));
        }
        regions = distinct(found);
        try {
            for (Path file : RegionScan.of(
                            regions.stream().map(SelectedRegion::file).toList())
                    .unknownFiles()) {
                warnings.add(unknownFile(file));
            }
        } catch (IOException e) {
            throw Failure.of(where, e);
        }
    }

    public static Finding unknownFile(Path file) {
        return Finding.warning(
                file,
                null,
                "its extension is unknown; the .mca beside it is read, and is out of date if a server keeps the chunks here");
    }

    private List<SelectedRegion> regionsOf(Path path) throws IOException {
        List<SelectedRegion> found = new ArrayList<>();
        if (Files.readAttributes(path, BasicFileAttributes.class).isDirectory()) {
            addFolder(path, found);
        } else {
            WorldPaths.requireRegion(path);
            Path folder = WorldPaths.parent(path);
            found.add(new SelectedRegion(path, Content.of(folder), WorldPaths.dimensionOfRegions(folder)));
        }
        if (found.isEmpty()) {
            throw WorldPaths.noRegions(path);
        }
        if (terrainOnly && !found.getFirst().content().mayBeTerrain()) {
            throw Failure.of(path, "this holds entities or points of interest; blocks are in the folder named region");
        }
        return found;
    }

    private void addFolder(Path path, List<SelectedRegion> found) throws IOException {
        World world = World.at(path);
        List<Dimension> dimensions = WorldPaths.dimensions(world, path);
        for (Dimension dimension : dimensions) {
            list(dimension.terrain(), dimension.id(), found);
            if (!terrainOnly) {
                list(dimension.entities(), dimension.id(), found);
                list(dimension.poi(), dimension.id(), found);
            }
        }
        if (!found.isEmpty()) {
            worlds.put(path, dimensions);
        }
        if (!WorldPaths.isWorld(path) && (found.isEmpty() || WorldPaths.hasOnlyModFolders(world))) {
            list(path, WorldPaths.dimensionOfRegions(path), found);
        }
        world.leftOut().forEach((folder, reason) -> warnings.add(Finding.warning(folder, null, "left out: " + reason)));
    }

    private static void list(Path folder, @Nullable String dimension, List<SelectedRegion> found) throws IOException {
        Content content = Content.of(folder);
        RegionScan.of(folder).files().stream()
                .sorted()
                .forEach(file -> found.add(new SelectedRegion(file, content, dimension)));
    }

    /** Links to one file under several names are several regions, since the name is the position. */
    private static List<SelectedRegion> distinct(List<SelectedRegion> regions) {
        Map<Path, Path> realFolders = new HashMap<>();
        Set<Path> seen = new HashSet<>();
        List<SelectedRegion> kept = new ArrayList<>();
        for (SelectedRegion region : regions) {
            Path folder = realFolders.computeIfAbsent(WorldPaths.parent(region.file()), WorldSelection::real);
            if (seen.add(folder.resolve(region.file().getFileName()))) {
                kept.add(region);
            }
        }
        return kept;
    }

    private static Path real(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException e) {
            throw Failure.of(folder, e);
        }
    }

    /** Returns the selected worlds' other NBT files. With {@code --dimension}, those are only the dimension's own. */
    public List<DataFile> dataFiles() {
        DataFiles found = new DataFiles();
        worlds.forEach((world, dimensions) -> {
            try {
                if (wanted.isEmpty()) {
                    found.addWorld(world);
                }
                for (Dimension dimension : dimensions) {
                    if (wanted.isEmpty() || wanted.contains(dimension.id())) {
                        found.addDimension(dimension);
                    }
                }
            } catch (IOException e) {
                throw Failure.of(world, e);
            }
        });
        return found.files;
    }
}
