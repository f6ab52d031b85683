package dev.tagwalk.cli.map;

import dev.tagwalk.cli.syntax.InvalidValueException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A rectangle of blocks or of pixels. Both corners belong to it. */
record Area(long minX, long minZ, long maxX, long maxZ) {
    static final int CHUNK = 16;
    static final int REGION = 512;

    private static final String NUMBER = "\\s*([-+]?\\d{1,10})\\s*";
    private static final Pattern CORNERS = Pattern.compile(String.join(",", NUMBER, NUMBER, NUMBER, NUMBER));

    /** Reads {@code --bounds}: any two opposite corners. */
    static Area parse(String text) {
        Matcher corners = CORNERS.matcher(text);
        if (!corners.matches()) {
            throw new InvalidValueException(
                    "expected two corners in blocks, such as -500,-500,499,499, found '" + text + "'");
        }
        return square(Long.parseLong(corners.group(1)), Long.parseLong(corners.group(2)), 1)
                .union(square(Long.parseLong(corners.group(3)), Long.parseLong(corners.group(4)), 1));
    }

    /** Returns one square of a grid, such as the blocks of a chunk or of a region. */
    static Area square(long x, long z, int side) {
        return new Area(x * side, z * side, x * side + side - 1, z * side + side - 1);
    }

    /** Takes this as a region's blocks, and returns those of the chunk that is stored in it at x, z. */
    Area chunkOfRegion(int x, int z) {
        return square(minX / CHUNK + (x & 31), minZ / CHUNK + (z & 31), CHUNK);
    }

    long width() {
        return maxX - minX + 1;
    }

    long height() {
        return maxZ - minZ + 1;
    }

    long longerSide() {
        return Math.max(width(), height());
    }

    /** Returns the smallest area that holds both. */
    Area union(@Nullable Area other) {
        return other == null
                ? this
                : new Area(
                        Math.min(minX, other.minX),
                        Math.min(minZ, other.minZ),
                        Math.max(maxX, other.maxX),
                        Math.max(maxZ, other.maxZ));
    }

    /** Returns what the two share, or null if that is nothing. */
    @Nullable
    Area intersection(Area other) {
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
