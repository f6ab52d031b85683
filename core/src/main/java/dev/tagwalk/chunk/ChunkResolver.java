package dev.tagwalk.chunk;

import dev.tagwalk.internal.versions.NeedsUpgradeException;
import dev.tagwalk.stream.NbtException;
import java.util.Map;

/**
 * Turns what a file calls a block or biome into the host's own id, which may be any int.
 *
 * <p>A reader remembers the answers, so it asks rarely and a method may be slow or allocate. It may ask again, and the
 * answer must not change. It asks on its own thread: a resolver that readers share must be thread-safe. It may ask
 * about entries that no cell uses or that are then ignored, and about a chunk that then proves corrupt. The arguments
 * may be kept.
 *
 * <p>An exception ends the load, and is not remembered. An {@link NbtException} is reported as the chunk's fault; any
 * other reaches the caller as it is. A resolver must not use the reader that called it.
 */
public interface ChunkResolver {
    /**
     * Wraps a resolver so that it is asked only for today's names. Blocks, properties and biomes that the game has
     * changed since 1.13 are translated by each chunk's data version: 1.13's {@code stone_slab} arrives as {@code
     * minecraft:smooth_stone_slab}, and 1.14's as it is. The game's biome numbers arrive at {@link #biome} as names.
     * Everything else is passed on as stored.
     *
     * <p>The result is for a {@link ChunkReader}, because only the reader knows the data version. If anything else asks
     * it for a name, such as another resolver around it, it throws {@link IllegalStateException}. In a chunk with no
     * version, it makes only the changes that are right for every version. It is thread-safe if {@code resolver} is.
     */
    static ChunkResolver withRenames(ChunkResolver resolver) {
        return resolver instanceof RenamingResolver
                ? resolver
                : new RenamingResolver(resolver, RenamingResolver.FROM_READER);
    }

    /**
     * As {@link #withRenames(ChunkResolver)}, for names that you have read yourself from data of one version, such as
     * a structure's palette. A reader still goes by each chunk's own version.
     */
    static ChunkResolver withRenames(ChunkResolver resolver, int dataVersion) {
        return new RenamingResolver(resolver, dataVersion);
    }

    /**
     * Returns the id of a block state.
     *
     * @param name as stored, such as {@code minecraft:oak_log}
     * @param properties unmodifiable and sorted by key; <b>empty when the file gives none</b>. Each property that is
     *     left out has the block's default, which only the host knows.
     */
    int block(String name, Map<String, String> properties);

    /** Returns the id of a biome, given its name as stored, such as {@code minecraft:plains}. */
    int biome(String name);

    /**
     * Returns the id of a block from before 1.13, given its number and data value. By default such a chunk is refused.
     * The game's numbers go up to 4095 and its data values to 15. With a mod that extends them, numbers are below 2^27
     * and data values below 2^16.
     */
    default int numericBlock(int number, int data) {
        throw refusal("blocks", "numericBlock", "block " + number + ":" + data + ", from before 1.13");
    }

    /** Returns the id of a biome from before 1.18, given its number. By default such a chunk is refused. */
    default int numericBiome(int number) {
        throw refusal("biomes", "numericBiome", "biome " + number + ", from before 1.18");
    }

    private static NbtException refusal(String what, String method, String found) {
        String expected = "named " + what + " (the resolver does not implement " + method + ")";
        return new NeedsUpgradeException(expected, found, "", -1);
    }
}
