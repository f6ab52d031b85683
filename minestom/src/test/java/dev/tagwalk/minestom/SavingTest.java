package dev.tagwalk.minestom;

import static dev.tagwalk.minestom.Chunks.STONE;
import static dev.tagwalk.minestom.Chunks.sectionAt;
import static dev.tagwalk.minestom.Chunks.tags;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.MinecraftServer;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.InstanceContainer;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.palette.Palette;
import net.minestom.server.tag.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a saved chunk holds, as adventure-nbt reads it. */
class SavingTest extends WorldTest {
    private static final String STALE = Chunks.padded(256, 9, _ -> 300);
    private static final CompoundBinaryTag LIT = Chunks.chunk("""
            isLightOn:1b,starlight.light_version:9,Heightmaps:{WORLD_SURFACE:%s,OCEAN_FLOOR:%s},
            sections:[{Y:-5b,SkyLight:%s},{Y:0b,%s,SkyLight:%s,BlockLight:%s},{Y:20b,SkyLight:%s,mod:1}]
            """.formatted(
                    STALE, STALE, Chunks.light(0), STONE, Chunks.light(0), Chunks.light(0x21), Chunks.light(0xFF)));

    private InstanceContainer instance;
    private Chunk chunk;

    private void load(CompoundBinaryTag stored) throws IOException {
        Worlds.store(world, stored);
        load();
    }

    private void load() {
        instance = Worlds.instance(TagwalkLoader.builder(world, Worlds.OVERWORLD)
                .onLoss(_ -> {})
                .acceptLoss(loss -> loss.detail().startsWith("data version"))
                .build());
        chunk = instance.loadChunk(0, 0).join();
    }

    private CompoundBinaryTag save() throws IOException {
        CompoundBinaryTag saved = saveWithADummy();
        Worlds.assertSameBlocks(chunk, Worlds.anvil(world).loadChunk(0, 0).join());
        return saved;
    }

    /** AnvilLoader cannot load a chunk with the id DUMMY, which the game gives to unfinished block entities. */
    private CompoundBinaryTag saveWithADummy() throws IOException {
        instance.saveChunkToStorage(chunk).join();
        return Worlds.stored(world, 0, 0);
    }

    @Test
    void aNewChunkHasWhatTheGameAsksFor() throws IOException {
        load();
        instance.setWorldAge(5);
        instance.setBlock(0, 0, 0, Block.OAK_LOG);
        CompoundBinaryTag saved = save();

        assertEquals(
                tags("{Status:'minecraft:full',xPos:0,yPos:-4,zPos:0,LastUpdate:5L,block_entities:[],'tagwalk:edited':1b}")
                        .putInt("DataVersion", MinecraftServer.DATA_VERSION),
                saved.remove("sections").remove("Heightmaps"));
        assertEquals(24, saved.getList("sections").size());
        assertEquals(tags("""
                        {Y:0b,biomes:{palette:['minecraft:plains']},block_states:{data:%s,
                          palette:[{Name:'minecraft:air'},{Name:'minecraft:oak_log',Properties:{axis:'y'}}]}}
                        """.formatted(Chunks.padded(4096, 4, cell -> cell == 0 ? 1 : 0))), sectionAt(saved, 0));
    }

    @Test
    void unknownTagsSurviveAnEditAtEveryLevel() throws IOException {
        CompoundBinaryTag before = Chunks.chunk("""
                structures:{References:{},starts:{}},hollow:{},mod:{'':'nameless',deep:{'':{a:1},list:[[1s],[]]}},
                block_ticks:[{i:'water',t:3}],
                sections:[{Y:0b,mod:{a:[I;1,2]},biomes:{palette:['desert'],mod:2b},
                  block_states:{palette:[{Name:'chest'}],mod:3b}}],
                block_entities:[{id:'minecraft:chest',x:1,y:1,z:1,keepPacked:1b,Items:[{Slot:0b}],empty:{}},
                  {id:'DUMMY',x:2,y:2,z:2},{id:'minecraft:chest',note:'no position'}]
                """);
        load(before);
        instance.setBlock(5, 5, 5, Block.DIRT);
        chunk.setTag(Tag.Integer("added").path("mod"), 7);
        for (int round = 0; round < 2; round++) {
            CompoundBinaryTag saved = saveWithADummy();
            for (String name : Set.of("structures", "hollow", "block_ticks", "block_entities")) {
                assertEquals(before.get(name), saved.get(name), name);
            }
            assertEquals(before.getCompound("mod").putInt("added", 7), saved.get("mod"));
            assertEquals(tags("{a:[I;1,2]}"), sectionAt(saved, 0).get("mod"));
            assertEquals(2, sectionAt(saved, 0).getCompound("biomes").getByte("mod"));
            assertEquals(3, sectionAt(saved, 0).getCompound("block_states").getByte("mod"));
        }
    }

    @Test
    void keptTagsKeepBytesThatATreeWouldChange() throws IOException {
        String emoji = "\0\4\360\237\217\271"; // In standard UTF-8, which adventure-nbt would write as six bytes.
        String typedEmptyList = "none\3\0\0\0\0";
        String odd = "text:'@@@@',none:[]";
        String nbt = new String(
                Worlds.bytes(Chunks.chunk(odd + ",block_entities:[{id:'sign',x:0,y:0,z:0," + odd + "}]")), ISO_8859_1);
        nbt = nbt.replace("\0\4@@@@", emoji).replace("none\0\0\0\0\0", typedEmptyList);
        Worlds.store(Worlds.regions(world), 0, 0, nbt.getBytes(ISO_8859_1), Compression.ZLIB);
        load();
        instance.setBlock(0, 0, 0, instance.getBlock(0, 0, 0).withTag(Tag.Integer("touched"), 1));
        chunk.setTag(Tag.Integer("touched"), 1);
        instance.saveChunksToStorage().join();

        ChunkBuffer buffer = Worlds.read(Worlds.regions(world), 0, 0);
        String saved = new String(buffer.array(), 0, buffer.size(), ISO_8859_1);
        for (String kept : Set.of(emoji, typedEmptyList, "touched")) {
            assertEquals(
                    2 * kept.length(), saved.length() - saved.replace(kept, "").length());
        }
    }

    @Test
    void tagsGoWithAChunkToAnotherWorld() throws IOException {
        CompoundBinaryTag before = Chunks.chunk("structures:{starts:{}},mod:{a:1,empty:{}}");
        load(before);
        chunk.setTag(Tag.Integer("a").path("mod"), 2);
        try (TagwalkLoader other = TagwalkLoader.of(world.resolve("copy"), Worlds.OVERWORLD)) {
            other.saveChunk(chunk);
        }
        CompoundBinaryTag saved = Worlds.stored(world.resolve("copy"), 0, 0);
        assertEquals(before.get("structures"), saved.get("structures"));
        assertEquals(tags("{a:2,empty:{}}"), saved.get("mod"));
    }

    @Test
    void whatWasRemovedStaysRemoved() throws IOException {
        load(Chunks.chunk("gone:{a:1},mod:{gone:1,kept:2},block_entities:[{id:'chest',x:1,y:1,z:1},"
                + "{id:'minecraft:chest',x:2,y:2,z:2,gone:{},kept:1}]"));
        chunk.removeTag(Tag.NBT("gone"));
        chunk.removeTag(Tag.Integer("gone").path("mod"));
        instance.setBlock(1, 1, 1, Block.STONE);
        instance.setBlock(2, 2, 2, instance.getBlock(2, 2, 2).withNbt(tags("{kept:1}")));
        CompoundBinaryTag saved = save();

        assertFalse(saved.contains("gone"));
        assertEquals(tags("{kept:2}"), saved.get("mod"));
        assertEquals(
                tags("{list:[{id:'minecraft:chest',x:2,y:2,z:2,kept:1}]}").get("list"), saved.get("block_entities"));
    }

    @Test
    void aBlockEntityWithNoHandlerGetsItsIdFromTheBlock() throws IOException {
        load(Chunks.chunk("block_entities:[{id:'minecraft:furnace',x:0,y:0,z:0}]"));
        instance.setBlock(0, 0, 0, Block.CHEST.withNbt(tags("{Items:[{id:'minecraft:apple',Slot:0b}]}")));
        instance.setBlock(1, 0, 0, Block.OAK_WALL_SIGN.withNbt(tags("{is_waxed:1b}")));
        instance.setBlock(2, 0, 0, Block.CHEST.withNbt(tags("{id:'DUMMY'}")));
        instance.setBlock(3, 0, 0, Block.STONE.withNbt(tags("{warp:1}")));
        assertEquals(
                List.of("minecraft:chest", "minecraft:sign", "DUMMY", ""),
                saveWithADummy().getList("block_entities").stream()
                        .map(entity -> ((CompoundBinaryTag) entity).getString("id"))
                        .toList());
    }

    @Test
    void tagsOnAnyBlockAreSavedEvenInASectionOfOneBlock() throws IOException {
        load();
        instance.setBlock(15, 319, 15, Block.AIR.withTag(Tag.String("warp"), "top"));
        instance.setBlock(0, -64, 0, Block.STONE.withTag(Tag.String("warp"), "bottom"));
        chunk.getSection(19).blockPalette().optimize(Palette.Optimization.SIZE);
        Set<String> warps = save().getList("block_entities").stream()
                .map(entity -> ((CompoundBinaryTag) entity).getString("warp"))
                .collect(Collectors.toSet());
        assertEquals(Set.of("top", "bottom"), warps);
        Worlds.assertSameContent(chunk, Worlds.anvil(world).loadChunk(0, 0).join());
    }

    @Test
    void lightAndHeightmapsStayWhileTheBlocksDo() throws IOException {
        load(LIT);
        instance.setBlock(0, 0, 0, Block.DIRT);
        instance.setBlock(0, 0, 0, Block.STONE);
        CompoundBinaryTag saved = save();

        assertEquals(
                LIT.remove("sections"),
                saved.remove("sections").remove("LastUpdate").remove("block_entities"));
        assertEquals(sectionAt(LIT, -5), sectionAt(saved, -5));
        assertEquals(sectionAt(LIT, 0), sectionAt(saved, 0).remove("biomes"));
        assertEquals(sectionAt(LIT, 20), sectionAt(saved, 20));
    }

    @Test
    void anEditGetsNewHeightmapsAndLightThatIsNotVouchedFor() throws IOException {
        load(LIT);
        Palette above = chunk.getSection(1).blockPalette(); // As a generator edits, past the chunk's heightmaps.
        above.set(1, 0, 0, Block.TORCH.stateId());
        above.set(2, 4, 0, Block.WATER.stateId());
        CompoundBinaryTag heightmaps = tags("{WORLD_SURFACE:%s,MOTION_BLOCKING:%s}"
                .formatted(
                        Chunks.padded(256, 9, column -> column == 1 ? 81 : column == 2 ? 85 : 80),
                        Chunks.padded(256, 9, column -> column == 2 ? 85 : 80)));
        for (int round = 0; round < 2; round++) {
            CompoundBinaryTag saved = save();
            assertFalse(saved.getBoolean("isLightOn", true));
            assertFalse(saved.contains("starlight.light_version"));
            assertEquals(heightmaps, saved.get("Heightmaps"));
            assertEquals(sectionAt(LIT, -5), sectionAt(saved, -5));
            assertEquals(sectionAt(LIT, 20), sectionAt(saved, 20));
        }
    }

    @Test
    void newLightIsNotVouchedFor() throws IOException {
        load(LIT);
        chunk.getSection(0).setBlockLight(new byte[2048]);
        CompoundBinaryTag saved = save();
        assertFalse(saved.getBoolean("isLightOn", true));
        assertEquals(LIT.get("Heightmaps"), saved.get("Heightmaps"));
    }

    @Test
    void heightmapsForAnotherBottomAreReplaced() throws IOException {
        load(LIT.putInt("yPos", 0));
        instance.setBlock(0, 40, 0, Block.DIRT);
        CompoundBinaryTag saved = save();
        assertEquals(-4, saved.getInt("yPos"));
        assertEquals(
                tags("{map:%s}".formatted(Chunks.padded(256, 9, column -> column == 0 ? 105 : 80)))
                        .get("map"),
                saved.getCompound("Heightmaps").get("WORLD_SURFACE"));
    }

    @ParameterizedTest
    @CsvSource({"2975,2975", "4671,4671", "5023,4903"})
    void theDataVersionStaysThatOfTheKeptTags(int stored, int saved) throws IOException {
        load(Chunks.chunk("DataVersion:" + stored));
        instance.setBlock(0, 40, 0, Block.DIRT);
        assertEquals(saved, save().getInt("DataVersion"));
    }

    @Test
    void anOldChunkBecomesOneOf1Point18() throws IOException {
        load(tags("{DataVersion:1631,Level:{xPos:0,zPos:0,Status:'postprocessed',InhabitedTime:4L,Sections:[]}}"));
        CompoundBinaryTag saved = save();
        assertEquals(2860, saved.getInt("DataVersion"));
        assertEquals("minecraft:full", saved.getString("Status"));
        assertEquals(4, saved.getLong("InhabitedTime"));
        assertFalse(saved.contains("Level"));
    }

    @Test
    void aChunkFromAnvilLoaderGainsTheGamesStatusKey() throws IOException {
        InstanceContainer anvil = Worlds.anvil(world);
        anvil.setBlock(0, 0, 0, Block.OAK_LOG);
        anvil.saveChunksToStorage().join();
        assertFalse(Worlds.stored(world, 0, 0).contains("Status"));
        load();
        instance.setBlock(1, 0, 0, Block.DIRT);
        assertEquals("minecraft:full", save().getString("Status"));
    }

    @Test
    void aChunkThatCannotBeWrittenLeavesTheStoredOne() throws IOException {
        load(LIT);
        chunk.setTag(Tag.String("long"), "x".repeat(70_000));
        assertThrows(NbtException.class, () -> instance.getChunkLoader().saveChunk(chunk));
        assertEquals(LIT, Worlds.stored(world, 0, 0));

        chunk.setTag(Tag.String("long"), "short");
        assertTrue(save().contains("LastUpdate"));
    }
}
