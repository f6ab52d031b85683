package dev.tagwalk.cli.map;

import dev.tagwalk.cli.map.TileStore.Tile;
import dev.tagwalk.cli.world.Area;
import java.util.Comparator;
import java.util.List;

/** Finds the part of a sparse world that is worth a map of its own. */
final class BusiestArea {
    /** How many regions to each side of the centre belong to it. Seven regions fit a picture at full size. */
    private static final int REACH = 3;
    /** Only the fullest regions are tried as the centre, so that the work grows no faster than the world. */
    private static final int CANDIDATES = 256;

    private BusiestArea() {}

    /** Returns the blocks of the neighbouring regions that have the most chunks together. There must be a tile. */
    static Area of(List<Tile> tiles) {
        List<Tile> busiest = tiles.stream()
                .sorted(Comparator.comparingInt(Tile::chunks).reversed())
                .limit(CANDIDATES)
                .map(centre ->
                        tiles.stream().filter(tile -> isNear(tile, centre)).toList())
                .max(Comparator.comparingInt(
                        near -> near.stream().mapToInt(Tile::chunks).sum()))
                .orElseThrow();
        return busiest.stream().map(Tile::region).reduce(Area::union).orElseThrow();
    }

    private static boolean isNear(Tile tile, Tile centre) {
        return Math.abs(tile.region().minX() - centre.region().minX()) <= REACH * Area.REGION
                && Math.abs(tile.region().minZ() - centre.region().minZ()) <= REACH * Area.REGION;
    }
}
