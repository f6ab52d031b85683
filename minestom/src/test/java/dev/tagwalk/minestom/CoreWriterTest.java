package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.chunk.Heightmap;
import dev.tagwalk.chunk.InterningResolver;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import net.minestom.server.tag.Tag;
import net.minestom.server.world.biome.Biome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Minestom's AnvilLoader is the referee for what a host without Minestom saves through core's writer. */
class CoreWriterTest extends WorldTest {
    private final InterningResolver ids = new InterningResolver();
    private final ChunkWriter writer = new ChunkWriter(ids);
    private final Random random = new Random(23);

    private int id(Block block) {
        return ids.block(block.name(), block.properties());
    }

    private Block anyBlock() {
        return Block.fromStateId(random.nextInt(Block.statesCount()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 17, 256, 257, 3000})
    void aNewChunkLoadsWhole(int kinds) throws IOException {
        Block[] palette = new Block[kinds];
        Arrays.setAll(palette, _ -> anyBlock());
        int[] blocks = new int[4096];
        Arrays.setAll(blocks, cell -> id(palette[cell % kinds]));
        int[] biomes = new int[64];
        Arrays.setAll(biomes, cube -> ids.biome(cube == 1 ? "minecraft:desert" : "minecraft:forest"));
        int[] heights = new int[256];
        Arrays.setAll(heights, column -> column + 1);
        byte[] light = new byte[2048];
        random.nextBytes(light);

        writer.create(0, 0, MinecraftServer.DATA_VERSION, -64, 384)
                .setBlocks(-1, blocks)
                .setBiomes(-1, biomes);
        writer.confirmLight().setSkyLight(-1, light).setHeightmap(Heightmap.Type.WORLD_SURFACE, heights);
        writer.setTag("mark").writeInt(7);
        try (RegionWriter regions = RegionWriter.open(Worlds.regions(world), Durability.UNSYNCED)) {
            writer.save(regions);
        }

        InstanceContainer anvil = Worlds.anvil(world);
        Chunk chunk = anvil.loadChunk(0, 0).join();
        for (int cell = 0; cell < 4096; cell++) {
            assertEquals(palette[cell % kinds], anvil.getBlock(cell % 16, cell / 256 - 16, cell / 16 % 16));
        }
        assertEquals(
                List.of(Biome.FOREST, Biome.DESERT), List.of(anvil.getBiome(0, -16, 0), anvil.getBiome(4, -16, 0)));
        assertArrayEquals(light, chunk.getSection(-1).skyLight().array());
        assertEquals(-64 + 16 * 2 + 3, chunk.worldSurfaceHeightmap().getHeight(3, 2));
        assertEquals(7, chunk.getTag(Tag.Integer("mark")));
    }

    @Test
    void anEditedChunkLoadsAsTheSameEditsInMinestomLeaveIt() throws IOException {
        List<Worlds.Position> positions = Worlds.copyRegions(
                        Samples.inProject("corpus/world/region"), Worlds.regions(world))
                .subList(0, 8);
        InstanceContainer expected = Worlds.anvil(world);
        positions.forEach(at -> expected.loadChunk(at.x(), at.z()).join());

        ChunkReader reader = new ChunkReader(ids);
        try (RegionWriter regions = RegionWriter.open(Worlds.regions(world), Durability.UNSYNCED)) {
            for (Worlds.Position at : positions) {
                writer.edit(reader.load(regions, at.x(), at.z()));
                for (int edits = 0; edits < 300; edits++) {
                    int x = 16 * at.x() + random.nextInt(16);
                    int y = random.nextInt(-64, 320);
                    int z = 16 * at.z() + random.nextInt(16);
                    Block block = anyBlock();
                    writer.setBlock(x, y, z, id(block));
                    expected.setBlock(x, y, z, block, false);
                }
                writer.save(regions);
            }
        }

        InstanceContainer actual = Worlds.anvil(world);
        for (Worlds.Position at : positions) {
            Worlds.assertSameBlocks(
                    expected.getChunk(at.x(), at.z()),
                    actual.loadChunk(at.x(), at.z()).join());
        }
        assertEquals(List.of(), Worlds.REPORTED);
    }
}
