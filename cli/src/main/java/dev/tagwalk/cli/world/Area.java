package dev.tagwalk.cli.world;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/**
 * A rectangle of blocks, as {@code --bounds} gives it. Both corners belong to it, and a chunk is inside if the area
 * touches it. A map also uses it for rectangles of pixels.
 */
public record Area(long minX, long minZ, long maxX, long maxZ) {
    public static final int CHUNK = 16;
    public static final int REGION = 512;

    private static final String NUMBER = "\\s*([-+]?\\d{1,10})\\s*";
    private static final Pattern CORNERS = Pattern.compile(String.join(",", NUMBER, NUMBER, NUMBER, NUMBER));

    /** Reads {@code --bounds}: any two opposite corners. */
    public static Area parse(String text) {
        Matcher corners = CORNERS.matcher(text);
        if (!corners.matches()) {
            throw new TypeConversionException(
                    "expected two corners in blocks, such as -500,-500,499,499, found '" + text + "'");
        }
        return square(Long.parseLong(corners.group(1)), Long.parseLong(corners.group(2)), 1)
                .union(square(Long.parseLong(corners.group(3)), Long.parseLong(corners.group(4)), 1));
    }

    /** Returns one square of a grid, such as the blocks of a chunk or of a region. */
    public static Area square(long x, long z, int side) {
        return new Area(x * side, z * side, x * side + side - 1, z * side + side - 1);
    }

    /** Takes this as a region's blocks, and returns those of the chunk that is stored in it at x, z. */
    public Area chunkOfRegion(int x, int z) {
        return square(minX / CHUNK + (x & 31), minZ / CHUNK + (z & 31), CHUNK);
    }

    public boolean contains(long x, long z) {
        return minX <= x && x <= maxX && minZ <= z && z <= maxZ;
    }

    /** Returns whether any block of a chunk lies in this area. */
    public boolean touchesChunk(int chunkX, int chunkZ) {
        return touches(chunkX, chunkZ, CHUNK);
    }

    /** Returns whether any block of a region lies in this area. */
    public boolean touchesRegion(int regionX, int regionZ) {
        return touches(regionX, regionZ, REGION);
    }

    private boolean touches(long x, long z, int side) {
        return Math.floorDiv(minX, side) <= x
                && x <= Math.floorDiv(maxX, side)
                && Math.floorDiv(minZ, side) <= z
                && z <= Math.floorDiv(maxZ, side);
    }

    public long width() {
        return maxX - minX + 1;
    }

    public long height() {
        return maxZ - minZ + 1;
    }

    public long longerSide() {
        return Math.max(width(), height());
    }

    /** Returns the smallest area that holds both. */
    public Area union(@Nullable Area other) {
        return other == null
                ? this
                : new Area(
                        Math.min(minX, other.minX),
                        Math.min(minZ, other.minZ),
                        Math.max(maxX, other.maxX),
                        Math.max(maxZ, other.maxZ));
    }

    /** Returns what the two share, or null if that is nothing. */
    public @Nullable Area intersection(Area other) {
        Area shared = new Area(
                Math.max(minX, other.minX),
                Math.max(minZ, other.minZ),
                Math.min(maxX, other.maxX),
                Math.min(maxZ, other.maxZ));
        return shared.width() > 0 && shared.height() > 0 ? shared : null;
    }

    /** Returns the area as {@code --bounds} takes it. */
    @Override
    public String toString() {
        return minX + "," + minZ + "," + maxX + "," + maxZ;
    }
}
