package dev.tagwalk.benchmarks.support;

import java.nio.file.Path;

/** A chunk's position, in chunks. */
public record Position(int x, int z) {
    public int slot() {
        return (x & 31) + 32 * (z & 31);
    }

    public String regionName() {
        return "r." + (x >> 5) + "." + (z >> 5) + ".mca";
    }

    /** Returns the position of the first chunk of a file named {@code r.X.Z.mca}. */
    public static Position cornerOf(Path regionFile) {
        String[] name = String.valueOf(regionFile.getFileName()).split("\\.", -1);
        return new Position(32 * Integer.parseInt(name[1]), 32 * Integer.parseInt(name[2]));
    }

    /** Returns the position of a slot in the region whose first chunk this is. */
    public Position plusSlot(int slot) {
        return new Position(x + slot % 32, z + slot / 32);
    }
}
