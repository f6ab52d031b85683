package dev.tagwalk.minestom;

import java.util.ArrayDeque;
import java.util.Queue;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.block.BlockFace;

/** The referee for light: it lights a whole box of blocks from nothing, with Minestom's own test of shapes. */
final class FloodFill {
    private record Cell(int x, int y, int z) {}

    final int[][][] sky;
    final int[][][] block;

    private final Block[][][] blocks;

    /** Takes the blocks by x, y and z. The top layer must be air. */
    FloodFill(Block[][][] blocks) {
        this.blocks = blocks;
        int width = blocks.length;
        int height = blocks[0].length;
        sky = new int[width][height][width];
        block = new int[width][height][width];
        Queue<Cell> open = new ArrayDeque<>();
        Queue<Cell> lamps = new ArrayDeque<>();
        for (int x = 0; x < width; x++) {
            for (int z = 0; z < width; z++) {
                boolean seesSky = true;
                for (int y = height - 1; y >= 0; y--) {
                    Block here = blocks[x][y][z];
                    Block above = y == height - 1 ? Block.AIR : blocks[x][y + 1][z];
                    seesSky &= here.lightBlocked() == 0 && !closed(above, here, BlockFace.BOTTOM);
                    sky[x][y][z] = seesSky ? 15 : 0;
                    block[x][y][z] = here.lightEmission();
                    if (seesSky) {
                        open.add(new Cell(x, y, z));
                    }
                    if (here.lightEmission() > 0) {
                        lamps.add(new Cell(x, y, z));
                    }
                }
            }
        }
        flood(sky, open);
        flood(block, lamps);
    }

    private void flood(int[][][] levels, Queue<Cell> queue) {
        for (Cell from = queue.poll(); from != null; from = queue.poll()) {
            for (BlockFace face : BlockFace.values()) {
                int x = from.x + face.toDirection().normalX();
                int y = from.y + face.toDirection().normalY();
                int z = from.z + face.toDirection().normalZ();
                if (Math.min(x, Math.min(y, z)) < 0 || Math.max(x, z) >= blocks.length || y >= blocks[0].length) {
                    continue;
                }
                int level = levels[from.x][from.y][from.z] - Math.max(1, blocks[x][y][z].lightBlocked());
                if (level > levels[x][y][z] && !closed(blocks[from.x][from.y][from.z], blocks[x][y][z], face)) {
                    levels[x][y][z] = level;
                    queue.add(new Cell(x, y, z));
                }
            }
        }
    }

    private static boolean closed(Block from, Block to, BlockFace face) {
        return shapeOf(from).occlusionShape().isOccluded(shapeOf(to).occlusionShape(), face);
    }

    private static Block shapeOf(Block block) {
        return block.name().endsWith("_slab") || block.name().endsWith("_stairs") ? block : Block.AIR;
    }
}
