package dev.tagwalk.cli.world;

import static java.util.stream.Collectors.joining;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionKind;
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
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the paths and {@code --dimension} options of one command select, and what they leave out. */
public final class WorldSelection {
    /** Each region once, and at least one. */
    public final List<SelectedRegion> regions;
    /** The folders and files that may hold chunks and are not read. */
    public final Set<Finding> warnings = new LinkedHashSet<>();

    private final boolean terrainOnly;
    private final Map<Path, Path> realFolders = new HashMap<>();
    /** A path that is a world or a dimension's folder. */
    private record SelectedWorld(Path folder, World world, List<Dimension> dimensions) {}

    private final List<SelectedWorld> worlds = new ArrayList<>();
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
        if (!dimensions.isEmpty()) {
            Set<String> present = new LinkedHashSet<>();
            found.stream()
                    .map(SelectedRegion::dimension)
                    .filter(id -> id != null)
                    .forEach(present::add);
            dimensions.forEach(name -> wanted.add(WorldPaths.choose(name, present, describe(paths))));
            found.removeIf(region -> !wanted.contains(region.dimension()));
        }
        regions = distinct(found);
        try {
            for (Path file : RegionScan.of(SelectedRegion.filesOf(regions)).unknownFiles()) {
                warnings.add(unknownFile(file));
            }
        } catch (IOException e) {
            throw Failure.of(describe(paths), e);
        }
    }

    private static String describe(List<Path> paths) {
        return paths.stream().map(Formats::path).collect(joining(", "));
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
            found.add(new SelectedRegion(path, RegionKind.ofFolder(folder), WorldPaths.dimensionOfRegions(folder)));
        }
        if (found.isEmpty()) {
            throw WorldPaths.noRegions(path);
        }
        if (terrainOnly && !found.getFirst().mayBeTerrain()) {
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
            worlds.add(new SelectedWorld(path, world, dimensions));
        }
        if (!World.isWorld(path) && (found.isEmpty() || WorldPaths.hasOnlyModFolders(world))) {
            list(path, WorldPaths.dimensionOfRegions(path), found);
        }
        world.leftOut().forEach((folder, reason) -> warnings.add(Finding.warning(folder, null, "left out: " + reason)));
    }

    private static void list(Path folder, @Nullable String dimension, List<SelectedRegion> found) throws IOException {
        RegionKind kind = RegionKind.ofFolder(folder);
        for (Path file : new TreeSet<>(RegionScan.of(folder).files())) {
            found.add(new SelectedRegion(file, kind, dimension));
        }
    }

    private List<SelectedRegion> distinct(List<SelectedRegion> all) {
        Set<Path> seen = new HashSet<>();
        return all.stream().filter(region -> seen.add(identity(region.file()))).toList();
    }

    /** Only the folder's links are followed. Links to one file under two names are two regions, at two positions. */
    private Path identity(Path file) {
        Path name = file.getFileName();
        return realFolders
                .computeIfAbsent(WorldPaths.parent(file), WorldSelection::real)
                .resolve(name);
    }

    private static Path real(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException e) {
            throw Failure.of(folder, e);
        }
    }

    /** Returns the selected worlds' other NBT files, each once. With {@code --dimension}, only that dimension's own. */
    public List<DataFile> dataFiles() {
        Map<Path, DataFile> found = new LinkedHashMap<>();
        for (SelectedWorld selected : worlds) {
            try {
                if (wanted.isEmpty()) {
                    List<Path> data = selected.world().dataFiles();
                    data.stream()
                            .filter(file -> file.equals(WorldFiles.level(selected.folder())))
                            .forEach(file -> add(found, DataFile.of(file, selected.folder(), null)));
                    selected.world().playerFiles().forEach(file -> add(found, new DataFile(file, null, false)));
                    data.forEach(file -> add(found, DataFile.of(file, selected.folder(), null)));
                }
                for (Dimension dimension : selected.dimensions()) {
                    if (includes(dimension.id())) {
                        dimension
                                .dataFiles()
                                .forEach(file -> add(found, DataFile.of(file, dimension.folder(), dimension.id())));
                    }
                }
            } catch (IOException e) {
                throw Failure.of(selected.folder(), e);
            }
        }
        return List.copyOf(found.values());
    }

    /** Returns the files under the {@code data} folders, as {@link #dataFiles} selects them. */
    public List<DataFile> savedData() {
        Set<DataFile> players = Set.copyOf(playerFiles());
        return dataFiles().stream()
                .filter(file -> !players.contains(file) && (file.mayBeOther() || !WorldFiles.isLevel(file.file())))
                .toList();
    }

    /** Returns the player files of the selected worlds, each once, whichever dimension the players are in. */
    public List<DataFile> playerFiles() {
        Map<Path, DataFile> found = new LinkedHashMap<>();
        for (SelectedWorld selected : worlds) {
            try {
                selected.world().playerFiles().forEach(file -> add(found, new DataFile(file, null, false)));
            } catch (IOException e) {
                throw Failure.of(selected.folder(), e);
            }
        }
        return List.copyOf(found.values());
    }

    /**
     * Returns the paths that are worlds or dimensions' folders. Those in a zip archive are paths of its file system.
     */
    public List<Path> worldFolders() {
        return worlds.stream().map(SelectedWorld::folder).toList();
    }

    /** Returns whether {@code --dimension} lets a dimension through. */
    public boolean includes(@Nullable String dimension) {
        return wanted.isEmpty() || wanted.contains(dimension);
    }

    private void add(Map<Path, DataFile> files, DataFile file) {
        files.putIfAbsent(identity(file.file()), file);
    }
}
