package dev.tagwalk.minestom;

import dev.tagwalk.region.ChunkPosition;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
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
 * with any chunk supplier and survives {@link Chunk#copy}. Clients are not sent it. An edit to a copy can remove the
 * mark, so the positions of each instance's placeholders are remembered too.
 */
final class Placeholder {
    private static final Key KEY = Key.key("tagwalk", "placeholder");
    private static final BlockHandler MARK = () -> KEY;

    private static final Map<Instance, Set<ChunkPosition>> GIVEN = Collections.synchronizedMap(new WeakHashMap<>());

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
        GIVEN.computeIfAbsent(instance, _ -> ConcurrentHashMap.newKeySet()).add(new ChunkPosition(x, z));
        return chunk;
    }

    /** Notes that an instance got the real chunk at a position, or learned that there is none. */
    static void noteReplaced(Instance instance, int x, int z) {
        Set<ChunkPosition> given = GIVEN.get(instance);
        if (given != null) {
            given.remove(new ChunkPosition(x, z));
        }
    }

    /** Throws for a chunk with no mark that may be a placeholder all the same, or a copy of one. */
    static void refuseIfUnmarked(Chunk chunk) {
        ChunkPosition position = new ChunkPosition(chunk.getChunkX(), chunk.getChunkZ());
        for (Instance owner = chunk.getInstance(); owner != null; owner = InheritedTags.sourceOf(owner)) {
            if (GIVEN.getOrDefault(owner, Set.of()).contains(position)) {
                throw new IllegalStateException("chunk " + position.x() + ", " + position.z()
                        + " was loaded as a placeholder, so it was not saved over the stored chunk;"
                        + " unload it, and load it again when the file can be read");
            }
        }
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
