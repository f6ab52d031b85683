package dev.tagwalk.cli.world;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.ChunkSource;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.region.RegionScan;
import dev.tagwalk.region.World;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/** Finds and reads the one chunk that {@code --chunk} names, by its position in the world. */
public record ChunkLookup(int x, int z) {
    public static ChunkLookup parse(String text) {
        String[] parts = text.split(",", -1);
        try {
            if (parts.length == 2) {
                return new ChunkLookup(Integer.parseInt(parts[0].strip()), Integer.parseInt(parts[1].strip()));
            }
        } catch (NumberFormatException _) {
            // One message serves for every fault.
        }
        throw new TypeConversionException("expected chunk coordinates such as 3,-7, found '" + text + "'");
    }

    /** Reads the chunk from a world, a dimension, a folder of regions or a region file. */
    public ChunkBuffer read(Path path, @Nullable String dimension, Limits limits, Console console) throws IOException {
        if (Files.isDirectory(path)) {
            Path folder = regionFolder(path, dimension);
            warnOfUnknownFiles(folder.resolve(region().fileName()), console);
            return read(RegionFolder.open(folder), folder, limits);
        }
        WorldPaths.requireRegion(path);
        requireDimension(WorldPaths.parent(path), dimension, path);
        warnOfUnknownFiles(path, console);
        return read(RegionFile.open(path), path, limits);
    }

    private RegionName region() {
        return RegionName.ofChunk(x, z);
    }

    private static void warnOfUnknownFiles(Path region, Console console) throws IOException {
        for (Path file : RegionScan.of(region).unknownFiles()) {
            console.note(WorldSelection.unknownFile(file).text(1));
        }
    }

    /** Reads the chunk from a region that has no name, and so is taken to be the right one. */
    public ChunkBuffer read(byte[] region, String name, Limits limits) throws IOException {
        return read(RegionFile.wrap(region, region().x(), region().z()), name, limits);
    }

    private ChunkBuffer read(ChunkSource source, Object name, Limits limits) throws IOException {
        try (source) {
            RegionName found =
                    source instanceof RegionFile file ? new RegionName(file.regionX(), file.regionZ()) : region();
            if (!found.equals(region())) {
                int last = Header.SLOTS - 1;
                throw Failure.of(
                        name,
                        "chunk " + x + ", " + z + " is in " + region().fileName() + "; this region has x "
                                + found.chunkX(0) + " to " + found.chunkX(last) + " and z " + found.chunkZ(0) + " to "
                                + found.chunkZ(last));
            }
            ChunkBuffer chunk = new ChunkBuffer();
            NbtCursor cursor = new NbtCursor(Dialect.JAVA, limits);
            ChunkDecoder validator =
                    bytes -> cursor.wrap(bytes.array(), 0, bytes.size()).skip();
            if (!source.read(x, z, chunk, validator)) {
                throw Failure.of(name, "there is no chunk at " + x + ", " + z);
            }
            return chunk;
        }
    }

    /** Returns the folder of regions that a world, dimension or folder of regions stands for. */
    public static Path regionFolder(Path path, @Nullable String dimension) throws IOException {
        Map<String, Path> folders = new LinkedHashMap<>();
        World world = World.at(path);
        for (Dimension found : WorldPaths.dimensions(world, path)) {
            folders.put(found.id(), found.terrain());
        }
        if (WorldPaths.hasOnlyModFolders(world)
                && (dimension == null || folders.isEmpty())
                && !World.isWorld(path)
                && !RegionScan.of(path).files().isEmpty()) {
            requireDimension(path, dimension, path);
            return path;
        }
        if (folders.isEmpty()) {
            throw WorldPaths.noRegions(path);
        }
        String usual = folders.size() == 1 ? folders.keySet().iterator().next() : DimensionIds.OVERWORLD;
        String id = WorldPaths.choose(Objects.requireNonNullElse(dimension, usual), folders.keySet(), path);
        return Objects.requireNonNull(folders.get(id));
    }

    private static void requireDimension(Path folder, @Nullable String dimension, Path given) throws IOException {
        if (dimension != null) {
            String id = WorldPaths.dimensionOfRegions(folder);
            WorldPaths.choose(dimension, id == null ? List.of() : List.of(id), given);
        }
    }
}
