package dev.tagwalk.benchmarks.support;

import dev.tagwalk.chunk.ChunkResolver;
import java.util.Map;

/**
 * A resolver whose ids are hashes of the names, so that {@link ChunkHashes} can compute the same ids from a peer's
 * tree.
 */
public final class HashResolver implements ChunkResolver {
    @Override
    public int block(String name, Map<String, String> properties) {
        return 31 * name.hashCode() + properties.hashCode();
    }

    @Override
    public int biome(String name) {
        return name.hashCode();
    }

    @Override
    public int numericBlock(int number, int data) {
        return number << 4 | data;
    }

    @Override
    public int numericBiome(int number) {
        return number;
    }
}
