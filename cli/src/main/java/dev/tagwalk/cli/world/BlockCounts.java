package dev.tagwalk.cli.world;

import dev.tagwalk.chunk.Cells;
import dev.tagwalk.chunk.ChunkResolver;
import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.chunk.Section;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One thread's counts of blocks and biomes. As a resolver, it gives each name the index of its counter. Unlike
 * {@code InterningResolver} it forgets the properties, since a modded world can have too many states for a small heap.
 */
public final class BlockCounts implements ChunkResolver {
    private final Map<String, Integer> blocks = new HashMap<>();
    private final Map<String, Integer> biomes = new HashMap<>();
    private long[] counts = new long[256];
    private int[] entryCounts = new int[256];

    @Override
    public int block(String name, Map<String, String> properties) {
        return counter(blocks, name);
    }

    @Override
    public int biome(String name) {
        return counter(biomes, name);
    }

    @Override
    public int numericBlock(int number, int data) {
        return counter(blocks, number + ":" + data);
    }

    @Override
    public int numericBiome(int number) {
        return counter(biomes, Integer.toString(number));
    }

    private int counter(Map<String, Integer> names, String name) {
        int next = blocks.size() + biomes.size();
        if (next == counts.length) {
            counts = Arrays.copyOf(counts, 2 * next);
        }
        Integer known = names.putIfAbsent(name, next);
        return known == null ? next : known;
    }

    /** Counts a chunk that was read with this resolver. */
    public void add(ChunkView chunk) {
        add(chunk.numericBiomes());
        for (int i = 0; i < chunk.sectionCount(); i++) {
            Section section = chunk.section(i);
            add(section.blocks());
            add(section.biomes());
        }
    }

    private void add(@Nullable Cells cells) {
        if (cells == null) {
            return;
        }
        int entries = cells.paletteSize();
        if (entries > entryCounts.length) {
            entryCounts = new int[entries];
        }
        cells.countEntries(entryCounts);
        for (int entry = 0; entry < entries; entry++) {
            counts[cells.paletteId(entry)] += entryCounts[entry];
        }
    }

    /** Adds the counts that are not zero to the totals of all threads. */
    public void addTo(Map<String, Long> blockTotals, Map<String, Long> biomeTotals) {
        merge(blocks, blockTotals);
        merge(biomes, biomeTotals);
    }

    private void merge(Map<String, Integer> names, Map<String, Long> totals) {
        names.forEach((name, counter) -> {
            if (counts[counter] > 0) {
                totals.merge(name, counts[counter], Long::sum);
            }
        });
    }
}
