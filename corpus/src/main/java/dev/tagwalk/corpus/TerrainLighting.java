package dev.tagwalk.corpus;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * The sky light and block light of a rectangle of chunks, by the game's rules. Sky light falls at level 15 until a
 * block dims it, and block light starts at blocks that glow. Both then spread in all six directions, across chunk
 * borders, losing a level with each step.
 */
final class TerrainLighting {
    private static final int MAX_LEVEL = 15;
    private static final int SECTION_CELLS = 4096;

    private final int firstChunkX;
    private final int firstChunkZ;
    private final int width;
    private final int depth;
    /** By chunk, the highest section that has a block. */
    private final int[][] topSections;

    /** These three hold a value for each block, ordered by y, z and x. They end a section above the highest block. */
    private final byte[] opacity;

    private final byte[] skyLevels;
    private final byte[] blockLevels;

    TerrainLighting(List<TerrainChunk> chunks) {
        IntSummaryStatistics xs =
                chunks.stream().mapToInt(chunk -> chunk.chunkX).summaryStatistics();
        IntSummaryStatistics zs =
                chunks.stream().mapToInt(chunk -> chunk.chunkZ).summaryStatistics();
        firstChunkX = xs.getMin();
        firstChunkZ = zs.getMin();
        width = 16 * (xs.getMax() - firstChunkX + 1);
        depth = 16 * (zs.getMax() - firstChunkZ + 1);
        topSections = new int[width / 16][depth / 16];
        int top = Integer.MIN_VALUE;
        for (TerrainChunk chunk : chunks) {
            topSections[chunk.chunkX - firstChunkX][chunk.chunkZ - firstChunkZ] = topSection(chunk);
            top = Math.max(top, topSection(chunk));
        }
        int endY = 16 * (top + 2);
        opacity = new byte[(endY - TerrainChunk.MIN_Y) * width * depth];
        skyLevels = new byte[opacity.length];
        blockLevels = new byte[opacity.length];
        chunks.forEach(chunk -> addSources(chunk, endY));
        spread(skyLevels);
        spread(blockLevels);
    }

    private static int topSection(TerrainChunk chunk) {
        int top = TerrainChunk.MIN_Y;
        for (int column = 0; column < 256; column++) {
            top = Math.max(top, chunk.heightAbove(column & 15, column >> 4, block -> !block.isAir()) - 1);
        }
        return top >> 4;
    }

    private int cell(TerrainChunk chunk, int x, int y, int z) {
        int row = (y - TerrainChunk.MIN_Y) * depth + (chunk.chunkZ - firstChunkZ) * 16 + z;
        return row * width + (chunk.chunkX - firstChunkX) * 16 + x;
    }

    private void addSources(TerrainChunk chunk, int endY) {
        for (int column = 0; column < 256; column++) {
            boolean underOpenSky = true;
            for (int y = endY - 1; y >= TerrainChunk.MIN_Y; y--) {
                TerrainBlock block = chunk.at(column & 15, y, column >> 4);
                int cell = cell(chunk, column & 15, y, column >> 4);
                opacity[cell] = (byte) block.opacity();
                underOpenSky &= opacity[cell] == 0;
                skyLevels[cell] = (byte) (underOpenSky ? MAX_LEVEL : 0);
                blockLevels[cell] = (byte) block.emission();
            }
        }
    }

    /** Goes from the brightest level down, so that a cell has its final level before it lights its neighbours. */
    private void spread(byte[] light) {
        int layer = width * depth;
        for (int level = MAX_LEVEL; level > 1; level--) {
            for (int cell = 0; cell < light.length; cell++) {
                if (light[cell] == level) {
                    int x = cell % width;
                    int z = cell / width % depth;
                    lightNeighbour(light, level, x > 0, cell - 1);
                    lightNeighbour(light, level, x < width - 1, cell + 1);
                    lightNeighbour(light, level, z > 0, cell - width);
                    lightNeighbour(light, level, z < depth - 1, cell + width);
                    lightNeighbour(light, level, cell >= layer, cell - layer);
                    lightNeighbour(light, level, cell + layer < light.length, cell + layer);
                }
            }
        }
    }

    private void lightNeighbour(byte[] light, int level, boolean exists, int neighbour) {
        if (exists) {
            light[neighbour] = (byte) Math.max(light[neighbour], level - Math.max(1, opacity[neighbour]));
        }
    }

    /** Returns a section's {@code SkyLight}, if the game would store it. */
    Optional<byte[]> skyLight(TerrainChunk chunk, int sectionY) {
        return storedLight(skyLevels, chunk, sectionY);
    }

    /** Returns a section's {@code BlockLight}, if the game would store it. */
    Optional<byte[]> blockLight(TerrainChunk chunk, int sectionY) {
        return storedLight(blockLevels, chunk, sectionY);
    }

    /** The game keeps light for sections that touch one with blocks, and leaves out those that are wholly dark. */
    private Optional<byte[]> storedLight(byte[] light, TerrainChunk chunk, int sectionY) {
        if (sectionY > topSectionAround(chunk) + 1) {
            return Optional.empty();
        }
        byte[] nibbles = new byte[SECTION_CELLS / 2];
        for (int i = 0; i < SECTION_CELLS; i++) {
            int level = light[cell(chunk, i & 15, sectionY * 16 + (i >> 8), (i >> 4) & 15)];
            nibbles[i / 2] |= (byte) (level << (i % 2 * 4));
        }
        return Arrays.equals(nibbles, new byte[nibbles.length]) ? Optional.empty() : Optional.of(nibbles);
    }

    private int topSectionAround(TerrainChunk chunk) {
        int chunkX = chunk.chunkX - firstChunkX;
        int chunkZ = chunk.chunkZ - firstChunkZ;
        int top = Integer.MIN_VALUE;
        for (int x = Math.max(0, chunkX - 1); x <= Math.min(width / 16 - 1, chunkX + 1); x++) {
            for (int z = Math.max(0, chunkZ - 1); z <= Math.min(depth / 16 - 1, chunkZ + 1); z++) {
                top = Math.max(top, topSections[x][z]);
            }
        }
        return top;
    }
}
