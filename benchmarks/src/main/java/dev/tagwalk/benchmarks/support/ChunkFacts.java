package dev.tagwalk.benchmarks.support;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.Heightmap;
import dev.tagwalk.chunk.Light;
import dev.tagwalk.chunk.Section;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.ByteArrayBinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.jspecify.annotations.Nullable;

/**
 * A hash of each part of a chunk, such as {@code blocks 3}, worked out from a peer's tree or from our view. Biomes count
 * from 1.18 and heightmaps from 1.16.
 */
public final class ChunkFacts {
    private static final HashResolver IDS = new HashResolver();
    private static final int FIRST_PADDED = 2527;
    private static final int HEIGHT_LONGS = 37;

    private ChunkFacts() {}

    /** Throws an {@link IllegalArgumentException} or {@link IndexOutOfBoundsException} for a damaged chunk. */
    static Map<String, Long> of(CompoundBinaryTag root) {
        CompoundBinaryTag level = Referee.level(root);
        int version = root.getInt("DataVersion");
        Map<String, Long> facts = basics(level.getInt("xPos"), level.getInt("zPos"), version);
        facts.put("block entities", Referee.digest(level.getList("block_entities", level.getList("TileEntities"))));
        for (BinaryTag each : level.getList("sections", level.getList("Sections"))) {
            var section = (CompoundBinaryTag) each;
            int y = section.getInt("Y");
            put(facts, "blocks " + y, blocks(section, version));
            if (section.get("biomes") instanceof CompoundBinaryTag biomes) {
                int cells = StoredCells.biomeCells(section, version);
                put(facts, "biomes " + y, container(biomes, cells, 1, entry -> IDS.biome(StoredCells.name(entry))));
            }
            for (String kind : new String[] {"SkyLight", "BlockLight"}) {
                if (section.get(kind) instanceof ByteArrayBinaryTag light && light.size() > 0) {
                    facts.put(kind + " " + y, (long) Arrays.hashCode(light.value()));
                }
            }
        }
        for (Heightmap.Type type : Heightmap.Type.values()) {
            long[] longs = level.getCompound("Heightmaps").getLongArray(type.name());
            if (version >= FIRST_PADDED && longs.length == HEIGHT_LONGS) {
                put(facts, type.name(), StoredCells.unpack(longs, 256, 9, false));
            }
        }
        return facts;
    }

    private static int @Nullable [] blocks(CompoundBinaryTag section, int version) {
        ToIntFunction<BinaryTag> id = entry -> IDS.block(StoredCells.name(entry), StoredCells.properties(entry));
        if (section.get("block_states") instanceof CompoundBinaryTag states) {
            return container(states, 4096, 4, id);
        }
        if (section.get("Palette") instanceof ListBinaryTag palette && section.get("BlockStates") != null) {
            long[] longs = section.getLongArray("BlockStates");
            boolean spanning = version < FIRST_PADDED;
            int needed = StoredCells.bits(palette, 4);
            boolean exact = !spanning && longs.length == Math.ceilDiv(4096, Long.SIZE / needed);
            int bits = exact ? needed : Math.max(needed, longs.length / 64);
            return resolve(palette, StoredCells.unpack(longs, 4096, bits, spanning || !exact), id);
        }
        if (section.get("Blocks") instanceof ByteArrayBinaryTag blocks) {
            byte[] add = section.getByteArray("Add", new byte[2048]);
            byte[] data = section.getByteArray("Data");
            int[] ids = new int[4096];
            Arrays.setAll(ids, i -> IDS.numericBlock((blocks.get(i) & 0xFF) | nibble(add, i) << 8, nibble(data, i)));
            return ids;
        }
        return null;
    }

    private static int nibble(byte[] nibbles, int index) {
        return (nibbles[index / 2] >> (index % 2 * 4)) & 15;
    }

    private static int[] container(CompoundBinaryTag container, int cells, int leastBits, ToIntFunction<BinaryTag> id) {
        ListBinaryTag palette = container.getList("palette");
        int[] entries = palette.size() == 1
                ? new int[cells]
                : StoredCells.unpack(
                        container.getLongArray("data"), cells, StoredCells.bits(palette, leastBits), false);
        return resolve(palette, entries, id);
    }

    private static int[] resolve(ListBinaryTag palette, int[] cells, ToIntFunction<BinaryTag> id) {
        int[] ids = palette.stream().mapToInt(id).toArray();
        for (int i = 0; i < cells.length; i++) {
            cells[i] = ids[cells[i]];
        }
        return cells;
    }

    static Map<String, Long> of(ChunkView chunk) {
        Map<String, Long> facts = basics(chunk.x(), chunk.z(), chunk.dataVersion());
        facts.put("block entities", new Digest().of(chunk.blockEntities()));
        for (int i = 0; i < chunk.sectionCount(); i++) {
            Section section = chunk.section(i);
            put(facts, "blocks " + section.y(), ids(section.blocks()));
            put(facts, "biomes " + section.y(), ids(section.biomes()));
            putLight(facts, "SkyLight " + section.y(), section.skyLight());
            putLight(facts, "BlockLight " + section.y(), section.blockLight());
        }
        for (Heightmap.Type type : Heightmap.Type.values()) {
            Heightmap map = chunk.heightmap(type);
            if (chunk.dataVersion() >= FIRST_PADDED && map != null && map.longCount() == HEIGHT_LONGS) {
                int[] heights = new int[256];
                map.unpack(heights);
                put(facts, type.name(), heights);
            }
        }
        return facts;
    }

    private static int @Nullable [] ids(@Nullable Cells cells) {
        if (cells == null) {
            return null;
        }
        int[] ids = new int[cells.size()];
        cells.unpack(ids);
        return ids;
    }

    private static void putLight(Map<String, Long> facts, String part, @Nullable Light light) {
        if (light != null) {
            byte[] bytes = new byte[Light.BYTES];
            light.copyTo(bytes);
            facts.put(part, (long) Arrays.hashCode(bytes));
        }
    }

    private static Map<String, Long> basics(long x, long z, long dataVersion) {
        return new TreeMap<>(Map.of("x", x, "z", z, "DataVersion", dataVersion));
    }

    private static void put(Map<String, Long> facts, String part, int @Nullable [] values) {
        if (values != null) {
            facts.put(part, (long) Arrays.hashCode(values));
        }
    }
}
