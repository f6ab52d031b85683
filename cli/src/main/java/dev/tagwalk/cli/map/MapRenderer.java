package dev.tagwalk.cli.map;

import dev.tagwalk.cli.map.ChunkPicture.Flat;
import dev.tagwalk.cli.map.TileStore.Tile;
import dev.tagwalk.cli.world.Area;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts the stored tiles together, shades the relief and writes the PNG, with the legend below the map. Shading comes
 * last because it compares neighbouring pixels, which may belong to different chunks and regions.
 */
final class MapRenderer {
    /** The most that a slope brightens or darkens a colour. */
    private static final float RELIEF = 0.45f;
    /**
     * Slopes are measured over every distance up to this, in pixels. One step alone would show hills as contour lines.
     */
    private static final int REACH = 4;

    private final TileStore store;
    private final List<Tile> tiles;
    private final Area pixels;
    private final @Nullable Legend legend;
    /** Averaging flattens slopes, so a small scale needs less of a rise than its distance would suggest. */
    private final float run;

    MapRenderer(TileStore store, List<Tile> tiles, Area pixels, int scale, @Nullable HeatScale heat) {
        this.store = store;
        this.tiles = tiles;
        this.pixels = pixels;
        legend = heat == null ? null : new Legend(heat, (int) pixels.width(), (int) pixels.height());
        run = 1.4f * (float) Math.pow(scale, 0.7);
    }

    int width() {
        return (int) Math.max(pixels.width(), legend == null ? 0 : legend.width());
    }

    int height() {
        return (int) pixels.height() + (legend == null ? 0 : legend.height());
    }

    /** Writes the picture, and calls {@code rowDone} after each of its rows. */
    void write(OutputStream out, Runnable rowDone) throws IOException {
        int[] line = new int[width()];
        try (PngWriter png = new PngWriter(out, width(), height())) {
            writeMap(png, line, rowDone);
            for (int y = 0; legend != null && y < legend.height(); y++) {
                legend.paintRow(y, line);
                png.writeRow(line);
                rowDone.run();
            }
            png.finish();
        }
    }

    private void writeMap(PngWriter png, int[] line, Runnable rowDone) throws IOException {
        int width = (int) pixels.width();
        // The current row, and then those to the north of it.
        List<PixelBuffer> rows = new ArrayList<>();
        for (int i = 0; i <= REACH; i++) {
            rows.add(new PixelBuffer(width));
        }
        List<Tile> crossing = new ArrayList<>();
        int next = 0;
        for (int y = 0; y < pixels.height(); y++) {
            long z = pixels.minZ() + y;
            crossing.removeIf(tile -> tile.pixels().maxZ() < z);
            while (next < tiles.size() && tiles.get(next).pixels().minZ() <= z) {
                crossing.add(tiles.get(next++));
            }
            PixelBuffer row = rows.removeLast();
            rows.addFirst(row);
            row.clear(0, width);
            for (Tile tile : crossing) {
                store.addRow(tile, z, row, pixels.minX());
            }
            for (int x = 0; x < width; x++) {
                line[x] = pixelAt(rows, x, y);
            }
            png.writeRow(line);
            rowDone.run();
        }
    }

    /** The light comes from the north-west, as on printed maps. */
    private int pixelAt(List<PixelBuffer> rows, int x, int y) {
        PixelBuffer row = rows.getFirst();
        if (!row.isTerrain(x)) {
            return row.flat(x) == 0 ? 0 : Rgb.OPAQUE | Flat.colorAt(row.flat(x), x, y);
        }
        float height = row.height(x);
        float rise = 0;
        for (int distance = 1; distance <= REACH; distance++) {
            PixelBuffer north = rows.get(distance);
            int west = x - distance;
            float fromNorth = north.isTerrain(x) ? height - north.height(x) : 0;
            float fromWest = west >= 0 && row.isTerrain(west) ? height - row.height(west) : 0;
            rise += (fromNorth + fromWest) / (distance * REACH);
        }
        return Rgb.OPAQUE | Rgb.lit(row.color(x), 1 + RELIEF * rise / (run + Math.abs(rise)));
    }
}
