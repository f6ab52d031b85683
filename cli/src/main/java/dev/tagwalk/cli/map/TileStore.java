package dev.tagwalk.cli.map;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.tagwalk.cli.map.ChunkPicture.Flat;
import dev.tagwalk.cli.map.ChunkPicture.Terrain;
import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.WorldPaths;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds a map until all of it is drawn. Chunks arrive region by region, but a PNG is written row by row, and a large
 * map does not fit in the heap. So only the current region's pixels are in memory. When the next region starts, they go
 * to a temporary file as one tile.
 */
final class TileStore implements Closeable {
    /**
     * What was drawn of one region.
     *
     * @param region its blocks
     * @param offset where the file has its pixels, row after row
     */
    record Tile(Area region, Area pixels, int chunks, long offset) {}

    private static final int SIDE = Area.REGION;

    private final Projection projection;
    private final FileChannel file;
    private final List<Tile> tiles = new ArrayList<>();
    private final PixelBuffer current = new PixelBuffer(SIDE * SIDE);
    private final ByteBuffer bytes = ByteBuffer.allocate(16 * SIDE * PixelBuffer.STORED_BYTES);

    /** The blocks of the current region. */
    private Area region = Area.square(0, 0, SIDE);
    /** The pixels that its chunks have covered so far. */
    private @Nullable Area drawn;

    private int chunks;

    /** The file lies beside the picture, since the system's folder for such files may be small, or held in memory. */
    TileStore(Projection projection, Path picture) throws IOException {
        this.projection = projection;
        Path folder = WorldPaths.parent(Files.exists(picture) ? picture.toRealPath() : picture);
        file = FileChannel.open(Files.createTempFile(folder, ".tagwalk-", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
    }

    /** Draws the part of a chunk that lies within the bounds. */
    void draw(Area chunk, ChunkPicture picture) throws IOException {
        Area blocks = projection.clip(chunk);
        if (blocks == null) {
            return;
        }
        if (region.intersection(blocks) == null) {
            storeTile();
            region = Area.square(Math.floorDiv(chunk.minX(), SIDE), Math.floorDiv(chunk.minZ(), SIDE), SIDE);
        }
        Area pixels = projection.pixelsOf(blocks);
        switch (picture) {
            case Flat flat -> drawFlat(pixels, flat);
            case Terrain terrain -> drawTerrain(blocks, terrain);
        }
        drawn = pixels.union(drawn);
        chunks++;
    }

    private void drawFlat(Area pixels, Flat flat) {
        for (long z = pixels.minZ(); z <= pixels.maxZ(); z++) {
            int first = indexOf(pixels.minX(), z);
            for (int i = 0; i < pixels.width(); i++) {
                current.addFlat(first + i, flat.packed());
            }
        }
    }

    private void drawTerrain(Area blocks, Terrain terrain) {
        long left = projection.pixelX(blocks.minX());
        int[] steps = new int[(int) blocks.width()];
        for (int i = 0; i < steps.length; i++) {
            steps[i] = (int) (projection.pixelX(blocks.minX() + i) - left);
        }
        for (long z = blocks.minZ(); z <= blocks.maxZ(); z++) {
            int first = indexOf(left, projection.pixelZ(z));
            int column = (int) ((z & 15) << 4 | (blocks.minX() & 15));
            for (int i = 0; i < steps.length; i++, column++) {
                if (terrain.colors[column] != Terrain.BLANK) {
                    current.addTerrain(first + steps[i], terrain.colors[column], terrain.heights[column], 1);
                }
            }
        }
    }

    private int indexOf(long pixelX, long pixelZ) {
        return (int) ((pixelZ - projection.pixelZ(region.minZ())) * SIDE + pixelX - projection.pixelX(region.minX()));
    }

    private void storeTile() throws IOException {
        Area pixels = drawn;
        if (pixels == null) {
            return;
        }
        tiles.add(new Tile(region, pixels, chunks, file.position()));
        int width = (int) pixels.width();
        bytes.clear();
        for (long z = pixels.minZ(); z <= pixels.maxZ(); z++) {
            int first = indexOf(pixels.minX(), z);
            for (int i = 0; i < width; i++) {
                current.store(first + i, bytes);
            }
            current.clear(first, first + width);
            if (z == pixels.maxZ() || bytes.remaining() < width * PixelBuffer.STORED_BYTES) {
                bytes.flip();
                while (bytes.hasRemaining()) {
                    file.write(bytes);
                }
                bytes.clear();
            }
        }
        drawn = null;
        chunks = 0;
    }

    /** Ends the drawing, and returns the tiles in the order of their top rows. */
    List<Tile> finish() throws IOException {
        storeTile();
        tiles.sort(Comparator.comparingLong(tile -> tile.pixels.minZ()));
        return tiles;
    }

    /** Adds one row of a tile to a row of the picture, whose first pixel is at {@code left}. */
    void addRow(Tile tile, long z, PixelBuffer row, long left) throws IOException {
        int width = (int) tile.pixels.width();
        long offset = tile.offset + (z - tile.pixels.minZ()) * width * PixelBuffer.STORED_BYTES;
        bytes.clear().limit(width * PixelBuffer.STORED_BYTES);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, offset + bytes.position()) < 0) {
                throw new EOFException("the temporary file was cut short");
            }
        }
        bytes.flip();
        int first = (int) (tile.pixels.minX() - left);
        for (int i = 0; i < width; i++) {
            row.addStored(first + i, bytes);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
