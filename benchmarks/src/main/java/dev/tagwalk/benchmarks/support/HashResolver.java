package dev.tagwalk.benchmarks.support;

import dev.tagwalk.chunk.ChunkResolver;
import java.util.Map;

/** A host whose ids are hashes, so that the referee can work them out too. */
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
