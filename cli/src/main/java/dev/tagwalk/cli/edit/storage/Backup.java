package dev.tagwalk.cli.edit.storage;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.RegionScan;
import dev.tagwalk.region.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An earlier copy of a world, in a folder or a zip archive. Any thread may open its regions. */
public final class Backup {
    public final Path folder;
    public final Map<String, Dimension> dimensions = new LinkedHashMap<>();

    private final TargetWorld world;

    /** The backup's files, in whatever format, by the address that each has or would have in the world. */
    private final Map<RegionAddress, Path> files = new HashMap<>();

    /** Fails if the folder has no regions, or is of another world. */
    public Backup(TargetWorld world, Path folder) throws IOException {
        this.world = world;
        this.folder = folder;
        WorldPaths.dimensions(World.at(folder), folder).forEach(dimension -> dimensions.put(dimension.id(), dimension));
        if (dimensions.isEmpty()) {
            throw Failure.of(folder, "expected a copy of the world, found no dimension with regions");
        }
        OptionalLong seed = WorldSeed.of(world.folder);
        OptionalLong backupSeed = WorldSeed.of(folder);
        if (seed.isPresent() && backupSeed.isPresent() && !seed.equals(backupSeed)) {
            throw Failure.of(
                    folder,
                    "expected a copy of this world, found one with another seed; if you changed the seed yourself, give a copy that has only the backup's region folders");
        }
        for (Dimension dimension : dimensions.values()) {
            Dimension own = placeInWorld(dimension.id());
            if (own == null) {
                continue;
            }
            for (RegionKind kind : RegionKind.values()) {
                for (Path file : RegionScan.of(dimension.regions(kind)).files()) {
                    RegionAddress region = RegionAddress.of(own, kind, file);
                    if (region != null) {
                        files.put(region, file);
                    }
                }
            }
        }
    }

    /**
     * Returns where the world has, or would have, one of the backup's dimensions. Returns null if it lacks the dimension
     * and is laid out otherwise than the backup.
     */
    public @Nullable Dimension placeInWorld(String id) {
        Dimension own = world.dimensions.get(id);
        Dimension theirs = dimensions.get(id);
        if (own != null || theirs == null) {
            return own;
        }
        // A backup with no overworld may be one dimension's folder, whose paths say nothing about the world's.
        if (!dimensions.containsKey(DimensionIds.OVERWORLD)) {
            return null;
        }
        for (Dimension shared : world.dimensions.values()) {
            Dimension other = dimensions.get(shared.id());
            if (other != null && !shared.folder().equals(translate(other.folder(), folder, world.folder))) {
                return null;
            }
        }
        Path place = translate(theirs.folder(), folder, world.folder);
        return place == null ? null : new Dimension(id, place);
    }

    /** Returns the path that lies in one folder as another lies in its own, which may be in another file system. */
    private static @Nullable Path translate(Path path, Path from, Path to) {
        if (!path.startsWith(from)) {
            return null;
        }
        Path translated = to;
        for (Path name : from.relativize(path)) {
            translated = translated.resolve(name.toString());
        }
        return translated;
    }

    /** Returns the world's addresses of the regions that the backup has. */
    public Set<RegionAddress> regions() {
        return files.keySet();
    }

    /**
     * Opens the backup's copy of a region, or returns null if it has none.
     *
     * @throws dev.tagwalk.stream.NbtException if it is in an unsupported format
     */
    public @Nullable RegionContents open(RegionAddress region) throws IOException {
        Path file = files.get(region);
        if (file == null) {
            return null;
        }
        if (!file.endsWith(region.name().fileName())) {
            RegionFile.open(file).close(); // This names the format.
        }
        return new RegionContents(region, WorldPaths.parent(file));
    }

    /** Returns the backup's copy of one of the world's other files, or null if it has none. */
    public @Nullable Path copyOf(Path file) {
        Path copy = translate(file, world.folder, folder);
        Path absolute = file.toAbsolutePath().normalize();
        for (String id : List.of(DimensionIds.NETHER, DimensionIds.END)) {
            Path own = bukkitPart(world.dimensions.get(id));
            Path theirs = bukkitPart(dimensions.get(id));
            if (own != null && theirs != null && absolute.startsWith(own)) {
                copy = translate(absolute, own, theirs);
            }
        }
        return copy != null && Files.exists(copy) ? copy : null;
    }

    /** Returns the folder with a level.dat that Bukkit has put around a dimension, or null. */
    private static @Nullable Path bukkitPart(@Nullable Dimension dimension) {
        if (dimension == null) {
            return null;
        }
        Path around = WorldPaths.parent(dimension.folder().toAbsolutePath().normalize());
        return DimensionIds.isBukkitPart(around) ? around : null;
    }
}
