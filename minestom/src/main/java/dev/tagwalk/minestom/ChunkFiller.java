package dev.tagwalk.minestom;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.Heightmap;
import dev.tagwalk.chunk.Light;
import dev.tagwalk.chunk.Section;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import net.kyori.adventure.key.Key;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.LongArrayBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.DynamicChunk;
import net.minestom.server.instance.LightingChunk;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.palette.Palette;
import org.jspecify.annotations.Nullable;

/**
 * Copies a decoded chunk into a Minestom chunk. Minestom copies every array that it is given, so the arrays here are
 * reused. For one thread at a time.
 */
final class ChunkFiller {
    private static final int BIOME_SIDE = Palette.BIOME_DIMENSION;
    private static final int BLOCKS_PER_BIOME = Chunk.CHUNK_SECTION_SIZE / BIOME_SIDE;

    private final PaletteBuffer buffer;
    private final byte[] light = new byte[Light.BYTES];
    /** One reusable array for each palette size, because Minestom takes the size from the array's length. */
    private final int[] @Nullable [] palettes = new int[1 << Palette.BLOCK_PALETTE_MAX_BITS][];

    ChunkFiller(PaletteBuffer buffer) {
        this.buffer = buffer;
    }

    /** The caller holds the chunk's write lock. */
    void fill(DecodedChunk stored, Chunk chunk) {
        ChunkView view = stored.view;
        for (int i = 0; i < view.sectionCount(); i++) {
            Section section = view.section(i);
            if (stored.dimension.hasSection(section.y())) {
                fillSection(stored, section, chunk.getSection(section.y()));
            }
        }
        if (view.numericBiomes() != null) {
            int minY = stored.minY();
            for (int y = chunk.getMinSection(); y < chunk.getMaxSection(); y++) {
                sampleBiomes(stored, y, minY, chunk.getSection(y).biomePalette());
            }
        }
        // Placing a block computes any heightmap that is not loaded yet, which is slow, and then changes the
        // heights. So the stored heightmaps are loaded both before and after the block entities.
        fillHeightmaps(stored, chunk);
        if (!stored.blockEntities.isEmpty()) {
            placeBlockEntities(stored, chunk);
            fillHeightmaps(stored, chunk);
        }
        chunk.tagHandler().updateContent(TagMerge.forHandler(stored.tags));
    }

    private void fillSection(DecodedChunk stored, Section section, net.minestom.server.instance.Section target) {
        Cells blocks = section.blocks();
        if (blocks != null) {
            fillPalette(stored, blocks, true, target.blockPalette());
        }
        Cells biomes = section.noiseBiomes();
        if (biomes != null) {
            fillPalette(stored, biomes, false, target.biomePalette());
        } else if (section.biomes() != null) {
            sampleBiomes(stored, section.y(), 0, target.biomePalette());
        }
        Light sky = section.skyLight();
        if (sky != null) {
            sky.copyTo(light);
            target.setSkyLight(light);
        }
        Light block = section.blockLight();
        if (block != null) {
            block.copyTo(light);
            target.setBlockLight(light);
        }
    }

    private void fillPalette(DecodedChunk stored, Cells cells, boolean blocks, Palette target) {
        if (cells.paletteSize() == 1) {
            target.fill(stored.id(cells.paletteId(0), blocks));
            return;
        }
        stored.copy(cells, blocks, buffer);
        // Minestom expects each id once in a palette. With two entries, it would count and replace only one.
        if (buffer.hasRepeats()) {
            stored.unpack(cells, blocks, buffer.cells);
            buffer.pack(cells.size());
        }
        load(stored, blocks, target);
    }

    /** For biomes that are stored by column or by block: takes the one in the middle of each 4x4x4 cell. */
    private void sampleBiomes(DecodedChunk stored, int sectionY, int minY, Palette target) {
        for (int i = 0; i < PaletteBuffer.BIOME_CELLS; i++) {
            int x = middleOfCell(i % BIOME_SIDE);
            int z = middleOfCell(i / BIOME_SIDE % BIOME_SIDE);
            int y = Chunk.CHUNK_SECTION_SIZE * sectionY + middleOfCell(i / (BIOME_SIDE * BIOME_SIDE));
            buffer.cells[i] = stored.id(stored.view.biomeAt(x, y, z, minY), false);
        }
        buffer.pack(PaletteBuffer.BIOME_CELLS);
        load(stored, false, target);
    }

    private static int middleOfCell(int cell) {
        return cell * BLOCKS_PER_BIOME + BLOCKS_PER_BIOME / 2;
    }

    /** Loads the buffer's palette and longs into one of Minestom's palettes. */
    private void load(DecodedChunk stored, boolean blocks, Palette target) {
        int size = buffer.paletteSize;
        if (size == 1) {
            target.fill(buffer.palette[0]);
        } else if (!blocks && size > 1 << Palette.BIOME_PALETTE_MAX_BITS) {
            // With this many biomes, Minestom stores ids directly. A section's own palette gives them six bits, which
            // is too few for a registry of more than 64.
            Palette wide = Palette.empty(
                    Palette.BIOME_DIMENSION,
                    Palette.BIOME_PALETTE_MIN_BITS,
                    Palette.BIOME_PALETTE_MAX_BITS,
                    PaletteBuffer.bitsFor(stored.dimension.biomes().size()));
            wide.load(exactPalette(size), buffer.longs);
            target.copyFrom(wide);
        } else {
            target.load(exactPalette(size), buffer.longs);
        }
    }

    private int[] exactPalette(int size) {
        if (size >= palettes.length) {
            return Arrays.copyOf(buffer.palette, size);
        }
        int[] palette = palettes[size];
        if (palette == null) {
            palette = new int[size];
            palettes[size] = palette;
        }
        System.arraycopy(buffer.palette, 0, palette, 0, size);
        return palette;
    }

    /** Skips a heightmap that was stored for another height or bottom. Minestom then computes it. */
    private void fillHeightmaps(DecodedChunk stored, Chunk chunk) {
        if (!stored.startsAtBottom()) {
            return;
        }
        if (chunk.getClass() == DynamicChunk.class || chunk.getClass() == LightingChunk.class) {
            if (copyHeightmap(stored, Heightmap.Type.MOTION_BLOCKING)) {
                chunk.motionBlockingHeightmap().loadFrom(buffer.longs);
            }
            if (copyHeightmap(stored, Heightmap.Type.WORLD_SURFACE)) {
                chunk.worldSurfaceHeightmap().loadFrom(buffer.longs);
            }
            return;
        }
        CompoundBinaryTag.Builder all = CompoundBinaryTag.builder(); // A custom chunk class may use any of them.
        for (Heightmap.Type type : Heightmap.Type.values()) {
            if (type != Heightmap.Type.LEGACY && copyHeightmap(stored, type)) {
                long[] longs = Arrays.copyOf(buffer.longs, buffer.longCount);
                all.put(type.name(), LongArrayBinaryTag.longArrayBinaryTag(longs));
            }
        }
        chunk.loadHeightmapsFromNBT(all.build());
    }

    private boolean copyHeightmap(DecodedChunk stored, Heightmap.Type type) {
        Heightmap map = stored.view.heightmap(type);
        if (map == null || map.bits() != stored.dimension.heightBits()) {
            return false;
        }
        map.copyLongs(buffer.longs);
        buffer.longCount = map.longCount();
        return true;
    }

    private static void placeBlockEntities(DecodedChunk stored, Chunk chunk) {
        for (CompoundBinaryTag entity : stored.blockEntities) {
            if (!stored.isPlaced(entity)) {
                continue;
            }
            int x = entity.getInt("x");
            int y = entity.getInt("y");
            int z = entity.getInt("z");
            Block block = chunk.getBlock(x, y, z, Block.Getter.Condition.TYPE);
            Map<String, BinaryTag> tags = HashMap.newHashMap(entity.size());
            for (Map.Entry<String, ? extends BinaryTag> entry : entity) {
                switch (entry.getKey()) {
                    case "x", "y", "z", "keepPacked" -> {}
                    default -> tags.put(entry.getKey(), entry.getValue());
                }
            }
            // An id that cannot name a handler, such as the DUMMY of unfinished chunks, stays among the tags.
            if (tags.get("id") instanceof StringBinaryTag id && Key.parseable(id.value())) {
                tags.remove("id");
                block = block.withHandler(MinecraftServer.getBlockManager().getHandlerOrDummy(id.value()));
            }
            chunk.setBlock(x, y, z, tags.isEmpty() ? block : block.withNbt(CompoundBinaryTag.from(tags)));
        }
    }
}
