package dev.tagwalk.benchmarks.support;

/** A chunk's position, in chunks. */
public record Position(int x, int z) {
    public int slot() {
        return (x & 31) + 32 * (z & 31);
    }

    public String regionName() {
        return "r." + (x >> 5) + "." + (z >> 5) + ".mca";
    }
}
