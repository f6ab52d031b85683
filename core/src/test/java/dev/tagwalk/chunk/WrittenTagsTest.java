package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import dev.tagwalk.Nbt;
import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a {@link ChunkWriter} writes beside blocks and biomes. */
class WrittenTagsTest extends WriterFixture {
    private static final long[] HEIGHTS = ChunkNbt.padded(filled(256, 80), 9);
    private static final Compound LIT = chunk(
                    V1_21,
                    section(-5, "SkyLight", light(0)),
                    section(0, "block_states", STONE, "SkyLight", light(0x11), "BlockLight", light(0x21)),
                    section(20, "SkyLight", light(0xFF), "mod", 1))
            .plus("isLightOn", (byte) 1, "starlight.light_version", 9)
            .plus("Heightmaps", tags("WORLD_SURFACE", HEIGHTS, "OCEAN_FLOOR", HEIGHTS));

    private static Compound entity(String id, int x, Object... entries) {
        return tags(entries).plus("z", -112, "id", id, "y", 0, "x", 48 + x);
    }

    private static Compound chests(int version, Compound... entities) {
        Compound chest = uniform(tags("Name", "minecraft:chest", "Properties", tags("facing", "north")));
        return chunk(version, section(0, "block_states", chest)).plus("block_entities", List.of(entities));
    }

    private static void assertUntrusted(CompoundBinaryTag saved) {
        assertEquals(0, saved.getByte("isLightOn", (byte) -1));
        assertFalse(saved.contains("starlight.light_version"));
    }

    @Test
    void aNewChunkHasWhatTheGameAsksFor() {
        writer.create(3, -7, V1_21, 0, 32);
        String empty = "block_states:{palette:[{Name:'minecraft:air'}]},biomes:{palette:['minecraft:plains']}";
        assertEquals(
                snbt("{DataVersion:3953,xPos:3,yPos:0,zPos:-7,Status:'minecraft:full',block_entities:[],"
                        + "sections:[{Y:0b," + empty + "},{Y:1b," + empty + "}]}"),
                saved());
    }

    @Test
    void anEditChangesOnlyItsOwnBytes() {
        Compound odd = tags("", "nameless", "twice", 1, "twice", 2, "list", List.of(List.of((short) 1), List.of()));
        Compound gilded = uniform(tags("Name", "minecraft:gold_block"));
        Compound[] chunks = new Compound[2];
        for (int i = 0; i < 2; i++) {
            Compound blocks = (i == 0 ? STONE : gilded).plus("mod", odd);
            chunks[i] = chunk(V1_21, section(0, "mod", odd, "block_states", blocks), section(99, "block_states", STONE))
                    .plus("InhabitedTime", (long) i, "mod", odd, "block_entities", List.of(odd));
        }
        edit(chunks[0]).setBlocks(0, filled(4096, gold)).setTag("InhabitedTime").writeLong(1);
        assertArrayEquals(ChunkNbt.bytes(chunks[1]), encoded());
    }

    @Test
    void settingWhatIsStoredIsNoChange() {
        Compound stored = LIT.plus("mod", 5, "block_entities", List.of(entity("a", 1, "keepPacked", (byte) 1, "n", 2)));
        edit(stored).setBlock(0, 0, 0, gold).setBlock(0, 0, 0, stone).setStatus("minecraft:full");
        writer.confirmLight().setSkyLight(0, light(0x11)).setHeightmap(Heightmap.Type.OCEAN_FLOOR, filled(256, 80));
        writer.removeTag("absent").removeBlockEntity(2, 0, 0).setTag("mod").writeInt(5);
        writer.setBlockEntity(1, 0, 0, "a").name("n").writeInt(2);
        assertFalse(writer.hasChanges());
        assertArrayEquals(ChunkNbt.bytes(stored), encoded());
    }

    @Test
    void aChangedBlockTakesTheLightAndHeightmapsWithIt() {
        edit(LIT).setBlock(0, 0, 0, gold);
        CompoundBinaryTag saved = saved();
        assertUntrusted(saved);
        assertFalse(saved.contains("Heightmaps"));
        assertEquals(snbt("{Y:-5b}"), sectionAt(saved, -5));
        assertEquals(Set.of("Y", "block_states"), sectionAt(saved, 0).keySet());
        assertEquals(snbt("{Y:20b,mod:1}"), sectionAt(saved, 20));
        assertThrows(IllegalStateException.class, () -> writer.setSkyLight(0, light(0x11)));
    }

    @Test
    void otherEditsKeepThem() {
        edit(LIT).setBiomes(0, filled(64, desert)).setBlockEntity(0, 0, 0, "minecraft:chest");
        assertEquals(
                parse(ChunkNbt.bytes(LIT)).remove("sections"),
                saved().remove("sections").remove("block_entities"));
        assertEquals(2, reloaded().sectionAt(0).blockLight().get(1, 0, 0));
    }

    @Test
    void confirmedLightIsKeptAndNewLightIsSpreadByTheGame() {
        edit(LIT).setBlock(0, 0, 0, gold).confirmLight();
        assertEquals(1, saved().getByte("isLightOn"));
        assertEquals(9, saved().getInt("starlight.light_version"));
        assertFalse(saved().contains("Heightmaps"));

        writer.setBlockLight(0, light(0)).setBlockLight(20, light(3)).setSkyLight(4, light(0));
        CompoundBinaryTag saved = saved();
        assertUntrusted(saved);
        assertArrayEquals(light(0), sectionAt(saved, 0).getByteArray("BlockLight"));
        assertArrayEquals(light(0x11), sectionAt(saved, 0).getByteArray("SkyLight"));
        assertArrayEquals(light(0), sectionAt(saved, 4).getByteArray("SkyLight"));
        assertArrayEquals(light(3), sectionAt(saved, 20).getByteArray("BlockLight"));
        assertThrows(IllegalArgumentException.class, () -> writer.setSkyLight(21, light(0)));
        assertThrows(IllegalArgumentException.class, () -> writer.setSkyLight(0, new byte[0]));
    }

    @Test
    void droppedLightLeavesOnlyWhatIsSet() {
        assertTrue(edit(LIT).dropLight().hasChanges());
        writer.confirmLight().setSkyLight(0, light(0x11));
        CompoundBinaryTag saved = saved();
        assertUntrusted(saved);
        assertEquals(
                Set.of("Y", "block_states", "SkyLight"), sectionAt(saved, 0).keySet());
        assertEquals(snbt("{Y:-5b}"), sectionAt(saved, -5));
    }

    @Test
    void aHeightmapIsPackedForTheWorldsHeight() {
        int[] heights = ChunkNbt.cells(256, 385);
        edit(LIT).setBlock(0, 0, 0, gold).setHeightmap(Heightmap.Type.MOTION_BLOCKING, heights);
        CompoundBinaryTag maps = saved().getCompound("Heightmaps");
        assertEquals(Set.of("MOTION_BLOCKING"), maps.keySet());
        assertArrayEquals(ChunkNbt.padded(heights, 9), maps.getLongArray("MOTION_BLOCKING"));

        writer.create(0, 0, V1_21, -512, 1024).setHeightmap(Heightmap.Type.WORLD_SURFACE, heights);
        assertArrayEquals(
                ChunkNbt.padded(heights, 11), saved().getCompound("Heightmaps").getLongArray("WORLD_SURFACE"));
        assertThrows(
                IllegalArgumentException.class,
                () -> writer.setHeightmap(Heightmap.Type.WORLD_SURFACE, filled(256, 1025)));
    }

    @Test
    void aBlockEntityGoesWithItsBlockButNotWithItsState() {
        edit(chests(V1_21, entity("chest", 0), entity("chest", 1), entity("chest", 2), entity("chest", 3)));
        writer.setBlock(0, 0, 0, stone).setBlock(1, 0, 0, ids.block("minecraft:chest", Map.of("facing", "east")));
        writer.removeBlockEntity(50, 0, -112).setBlock(3, 0, 0, block("furnace"));
        writer.setBlockEntity(3, 0, 0, "furnace")
                .name("x")
                .writeInt(9999)
                .name("lit")
                .writeInt(1);
        writer.setBlockEntity(4, -3, 5, "replaced");
        writer.setBlockEntity(4, -3, 5, null).name("warp").writeString("home");
        assertEquals(
                snbt("[{id:'chest',x:49,y:0,z:-112},{id:'furnace',x:51,y:0,z:-112,lit:1},"
                        + "{warp:'home',x:52,y:-3,z:-107}]"),
                saved().get("block_entities"));
    }

    @Test
    void tagsAreSetAndRemovedInOrder() {
        edit(stoneChunk(V1_21, "gone", 1, "gone", 2, "back", 1));
        writer.removeTag("gone").removeTag("back").setTag("back").writeString("again");
        writer.setTag("brief").writeInt(1);
        writer.removeTag("brief");
        assertEquals(parse(ChunkNbt.bytes(stoneChunk(V1_21, "back", "again"))), saved());
    }

    @Test
    void tagsThatWouldSpoilTheChunkAreRefused() {
        for (String name : List.of("sections", "isLightOn", "Heightmaps", "xPos", "DataVersion", "Status", "Level")) {
            assertThrows(IllegalArgumentException.class, () -> edit(LIT).setTag(name));
            assertThrows(IllegalArgumentException.class, () -> edit(LIT).removeTag(name));
            edit(LIT).setTag("mod").writeInt(1).name(name).writeInt(1);
            assertThrows(IllegalArgumentException.class, writer::encode);
        }
        edit(LIT).setTag("open").beginList(TagType.INT, 2).writeInt(1);
        assertThrows(NbtException.class, writer::encode);
        edit(LIT).setBlockEntity(0, 0, 0, "chest").writeAbsent();
        assertThrows(IllegalStateException.class, writer::encode);

        NbtWriter deep = edit(LIT).setBlockEntity(0, 0, 0, "chest");
        for (int depth = 3; depth < 512; depth++) {
            deep.name("a").beginCompound();
        }
        assertThrows(NbtException.class, () -> deep.name("a").beginCompound());
    }

    @ParameterizedTest
    @CsvSource({
        "carvers, '', 0, minecraft:full",
        "empty, below_zero_retrogen, 0, empty",
        "empty, below_zero_retrogen, -1, minecraft:full",
        "minecraft:noise_biomes, retrogen, -1, minecraft:noise_biomes",
        "minecraft:full, '', -1, minecraft:full"
    })
    void theGameDoesNotGenerateOverAnEdit(String before, String retrogen, int y, String after) {
        Compound stored = ChunkNbt.modern(V1_21, section(0, "block_states", STONE))
                .plus("Status", before, retrogen, tags("target_status", "heightmaps"));
        edit(stored).setTag("note").writeInt(1);
        assertEquals(before, saved().getString("Status"));

        edit(stored).setBlockEntity(0, y, 0, "minecraft:sign");
        assertEquals(after, saved().getString("Status"));
        edit(stored).setBlock(0, y, 0, gold);
        assertEquals(after, saved().getString("Status"));
        assertEquals(after.equals("empty"), saved().contains("below_zero_retrogen"));

        edit(stored).setBlock(0, y, 0, gold).setStatus(before);
        assertEquals(before, saved().getString("Status"));
    }

    @Test
    void aChunkFromAnvilLoaderGainsTheGamesStatusKey() {
        edit(ChunkNbt.modern(V26_2, section(0, "block_states", STONE)).plus("status", "minecraft:full"));
        writer.setBlock(0, 0, 0, gold);
        assertEquals("minecraft:full", saved().getString("Status"));
        assertEquals("minecraft:full", saved().getString("status"));
    }

    private void writeSign() {
        String front = "{messages:['say \\'hi\\' \\\\ \"x\"\\n',{text:'b',bold:1b,extra:['c',{text:'d'}]},'',''],"
                + "color:'red',has_glowing_text:1b}";
        Nbt.fromString(front)
                .write(writer.setBlockEntity(0, 0, 0, "minecraft:sign").name("front_text"));
    }

    @Test
    void aNewSignBesideOldTagsHasItsTextUnderTheKeysThatTheUpgradeReads() {
        edit(chests(2975, entity("chest", 3, "Items", List.of(tags("id", "apple", "Count", (byte) 5)))));
        writeSign();
        assertVersion(false, 2975);
        CompoundBinaryTag sign = saved().getList("block_entities").getCompound(1);
        assertEquals(
                "say 'hi' \\ \"x\"\n",
                JsonParser.parseString(sign.getString("Text1")).getAsString());
        assertEquals(
                JsonParser.parseString("{text:'b',bold:true,extra:['c',{text:'d'}]}"),
                JsonParser.parseString(sign.getString("Text2")));
        assertEquals("\"\"", sign.getString("Text4"));
        assertEquals("red", sign.getString("Color"));
        assertEquals(1, sign.getByte("GlowingText"));

        writer.edit(reloaded());
        writeSign();
        assertFalse(writer.hasChanges());
        writer.removeBlockEntity(3, 0, 0);
        assertVersion(true, V26_2);
        assertFalse(saved().getList("block_entities").getCompound(0).contains("Text1"));
    }

    private static void writeItems(NbtWriter entity, String countKey) {
        entity.name("Items").beginList(TagType.COMPOUND, 1).beginCompound();
        entity.name("id").writeString("minecraft:apple").name(countKey).writeInt(5);
        entity.endCompound().endList();
    }

    private void assertVersion(boolean isProtected, int version) {
        assertEquals(isProtected, writer.protectNewTags(V26_2));
        assertEquals(version, saved().getInt("DataVersion"));
    }

    @Test
    void newTagsRaiseTheDataVersionUnlessOldOnesNeedTheirUpgrade() {
        Compound loot = entity("chest", 1, "LootTable", "minecraft:chests/igloo_chest", "Items", List.of());
        Compound spawner = entity("mob_spawner", 2, "Delay", 0, "SpawnData", tags("entity", tags("id", "zombie")));
        Compound oldItems = entity("chest", 3, "Items", List.of(tags("id", "apple", "Count", (byte) 5)));

        writeItems(edit(chests(2975, loot, spawner)).setBlockEntity(0, 0, 0, "chest"), "count");
        assertVersion(true, V26_2);
        writeItems(edit(chests(2975, oldItems)).setBlockEntity(3, 0, 0, "chest"), "count");
        assertVersion(true, V26_2);

        edit(chests(2975, oldItems)).setBlock(0, 0, 0, gold).setTag("mine").writeInt(1);
        assertVersion(true, 2975);
        writeItems(edit(chests(2975)).setBlockEntity(0, 0, 0, "chest"), "Count"); // A copy of an old chest.
        assertVersion(true, 2975);

        writeItems(edit(chests(2975, oldItems)).setBlockEntity(0, 0, 0, "chest"), "count");
        assertVersion(false, 2975);
        Compound village = tags("starts", tags("minecraft:village_plains", tags("id", "village")));
        writeItems(edit(chests(2975).plus("structures", village)).setBlockEntity(0, 0, 0, "chest"), "count");
        assertVersion(false, 2975);
    }
}
