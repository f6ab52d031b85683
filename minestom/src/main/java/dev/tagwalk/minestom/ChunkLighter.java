package dev.tagwalk.minestom;

import dev.tagwalk.chunk.Light;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.LightingChunk;
import net.minestom.server.instance.Section;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.block.BlockFace;
import net.minestom.server.utils.Direction;
import org.agrona.collections.IntArrayQueue;

/**
 * Lights a chunk that was saved without its light. Minestom never lights a loaded chunk by itself, so the chunk would
 * be black. Cells are numbered 256y + 16z + x from the bottom of the chunk.
 */
final class ChunkLighter {
    /** The root tag that marks such a chunk. The game ignores it, and drops it once it has lit and saved the chunk. */
    static final String NEEDS_LIGHT = "tagwalk:needs_light";

    private static final int MAX_LEVEL = 15;
    private static final int SIDE = Chunk.CHUNK_SECTION_SIZE;
    private static final int LAYER = SIDE * SIDE;
    private static final List<BlockFace> FACES = List.of(BlockFace.values());

    private final List<Section> sections;
    /** Up to one section above the highest block, which is as far as a lamp's light reaches. */
    private final Block[] blocks;

    private final byte[] levels;
    private final IntArrayQueue toSpread = new IntArrayQueue();

    private ChunkLighter(Chunk chunk, PaletteBuffer buffer) {
        sections = chunk.getSections();
        int used = sections.size();
        while (used > 0 && sections.get(used - 1).blockPalette().isEmpty()) {
            used--;
        }
        blocks = new Block[Math.min(used + 1, sections.size()) * PaletteBuffer.BLOCK_CELLS];
        levels = new byte[blocks.length];
        for (int start = 0; start < blocks.length; start += PaletteBuffer.BLOCK_CELLS) {
            buffer.unpack(sections.get(start / PaletteBuffer.BLOCK_CELLS).blockPalette());
            for (int i = 0; i < PaletteBuffer.BLOCK_CELLS; i++) {
                blocks[start + i] = Objects.requireNonNull(Block.fromStateId(buffer.cells[i]));
            }
        }
    }

    /**
     * A {@link LightingChunk} is told to compute its light when it is next sent. Any other chunk gets the light of the
     * sky and of its own blocks, but none from its neighbours, which may not be loaded. The caller holds the write
     * lock.
     */
    static void light(Chunk chunk, PaletteBuffer buffer) {
        if (chunk instanceof LightingChunk) {
            chunk.getSections().forEach(Section::invalidate);
            return;
        }
        ChunkLighter lighter = new ChunkLighter(chunk, buffer);
        lighter.addLamps();
        lighter.spreadAndStore(Section::setBlockLight, 0);
        if (chunk.getInstance().getCachedDimensionType().hasSkylight()) {
            lighter.addSky();
            lighter.spreadAndStore(Section::setSkyLight, MAX_LEVEL);
        }
    }

    private void addLamps() {
        for (int cell = 0; cell < blocks.length; cell++) {
            raise(cell, blocks[cell].lightEmission());
        }
    }

    /** Sky light falls at full strength until a block dims or stops it. */
    private void addSky() {
        for (int top = blocks.length - LAYER; top < blocks.length; top++) {
            Block above = Block.AIR;
            for (int cell = top; cell >= 0 && !isClosed(above, blocks[cell], BlockFace.BOTTOM); cell -= LAYER) {
                above = blocks[cell];
                raise(cell, MAX_LEVEL - above.lightBlocked());
                if (above.lightBlocked() > 0) {
                    break;
                }
            }
        }
    }

    private void raise(int cell, int level) {
        if (level > levels[cell]) {
            levels[cell] = (byte) level;
            toSpread.addInt(cell);
        }
    }

    private void spreadFrom(int cell) {
        for (BlockFace face : FACES) {
            Direction step = face.toDirection();
            int x = cell % SIDE + step.normalX();
            int z = cell / SIDE % SIDE + step.normalZ();
            int next = (cell / LAYER + step.normalY()) * LAYER + z * SIDE + x;
            boolean inside = x >= 0 && x < SIDE && z >= 0 && z < SIDE && next >= 0 && next < blocks.length;
            if (inside && levels[next] < levels[cell] - 1 && !isClosed(blocks[cell], blocks[next], face)) {
                raise(next, levels[cell] - Math.max(1, blocks[next].lightBlocked()));
            }
        }
    }

    /** Returns whether the shapes of two neighbours, such as slabs, leave no gap in the face between them. */
    private static boolean isClosed(Block from, Block to, BlockFace face) {
        return !(from.air() && to.air()) && from.occlusionShape().isOccluded(to.occlusionShape(), face);
    }

    /** Spreads the light that was added, gives it to the sections, and clears it. */
    private void spreadAndStore(BiConsumer<Section, byte[]> setter, int levelAboveBlocks) {
        while (!toSpread.isEmpty()) {
            spreadFrom(toSpread.pollInt());
        }
        byte[] nibbles = new byte[Light.BYTES];
        for (int index = 0; index < sections.size(); index++) {
            int start = index * PaletteBuffer.BLOCK_CELLS;
            if (start < levels.length) {
                for (int i = 0; i < nibbles.length; i++) {
                    nibbles[i] = (byte) (levels[start + 2 * i + 1] << 4 | levels[start + 2 * i]);
                }
            } else {
                Arrays.fill(nibbles, (byte) (levelAboveBlocks << 4 | levelAboveBlocks));
            }
            setter.accept(sections.get(index), nibbles);
        }
        Arrays.fill(levels, (byte) 0);
    }
}
