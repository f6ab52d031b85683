package dev.tagwalk.region;

/**
 * Where a chunk is in its dimension, counted in chunks. Its first block is at 16 times that.
 *
 * @param x grows to the east
 * @param z grows to the south
 */
public record ChunkPosition(int x, int z) {}
