package dev.tagwalk.corpus;

import static dev.tagwalk.corpus.CorpusDocuments.compound;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.ShortBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;

/** Turns terrain into the tags of a finished 1.21.11 chunk. */
final class ChunkTagBuilder {
    private static final int MIN_SECTION = TerrainChunk.MIN_Y / 16;
    private static final int SECTIONS = TerrainChunk.HEIGHT / 16;
    private static final int HEIGHT_BITS = 9;
    private static final int BLOCK_CELLS = 4096;
    private static final int MIN_BLOCK_BITS = 4;
    private static final int BIOME_CELLS = 64;
    private static final int MIN_BIOME_BITS = 1;

    private final TerrainChunk terrain;
    private final Random random;
    private final TerrainLighting lighting;

    private ChunkTagBuilder(TerrainChunk terrain, TerrainLighting lighting) {
        this.terrain = terrain;
        this.lighting = lighting;
        random = terrain.random;
    }

    static CompoundBinaryTag of(TerrainChunk terrain, TerrainLighting lighting) {
        return new ChunkTagBuilder(terrain, lighting).chunk();
    }

    private CompoundBinaryTag chunk() {
        boolean visited = terrain.chunkZ % 8 == 0;
        return compound()
                .putInt("DataVersion", CorpusDocuments.DATA_VERSION)
                .putInt("xPos", terrain.chunkX)
                .putInt("yPos", MIN_SECTION)
                .putInt("zPos", terrain.chunkZ)
                .putString("Status", "minecraft:full")
                .putLong("LastUpdate", 1000 + random.nextInt(9000))
                .putLong("InhabitedTime", visited ? random.nextInt(5000) : 0)
                .put("sections", CorpusDocuments.list(SECTIONS, i -> section(MIN_SECTION + i)))
                .put("Heightmaps", heightmaps())
                .put("block_entities", blockEntities())
                .put("block_ticks", ticks("minecraft:sand"))
                .put("fluid_ticks", ticks("minecraft:flowing_water"))
                .put("PostProcessing", CorpusDocuments.list(SECTIONS, i -> postProcessing(MIN_SECTION + i)))
                .put("structures", structures())
                .putBoolean("isLightOn", true)
                .build();
    }

    private CompoundBinaryTag section(int sectionY) {
        int y = sectionY * 16;
        IntFunction<TerrainBlock> blocks = i -> terrain.at(i & 15, y + (i >> 8), (i >> 4) & 15);
        IntFunction<String> biomes = i -> terrain.biomeAt((i & 3) * 4, y + (i >> 4) * 4, ((i >> 2) & 3) * 4);
        var section = compound()
                .putByte("Y", (byte) sectionY)
                .put("block_states", palettedContainer(BLOCK_CELLS, MIN_BLOCK_BITS, blocks, TerrainBlock::paletteEntry))
                .put(
                        "biomes",
                        palettedContainer(BIOME_CELLS, MIN_BIOME_BITS, biomes, StringBinaryTag::stringBinaryTag));
        lighting.skyLight(terrain, sectionY).ifPresent(light -> section.putByteArray("SkyLight", light));
        lighting.blockLight(terrain, sectionY).ifPresent(light -> section.putByteArray("BlockLight", light));
        return section.build();
    }

    private static <T> CompoundBinaryTag palettedContainer(
            int cells, int minBits, IntFunction<T> cell, Function<T, BinaryTag> entry) {
        var palette = new LinkedHashMap<T, Integer>();
        int[] indices = new int[cells];
        for (int i = 0; i < cells; i++) {
            indices[i] = palette.computeIfAbsent(cell.apply(i), _ -> palette.size());
        }
        var container = compound()
                .put(
                        "palette",
                        ListBinaryTag.from(palette.keySet().stream().map(entry).toList()));
        if (palette.size() > 1) {
            int bits = Math.max(minBits, Integer.SIZE - Integer.numberOfLeadingZeros(palette.size() - 1));
            container.putLongArray("data", pack(indices, bits));
        }
        return container.build();
    }

    private static long[] pack(int[] values, int bits) {
        int perLong = Long.SIZE / bits;
        long[] longs = new long[Math.ceilDiv(values.length, perLong)];
        for (int i = 0; i < values.length; i++) {
            longs[i / perLong] |= (long) values[i] << (i % perLong * bits);
        }
        return longs;
    }

    private CompoundBinaryTag heightmaps() {
        List<String> plants = List.of("minecraft:short_grass", "minecraft:poppy", "minecraft:dandelion");
        Predicate<TerrainBlock> blocking = block -> !block.isAir() && !plants.contains(block.name());
        return compound()
                .putLongArray("WORLD_SURFACE", heightmap(block -> !block.isAir()))
                .putLongArray("MOTION_BLOCKING", heightmap(blocking))
                .putLongArray("MOTION_BLOCKING_NO_LEAVES", heightmap(blocking.and(block -> !block.isLeaves())))
                .putLongArray("OCEAN_FLOOR", heightmap(blocking.and(block -> !block.isFluid())))
                .build();
    }

    private long[] heightmap(Predicate<TerrainBlock> matches) {
        int[] heights = new int[256];
        for (int i = 0; i < heights.length; i++) {
            heights[i] = terrain.heightAbove(i & 15, i >> 4, matches) - TerrainChunk.MIN_Y;
        }
        return pack(heights, HEIGHT_BITS);
    }

    private ListBinaryTag blockEntities() {
        var entities = new ArrayList<BinaryTag>();
        for (TerrainChunk.BlockPosition position : terrain.spawners) {
            var mob = compound().putString("id", random.nextBoolean() ? "minecraft:zombie" : "minecraft:skeleton");
            entities.add(positionTags(position)
                    .putString("id", "minecraft:mob_spawner")
                    .putBoolean("keepPacked", false)
                    .putShort("Delay", (short) random.nextInt(800))
                    .putShort("SpawnCount", (short) 4)
                    .putShort("SpawnRange", (short) 4)
                    .put("SpawnData", compound().put("entity", mob.build()).build())
                    .build());
        }
        for (TerrainChunk.BlockPosition position : terrain.chests) {
            entities.add(positionTags(position)
                    .putString("id", "minecraft:chest")
                    .putBoolean("keepPacked", false)
                    .put(
                            "Items",
                            CorpusDocuments.list(
                                    3, slot -> CorpusDocuments.stack(random).putByte("Slot", (byte) slot)))
                    .build());
        }
        return ListBinaryTag.from(entities);
    }

    private ListBinaryTag ticks(String id) {
        return CorpusDocuments.list(
                random.nextInt(4) == 0 ? 1 + random.nextInt(5) : 0,
                _ -> positionTags(new TerrainChunk.BlockPosition(
                                random.nextInt(16), random.nextInt(120) - 60, random.nextInt(16)))
                        .putString("i", id)
                        .putInt("p", 0)
                        .putInt("t", random.nextInt(10))
                        .build());
    }

    private CompoundBinaryTag.Builder positionTags(TerrainChunk.BlockPosition position) {
        return compound()
                .putInt("x", terrain.chunkX * 16 + position.x())
                .putInt("y", position.y())
                .putInt("z", terrain.chunkZ * 16 + position.z());
    }

    /**
     * Lists the fluid blocks of a section that have no fluid above them, as packed positions that wait for an update.
     */
    private ListBinaryTag postProcessing(int sectionY) {
        var places = new ArrayList<BinaryTag>();
        for (int i = 0; i < BLOCK_CELLS && sectionY < 3; i++) {
            int x = i & 15;
            int y = sectionY * 16 + (i >> 8);
            int z = (i >> 4) & 15;
            if (terrain.at(x, y, z).isFluid() && !terrain.at(x, y + 1, z).isFluid()) {
                places.add(ShortBinaryTag.shortBinaryTag((short) (x | (y & 15) << 4 | z << 8)));
            }
        }
        return ListBinaryTag.from(places);
    }

    private CompoundBinaryTag structures() {
        var references = compound();
        if (random.nextBoolean()) {
            long start = (long) (terrain.chunkZ & ~7) << 32 | Integer.toUnsignedLong(terrain.chunkX & ~7);
            references.putLongArray("minecraft:mineshaft", new long[] {start});
        }
        return compound()
                .put("starts", CompoundBinaryTag.empty())
                .put("References", references.build())
                .build();
    }
}
