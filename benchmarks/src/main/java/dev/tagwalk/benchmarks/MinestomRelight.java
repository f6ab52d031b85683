package dev.tagwalk.benchmarks;

import java.io.IOException;
import java.util.Map;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.block.Block;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Puts a stone on the surface or takes it away, and calls {@code saveChunk}, which must then update the light. The peer
 * is {@link MinestomEdit#anvil}: {@code AnvilLoader} saves the old light, and takes as long for any edit.
 */
public class MinestomRelight extends MinestomSaving {
    private final int[] surface = new int[positions.length];
    private final boolean[] known = new boolean[positions.length];

    public MinestomRelight() {
        super(UNSYNCED);
    }

    @Benchmark
    public Object tagwalkJdk() {
        int index = next();
        Chunk chunk = loaded(tagwalk, index);
        if (!known[index]) {
            surface[index] = aboveHighestBlock(chunk);
            known[index] = true;
        }
        toggle(chunk, surface[index], Block.AIR);
        return save(tagwalk, chunk);
    }

    private static int aboveHighestBlock(Chunk chunk) {
        int bottom = chunk.getMinSection() * Chunk.CHUNK_SECTION_SIZE;
        int y = chunk.getMaxSection() * Chunk.CHUNK_SECTION_SIZE - 1;
        chunk.lockReadLock();
        try {
            while (y > bottom && chunk.getBlock(MIDDLE, y - 1, MIDDLE).air()) {
                y--;
            }
            return y;
        } finally {
            chunk.unlockReadLock();
        }
    }

    /** The light in memory is still the old one. In the file, the stone must be dark. */
    @Override
    public void check(int index, Object result) throws IOException {
        tagwalk.flush();
        Chunk saved = reload(index);
        expect(withoutLight(facts(index, (Chunk) result)), withoutLight(facts(index, saved)));
        expect(0, saved.getSectionAt(surface[index]).skyLight().getLevel(MIDDLE, surface[index] & 15, MIDDLE));
    }

    private static Map<String, Object> withoutLight(Map<String, Object> facts) {
        facts.keySet().removeIf(part -> part.contains("Light"));
        return facts;
    }
}
