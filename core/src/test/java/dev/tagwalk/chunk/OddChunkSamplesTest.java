package dev.tagwalk.chunk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.region.RegionFile;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small worlds that each have one oddity. */
class OddChunkSamplesTest extends ChunkFixture {
    private ChunkView load(String world, int x) throws IOException {
        try (RegionFile region = RegionFile.open(Samples.real("odd/" + world + "/region/r.0.0.mca"))) {
            return reader.load(region, x, 0);
        }
    }

    /** Counts all but air. */
    private Map<String, Integer> census(ChunkView view) {
        Map<String, Integer> counts = new HashMap<>();
        for (int i = 0; i < view.sectionCount(); i++) {
            for (int cell = 0; cell < 4096; cell++) {
                int y = 16 * view.section(i).y() + cell / 256;
                counts.merge(ids.text(view.blockAt(cell, y, cell / 16)), 1, Integer::sum);
            }
        }
        counts.remove("minecraft:air");
        return counts;
    }

    private void assertStoneAndOre(ChunkView view) {
        assertEquals(Map.of("minecraft:stone", 4095, "minecraft:diamond_ore", 1), census(view));
    }

    @ParameterizedTest
    @CsvSource({
        "biomes-1536-in-1.16,Level.Biomes",
        "biomes-short-1.16,Level.Biomes",
        "block-entities-compound,block_entities",
        "data-list-of-longs,sections[0].block_states.data",
        "dup-y-blocks,sections[0]",
        "dup-y-light-only-1.16,Level.Sections[0]",
        "empty-container-outside-world,sections[0].biomes sections[0].block_states",
        "flat-palette-no-states,Level.Sections[1].Palette",
        "heightmap-256-longs,Heightmaps.MOTION_BLOCKING",
        "heightmap-legacy-stale,HeightMap",
        "heightmap-list-of-longs,Heightmaps.MOTION_BLOCKING",
        "light-1024-bytes,sections[0].SkyLight",
        "light-unlit-1.16,Level.Sections[0].SkyLight",
        "mod-key-biomes-1.16,Level.BiomesBackup",
        "name-and-id,sections[0].block_states.palette[0].id",
        "narrow-longs-1.15,Level.Sections[0].BlockStates Level.Sections[1].BlockStates",
        "no-y,sections[0]",
        "properties-empty-list,sections[0].block_states.palette[0].Properties",
        "property-int,sections[0].block_states.palette[2].Properties.level",
        "two-forms-stale-flat,sections[0].Palette sections[0].BlockStates",
        "two-lists-empty-old,Sections",
        "y-int-128-light,sections[1].Y"
    })
    void loadsAndReportsTheOddPart(String world, String paths) throws IOException {
        ChunkView view = load(world, 0);
        assertEquals(List.of(paths.split(" ")), paths(view));
        assertStoneAndOre(view);
    }

    @Test
    void longsOfTwoBits() throws IOException {
        ChunkView view = load("two-bit-longs", 0);
        assertEquals(List.of("sections[0].block_states.data"), paths(view));
        assertEquals(
                Map.of("minecraft:stone", 1365, "minecraft:diamond_ore", 1366, "minecraft:dirt", 1365), census(view));
    }

    @Test
    void heightsOfTwelveBits() throws IOException {
        ChunkView view = load("heightmap-12-bits", 0);
        assertStoneAndOre(view);
        int[] heights = new int[256];
        view.heightmap(Heightmap.Type.MOTION_BLOCKING).unpack(heights);
        assertEquals(List.of(16), Arrays.stream(heights).distinct().boxed().toList());
    }

    @Test
    void retrogen() throws IOException {
        ChunkView view = load("retrogen", 0);
        assertStoneAndOre(view);
        assertFalse(view.hasFinishedStatus());
        assertTrue(view.isTerrainComplete());
    }

    @ParameterizedTest
    @CsvSource({"neid,0,4880:0", "neid-add2,0,4097:0", "jeid,0,1:0", "endlessids,0,1:0", "endlessids,1,4097:0"})
    void extendedIds(String world, int x, String block) throws IOException {
        ChunkView view = load(world, x);
        assertEquals(Map.of(block, 4096), census(view));
        assertEquals(List.of(), view.warnings());
    }
}
