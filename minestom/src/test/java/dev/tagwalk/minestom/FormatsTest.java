package dev.tagwalk.minestom;

import static dev.tagwalk.minestom.Chunks.padded;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.kyori.adventure.key.Key;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.DynamicChunk;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.LightingChunk;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.block.BlockHandler;
import net.minestom.server.instance.palette.Palette;
import net.minestom.server.network.NetworkBuffer;
import net.minestom.server.tag.Tag;
import net.minestom.server.world.DimensionType;
import net.minestom.server.world.biome.Biome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What loads, beyond the chunks that the game writes today. */
class FormatsTest extends WorldTest {
    private final List<Loss> losses = new ArrayList<>();

    private TagwalkLoader.Builder loader() {
        return TagwalkLoader.builder(world, Worlds.OVERWORLD).onLoss(losses::add);
    }

    private InstanceContainer load(CompoundBinaryTag chunk) throws IOException {
        Worlds.store(world, chunk);
        InstanceContainer instance = Worlds.instance(loader().build());
        instance.loadChunk(0, 0).join();
        return instance;
    }

    private static String entry(Block block) {
        return block.properties().entrySet().stream()
                .map(property -> property.getKey() + ":'" + property.getValue() + "'")
                .collect(Collectors.joining(",", "{Name:'" + block.name() + "',Properties:{", "}}"));
    }

    private static String firstStates(int count) {
        return IntStream.range(0, count)
                .mapToObj(id -> entry(Block.fromStateId(id)))
                .collect(Collectors.joining(",", "[", "]"));
    }

    @ParameterizedTest
    @EnumSource
    void everyCompressionLoadsAndSaves(Compression compression) throws IOException {
        Worlds.store(Worlds.regions(world), 0, 0, Worlds.bytes(Chunks.chunk("")), compression);
        InstanceContainer instance =
                Worlds.instance(loader().compression(compression).build());
        instance.setBlock(1, 1, 1, Block.DIRT);
        instance.saveChunksToStorage().join();

        assertEquals(compression, Worlds.read(Worlds.regions(world), 0, 0).compression());
        InstanceContainer reloaded = Worlds.tagwalk(world);
        reloaded.loadChunk(0, 0).join();
        assertEquals(Block.STONE, reloaded.getBlock(0, 0, 0));
        assertEquals(Block.DIRT, reloaded.getBlock(1, 1, 1));
    }

    @Test
    void aHugeChunkGoesToAnExternalFileAndBack() throws IOException {
        byte[] noise = new byte[1_500_000];
        new Random(1).nextBytes(noise);
        Block chest = Block.CHEST.withNbt(
                CompoundBinaryTag.builder().putByteArray("noise", noise).build());
        InstanceContainer instance = Worlds.tagwalk(world);
        instance.setBlock(-3, 9, 20, chest);
        instance.saveChunksToStorage().join();

        assertTrue(Files.size(Worlds.regions(world).resolve("c.-1.1.mcc")) > noise.length);
        InstanceContainer reloaded = Worlds.tagwalk(world);
        reloaded.loadChunk(-1, 1).join();
        assertEquals(chest, reloaded.getBlock(-3, 9, 20).withHandler(null));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 16, 17, 255, 256, 257, 4096})
    void palettesOfEveryWidthLoadAndSave(int size) throws IOException {
        int bits = Math.max(4, 32 - Integer.numberOfLeadingZeros(size - 1));
        String data = padded(4096, bits, cell -> cell % size);
        InstanceContainer instance =
                load(Chunks.section("block_states:{palette:" + firstStates(size) + ",data:" + data + "}")
                        .putBoolean("isLightOn", true));
        Chunk loaded = instance.getChunk(0, 0);
        Worlds.assertSameContent(Worlds.anvil(world).loadChunk(0, 0).join(), loaded);

        instance.saveChunksToStorage().join();
        assertTrue(Worlds.stored(world, 0, 0).getBoolean("isLightOn"), "it is known to be unchanged");
        instance.setBlock(0, 0, 0, Block.NETHERITE_BLOCK);
        instance.saveChunksToStorage().join();
        Worlds.assertSameContent(loaded, Worlds.anvil(world).loadChunk(0, 0).join());
    }

    @Test
    void aRepeatedPaletteEntryIsCountedOnce() throws IOException {
        String palette = "[{Name:'air'},{Name:'stone'},{Name:'minecraft:air'},{Name:'stone'}]";
        InstanceContainer instance =
                load(Chunks.section("block_states:{palette:" + palette + ",data:" + padded(4096, 4, i -> i % 4) + "}"));
        Palette blocks = instance.getChunk(0, 0).getSection(0).blockPalette();
        assertEquals(2048, blocks.count());
        assertEquals(2048, blocks.count(Block.STONE.stateId()));
    }

    @Test
    void manyBiomesWithHighIdsKeepThem() throws IOException {
        var registry = MinecraftServer.getBiomeRegistry();
        int first = registry.size() - 9;
        assertTrue(registry.size() > 64, "some ids take more than six bits");
        String palette = IntStream.range(first, first + 9)
                .mapToObj(id -> "'" + registry.getKey(id).name() + "'")
                .collect(Collectors.joining(",", "[", "]"));
        InstanceContainer instance =
                load(Chunks.section("biomes:{palette:" + palette + ",data:" + padded(64, 4, i -> i % 9) + "}"));
        instance.saveChunksToStorage().join();

        Palette loaded =
                Worlds.tagwalk(world).loadChunk(0, 0).join().getSection(0).biomePalette();
        var serializer = Palette.biomeSerializer(registry.size());
        byte[] packet = NetworkBuffer.makeArray(serializer, loaded);
        Palette sent = NetworkBuffer.wrap(packet, 0, packet.length).read(serializer);
        for (int cell = 0; cell < 64; cell++) {
            assertEquals(first + cell % 9, loaded.get(cell % 4, cell / 16, cell / 4 % 4));
            assertEquals(first + cell % 9, sent.get(cell % 4, cell / 16, cell / 4 % 4));
        }
    }

    @Test
    void palettesOf26Point3Load() throws IOException {
        String halves = padded(4096, 4, cell -> cell % 2);
        InstanceContainer instance = load(Chunks.chunk("""
                DataVersion:5023,sections:[
                  {Y:0b,block_states:{palette:['minecraft:stone','minecraft:oak_log'],data:HALVES}},
                  {Y:1b,block_states:{data:HALVES,
                    palette:[{'':'minecraft:dirt'},{id:'minecraft:oak_log',properties:{axis:'x'}}]}}]
                """.replace("HALVES", halves)));
        assertEquals(Block.STONE, instance.getBlock(0, 0, 0));
        assertEquals(Block.OAK_LOG, instance.getBlock(1, 0, 0));
        assertEquals(Block.DIRT, instance.getBlock(0, 16, 0));
        assertEquals(Block.OAK_LOG.withProperty("axis", "x"), instance.getBlock(1, 16, 0));
        assertEquals(List.of(new Loss(0, 0, Loss.Kind.NEWER_VERSION, "data version 5023")), losses);
    }

    @Test
    void biomesOfSingleBlocksAreSampled() throws IOException {
        String data = padded(4096, 1, cell -> cell % 16 < 8 ? 0 : 1);
        InstanceContainer instance = load(Chunks.section("biomes:{palette:['desert','forest'],data:" + data + "}")
                .putInt("DataVersion", 5123));
        assertEquals(Biome.DESERT, instance.getBiome(7, 3, 9));
        assertEquals(Biome.FOREST, instance.getBiome(8, 3, 9));
    }

    @ParameterizedTest
    @CsvSource({"1631,256", "1976,256", "2230,1024", "2586,1024", "2730,1024"})
    void chunksOf1Point13To1Point17Load(int version, int biomeCells) throws IOException {
        String states = version < 2527 ? Chunks.spanning(4096, 5, i -> i % 20) : padded(4096, 5, i -> i % 20);
        int row = biomeCells == 256 ? 16 : 4;
        String biomes = Chunks.array("I", biomeCells, cell -> cell % row < row / 2 ? "17" : "5");
        InstanceContainer instance =
                load(Chunks.tags("""
                {DataVersion:%d,Level:{xPos:0,zPos:0,Status:'full',InhabitedTime:9L,Biomes:%s,
                  Sections:[{Y:-1b},{Y:1b,Palette:%s,BlockStates:%s,SkyLight:%s}],
                  TileEntities:[{id:'minecraft:chest',x:1,y:16,z:0,Lock:'key'}]}}
                """.formatted(version, biomes, firstStates(20), states, Chunks.light(0x77))));

        for (int cell = 0; cell < 4096; cell++) {
            assertEquals(
                    cell % 20,
                    instance.getBlock(cell % 16, 16 + cell / 256, cell / 16 % 16)
                            .stateId());
        }
        Chunk chunk = instance.getChunk(0, 0);
        assertEquals(Biome.DESERT, instance.getBiome(7, 20, 3));
        assertEquals(Biome.TAIGA, instance.getBiome(8, -60, 3));
        assertEquals(7, chunk.getSection(1).skyLight().getLevel(3, 3, 3));
        assertEquals(31, chunk.worldSurfaceHeightmap().getHeight(1, 0));
        assertEquals("key", instance.getBlock(1, 16, 0).getTag(Tag.String("Lock")));
        assertEquals(
                Chunks.tags("{DataVersion:" + version + ",xPos:0,zPos:0,Status:'full',InhabitedTime:9L}"),
                chunk.tagHandler().asCompound());
        assertEquals(List.of(new Loss(0, 0, Loss.Kind.OLDER_LAYOUT, "data version " + version)), losses);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.13.2", "1.14.4", "1.16", "1.17.1", "1.18.1", "1.18.2", "1.21.1"})
    void realWorldsAgreeWithAnIndependentReader(String version) throws IOException {
        Worlds.copyRegions(Samples.real("worlds/" + version + "/region"), Worlds.regions(world));
        InstanceContainer instance =
                Worlds.instance(loader().fallbackBlock(Block.BARRIER).build());
        int probes = 0;
        for (Map.Entry<String, JsonElement> region : Samples.expected().entrySet()) {
            if (region.getKey().contains(version + "/")) {
                var found = region.getValue().getAsJsonObject().getAsJsonObject("probes");
                for (Map.Entry<String, JsonElement> probe : found.entrySet()) {
                    String[] at = probe.getKey().split(" ", 3);
                    int x = Integer.parseInt(at[0]);
                    int z = Integer.parseInt(at[2]);
                    instance.loadChunk(x >> 4, z >> 4).join();
                    String state = probe.getValue().getAsString();
                    Block expected = state.equals("minecraft:grass") ? Block.SHORT_GRASS : Block.fromState(state);
                    Block actual = instance.getBlock(x, Integer.parseInt(at[1]), z);
                    assertEquals(expected.stateId(), actual.stateId(), state);
                    probes++;
                }
            }
        }
        assertTrue(probes > 0);
    }

    @Test
    void heightmapsFromAnotherBottomAreComputedAnew() throws IOException {
        String heights = padded(256, 9, _ -> 16);
        Worlds.store(world, Chunks.chunk("yPos:0,Heightmaps:{WORLD_SURFACE:" + heights + "}"));
        for (var type : List.of(DimensionType.OVERWORLD, DimensionType.THE_NETHER)) {
            Chunk chunk =
                    Worlds.instance(loader().build(), type).loadChunk(0, 0).join();
            assertEquals(15, chunk.worldSurfaceHeightmap().getHeight(2, 2));
        }
    }

    @Test
    void otherKindsOfChunkGetTheirHeightmaps() throws IOException {
        String heights = padded(256, 9, _ -> 100);
        CompoundBinaryTag stored =
                Chunks.chunk("Heightmaps:{WORLD_SURFACE:" + heights + ",OCEAN_FLOOR:" + heights + "}");
        Worlds.store(world, stored);
        List<CompoundBinaryTag> given = new ArrayList<>();
        InstanceContainer custom = Worlds.tagwalk(world);
        custom.setChunkSupplier((instance, x, z) -> new DynamicChunk(instance, x, z) {
            @Override
            public void loadHeightmapsFromNBT(CompoundBinaryTag heightmaps) {
                given.add(heightmaps);
            }
        });
        custom.loadChunk(0, 0).join();
        assertEquals(List.of(stored.getCompound("Heightmaps")), given);

        InstanceContainer lit = Worlds.tagwalk(world);
        lit.setChunkSupplier(LightingChunk::new);
        assertEquals(35, lit.loadChunk(0, 0).join().worldSurfaceHeightmap().getHeight(0, 0));
    }

    @Test
    void handlersAndBiomesMayBeRegisteredAfterTheFirstLoad() throws IOException {
        InstanceContainer instance = load(Chunks.section(Chunks.STONE + ",biomes:{palette:['test:later']}")
                .put(Chunks.tags("{block_entities:[{id:'test:later',x:1,y:2,z:3}]}")));
        assertEquals(Biome.PLAINS, instance.getBiome(0, 0, 0));

        List<Block> placed = new ArrayList<>();
        BlockHandler handler = new BlockHandler() {
            @Override
            public Key getKey() {
                return Key.key("test:later");
            }

            @Override
            public void onPlace(Placement placement) {
                placed.add(placement.getBlock());
            }
        };
        MinecraftServer.getBlockManager().registerHandler("test:later", () -> handler);
        var biome = MinecraftServer.getBiomeRegistry()
                .register("test:later", Biome.builder().build());
        instance.unloadChunk(0, 0);
        losses.clear();
        instance.loadChunk(0, 0).join();

        assertEquals(biome, instance.getBiome(0, 0, 0));
        assertSame(handler, instance.getBlock(1, 2, 3).handler());
        assertNull(instance.getBlock(1, 2, 3).nbt());
        assertEquals(List.of(Block.STONE.withHandler(handler)), placed);
        assertEquals(List.of(), losses);
    }
}
