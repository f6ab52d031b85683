package dev.tagwalk.benchmarks.support;

import java.io.IOException;
import java.util.List;
import org.cloudburstmc.nbt.NbtMap;
import org.cloudburstmc.nbt.NbtMapBuilder;
import org.cloudburstmc.nbt.NbtType;

/**
 * Moves a chunk along x, so that two overlapping worlds fit in one sample. It uses Cloudburst's tree, which keeps the
 * order of the keys.
 */
final class SampleChunkMover {
    private static final int BLOCKS_PER_CHUNK_SIDE = 16;
    private static final List<String> LISTS_OF_PLACES =
            List.of("block_entities", "block_ticks", "fluid_ticks", "TileEntities", "TileTicks", "LiquidTicks");

    private SampleChunkMover() {}

    /** Returns a copy of the NBT with a new x for the chunk, its block entities and its ticks. */
    static byte[] move(byte[] nbt, int chunks) throws IOException {
        NbtMap root = Peers.cloudburst(Peers.input(nbt));
        NbtMap moved = root.get("Level") instanceof NbtMap level
                ? root.toBuilder().putCompound("Level", move(level, chunks)).build()
                : move(root, chunks);
        return new PeerWriter().write(moved);
    }

    private static NbtMap move(NbtMap level, int chunks) {
        NbtMapBuilder moved = level.toBuilder().putInt("xPos", level.getInt("xPos") + chunks);
        for (String key : LISTS_OF_PLACES) {
            List<NbtMap> places = level.getList(key, NbtType.COMPOUND).stream()
                    .map(place -> place.toBuilder()
                            .putInt("x", place.getInt("x") + BLOCKS_PER_CHUNK_SIDE * chunks)
                            .build())
                    .toList();
            if (!places.isEmpty()) {
                moved.putList(key, NbtType.COMPOUND, places);
            }
        }
        return moved.build();
    }
}
