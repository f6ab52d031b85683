package dev.tagwalk.minestom;

import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.LightingChunk;
import net.minestom.server.instance.Section;

/** Lights a chunk that release 1.1.0 saved without its light. Minestom would show it black. Its next save is lit. */
final class MissingLight {
    /** The root tag that marks such a chunk. The game ignores it, and drops it once it has lit and saved the chunk. */
    static final String TAG = "tagwalk:needs_light";

    private MissingLight() {}

    /** A {@link LightingChunk} is told to compute its light when it is next sent. */
    static void add(Chunk chunk, LightColumn column, LightUpdate.Neighbours neighbours) {
        if (chunk instanceof LightingChunk) {
            chunk.getSections().forEach(Section::invalidate);
            return;
        }
        boolean hasSky = chunk.getInstance().getCachedDimensionType().hasSkylight();
        new LightUpdate(column, neighbours, false).runOnWholeChunk();
        if (hasSky) {
            new LightUpdate(column, neighbours, true).runOnWholeChunk();
        }
        for (int y = chunk.getMinSection(); y < chunk.getMaxSection(); y++) {
            chunk.getSection(y).setBlockLight(column.block.of(column.indexOf(y)));
            if (hasSky) {
                chunk.getSection(y).setSkyLight(column.sky.of(column.indexOf(y)));
            }
        }
    }
}
