package dev.tagwalk.benchmarks.support;

import java.nio.file.Path;

/** A chunk's position, in chunks. */
public record ChunkCoordinates(int x, int z) {
    public static final int REGION_SHIFT = 5;

    /** The number of chunks along one side of a region. */
    public static final int REGION_WIDTH = 1 << REGION_SHIFT;

    /** Returns the chunk's index in the header of its region file. */
    public int slot() {
        return (x & (REGION_WIDTH - 1)) + REGION_WIDTH * (z & (REGION_WIDTH - 1));
    }

    public String regionName() {
        return "r." + (x >> REGION_SHIFT) + "." + (z >> REGION_SHIFT) + ".mca";
    }

    /** Returns the position of the first chunk of a file named {@code r.X.Z.mca}. */
    public static ChunkCoordinates cornerOf(Path regionFile) {
        String[] name = String.valueOf(regionFile.getFileName()).split("\\.", -1);
        return new ChunkCoordinates(REGION_WIDTH * Integer.parseInt(name[1]), REGION_WIDTH * Integer.parseInt(name[2]));
    }

    /** Returns the position of a slot in the region whose first chunk this is. */
    public ChunkCoordinates plusSlot(int slot) {
        return new ChunkCoordinates(x + slot % REGION_WIDTH, z + slot / REGION_WIDTH);
    }
}
