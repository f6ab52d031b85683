package dev.tagwalk.minestom;

import net.kyori.adventure.key.Key;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.Instance;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.block.BlockHandler;

/**
 * Creates and recognizes the empty chunk that stands in for one that cannot be read. Minestom has no path for a failed
 * load: a player who needs that chunk never spawns.
 *
 * <p>A placeholder is marked by a handler on the air in its lowest corner. Unlike a tag or a subclass, that mark works
 * with any chunk supplier and survives {@link Chunk#copy}. Clients are not sent it.
 */
final class Placeholder {
    private static final Key KEY = Key.key("tagwalk", "placeholder");
    private static final BlockHandler MARK = () -> KEY;

    private Placeholder() {}

    /** The chunk is read-only, because edits to it would never be saved. */
    static Chunk create(Instance instance, int x, int z) {
        Chunk chunk = instance.getChunkSupplier().createChunk(instance, x, z);
        chunk.lockWriteLock();
        try {
            chunk.setBlock(0, bottom(chunk), 0, Block.AIR.withHandler(MARK));
            chunk.setReadOnly(true);
        } finally {
            chunk.unlockWriteLock();
        }
        return chunk;
    }

    static boolean is(Chunk chunk) {
        chunk.lockReadLock();
        try {
            Block corner = chunk.getBlock(0, bottom(chunk), 0, Block.Getter.Condition.CACHED);
            return corner != null && MARK.equals(corner.handler());
        } finally {
            chunk.unlockReadLock();
        }
    }

    private static int bottom(Chunk chunk) {
        return Chunk.CHUNK_SECTION_SIZE * chunk.getMinSection();
    }
}
