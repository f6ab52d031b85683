package dev.tagwalk.corpus;

import com.google.gson.GsonBuilder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** Counts the blocks and biomes for {@code expected.json}, before anything is packed or encoded. */
final class ExpectedCounts {
    private final Map<String, Long> blocks = new TreeMap<>();
    private final Map<String, Long> biomes = new TreeMap<>();
    private int chunks;

    void add(TerrainChunk terrain) {
        chunks++;
        for (int y = TerrainChunk.MIN_Y; y < TerrainChunk.MIN_Y + TerrainChunk.HEIGHT; y++) {
            for (int z = 0; z < 16; z++) {
                for (int x = 0; x < 16; x++) {
                    blocks.merge(terrain.at(x, y, z).name(), 1L, Long::sum);
                    if (((x | y | z) & 3) == 0) {
                        biomes.merge(terrain.biomeAt(x, y, z), 1L, Long::sum);
                    }
                }
            }
        }
    }

    String toJson() {
        var json = new LinkedHashMap<String, Object>();
        json.put("chunks", chunks);
        json.put("corrupt", 0);
        json.put("blocks", blocks);
        json.put("biomes", biomes);
        return new GsonBuilder().setPrettyPrinting().create().toJson(json) + "\n";
    }
}
