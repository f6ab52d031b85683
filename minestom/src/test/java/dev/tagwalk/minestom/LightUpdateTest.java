package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.minestom.Worlds.Position;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.coordinate.BlockVec;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.LightingChunk;
import net.minestom.server.instance.Section;
import net.minestom.server.instance.anvil.AnvilLoader;
import net.minestom.server.instance.block.Block;
import net.minestom.server.registry.RegistryKey;
import net.minestom.server.world.DimensionType;
import net.minestom.server.world.biome.Biome;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The saved light against two referees: a flood fill of the whole world, and the light that the game has stored. */
class LightUpdateTest extends WorldTest {
    /** Three chunks each way, in four regions. */
    private static final int WIDTH = 48;

    private static final int WEST = -16;
    private static final int HEIGHT = 64;
    private static final List<Block> BLOCKS = List.of(
            Block.STONE,
            Block.AIR,
            Block.WATER,
            Block.GLASS,
            Block.OAK_LEAVES,
            Block.OAK_SLAB,
            Block.OAK_SLAB.withProperty("type", "top"),
            Block.OAK_STAIRS.withProperty("facing", "east"),
            Block.OAK_STAIRS.withProperty("half", "top"),
            Block.WHITE_CARPET,
            Block.TORCH,
            Block.GLOWSTONE,
            Block.MAGMA_BLOCK,
            Block.LAVA);

    private static RegistryKey<DimensionType> low;

    private final Block[][][] blocks = new Block[WIDTH][HEIGHT][WIDTH];

    @BeforeAll
    static void registerALowDimension() {
        Worlds.init();
        DimensionType type = DimensionType.builder()
                .minY(0)
                .height(HEIGHT)
                .logicalHeight(HEIGHT)
                .build();
        low = MinecraftServer.getDimensionTypeRegistry().register("test:low_and_lit", type);
    }

    private static TagwalkLoader loader(Path world) {
        return TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .durability(Durability.UNSYNCED)
                .build();
    }

    private void fill(InstanceContainer instance, int x, int y, int z, int[] size, Block block) {
        for (int i = 0; i < size[0] * size[1] * size[2]; i++) {
            int atX = Math.min(x + i % size[0], WIDTH - 1);
            int atY = Math.min(y + i / size[0] % size[1], HEIGHT - 2);
            int atZ = Math.min(z + i / size[0] / size[1], WIDTH - 1);
            blocks[atX][atY][atZ] = block;
            instance.loadChunk((WEST + atX) >> 4, (WEST + atZ) >> 4)
                    .join()
                    .getSectionAt(atY)
                    .blockPalette()
                    .set(atX & 15, atY & 15, atZ & 15, block.stateId());
        }
    }

    /** Builds roofs and walls, digs holes, and puts single blocks. The floor stays. */
    private void edit(InstanceContainer instance, Random random, int count) {
        for (int i = 0; i < count; i++) {
            boolean large = random.nextInt(3) == 0;
            int[] size = large
                    ? new int[] {random.nextInt(1, 20), random.nextInt(1, 4), random.nextInt(1, 20)}
                    : new int[] {1, 1, 1};
            Block block = BLOCKS.get(random.nextInt(large ? 10 : BLOCKS.size()));
            int y = random.nextInt(1, random.nextBoolean() ? 24 : HEIGHT);
            fill(instance, random.nextInt(WIDTH), y, random.nextInt(WIDTH), size, block);
        }
    }

    private void assertLitAsByAFloodFill(Path saved, String when) {
        FloodFill expected = new FloodFill(blocks);
        InstanceContainer anvil = Worlds.instance(new AnvilLoader(saved, Worlds.OVERWORLD), low);
        for (int x = 0; x < WIDTH; x++) {
            for (int z = 0; z < WIDTH; z++) {
                Chunk chunk = anvil.loadChunk((WEST + x) >> 4, (WEST + z) >> 4).join();
                boolean aboveStoredSky = true;
                for (int y = HEIGHT - 1; y >= 0; y--) {
                    Section section = chunk.getSectionAt(y);
                    aboveStoredSky &= section.skyLight().array().length == 0;
                    int sky = aboveStoredSky ? 15 : section.skyLight().getLevel(x & 15, y & 15, z & 15);
                    int block = section.blockLight().getLevel(x & 15, y & 15, z & 15);
                    if (sky != expected.sky[x][y][z] || block != expected.block[x][y][z]) {
                        assertEquals(
                                List.of(expected.sky[x][y][z], expected.block[x][y][z]),
                                List.of(sky, block),
                                when + ", at " + new BlockVec(x, y, z));
                    }
                }
            }
        }
        MinecraftServer.getInstanceManager().unregisterInstance(anvil);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void savesInAnyOrderGiveTheLightOfAFloodFill(int seed) {
        Random random = new Random(seed);
        Arrays.stream(blocks).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, Block.AIR));
        InstanceContainer instance = Worlds.instance(loader(world), low);
        instance.setChunkSupplier(LightingChunk::new); // Never sent, so the first save must compute all of its light.
        fill(instance, 0, 0, 0, new int[] {WIDTH, 12, WIDTH}, Block.STONE);
        instance.saveChunksToStorage().join();
        assertLitAsByAFloodFill(world, "when new");

        for (int round = 0; round < 8; round++) {
            if (round == 3) {
                Worlds.unregisterAll();
                instance = Worlds.instance(loader(world), low);
            }
            for (int step = 0; step < 4; step++) {
                edit(instance, random, 12);
                instance.getChunks().stream()
                        .filter(_ -> random.nextBoolean())
                        .map(instance::saveChunkToStorage)
                        .toList()
                        .forEach(CompletableFuture::join);
            }
            instance.saveChunksToStorage().join();
            assertLitAsByAFloodFill(world, "in round " + round);
        }

        edit(instance, random, 30);
        loader(world.resolve("other")).saveChunks(instance.getChunks());
        assertLitAsByAFloodFill(world.resolve("other"), "in another world");
    }

    /** Copies a sample, and returns the chunks that the game has lit, as it has all those around them. */
    private List<Position> copyLit(String sample) throws IOException {
        List<Position> lit = new ArrayList<>();
        for (Position at : Worlds.copyRegions(Samples.real(sample + "/region"), Worlds.regions(world))) {
            if (Worlds.stored(world, at.x(), at.z()).getBoolean("isLightOn")) {
                lit.add(at);
            }
        }
        return lit.stream().filter(at -> lit.containsAll(around(at))).toList();
    }

    private static List<Position> around(Position at) {
        return IntStream.range(0, 9)
                .mapToObj(i -> new Position(at.x() + i % 3 - 1, at.z() + i / 3 - 1))
                .toList();
    }

    /** The showcase has every block of its version. */
    @ParameterizedTest
    @ValueSource(strings = {"lit/1.21", "showcase/1.20.5"})
    void lightFromNothingIsTheGamesInEveryCell(String sample) throws IOException {
        List<Position> inner = copyLit(sample);
        assertTrue(inner.size() > 50);
        InstanceDimension dimension = InstanceDimension.of(Worlds.tagwalk(world));
        try (RegionFolder regions = RegionFolder.open(Worlds.regions(world));
                ChunkWorkspace workspace = new ChunkWorkspace.Pool((_, _) -> Block.AIR, Biome.PLAINS).take()) {
            for (Position at : inner) {
                ChunkView view = workspace.readView(regions, at.x(), at.z(), dimension);
                LightColumn games = LightColumn.of(view, dimension);
                LightColumn ours = LightColumn.of(view, dimension);
                var neighbours = new StoredNeighbours(
                        regions, workspace, dimension, new ChunkPosition(at.x(), at.z()), () -> true);
                new LightUpdate(ours, neighbours, true).runOnWholeChunk();
                new LightUpdate(ours, neighbours, false).runOnWholeChunk();
                for (int index = 0; index < games.size(); index++) {
                    assertArrayEquals(games.sky.of(index), ours.sky.of(index), at + ", " + index);
                    assertArrayEquals(games.block.of(index), ours.block.of(index), at + ", " + index);
                }
                assertFalse(neighbours.haveChanged(), at::toString);
            }
        }
    }

    @Test
    void aLampThatIsOutGivesNoLight() {
        for (Block lamp : List.of(Block.CAMPFIRE, Block.REDSTONE_TORCH, Block.FURNACE)) {
            assertEquals(
                    0,
                    LightRules.emission(
                            LightRules.kindOf(lamp.withProperty("lit", "false").stateId())));
            assertTrue(LightRules.emission(
                            LightRules.kindOf(lamp.withProperty("lit", "true").stateId()))
                    > 0);
        }
    }

    private List<byte[]> storedLight(List<Position> positions) {
        InstanceContainer anvil = Worlds.anvil(world);
        List<byte[]> arrays = new ArrayList<>();
        for (Position at : positions) {
            for (Section section : anvil.loadChunk(at.x(), at.z()).join().getSections()) {
                arrays.add(section.skyLight().array());
                arrays.add(section.blockLight().array());
            }
        }
        MinecraftServer.getInstanceManager().unregisterInstance(anvil);
        return arrays;
    }

    @Test
    void anEditThatChangesNoLightKeepsTheGames() throws IOException {
        List<Position> inner = copyLit("lit/1.21");
        List<byte[]> before = storedLight(inner);
        InstanceContainer instance = Worlds.instance(loader(world));
        inner.forEach(at -> instance.setBlock(16 * at.x(), -64, 16 * at.z(), Block.STONE));
        instance.saveChunksToStorage().join();

        assertArrayEquals(before.toArray(), storedLight(inner).toArray());
        for (Position at : inner) {
            CompoundBinaryTag saved = Worlds.stored(world, at.x(), at.z());
            assertTrue(saved.getBoolean("isLightOn") && saved.getBoolean("tagwalk:edited"));
        }
    }

    @Test
    void anEditThatIsUndoneLeavesTheGamesLight() throws IOException {
        List<Position> inner = copyLit("lit/1.21");
        List<Position> all =
                inner.stream().flatMap(at -> around(at).stream()).distinct().toList();
        List<byte[]> before = storedLight(all);
        InstanceContainer instance = Worlds.instance(loader(world));
        Map<BlockVec, Block> replaced = new HashMap<>();
        Random random = new Random(1);
        for (Position at : inner) {
            Chunk chunk = instance.loadChunk(at.x(), at.z()).join();
            for (int i = 0; i < 20; i++) {
                BlockVec cell = new BlockVec(
                        16 * at.x() + random.nextInt(16), random.nextInt(-60, 80), 16 * at.z() + random.nextInt(16));
                replaced.putIfAbsent(cell, instance.getBlock(cell));
                instance.setBlock(cell, BLOCKS.get(random.nextInt(BLOCKS.size())));
            }
            instance.saveChunkToStorage(chunk).join();
        }
        assertFalse(Arrays.deepEquals(before.toArray(), storedLight(all).toArray()));

        replaced.forEach(instance::setBlock);
        instance.saveChunksToStorage().join();
        List<byte[]> after = storedLight(all);
        int differing = 0;
        for (int i = 0; i < before.size(); i++) {
            // Sky light that the game only implied may now be stored.
            boolean implied = i % 2 == 0 && before.get(i).length == 0;
            differing += implied || Arrays.equals(before.get(i), after.get(i)) ? 0 : 1;
        }
        assertEquals(0, differing);
    }
}
