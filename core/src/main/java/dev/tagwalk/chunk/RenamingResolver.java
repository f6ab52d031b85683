package dev.tagwalk.chunk;

import dev.tagwalk.internal.versions.BiomeRenames;
import dev.tagwalk.internal.versions.BlockRenames;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;

/** The result of {@link ChunkResolver#withRenames}. It holds no state, so readers may share it. */
final class RenamingResolver implements ChunkResolver {
    /** In place of a version: only a reader may ask. */
    static final int FROM_READER = Integer.MIN_VALUE;

    private static final String NAMESPACE = "minecraft:";

    final ChunkResolver host;

    /** The data version for calls that do not come from a reader. */
    private final int assumedVersion;

    RenamingResolver(ChunkResolver host, int assumedVersion) {
        this.host = Objects.requireNonNull(host);
        this.assumedVersion = assumedVersion;
    }

    int block(String name, Map<String, String> properties, int dataVersion) {
        String oldName = withoutNamespace(name);
        BlockRenames.MutableState state = new BlockRenames.MutableState(oldName, properties);
        BlockRenames.apply(state, dataVersion);
        return host.block(
                state.name.equals(oldName) ? name : NAMESPACE + state.name,
                Collections.unmodifiableMap(state.properties));
    }

    int biome(String name, int dataVersion) {
        String oldName = withoutNamespace(name);
        String newName = BiomeRenames.rename(oldName, dataVersion);
        return host.biome(newName.equals(oldName) ? name : NAMESPACE + newName);
    }

    /** A mod's name keeps its namespace, and so matches nothing in the tables. */
    private static String withoutNamespace(String name) {
        return name.startsWith(NAMESPACE) ? name.substring(NAMESPACE.length()) : name;
    }

    @Override
    public int block(String name, Map<String, String> properties) {
        return block(name, properties, assumedVersion());
    }

    @Override
    public int biome(String name) {
        return biome(name, assumedVersion());
    }

    @Override
    public int numericBlock(int number, int data) {
        return host.numericBlock(number, data);
    }

    @Override
    public int numericBiome(int number) {
        String name = BiomeRenames.nameOf(number);
        return name != null ? host.biome(NAMESPACE + name) : host.numericBiome(number);
    }

    private int assumedVersion() {
        if (assumedVersion == FROM_READER) {
            throw new IllegalStateException("only a ChunkReader knows the data version that withRenames needs;"
                    + " apply withRenames to the outermost resolver, and give the result to the reader");
        }
        return assumedVersion;
    }
}
