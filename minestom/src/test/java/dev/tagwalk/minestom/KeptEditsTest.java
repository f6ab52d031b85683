package dev.tagwalk.minestom;

import static dev.tagwalk.minestom.Chunks.STONE;
import static dev.tagwalk.minestom.Chunks.sectionAt;
import static dev.tagwalk.minestom.Chunks.tags;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkWriter;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.DynamicChunk;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import net.minestom.server.tag.Tag;
import net.minestom.server.world.biome.Biome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An edit harms nothing that is stored, and neither the game nor a prune undoes it. */
class KeptEditsTest extends WorldTest {
    private static final CompoundBinaryTag NEW_ITEMS = tags("{Items:[{id:'minecraft:apple',count:5,Slot:0b}]}");
    private static final String OLD_CHEST =
            "{id:'minecraft:chest',x:0,y:0,z:0,Items:[{id:'minecraft:apple',Count:5b,Slot:0b}]}";

    @TempDir
    Path elsewhere;

    private InstanceContainer instance;
    private Chunk chunk;

    private TagwalkLoader.Builder loader() {
        return TagwalkLoader.builder(world, Worlds.OVERWORLD).onLoss(_ -> {});
    }

    private void load(CompoundBinaryTag stored) throws IOException {
        Worlds.store(world, stored);
        instance = Worlds.instance(loader().build());
        chunk = instance.loadChunk(0, 0).join();
    }

    private CompoundBinaryTag save() throws IOException {
        instance.saveChunksToStorage().join();
        return Worlds.stored(world, 0, 0);
    }

    private void assertAnvilLoaderReadsIt() {
        Worlds.assertSameButForLight(chunk, Worlds.anvil(world).loadChunk(0, 0).join());
    }

    @Test
    void unknownNamesStayWhereverTheFallbackDoes() throws IOException {
        String blocks = "{Name:'mod:pipe',Properties:{open:'true'}},{Name:'mod:tank'},{Name:'minecraft:stone'}";
        String biomes = "'pack:bog','minecraft:plains'";
        load(Chunks.section("block_states:{palette:[%s],data:%s},biomes:{palette:[%s],data:%s}"
                        .formatted(
                                blocks, Chunks.padded(4096, 4, i -> i % 3), biomes, Chunks.padded(64, 1, i -> i % 2)))
                .put(tags("{block_entities:[{id:'mod:tank',x:1,y:0,z:0,litres:7}]}")));
        instance.setBlock(0, 0, 0, Block.GOLD_BLOCK); // Over a pipe.
        instance.setBlock(2, 0, 0, Block.AIR); // The fallback itself, over stone.
        chunk.getSection(0)
                .biomePalette()
                .set(2, 0, 0, instance.registries().biome().getId(Biome.DESERT));

        CompoundBinaryTag saved = save();
        assertEquals(
                tags("{Y:0b,block_states:{palette:[%s,{Name:'minecraft:gold_block'},{Name:'minecraft:air'}],data:%s},"
                                .formatted(blocks, Chunks.padded(4096, 4, i -> i == 0 ? 3 : i == 2 ? 4 : i % 3))
                        + "biomes:{palette:[%s,'minecraft:desert'],data:%s}}"
                                .formatted(biomes, Chunks.padded(64, 2, i -> i == 2 ? 2 : i % 2))),
                sectionAt(saved, 0));
        assertEquals(7, saved.getList("block_entities").getCompound(0).getInt("litres"));
        assertFalse(saved.contains("Heightmaps"), "the server does not know how high the unknown blocks are");
    }

    @Test
    void theyStayIfTheFallbacksHaveChangedSinceTheLoad() throws IOException {
        load(Chunks.section("biomes:{palette:['test:too_late']},block_states:{palette:[{Name:'mod:pipe'}]}"));
        MinecraftServer.getBiomeRegistry()
                .register("test:too_late", Biome.builder().build());
        instance.setChunkLoader(loader().fallbackBlock((_, _) -> Block.BARRIER).build());
        instance.setBlock(0, 40, 0, Block.DIRT);

        assertEquals(
                tags("{Y:0b,biomes:{palette:['test:too_late']},block_states:{palette:[{Name:'mod:pipe'}]}}"),
                sectionAt(save(), 0));
    }

    @Test
    void sectionsAndBlockEntitiesOutsideTheDimensionStay() throws IOException {
        CompoundBinaryTag before =
                Chunks.chunk("sections:[{Y:-9b,%s},{Y:0b,%s},{Y:25b,%s}],".formatted(STONE, STONE, STONE)
                        + "block_entities:[{id:'minecraft:chest',x:0,y:400,z:0,Lock:'key'}]");
        load(before);
        instance.setBlock(0, 0, 0, Block.DIRT);
        CompoundBinaryTag saved = save();
        assertEquals(sectionAt(before, -9), sectionAt(saved, -9));
        assertEquals(sectionAt(before, 25), sectionAt(saved, 25));
        assertEquals(before.get("block_entities"), saved.get("block_entities"));
        assertNotEquals(sectionAt(before, 0), sectionAt(saved, 0));
    }

    @Test
    void anUnfinishedChunkIsFinishedByAnEditAndStaysSo() throws IOException {
        CompoundBinaryTag before = Chunks.chunk("Status:'minecraft:carvers',entities:[{id:'cow'}],carving_mask:[L;3L]");
        load(before);
        chunk.setTag(Tag.Integer("visits"), 1);
        assertEquals("minecraft:carvers", save().getString("Status"));

        instance.setBlock(0, 0, 0, Block.DIRT);
        assertEquals("minecraft:full", save().getString("Status"));
        chunk.setTag(Tag.Integer("visits"), 2);
        CompoundBinaryTag saved = save();
        assertEquals("minecraft:full", saved.getString("Status"));
        assertEquals(before.get("entities"), saved.get("entities"));
        assertAnvilLoaderReadsIt();
    }

    @Test
    void theServerCanDeclareAChunkFinished() throws IOException {
        load(Chunks.chunk("Status:'minecraft:carvers'"));
        chunk.setTag(Tag.String("Status"), "minecraft:full");
        assertEquals("minecraft:full", save().getString("Status"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inAnotherWorldOnlyAnEditedChunkIsFinished(boolean edited) throws IOException {
        String two = "palette:[{Name:'stone'},{Name:'dirt'}],data:" + Chunks.padded(4096, 4, cell -> cell % 2);
        load(Chunks.section("block_states:{" + two + "}").putString("Status", "minecraft:carvers"));
        instance.setBlock(0, 0, 0, edited ? Block.DIRT : Block.STONE);
        try (TagwalkLoader other = TagwalkLoader.of(elsewhere, Worlds.OVERWORLD)) {
            other.saveChunk(chunk);
        }
        assertEquals(
                edited ? "minecraft:full" : "minecraft:carvers",
                Worlds.stored(elsewhere, 0, 0).getString("Status"));
    }

    @Test
    void newTagsRaiseAnOldChunksVersionAndItsNamesForGood() throws IOException {
        load(Chunks.section("block_states:{palette:[{Name:'minecraft:grass'}]}")
                .put(tags("{DataVersion:2975,block_entities:[{id:'minecraft:chest',x:0,y:20,z:0,LootTable:'a:b'}]}")));
        instance.setBlock(0, 40, 0, Block.DIRT);
        assertEquals(2975, save().getInt("DataVersion"));

        instance.setBlock(1, 40, 0, Block.CHEST.withNbt(NEW_ITEMS));
        for (int round = 0; round < 2; round++) {
            CompoundBinaryTag saved = save();
            assertEquals(MinecraftServer.DATA_VERSION, saved.getInt("DataVersion"));
            assertEquals(
                    tags("{palette:[{Name:'minecraft:short_grass'}]}"),
                    sectionAt(saved, 0).get("block_states"));
            instance.setBlock(1, 40, 0, Block.AIR);
        }
        assertAnvilLoaderReadsIt();
    }

    @Test
    void oldTagsKeepTheirVersionWhenTheyMove() throws IOException {
        load(Chunks.chunk("DataVersion:2975,block_entities:[" + OLD_CHEST + "]"));
        instance.setBlock(1, 0, 0, instance.getBlock(0, 0, 0));
        instance.setBlock(0, 0, 0, Block.AIR);
        assertEquals(2975, save().getInt("DataVersion"));
    }

    @Test
    void aChunkWithBothKeepsBothAndSaysSo() throws IOException {
        load(Chunks.chunk("DataVersion:2975,block_entities:[" + OLD_CHEST + "]"));
        instance.setBlock(1, 0, 0, Block.CHEST.withNbt(NEW_ITEMS));
        List<String> log = Worlds.logOf(() -> instance.saveChunksToStorage().join());
        assertTrue(log.size() == 1 && log.getFirst().contains("--forceUpgrade"), log.toString());

        CompoundBinaryTag saved = Worlds.stored(world, 0, 0);
        assertEquals(2975, saved.getInt("DataVersion"));
        assertEquals(tags(OLD_CHEST), saved.getList("block_entities").getCompound(0));
        assertEquals(
                NEW_ITEMS.get("Items"),
                saved.getList("block_entities").getCompound(1).get("Items"));

        instance.setBlock(0, 0, 0, Block.AIR);
        assertEquals(MinecraftServer.DATA_VERSION, save().getInt("DataVersion"));
    }

    @Test
    void aNewSignBesideOldTagsSurvivesTheUpgradeAndIsWrittenOnce() throws IOException {
        load(Chunks.chunk("DataVersion:2975,block_entities:[" + OLD_CHEST + "]"));
        instance.setBlock(1, 0, 0, Block.OAK_SIGN.withNbt(tags("{front_text:{messages:['Shop','','','']}}")));
        assertEquals("\"Shop\"", save().getList("block_entities").getCompound(1).getString("Text1"));
        instance.setWorldAge(9);
        assertEquals(0, save().getLong("LastUpdate"));
    }

    @Test
    void onlyAnEditIsWrittenAndItMarksTheChunkForPrune() throws IOException {
        load(Chunks.chunk("InhabitedTime:0L,block_entities:[" + OLD_CHEST + "]"));
        Map<String, String> before = Worlds.contents(world);
        instance.setWorldAge(9);
        instance.setBlock(5, 5, 5, Block.DIRT);
        instance.setBlock(5, 5, 5, Block.STONE);
        assertFalse(save().contains(ChunkWriter.EDITED_TAG));
        assertEquals(before, Worlds.contents(world));

        instance.setBlock(5, 5, 5, Block.DIRT);
        assertEquals(1, save().getByte(ChunkWriter.EDITED_TAG));
        Map<String, String> edited = Worlds.contents(world);
        instance.setWorldAge(10);
        assertEquals(9, save().getLong("LastUpdate"));
        assertEquals(edited, Worlds.contents(world));
    }

    @ParameterizedTest
    @ValueSource(strings = {"worlds/1.18.2", "worlds/1.21.1", "lit/1.21", "showcase/1.20.5"})
    void anAutosaveOfARealWorldWithNoEditWritesNothing(String sample) throws IOException {
        List<Worlds.Position> positions = Worlds.copyRegions(Samples.real(sample + "/region"), Worlds.regions(world));
        Map<String, String> before = Worlds.contents(Worlds.regions(world));
        instance = Worlds.instance(loader().build());
        for (int i = 0; i < positions.size(); i += 1 + positions.size() / 100) {
            instance.loadChunk(positions.get(i).x(), positions.get(i).z()).join();
        }
        instance.saveChunksToStorage().join();
        assertTrue(before.equals(Worlds.contents(Worlds.regions(world))));
    }

    @Test
    void aChunkClassThatKeepsItsOwnBlockEntitiesIsAskedForThem() throws IOException {
        instance = Worlds.instance(loader().build());
        instance.setChunkSupplier((owner, x, z) -> new DynamicChunk(owner, x, z) {
            @Override
            public Block getBlock(int x, int y, int z, Condition condition) {
                return x == 1 && y == 2 && z == 3
                        ? Block.AIR.withTag(Tag.Integer("own"), 4)
                        : super.getBlock(x, y, z, condition);
            }
        });
        instance.loadChunk(0, 0).join();
        assertEquals(
                tags("{own:4,x:1,y:2,z:3}"), save().getList("block_entities").getCompound(0));
    }
}
