package dev.tagwalk.chunk;

/**
 * What a {@link ChunkReader} can be asked to load. A part that is left out is skipped: it must still be well-formed
 * NBT, but is neither checked nor resolved. Position, version, status, the sections' Y and the raw tags always load.
 */
public enum ChunkPart {
    /** {@link Section#blocks()} and {@link ChunkView#blockAt}. */
    BLOCKS,
    /**
     * {@link Section#biomes()}, {@link Section#noiseBiomes()}, {@link ChunkView#numericBiomes()} and {@code biomeAt}.
     */
    BIOMES,
    /** {@link Section#blockLight()} and {@link Section#skyLight()}. */
    LIGHT,
    /** {@link ChunkView#heightmap}. */
    HEIGHTMAPS,
    /** {@link ChunkView#blockEntities()}. */
    BLOCK_ENTITIES
}
