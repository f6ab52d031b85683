package dev.tagwalk.benchmarks;

import com.google.gson.Gson;
import dev.tagwalk.benchmarks.support.AdventurePalettes;
import dev.tagwalk.benchmarks.support.AdventureRegions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;

/**
 * {@code tagwalk scan --json} for a folder of regions from 1.18 on, written on adventure-nbt with care for speed. It
 * counts by palette entry, takes a long of equal cells at once, and looks a name up once per section.
 */
public final class AdventureCensus {
    private final Map<String, long[]> blocks = new HashMap<>();
    private final Map<String, long[]> biomes = new HashMap<>();
    private int chunks;

    private AdventureCensus() {}

    /** Takes the folder. */
    public static void main(String[] args) throws IOException {
        System.out.println(of(Path.of(args[0])));
    }

    /** Returns the census as JSON. */
    public static String of(Path folder) throws IOException {
        var census = new AdventureCensus();
        AdventureRegions.forEach(folder, chunk -> census.addChunk(chunk.root()));
        return new Gson()
                .toJson(Map.of(
                        "chunks", census.chunks, "blocks", sorted(census.blocks), "biomes", sorted(census.biomes)));
    }

    private static Map<String, Long> sorted(Map<String, long[]> totals) {
        var sorted = new TreeMap<String, Long>();
        totals.forEach((name, total) -> sorted.put(name, total[0]));
        return sorted;
    }

    private void addChunk(CompoundBinaryTag chunk) {
        chunks++;
        int version = chunk.getInt("DataVersion");
        for (BinaryTag each : chunk.getList("sections")) {
            var section = (CompoundBinaryTag) each;
            add(
                    section.getCompound("block_states"),
                    AdventurePalettes.BLOCKS_PER_SECTION,
                    AdventurePalettes.MIN_BLOCK_BITS,
                    blocks);
            add(
                    section.getCompound("biomes"),
                    AdventurePalettes.biomeCells(section, version),
                    AdventurePalettes.MIN_BIOME_BITS,
                    biomes);
        }
    }

    private static void add(CompoundBinaryTag container, int cells, int leastBits, Map<String, long[]> totals) {
        ListBinaryTag palette = container.getList("palette");
        int[] counts = new int[palette.size()];
        if (counts.length == 1) {
            counts[0] = cells;
        } else if (counts.length > 1) {
            count(container.getLongArray("data"), cells, AdventurePalettes.bits(palette, leastBits), counts);
        }
        for (int entry = 0; entry < counts.length; entry++) {
            if (counts[entry] > 0) {
                totals.computeIfAbsent(AdventurePalettes.name(palette.get(entry)), _ -> new long[1])[0] +=
                        counts[entry];
            }
        }
    }

    private static void count(long[] longs, int cells, int bits, int[] counts) {
        int perLong = Long.SIZE / bits;
        int mask = (1 << bits) - 1;
        long ones = 0;
        for (int i = 0; i < perLong; i++) {
            ones |= 1L << (i * bits);
        }
        for (int i = 0, left = cells; left > 0; i++, left -= perLong) {
            long word = longs[i];
            if (left >= perLong && word == (word & mask) * ones) {
                counts[(int) word & mask] += perLong;
            } else {
                for (int n = Math.min(left, perLong); n > 0; n--, word >>>= bits) {
                    counts[(int) word & mask]++;
                }
            }
        }
    }
}
