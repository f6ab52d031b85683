package dev.tagwalk.minestom;

import static dev.tagwalk.minestom.Chunks.STONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.tagwalk.Nbt;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.tree.CompoundTag;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import net.minestom.server.world.DimensionType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Chunks with a fault that costs no data. {@link LossTest} has those that do. */
class OddChunksTest extends WorldTest {
    private final Logger logger = Logger.getLogger(TagwalkLoader.class.getName());
    private final List<String> logged = new CopyOnWriteArrayList<>();
    private final List<Loss> losses = new ArrayList<>();

    @BeforeEach
    void captureTheLog() {
        logger.setFilter(entry -> !logged.add(entry.getMessage()));
    }

    @AfterEach
    void releaseTheLog() {
        logger.setFilter(null);
    }

    private TagwalkLoader loader() {
        return TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .onLoss(losses::add)
                .build();
    }

    static Stream<Arguments> harmless() {
        String twoBits =
                "palette:[{Name:'stone'},{Name:'dirt'},{Name:'sand'}],data:" + Chunks.padded(4096, 2, i -> i % 3);
        String lit = "{Y:0b,SkyLight:" + Chunks.light(0xFF) + "}";
        return Stream.of(
                argumentSet("short light", "SkyLight", Chunks.section(STONE + ",SkyLight:[B;1b]")),
                argumentSet("a short heightmap", "Heightmaps", Chunks.chunk("Heightmaps:{WORLD_SURFACE:[L;1L]}")),
                argumentSet("heightmaps that are no compound", "Heightmaps", Chunks.chunk("Heightmaps:1")),
                argumentSet(
                        "a heightmap for another height",
                        "of 9 bits",
                        Chunks.chunk("Heightmaps:{WORLD_SURFACE:" + Chunks.padded(256, 12, _ -> 16) + "}")),
                argumentSet("longs of two bits", "data", Chunks.section("block_states:{" + twoBits + "}")),
                argumentSet("no Y", "a Y", Chunks.chunk("sections:[{" + STONE + "}]")),
                argumentSet(
                        "a twin with light", "two with", Chunks.chunk("sections:[" + lit + ",{Y:0b," + STONE + "}]")),
                argumentSet("empty biomes", "biomes", Chunks.section(STONE + ",biomes:[]")),
                argumentSet("empty block entities", "block_entities", Chunks.chunk("block_entities:{}")),
                argumentSet("an empty old list", "Sections", Chunks.chunk("Sections:[]")));
    }

    @ParameterizedTest
    @MethodSource("harmless")
    void itIsLoggedOnceAndAnEditRepairsIt(String words, CompoundBinaryTag stored) throws IOException {
        Worlds.store(world, stored.putBoolean("isLightOn", true));
        try (TagwalkLoader loader = loader()) {
            InstanceContainer instance = Worlds.instance(loader);
            Chunk chunk = instance.loadChunk(0, 0).join();
            assertEquals(Block.STONE, instance.getBlock(0, 0, 0));
            instance.setBlock(5, 5, 5, Block.DIRT);
            loader.saveChunk(chunk);
        }
        assertFalse(Worlds.stored(world, 0, 0).getBoolean("isLightOn"));

        InstanceContainer again = Worlds.instance(loader());
        Chunk chunk = again.loadChunk(0, 0).join();
        assertEquals(Block.STONE, again.getBlock(0, 0, 0));
        assertEquals(15, chunk.worldSurfaceHeightmap().getHeight(0, 0));
        assertEquals(List.of(), losses);
        assertEquals(1, logged.size(), logged.toString());
        assertTrue(logged.getFirst().contains(words), logged.toString());
    }

    @Test
    void theDimensionDecidesWhatIsOutsideTheWorldAndHowWideHeightsAre() throws IOException {
        DimensionType tall = DimensionType.builder()
                .minY(-64)
                .height(2048)
                .logicalHeight(256)
                .build();
        Worlds.store(
                world,
                Chunks.chunk("sections:[{Y:124b,block_states:{}},{Y:30b," + STONE + "}]")
                        .remove("yPos"));
        Worlds.store(
                Worlds.regions(world),
                1,
                0,
                Worlds.bytes(Chunks.chunk("xPos:1,Heightmaps:{WORLD_SURFACE:" + Chunks.padded(256, 12, _ -> 70) + "}")),
                Compression.ZLIB);
        InstanceContainer instance = Worlds.instance(
                loader(), MinecraftServer.getDimensionTypeRegistry().register("test:odd_tall", tall));

        instance.loadChunk(0, 0).join();
        assertEquals(Block.STONE, instance.getBlock(0, 480, 0));
        assertEquals(5, instance.loadChunk(1, 0).join().worldSurfaceHeightmap().getHeight(3, 3));
        assertEquals(List.of(), losses);
    }

    @Test
    void aChunkWithNoDataVersionGetsOneAndKeepsTheUnknownTagsOfItsSections() throws IOException {
        Worlds.store(world, Chunks.section(STONE + ",mod:7").remove("DataVersion"));
        try (TagwalkLoader loader = loader()) {
            InstanceContainer instance = MinecraftServer.getInstanceManager().createInstanceContainer(loader);
            instance.loadChunk(0, 0).join();
            instance.setBlock(0, 0, 0, Block.DIRT);
            instance.saveChunksToStorage().join();
        }
        try (RegionFolder regions = RegionFolder.open(Worlds.regions(world))) {
            CompoundTag saved = regions.readTree(0, 0);
            assertEquals(MinecraftServer.DATA_VERSION, saved.getInt("DataVersion"));
            assertEquals(
                    "[7]",
                    NbtPath.compile("sections[].mod")
                            .selectTags(new NbtCursor().wrap(Nbt.toBytes(saved)))
                            .toString());
        }
    }
}
