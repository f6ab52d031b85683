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
 * Computes a hash of each part of a chunk, under a key such as {@code blocks 3}. It does so from adventure-nbt's tree
 * or from Tagwalk's view, so that the two can be compared. Biomes are included from 1.18 on, and heightmaps from 1.16
 * on.
 */
public final class ChunkHashes {
    private static final int BLOCKS = AdventurePalettes.BLOCKS_PER_SECTION;
    private static final int COLUMNS = 256;
    private static final int HEIGHT_BITS = 9;
    private static final HashResolver IDS = new HashResolver();
    /** From this data version on, a packed number never continues in the next long. */
    private static final int FIRST_PADDED_VERSION = 2527;

    private static final int HEIGHT_LONGS = 37;

    private ChunkHashes() {}

    /** Throws an {@link IllegalArgumentException} or {@link IndexOutOfBoundsException} for a damaged chunk. */
    public static Map<String, Long> of(CompoundBinaryTag root) {
        CompoundBinaryTag level = AdventureReferee.level(root);
        int version = root.getInt("DataVersion");
        Map<String, Long> hashes = basics(level.getInt("xPos"), level.getInt("zPos"), version);
        hashes.put(
                "block entities",
                AdventureReferee.visitorSum(level.getList("block_entities", level.getList("TileEntities"))));
        for (BinaryTag each : level.getList("sections", level.getList("Sections"))) {
            var section = (CompoundBinaryTag) each;
            int y = section.getInt("Y");
            put(hashes, "blocks " + y, blocks(section, version));
            if (section.get("biomes") instanceof CompoundBinaryTag biomes) {
                int cells = AdventurePalettes.biomeCells(section, version);
                put(
                        hashes,
                        "biomes " + y,
                        container(
                                biomes,
                                cells,
                                AdventurePalettes.MIN_BIOME_BITS,
                                entry -> IDS.biome(AdventurePalettes.name(entry))));
            }
            for (String kind : new String[] {"SkyLight", "BlockLight"}) {
                if (section.get(kind) instanceof ByteArrayBinaryTag light && light.size() > 0) {
                    hashes.put(kind + " " + y, (long) Arrays.hashCode(light.value()));
                }
            }
        }
        for (Heightmap.Type type : Heightmap.Type.values()) {
            long[] longs = level.getCompound("Heightmaps").getLongArray(type.name());
            if (version >= FIRST_PADDED_VERSION && longs.length == HEIGHT_LONGS) {
                put(hashes, type.name(), AdventurePalettes.unpack(longs, COLUMNS, HEIGHT_BITS, false));
            }
        }
        return hashes;
    }

    private static int @Nullable [] blocks(CompoundBinaryTag section, int version) {
        ToIntFunction<BinaryTag> id =
                entry -> IDS.block(AdventurePalettes.name(entry), AdventurePalettes.properties(entry));
        if (section.get("block_states") instanceof CompoundBinaryTag states) {
            return container(states, BLOCKS, AdventurePalettes.MIN_BLOCK_BITS, id);
        }
        if (section.get("Palette") instanceof ListBinaryTag palette && section.get("BlockStates") != null) {
            long[] longs = section.getLongArray("BlockStates");
            boolean spanning = version < FIRST_PADDED_VERSION;
            int needed = AdventurePalettes.bits(palette, AdventurePalettes.MIN_BLOCK_BITS);
            boolean exact = !spanning && longs.length == Math.ceilDiv(BLOCKS, Long.SIZE / needed);
            int bits = exact ? needed : Math.max(needed, longs.length / (BLOCKS / Long.SIZE));
            return resolve(palette, AdventurePalettes.unpack(longs, BLOCKS, bits, spanning || !exact), id);
        }
        if (section.get("Blocks") instanceof ByteArrayBinaryTag blocks) {
            byte[] add = section.getByteArray("Add", new byte[BLOCKS / 2]);
            byte[] data = section.getByteArray("Data");
            int[] ids = new int[BLOCKS];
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
                : AdventurePalettes.unpack(
                        container.getLongArray("data"), cells, AdventurePalettes.bits(palette, leastBits), false);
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
        Map<String, Long> hashes = basics(chunk.x(), chunk.z(), chunk.dataVersion());
        hashes.put("block entities", new SummingVisitor().of(chunk.blockEntities()));
        for (int i = 0; i < chunk.sectionCount(); i++) {
            Section section = chunk.section(i);
            put(hashes, "blocks " + section.y(), ids(section.blocks()));
            put(hashes, "biomes " + section.y(), ids(section.biomes()));
            putLight(hashes, "SkyLight " + section.y(), section.skyLight());
            putLight(hashes, "BlockLight " + section.y(), section.blockLight());
        }
        for (Heightmap.Type type : Heightmap.Type.values()) {
            Heightmap map = chunk.heightmap(type);
            if (chunk.dataVersion() >= FIRST_PADDED_VERSION && map != null && map.longCount() == HEIGHT_LONGS) {
                int[] heights = new int[COLUMNS];
                map.unpack(heights);
                put(hashes, type.name(), heights);
            }
        }
        return hashes;
    }

    private static int @Nullable [] ids(@Nullable Cells cells) {
        if (cells == null) {
            return null;
        }
        int[] ids = new int[cells.size()];
        cells.unpack(ids);
        return ids;
    }

    private static void putLight(Map<String, Long> hashes, String part, @Nullable Light light) {
        if (light != null) {
            byte[] bytes = new byte[Light.BYTES];
            light.copyTo(bytes);
            hashes.put(part, (long) Arrays.hashCode(bytes));
        }
    }

    private static Map<String, Long> basics(long x, long z, long dataVersion) {
        return new TreeMap<>(Map.of("x", x, "z", z, "DataVersion", dataVersion));
    }

    private static void put(Map<String, Long> hashes, String part, int @Nullable [] values) {
        if (values != null) {
            hashes.put(part, (long) Arrays.hashCode(values));
        }
    }
}
