package dev.tagwalk.cli.map;

import static dev.tagwalk.cli.map.BlockColors.BEDROCK;
import static dev.tagwalk.cli.map.BlockColors.CLEAR;
import static dev.tagwalk.cli.map.BlockColors.WATER;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.Section;
import dev.tagwalk.cli.map.ChunkPicture.Terrain;
import java.util.OptionalInt;

/**
 * Finds what is seen from above in each column of a chunk that was read with {@link BlockColors}. It goes by the
 * blocks, since heightmaps may be missing or out of date.
 */
final class TerrainPainter {
    /** A generated column with no blocks, as between the End's islands. */
    static final int VOID = 0x14121C;

    private static final int SHALLOW_WATER = 0x4A8FD4;
    private static final int DEEP_WATER = 0x142F6E;
    private static final int UNFINISHED_TINT = 0xB4B4B4;
    /** The y of the Nether's roof. Data packs may raise it. */
    private static final int LOWEST_ROOF = 127;

    private final OptionalInt maxY;
    private final boolean mayHaveRoof;

    /**
     * Creates a painter.
     *
     * @param maxY where to start looking down; by default under the roof if there is one, and otherwise from the sky
     * @param mayHaveRoof false for the overworld, where a layer of bedrock in the sky is something that players built
     */
    TerrainPainter(OptionalInt maxY, boolean mayHaveRoof) {
        this.maxY = maxY;
        this.mayHaveRoof = mayHaveRoof;
    }

    Terrain paint(ChunkView chunk) {
        int top = Integer.MIN_VALUE;
        int bottom = Integer.MAX_VALUE;
        OptionalInt ceiling = maxY;
        for (int i = 0; i < chunk.sectionCount(); i++) {
            Section section = chunk.section(i);
            Cells blocks = section.blocks();
            if (blocks != null && !isClear(blocks)) {
                bottom = Math.min(bottom, 16 * section.y());
                top = 16 * section.y() + 15;
                if (ceiling.isEmpty() && mayHaveRoof && top >= LOWEST_ROOF && top > bottom + 15 && isRoof(blocks)) {
                    ceiling = OptionalInt.of(top);
                }
            }
        }
        Terrain terrain = new Terrain();
        for (int column = 0; column < 256; column++) {
            paintColumn(chunk, column, Math.min(top, ceiling.orElse(top)), bottom, ceiling, terrain);
        }
        if (!chunk.isTerrainComplete()) {
            int[] colors = terrain.colors;
            for (int column = 0; column < 256; column++) {
                colors[column] =
                        colors[column] == VOID ? Terrain.BLANK : Rgb.mix(colors[column], UNFINISHED_TINT, 0.5f);
            }
        }
        return terrain;
    }

    private static void paintColumn(
            ChunkView chunk, int column, int top, int bottom, OptionalInt ceiling, Terrain terrain) {
        int x = column & 15;
        int z = column >> 4;
        int y = top;
        if (ceiling.isPresent() && ceiling.getAsInt() == top) {
            // The view starts inside rock, so go down to the first opening.
            while (y >= bottom && isSolid(chunk.blockAt(x, y, z))) {
                y--;
            }
            if (y < bottom && top >= bottom) {
                // There is none. Show the rock itself, darkened; a roof's bedrock is up to five blocks thick.
                int look = chunk.blockAt(x, top, z);
                int wall = look == BEDROCK ? chunk.blockAt(x, Math.max(bottom, top - 5), z) : look;
                terrain.colors[column] = Rgb.lit(BlockColors.colorOf(wall), 0.4f);
                terrain.heights[column] = (short) top;
                return;
            }
        }
        while (y >= bottom && chunk.blockAt(x, y, z) == CLEAR) {
            y--;
        }
        if (y < bottom) {
            terrain.colors[column] = VOID;
            return;
        }
        int surface = y;
        int depth = 0;
        int look = CLEAR;
        for (; y >= bottom && !isSolid(look); y--) {
            look = chunk.blockAt(x, y, z);
            depth += look == WATER ? 1 : 0;
        }
        int ground = isSolid(look) ? BlockColors.colorOf(look) : VOID;
        terrain.colors[column] = depth == 0 ? ground : underWater(ground, depth);
        terrain.heights[column] = (short) surface;
    }

    /** The ground shows through the first few blocks of water, and the water goes on darkening for many more. */
    private static int underWater(int ground, int depth) {
        int water = Rgb.mix(SHALLOW_WATER, DEEP_WATER, depth / (depth + 14f));
        return Rgb.mix(ground, water, (depth + 1f) / (depth + 2f));
    }

    private static boolean isSolid(int look) {
        return look != CLEAR && look != WATER;
    }

    private static boolean isClear(Cells blocks) {
        for (int entry = 0; entry < blocks.paletteSize(); entry++) {
            if (blocks.paletteId(entry) != CLEAR) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a section's top layer is mostly bedrock. Players break holes in it. */
    private static boolean isRoof(Cells blocks) {
        int bedrock = 0;
        for (int column = 0; column < 256; column++) {
            bedrock += blocks.get(15 * 256 + column) == BEDROCK ? 1 : 0;
        }
        return bedrock > 128;
    }
}
