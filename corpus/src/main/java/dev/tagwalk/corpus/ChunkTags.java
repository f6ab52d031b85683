package dev.tagwalk.corpus;

import static dev.tagwalk.corpus.Documents.compound;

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
final class ChunkTags {
    private static final int MIN_SECTION = Terrain.MIN_Y / 16;
    private static final int SECTIONS = Terrain.HEIGHT / 16;
    private static final int HEIGHT_BITS = 9;

    private final Terrain terrain;
    private final Random random;
    private final Lighting lighting;

    private ChunkTags(Terrain terrain, Lighting lighting) {
        this.terrain = terrain;
        this.lighting = lighting;
        random = terrain.random;
    }

    static CompoundBinaryTag of(Terrain terrain, Lighting lighting) {
        return new ChunkTags(terrain, lighting).chunk();
    }

    private CompoundBinaryTag chunk() {
        boolean visited = terrain.chunkZ % 8 == 0;
        return compound()
                .putInt("DataVersion", Documents.DATA_VERSION)
                .putInt("xPos", terrain.chunkX)
                .putInt("yPos", MIN_SECTION)
                .putInt("zPos", terrain.chunkZ)
                .putString("Status", "minecraft:full")
                .putLong("LastUpdate", 1000 + random.nextInt(9000))
                .putLong("InhabitedTime", visited ? random.nextInt(5000) : 0)
                .put("sections", Documents.list(SECTIONS, i -> section(MIN_SECTION + i)))
                .put("Heightmaps", heightmaps())
                .put("block_entities", blockEntities())
                .put("block_ticks", ticks("minecraft:sand"))
                .put("fluid_ticks", ticks("minecraft:flowing_water"))
                .put("PostProcessing", Documents.list(SECTIONS, i -> postProcessing(MIN_SECTION + i)))
                .put("structures", structures())
                .putBoolean("isLightOn", true)
                .build();
    }

    private CompoundBinaryTag section(int sectionY) {
        int y = sectionY * 16;
        IntFunction<Block> blocks = i -> terrain.at(i & 15, y + (i >> 8), (i >> 4) & 15);
        IntFunction<String> biomes = i -> terrain.biomeAt((i & 3) * 4, y + (i >> 4) * 4, ((i >> 2) & 3) * 4);
        var section = compound()
                .putByte("Y", (byte) sectionY)
                .put("block_states", paletted(4096, 4, blocks, Block::paletteEntry))
                .put("biomes", paletted(64, 1, biomes, StringBinaryTag::stringBinaryTag));
        lighting.skyLight(terrain, sectionY).ifPresent(light -> section.putByteArray("SkyLight", light));
        lighting.blockLight(terrain, sectionY).ifPresent(light -> section.putByteArray("BlockLight", light));
        return section.build();
    }

    private static <T> CompoundBinaryTag paletted(
            int cells, int leastBits, IntFunction<T> cell, Function<T, BinaryTag> entry) {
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
            int bits = Math.max(leastBits, Integer.SIZE - Integer.numberOfLeadingZeros(palette.size() - 1));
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
        Predicate<Block> blocking = block -> !block.isAir() && !plants.contains(block.name());
        return compound()
                .putLongArray("WORLD_SURFACE", heightmap(block -> !block.isAir()))
                .putLongArray("MOTION_BLOCKING", heightmap(blocking))
                .putLongArray("MOTION_BLOCKING_NO_LEAVES", heightmap(blocking.and(block -> !block.isLeaves())))
                .putLongArray("OCEAN_FLOOR", heightmap(blocking.and(block -> !block.isFluid())))
                .build();
    }

    private long[] heightmap(Predicate<Block> matches) {
        int[] heights = new int[256];
        for (int i = 0; i < heights.length; i++) {
            heights[i] = terrain.above(i & 15, i >> 4, matches) - Terrain.MIN_Y;
        }
        return pack(heights, HEIGHT_BITS);
    }

    private ListBinaryTag blockEntities() {
        var entities = new ArrayList<BinaryTag>();
        for (Terrain.Place place : terrain.spawners) {
            var mob = compound().putString("id", random.nextBoolean() ? "minecraft:zombie" : "minecraft:skeleton");
            entities.add(at(place)
                    .putString("id", "minecraft:mob_spawner")
                    .putBoolean("keepPacked", false)
                    .putShort("Delay", (short) random.nextInt(800))
                    .putShort("SpawnCount", (short) 4)
                    .putShort("SpawnRange", (short) 4)
                    .put("SpawnData", compound().put("entity", mob.build()).build())
                    .build());
        }
        for (Terrain.Place place : terrain.chests) {
            entities.add(at(place)
                    .putString("id", "minecraft:chest")
                    .putBoolean("keepPacked", false)
                    .put(
                            "Items",
                            Documents.list(3, slot -> Documents.stack(random).putByte("Slot", (byte) slot)))
                    .build());
        }
        return ListBinaryTag.from(entities);
    }

    private ListBinaryTag ticks(String id) {
        return Documents.list(
                random.nextInt(4) == 0 ? 1 + random.nextInt(5) : 0,
                _ -> at(new Terrain.Place(random.nextInt(16), random.nextInt(120) - 60, random.nextInt(16)))
                        .putString("i", id)
                        .putInt("p", 0)
                        .putInt("t", random.nextInt(10))
                        .build());
    }

    private CompoundBinaryTag.Builder at(Terrain.Place place) {
        return compound()
                .putInt("x", terrain.chunkX * 16 + place.x())
                .putInt("y", place.y())
                .putInt("z", terrain.chunkZ * 16 + place.z());
    }

    /** Lists the fluid under a section's cave ceilings and air, as packed positions that await an update. */
    private ListBinaryTag postProcessing(int sectionY) {
        var places = new ArrayList<BinaryTag>();
        for (int i = 0; i < 4096 && sectionY < 3; i++) {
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
