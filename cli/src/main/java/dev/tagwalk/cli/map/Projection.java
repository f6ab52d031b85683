package dev.tagwalk.cli.map;

import dev.tagwalk.cli.world.Area;
import org.jspecify.annotations.Nullable;

/**
 * Says which pixel shows a block. North is up. Pixel 0, 0 starts at the corner of the bounds, or without bounds at the
 * world's origin; the picture is cut to what was drawn only at the end.
 *
 * @param scale how many blocks a pixel is wide
 * @param bounds the blocks to draw, or null for all
 */
record Projection(int scale, @Nullable Area bounds) {
    /** The longest side of a picture whose scale is not given. Every viewer and browser opens that. */
    static final int FITTED_SIDE = 4096;

    /** Returns the projection with the smallest power of two as its scale at which an area fits a number of pixels. */
    static Projection fitting(Area blocks, @Nullable Area bounds, int side) {
        Projection projection = new Projection(1, bounds);
        while (projection.pixelsOf(blocks).longerSide() > side) {
            projection = new Projection(2 * projection.scale, bounds);
        }
        return projection;
    }

    /** Returns the part of an area that is to be drawn, or null if there is none. */
    @Nullable
    Area clip(Area blocks) {
        return bounds == null ? blocks : bounds.intersection(blocks);
    }

    long pixelX(long blockX) {
        return Math.floorDiv(blockX - originX(), scale);
    }

    long pixelZ(long blockZ) {
        return Math.floorDiv(blockZ - originZ(), scale);
    }

    Area pixelsOf(Area blocks) {
        return new Area(pixelX(blocks.minX()), pixelZ(blocks.minZ()), pixelX(blocks.maxX()), pixelZ(blocks.maxZ()));
    }

    Area blocksOf(Area pixels) {
        return new Area(
                originX() + pixels.minX() * scale,
                originZ() + pixels.minZ() * scale,
                originX() + (pixels.maxX() + 1) * scale - 1,
                originZ() + (pixels.maxZ() + 1) * scale - 1);
    }

    private long originX() {
        return bounds == null ? 0 : bounds.minX();
    }

    private long originZ() {
        return bounds == null ? 0 : bounds.minZ();
    }
}
