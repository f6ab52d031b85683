package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.WithoutAssertions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@link ChunkResolver#withRenames}, as a reader uses it. */
class RenamesTest {
    private final RecordingResolver ids = new RecordingResolver();
    private final ChunkReader reader = new ChunkReader(ChunkResolver.withRenames(ids));

    /** Returns a chunk that is full of one block state, in the layout of its version, with the version last. */
    private static byte[] chunkOf(int version, String state) {
        List<String> parts = List.of(state.split("[\\[\\]=,]", 0));
        Compound entry = tags(
                "Name",
                parts.getFirst(),
                "Properties",
                tags(parts.subList(1, parts.size()).toArray()));
        return ChunkNbt.bytes(
                version >= DataVersions.ROOT_LAYOUT
                        ? ChunkNbt.modern(version, section(0, "block_states", uniform(entry)))
                        : ChunkNbt.old(
                                version,
                                ChunkNbt.level(section(0, "Palette", List.of(entry), "BlockStates", new long[256]))));
    }

    private String block(int version, String state) {
        return ids.text(reader.decode(chunkOf(version, state)).blockAt(0, 0, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            1802 sign[rotation=3] oak_sign[rotation=3]
            1802 wall_sign[facing=east] oak_wall_sign[facing=east]
            1802 stone_slab[type=top] smooth_stone_slab[type=top]
            2209 bee_hive beehive
            2503 brick_wall[east=true,north=false,up=true] brick_wall[east=low,north=none,up=true]
            2508 warped_fungi warped_fungus
            2518 jigsaw[facing=down] jigsaw[orientation=down_south]
            2518 jigsaw[facing=up] jigsaw[orientation=up_north]
            2518 jigsaw[facing=west] jigsaw[orientation=west_up]
            2528 soul_fire_wall_torch[facing=west] soul_wall_torch[facing=west]
            2531 redstone_wire[east=none,north=none,south=none,west=none] redstone_wire[east=side,north=side,south=side,west=side]
            2531 redstone_wire[east=none,north=up,south=none,west=none] redstone_wire[east=none,north=up,south=side,west=none]
            2679 cauldron[level=0] cauldron
            2679 cauldron[level=2] water_cauldron[level=2]
            2680 grass_path dirt_path
            2690 weathered_cut_copper oxidized_cut_copper
            2690 semi_weathered_copper_block weathered_copper
            2690 waxed_lightly_weathered_copper waxed_exposed_copper
            2691 waxed_copper waxed_copper_block
            2696 grimstone_wall cobbled_deepslate_wall
            2700 cave_vines_body cave_vines_plant
            2717 azalea_leaves_flowers flowering_azalea_leaves
            3463 torchflower_crop[age=2] torchflower
            3692 grass short_grass
            4189 creaking_heart[creaking=dormant] creaking_heart[creaking_heart_state=dormant]
            4294 creaking_heart[active=true,axis=x] creaking_heart[axis=x,creaking_heart_state=awake]
            4305 test_block[test_block_mode=log] test_block[mode=log]
            4541 chain[axis=x] iron_chain[axis=x]
            """)
    void theSameBytesChangeOnlyBeforeTheirVersion(int version, String stored, String today) {
        for (int round = 0; round < 2; round++) {
            assertEquals("minecraft:" + today, block(version - 1, "minecraft:" + stored));
            assertEquals("minecraft:" + stored, block(version, "minecraft:" + stored));
        }
        assertEquals(List.of("minecraft:" + today, "minecraft:" + stored), ids.asked);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            mod:grass
            stone
            minecraft:oak_fence[east=true]
            minecraft:brick_wall[east=tall]
            minecraft:torchflower_crop[age=1]
            minecraft:redstone_wire[east=side,north=side,south=none,west=none]
            """)
    void otherBlocksArriveAsStored(String state) {
        assertEquals(state, block(1519, state));
    }

    @Test
    void withNoVersionOnlySafeChangesAreMade() {
        assertEquals("minecraft:short_grass", block(0, "grass"));
        assertEquals("minecraft:stone_slab", block(0, "minecraft:stone_slab"));
        assertEquals("minecraft:smooth_stone_slab", block(1, "minecraft:stone_slab"));
    }

    @Test
    void insideAnotherResolverItFailsInsteadOfSkippingRenames() {
        ChunkResolver wrapper = ChunkResolver.withRenames(ids);
        String message = assertThrows(
                        IllegalStateException.class, () -> wrapper.block("minecraft:stone_slab", Map.of()))
                .getMessage();
        assertTrue(message.contains("outermost resolver"), message);
        assertThrows(IllegalStateException.class, () -> wrapper.biome("minecraft:nether"));
        assertSame(wrapper, ChunkResolver.withRenames(wrapper));
    }

    @ParameterizedTest
    @CsvSource({
        "2837,minecraft:snowy_tundra,minecraft:snowy_plains",
        "2838,minecraft:snowy_tundra,minecraft:snowy_tundra",
        "2837,mod:mountains,mod:mountains",
        "2840,minecraft:deep_warm_ocean,minecraft:warm_ocean"
    })
    void namedBiomesChangeByVersion(int version, String stored, String today) {
        Compound level = ChunkNbt.level(section(0, "biomes", uniform(stored)));
        ChunkView chunk = reader.decode(ChunkNbt.bytes(ChunkNbt.old(version, level)));
        assertEquals("biome " + today, ids.text(chunk.biomeAt(0, 0, 0)));
    }

    @Test
    void theGamesBiomeNumbersBecomeNamesAndOtherNumbersStay() {
        byte[] biomes = new byte[256];
        biomes[0] = 8;
        biomes[1] = 17;
        biomes[2] = 99;
        byte[] blocks = new byte[4096];
        Arrays.fill(blocks, (byte) 31);
        Compound level = ChunkNbt.level(section(0, "Blocks", blocks, "Data", new byte[2048]));
        ChunkView chunk = reader.decode(ChunkNbt.bytes(ChunkNbt.old(1343, level.plus("Biomes", biomes))));

        assertEquals("biome minecraft:nether_wastes", ids.text(chunk.biomeAt(0, 0, 0)));
        assertEquals("biome minecraft:desert", ids.text(chunk.biomeAt(1, 0, 0)));
        assertEquals("biome 99", ids.text(chunk.biomeAt(2, 0, 0)));
        assertEquals("31:0", ids.text(chunk.blockAt(0, 0, 0)));
        assertEquals("0:0", ids.text(chunk.blockAt(0, 16, 0)));
    }

    @Test
    void aRepeatedSectionIsTranslatedOnce() {
        Compound grass = uniform(tags("Name", "minecraft:grass"));
        byte[] bytes = ChunkNbt.bytes(ChunkNbt.modern(
                2860, section(0, "block_states", grass), section(1, "block_states", grass), section(2, "x", 1)));
        for (int round = 0; round < 2; round++) {
            ChunkView chunk = reader.decode(bytes);
            assertEquals("minecraft:short_grass", ids.text(chunk.blockAt(0, 0, 0)));
            assertEquals("minecraft:short_grass", ids.text(chunk.blockAt(0, 16, 0)));
            assertEquals("minecraft:air", ids.text(chunk.blockAt(0, 32, 0)));
        }
    }

    @Test
    @WithoutAssertions
    void aWorldOfMixedVersionsLoadsWithoutAllocating() {
        byte[] older = chunkOf(1631, "minecraft:stone_slab");
        byte[] newer = chunkOf(1976, "minecraft:stone_slab");
        byte[] newest = chunkOf(4671, "minecraft:stone_slab");
        Allocation.assertNone(() -> {
            reader.decode(older);
            reader.decode(newer);
            reader.decode(newest);
        });
    }

    @Test
    void aHostsFailureIsNotRemembered() {
        boolean[] failing = {true};
        ChunkReader picky = new ChunkReader(ChunkResolver.withRenames(new ChunkResolver() {
            @Override
            public int block(String name, Map<String, String> properties) {
                if (failing[0]) {
                    throw new IllegalArgumentException(name);
                }
                return Integer.MIN_VALUE;
            }

            @Override
            public int biome(String name) {
                return 0;
            }
        }));
        byte[] bytes = chunkOf(2860, "minecraft:grass");
        assertThrows(IllegalArgumentException.class, () -> picky.decode(bytes));
        assertThrows(IllegalStateException.class, picky::view);
        failing[0] = false;
        assertEquals(Integer.MIN_VALUE, picky.decode(bytes).blockAt(0, 0, 0));
    }

    @Test
    void aFullTableStartsAgain() {
        assertEquals("minecraft:short_grass", block(2860, "minecraft:grass"));
        for (int i = 0; i < 150; i++) {
            String name = "mod:" + i + "x".repeat(60_000);
            assertEquals(name, block(2860, name));
        }
        ids.asked.clear();
        assertEquals("minecraft:short_grass", block(2860, "minecraft:grass"));
        assertTrue(ids.asked.contains("minecraft:short_grass"), "the first answer was forgotten");
    }
}
