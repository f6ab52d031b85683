package dev.tagwalk.chunk;

import java.util.Map;

/**
 * Turns the host's own ids into what a file calls a block or biome. It is the reverse of a {@link ChunkResolver}.
 *
 * <p>A {@link ChunkWriter} asks about each id once and remembers the answer, so a method may be slow or allocate. It
 * asks on its own thread: an instance that writers share must be thread-safe. It asks only about ids that the host has
 * put into a cell. An exception reaches the writer's caller as it is.
 */
public interface ChunkNames {
    /** Returns the name of a block state's block, such as {@code minecraft:oak_log}. */
    String blockName(int id);

    /** Returns a block state's properties. The game gives each one that is left out the block's default. */
    Map<String, String> blockProperties(int id);

    /** Returns the name of a biome, such as {@code minecraft:plains}. */
    String biomeName(int id);
}
