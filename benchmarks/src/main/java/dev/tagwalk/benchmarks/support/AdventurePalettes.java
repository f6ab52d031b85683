package dev.tagwalk.benchmarks.support;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.kyori.adventure.nbt.StringBinaryTag;

/**
 * Reads palettes and packed longs from adventure-nbt's trees, for the expected answers and for the peer's version of
 * {@code scan}.
 */
public final class AdventurePalettes {
    public static final int BLOCKS_PER_SECTION = 4096;
    public static final int MIN_BLOCK_BITS = 4;
    public static final int MIN_BIOME_BITS = 1;
    private static final int COARSE_BIOME_CELLS = 64;
    private static final int MIN_FINE_BIOME_LONGS = BLOCKS_PER_SECTION / Long.SIZE;
    private static final int FIRST_FINE_BIOME_VERSION = 5123;

    private AdventurePalettes() {}

    /** Returns the name of a block or biome, from a palette entry of any version. */
    public static String name(BinaryTag entry) {
        return switch (entry) {
            case StringBinaryTag name -> name.value();
            case CompoundBinaryTag state when state.get("Name") instanceof StringBinaryTag name -> name.value();
            case CompoundBinaryTag state when state.get("id") instanceof StringBinaryTag name -> name.value();
            case CompoundBinaryTag state when state.get("") instanceof StringBinaryTag name -> name.value();
            default -> throw new IllegalArgumentException("not a palette entry: " + entry);
        };
    }

    static Map<String, String> properties(BinaryTag entry) {
        var properties = new HashMap<String, String>();
        if (entry instanceof CompoundBinaryTag state) {
            CompoundBinaryTag values = state.getCompound(state.get("Name") != null ? "Properties" : "properties");
            values.keySet().forEach(key -> properties.put(key, values.getString(key)));
        }
        return properties;
    }

    /** Returns the number of bits in a packed palette index, which is never below {@code least}. */
    public static int bits(ListBinaryTag palette, int least) {
        return Math.max(least, Integer.SIZE - Integer.numberOfLeadingZeros(palette.size() - 1));
    }

    /** Returns how many cells a section's biomes have: 64, or from 26.4 one for each block. */
    public static int biomeCells(CompoundBinaryTag section, int dataVersion) {
        CompoundBinaryTag biomes = section.getCompound("biomes");
        int size = biomes.getList("palette").size();
        boolean fine = size > 1
                ? biomes.getLongArray("data").length >= MIN_FINE_BIOME_LONGS
                : dataVersion >= FIRST_FINE_BIOME_VERSION;
        return fine || section.get("noise_biomes") != null ? BLOCKS_PER_SECTION : COARSE_BIOME_CELLS;
    }

    /**
     * Unpacks one number at a time, which is slow but easy to verify. With {@code spanning}, a number may continue in
     * the next long.
     */
    static int[] unpack(long[] longs, int cells, int bits, boolean spanning) {
        int perLong = Long.SIZE / bits;
        if (longs.length != (spanning ? cells * bits / Long.SIZE : Math.ceilDiv(cells, perLong))) {
            throw new IllegalArgumentException(longs.length + " longs for " + cells + " cells of " + bits + " bits");
        }
        int[] values = new int[cells];
        Arrays.setAll(values, i -> {
            int first = spanning ? i * bits : i / perLong * Long.SIZE + i % perLong * bits;
            long low = longs[first / Long.SIZE] >>> first;
            long high = first % Long.SIZE + bits > Long.SIZE ? longs[first / Long.SIZE + 1] << -first : 0;
            return (int) (low | high) & ((1 << bits) - 1);
        });
        return values;
    }
}
