package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.chunk.Heightmap;
import java.util.Arrays;
import java.util.Objects;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.palette.Palette;

/**
 * Computes the two heightmaps that Minestom uses. The game computes the others. The chunk's own heightmaps cannot be
 * used, because they miss changes that are made directly to a palette, as a generator's are. For one thread at a time.
 */
final class HeightFinder {
    private static final int COLUMNS = 256;
    private static final int AIR = Block.AIR.stateId();

    private final PaletteBuffer buffer;
    private final int[] surface = new int[COLUMNS];
    private final int[] motionBlocking = new int[COLUMNS];

    HeightFinder(PaletteBuffer buffer) {
        this.buffer = buffer;
    }

    void write(SaveSnapshot chunk, ChunkWriter out) {
        Arrays.fill(surface, 0);
        Arrays.fill(motionBlocking, 0);
        int missing = COLUMNS;
        for (int i = chunk.sections().size() - 1; i >= 0 && missing > 0; i--) {
            Palette blocks = chunk.sections().get(i).blocks();
            if (!blocks.isEmpty()) {
                buffer.unpack(blocks);
                missing -= findTops(Chunk.CHUNK_SECTION_SIZE * i);
            }
        }
        out.setHeightmap(Heightmap.Type.MOTION_BLOCKING, motionBlocking);
        out.setHeightmap(Heightmap.Type.WORLD_SURFACE, surface);
    }

    /** Fills in missing heights from the section in the buffer, and returns how many columns that completes. */
    private int findTops(int bottom) {
        int found = 0;
        for (int column = 0; column < COLUMNS; column++) {
            for (int y = Chunk.CHUNK_SECTION_SIZE - 1; y >= 0 && motionBlocking[column] == 0; y--) {
                int id = buffer.cells[y * COLUMNS + column];
                if (id == AIR) {
                    continue;
                }
                Block block = Objects.requireNonNull(Block.fromStateId(id));
                if (surface[column] == 0 && !block.air()) {
                    surface[column] = bottom + y + 1;
                }
                if (block.blocksMotion() || block.fluid()) {
                    motionBlocking[column] = bottom + y + 1;
                    found++;
                }
            }
        }
        return found;
    }
}
