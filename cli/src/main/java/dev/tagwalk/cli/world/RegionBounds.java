package dev.tagwalk.cli.world;

import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.InterningResolver;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says where region files lie in the world, before their chunks are read. */
public final class RegionBounds {

    private RegionBounds() {}

    /**
     * Returns a scan of the chunks that the bounds touch, or of all if there are none. A file whose place is unknown
     * might lie anywhere, so it is read and its problem reported.
     */
    public static WorldScan scanWithin(
            @Nullable Area bounds, Console console, List<SelectedRegion> regions, Set<Finding> warnings, int threads) {
        if (bounds == null) {
            return new WorldScan(console, regions, warnings, threads);
        }
        Map<SelectedRegion, Area> places = new HashMap<>();
        List<SelectedRegion> touched = regions.stream()
                .filter(region -> touches(bounds, places.computeIfAbsent(region, _ -> blocksOf(region.file()))))
                .toList();
        WorldScan scan = new WorldScan(console, touched, warnings, threads);
        scan.restrictTo((region, x, z) -> {
            Area blocks = places.get(region);
            return blocks == null || touches(bounds, blocks.chunkOfRegion(x, z));
        });
        return scan;
    }

    private static boolean touches(Area bounds, @Nullable Area blocks) {
        return blocks == null || bounds.intersection(blocks) != null;
    }

    /** Returns the blocks that a region file covers, or null if neither its name nor any of its chunks tells. */
    public static @Nullable Area blocksOf(Path file) {
        RegionName name = RegionName.parse(file);
        return name != null ? Area.square(name.x(), name.z(), Area.REGION) : blocksByContent(file);
    }

    private static @Nullable Area blocksByContent(Path file) {
        ChunkReader reader = new ChunkReader(new InterningResolver(), Set.of());
        try (RegionFile region = RegionFile.open(file)) {
            for (ChunkPosition stored : region.chunks()) {
                try {
                    ChunkView chunk = reader.load(region, stored.x(), stored.z());
                    if (chunk != null) {
                        return Area.square(chunk.x() >> 5, chunk.z() >> 5, Area.REGION);
                    }
                } catch (NbtException _) {
                    // The next chunk may tell, and the scan will report this one.
                }
            }
        } catch (IOException | NbtException _) {
            // The scan will report the file.
        }
        return null;
    }

    /**
     * Returns the area around all regions that may have something to draw, or null if there are none. The game leaves
     * empty files wherever it has only looked for a chunk, and those must not shrink the map.
     */
    public static @Nullable Area extentOf(List<SelectedRegion> regions) {
        Area extent = null;
        for (SelectedRegion region : regions) {
            Area blocks = blocksOf(region.file());
            if (blocks != null && !isInside(blocks, extent) && !isEmpty(region.file())) {
                extent = blocks.union(extent);
            }
        }
        return extent;
    }

    private static boolean isInside(Area blocks, @Nullable Area extent) {
        return blocks.union(extent).equals(extent);
    }

    /** A file whose chunks were all deleted may keep its size, so the header decides. */
    private static boolean isEmpty(Path file) {
        try (RegionFile region = RegionFile.open(file)) {
            return region.chunks().isEmpty();
        } catch (IOException | NbtException _) {
            return false; // It will be drawn as unreadable.
        }
    }
}
