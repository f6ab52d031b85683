package dev.tagwalk.corpus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Light is right if each block's level follows from its own source and its six neighbours. Only one such exists. */
class LightingTest {
    private static final int END_Y = 96;
    private static final List<TerrainChunk> CHUNKS =
            IntStream.range(0, 4).mapToObj(i -> new TerrainChunk(i % 2, i / 2)).toList();
    private static final TerrainLighting LIGHTING = new TerrainLighting(CHUNKS);

    private final Map<List<Integer>, Optional<byte[]>> sections = new HashMap<>();

    private static TerrainChunk chunk(int x, int z) {
        return CHUNKS.get(x / 16 + z / 16 * 2);
    }

    private int level(boolean sky, int x, int y, int z) {
        if (x < 0 || x >= 32 || z < 0 || z >= 32 || y < TerrainChunk.MIN_Y || y >= END_Y) {
            return 0;
        }
        Optional<byte[]> section = sections.computeIfAbsent(
                List.of(x >> 4, y >> 4, z >> 4),
                _ -> sky ? LIGHTING.skyLight(chunk(x, z), y >> 4) : LIGHTING.blockLight(chunk(x, z), y >> 4));
        int index = (y & 15) << 8 | (z & 15) << 4 | (x & 15);
        return section.map(nibbles -> nibbles[index / 2] >> (index % 2 * 4) & 15)
                .orElse(0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyLevelFollowsFromItsNeighbours(boolean sky) {
        int dim = 0;
        for (int x = 0; x < 32; x++) {
            for (int z = 0; z < 32; z++) {
                int openSky = chunk(x, z).heightAbove(x & 15, z & 15, block -> block.opacity() > 0);
                for (int y = TerrainChunk.MIN_Y; y < END_Y - 16; y++) {
                    TerrainBlock block = chunk(x, z).at(x & 15, y, z & 15);
                    int source = sky ? (y >= openSky ? 15 : 0) : block.emission();
                    int brightest = IntStream.of(
                                    level(sky, x - 1, y, z),
                                    level(sky, x + 1, y, z),
                                    level(sky, x, y - 1, z),
                                    level(sky, x, y + 1, z),
                                    level(sky, x, y, z - 1),
                                    level(sky, x, y, z + 1))
                            .max()
                            .orElseThrow();
                    int expected = Math.max(source, brightest - Math.max(1, block.opacity()));
                    assertEquals(expected, level(sky, x, y, z), x + " " + y + " " + z);
                    dim += expected > source ? 1 : 0;
                }
            }
        }
        assertTrue(dim > 0, "no light spread");
    }
}
