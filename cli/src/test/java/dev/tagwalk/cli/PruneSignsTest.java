package dev.tagwalk.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chunk 10, 10 has what is tested, 12, 10 lies in its margin, and 20, 20 is plain. Only 0, 0 is inhabited. */
class PruneSignsTest {
    @TempDir
    Path scratch;

    private Path world;
    private Path region;

    @BeforeEach
    void makeWorld() throws IOException {
        world = scratch.resolve("world");
        region = world.resolve("region");
        StoredWorld.data(world.resolve("level.dat"), "{Data:{}}");
        fill(region);
    }

    private static void fill(Path folder) throws IOException {
        StoredWorld.put(folder, 0, 0, StoredWorld.terrain(0, 0, 9999));
        StoredWorld.put(folder, 10, 10, StoredWorld.terrain(10, 10, 0));
        StoredWorld.put(folder, 12, 10, StoredWorld.terrain(12, 10, 0));
        StoredWorld.put(folder, 20, 20, StoredWorld.terrain(20, 20, 0));
    }

    private Run prune(Object... more) {
        return Run.of(Stream.concat(Stream.of("prune", world, "--inhabited-below", "60s"), Arrays.stream(more))
                .toArray());
    }

    /** Takes the member of the report that must count the chunk, or null if the chunk must go. */
    private void assertKeptAs(String reason) {
        assertKeptAs(reason, prune("--json").ok().json());
    }

    private static void assertKeptAs(String reason, JsonObject report) {
        assertEquals(reason == null ? 3 : 1, report.get("removed").getAsInt(), report::toString);
        if (reason != null) {
            assertEquals(1, report.getAsJsonObject("kept").get(reason).getAsInt(), report::toString);
            assertEquals(1, report.getAsJsonObject("kept").get("margin").getAsInt());
        }
    }

    private static String chunk(int x, int z, String block, String more) {
        return ("{DataVersion:3953,xPos:%d,zPos:%d,InhabitedTime:0L,Status:'minecraft:full',%s"
                        + "sections:[{Y:0b,block_states:{palette:[{Name:'%s'}]}}]}")
                .formatted(x, z, more, block.contains(":") ? block : "minecraft:" + block);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            stone, none,
            deepslate_redstone_ore, none,
            redstone_ore, none,
            nether_quartz_ore, none,
            brain_coral_wall_fan, none,
            moss_carpet, none,
            smooth_basalt, none,
            orange_terracotta, none,
            mossy_cobblestone, none,
            sandstone_slab, none,
            mymod:maple_planks, none,
            oak_planks, none, block
            oak_planks, mineshaft,
            oak_planks, village_plains,
            oak_planks, unknown,
            red_wool, none, block
            red_wool, mineshaft_mesa, block
            red_bed, village_snowy,
            torch, none, block
            crafting_table, none, block
            blue_terracotta, none, block
            blue_terracotta, desert_pyramid,
            beacon, village_plains, block
            lime_shulker_box, unknown, block
            lime_concrete, trial_chambers, block
            white_concrete, trial_chambers,
            white_concrete, unknown, block
            quartz_block, bastion_remnant,
            quartz_block, fortress, block
            ender_chest, end_city,
            nether_portal, ruined_portal, portal
            end_gateway, none, end
            """)
    void aBlockIsASignUnlessTheGameGeneratesItThere(String block, String structure, String reason) throws IOException {
        String references = switch (structure) {
            case "unknown" -> "";
            case "none" -> "structures:{References:{Village:[L;]},starts:{}},";
            default -> "structures:{References:{'minecraft:" + structure + "':[L;1L]},starts:{}},";
        };
        StoredWorld.put(region, 10, 10, chunk(10, 10, block, references));
        assertKeptAs(reason);
    }

    @ParameterizedTest
    @CsvSource({
        "1,0,",
        "5,0,",
        "35,15,",
        "35,14,block",
        "159,1,",
        "159,5,block",
        "42,0,block",
        "229,1,block",
        "90,1,portal"
    })
    void numberedBlocksAreSignsToo(int number, int data, String reason) throws IOException {
        byte[] blocks = new byte[4096];
        byte[] values = new byte[2048];
        blocks[0] = (byte) number;
        values[0] = (byte) data;
        CompoundBinaryTag section =
                Fixtures.tag("{Y:1b}").putByteArray("Blocks", blocks).putByteArray("Data", values);
        CompoundBinaryTag level = Fixtures.tag("{xPos:10,zPos:10,InhabitedTime:0L}")
                .put("Sections", ListBinaryTag.builder().add(section).build());
        StoredWorld.put(
                region, 10, 10, 2, Fixtures.zlib(CompoundBinaryTag.empty().put("Level", level)));
        assertKeptAs(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {id:'minecraft:chest',LootTable:'minecraft:chests/simple_dungeon'} |
            {id:'minecraft:chest',Items:[]} |
            {id:'minecraft:chest',Items:[{id:'minecraft:dirt'}]} | blockEntity
            {id:'minecraft:barrel',CustomName:'"Mine"'} | blockEntity
            {id:'minecraft:chest',Lock:'key'} | blockEntity
            {id:'minecraft:chest',Lock:''} |
            {id:'minecraft:brewing_stand',Items:[{id:'minecraft:splash_potion'}]} |
            {id:'minecraft:banner',CustomName:'{"translate":"block.minecraft.ominous_banner"}'} |
            {id:'minecraft:banner',CustomName:'"Home"'} | blockEntity
            {id:'minecraft:lectern',Book:{id:'minecraft:written_book'}} | blockEntity
            {id:'Sign',Text1:'',Text2:'Home',Text3:'',Text4:''} | blockEntity
            {id:'minecraft:sign',Text1:'{"text":""}',Text2:'null',Text3:'""'} |
            {id:'minecraft:sign',Text2:'{"text":"<----"}',Text3:'{"text":"---->"}'} |
            {id:'minecraft:sign',front_text:{messages:['""','""']},back_text:{messages:['"Shop"']}} | blockEntity
            {id:'minecraft:sign',front_text:{color:'black',messages:['','']}} |
            {id:'minecraft:sign',front_text:{messages:[{text:'Shop'}]}} | blockEntity
            """)
    void aBlockEntityIsASignIfAPlayerUsedIt(String blockEntity, String reason) throws IOException {
        StoredWorld.put(region, 10, 10, chunk(10, 10, "stone", "block_entities:[" + blockEntity + "],"));
        assertKeptAs(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {id:'Chest',Items:[{id:4s}]} | blockEntity
            {id:'Chest',Items:[{id:4s}]},{id:'MobSpawner'} |
            """)
    void beforeLootTablesADungeonsChestWasFull(String blockEntities, String reason) throws IOException {
        StoredWorld.put(
                region, 10, 10, "{Level:{xPos:10,zPos:10,InhabitedTime:0L,TileEntities:[" + blockEntities + "]}}");
        assertKeptAs(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {id:'Wolf',CustomName:'',OwnerUUID:'',Leashed:0b} |
            {id:'Wolf',OwnerUUID:'00000000-0000-4000-8000-000000000001'} | entity
            {id:'minecraft:cat',Owner:[I;0,0,0,1]} | entity
            {id:'minecraft:cat',PersistenceRequired:1b} |
            {id:'minecraft:pig',CustomName:{text:'Rex'}} | entity
            {id:'minecraft:arrow',Owner:[I;0,0,0,1]} |
            {id:'minecraft:ender_pearl'} | entity
            {id:'minecraft:donkey',Tame:0b,ChestedHorse:1b} | entity
            {id:'minecraft:horse',Tame:1b} | entity
            {id:'minecraft:horse',Tame:0b} |
            {id:'minecraft:camel',Tame:1b} |
            {id:'minecraft:camel',Tame:1b,SaddleItem:{id:'minecraft:saddle'}} | entity
            {id:'minecraft:strider',Saddle:1b} |
            {id:'minecraft:allay',Brain:{memories:{'minecraft:liked_player':{}}}} | entity
            {id:'minecraft:pig',equipment:{saddle:{id:'minecraft:saddle'}}} | entity
            {id:'minecraft:zombie',equipment:{head:{id:'minecraft:iron_helmet'}}} |
            {id:'minecraft:cow',leash:[I;1,2,3]} | entity
            {id:'minecraft:trader_llama',leash:{UUID:[I;0,0,0,1]}} |
            {id:'minecraft:villager',Xp:0} |
            {id:'minecraft:villager',Xp:12} | entity
            {id:'minecraft:iron_golem',PlayerCreated:0b} |
            {id:'minecraft:iron_golem',PlayerCreated:1b} | entity
            {id:'minecraft:axolotl',FromBucket:1b} | entity
            {id:'minecraft:oak_chest_boat'} | entity
            {id:'MinecartRideable'} | entity
            {id:'minecraft:chest_minecart',LootTable:'minecraft:chests/abandoned_mineshaft'} |
            {id:'minecraft:chest_minecart',Items:[{id:'minecraft:dirt'}]} | entity
            {id:'minecraft:item_frame',Item:{id:'minecraft:elytra'}} |
            {id:'ItemFrame'} | entity
            {id:'minecraft:spider',Passengers:[{id:'minecraft:skeleton',CustomName:'"Bob"'}]} | entity
            {id:7,CustomName:[],Passengers:'odd',equipment:1} |
            """)
    void anEntityIsASignIfItIsAPlayers(String entity, String reason) throws IOException {
        StoredWorld.put(region, 10, 10, "{Level:{xPos:10,zPos:10,InhabitedTime:0L,Entities:[" + entity + "]}}");
        assertKeptAs(reason);
        StoredWorld.put(region, 10, 10, StoredWorld.terrain(10, 10, 0));
        StoredWorld.put(world.resolve("entities"), 10, 10, "{Position:[I;10,10],Entities:[" + entity + "]}");
        assertKeptAs(reason);
    }

    @Test
    void aPortalsPoiAndAProgramsEditAreSigns() throws IOException {
        String poi = "{Sections:{'4':{Valid:1b,Records:[{pos:[I;160,64,160],type:'minecraft:%s'}]}}}";
        StoredWorld.put(world.resolve("poi"), 10, 10, poi.formatted("home"));
        assertKeptAs(null);
        StoredWorld.put(world.resolve("poi"), 10, 10, poi.formatted("nether_portal"));
        assertKeptAs("portal");
        StoredWorld.put(region, 10, 10, chunk(10, 10, "stone", "'tagwalk:edited':1b,"));
        assertKeptAs("edited");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            playerdata/a.dat | {Pos:[160.5d,64d,175.9d],Dimension:0} | player
            players/data/a.dat | {Pos:[160.5d,64d,175.9d],Dimension:'minecraft:overworld'} | player
            playerdata/a.dat | {Pos:[160.5d,64d,175.9d],Dimension:-1} |
            playerdata/a.dat | {Pos:[0d,0d,0d],Dimension:1,SpawnX:160,SpawnY:1,SpawnZ:160} | player
            playerdata/a.dat | {SpawnX:160,SpawnZ:160,SpawnDimension:'minecraft:the_nether'} |
            playerdata/a.dat | {respawn:{pos:[I;160,1,160]}} | player
            playerdata/a.dat | {LastDeathLocation:{dimension:'minecraft:overworld',pos:[I;160,1,160]}} | player
            playerdata/a.dat | {ender_pearls:[{ender_pearl_dimension:'minecraft:overworld',Pos:[160d,1d,160d]}]} | player
            level.dat | {Data:{Player:{Pos:[160.5d,64d,175.9d]}}} | player
            """)
    void aPlayersPlacesStay(String file, String content, String reason) throws IOException {
        StoredWorld.data(world.resolve(file), content);
        assertKeptAs(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {Pos:[160d,1d,160d],Dimension:0,WorldUUIDMost:0L,WorldUUIDLeast:7L} | player
            {Pos:[160d,1d,160d],Dimension:0,WorldUUIDMost:0L,WorldUUIDLeast:8L} |
            {SpawnX:160,SpawnZ:160,SpawnWorld:'world'} | player
            {respawn:{pos:[I;160,1,160],dimension:'minecraft:world'}} | player
            """)
    void bukkitKeepsAFurtherWorldsPlayersInTheMainOne(String player, String reason) throws IOException {
        StoredWorld.data(scratch.resolve("main/playerdata/a.dat"), player);
        byte[] uid = new byte[16];
        Files.write(scratch.resolve("main/uid.dat"), uid);
        uid[15] = 7;
        Files.write(world.resolve("uid.dat"), uid);
        assertKeptAs(reason);
    }

    @Test
    void aDamagedPlayerIsReportedAndTakenFromThePreviousSave() throws IOException {
        StoredWorld.data(world.resolve("playerdata/a.dat_old"), "{Pos:[160d,64d,160d]}");
        Files.write(world.resolve("playerdata/a.dat"), new byte[0]);
        assertKeptAs("player", prune("--json").says(1, "a.dat", "previous save").json());
    }

    @Test
    void aKeptAreaIsInBlocksAndMayBeHuge() {
        JsonObject report = prune("--json", "--keep", "175,175,170,170", "--keep", "-28672000,320,28672000,28672000")
                .ok()
                .json();
        assertEquals(2, report.getAsJsonObject("kept").get("area").getAsInt());
        assertTrue(report.toString().contains("\"removed\":[[12,10]]"), report::toString);
    }

    @Test
    void theCentreOfTheEndStays() throws IOException {
        Path end = world.resolve("DIM1/region");
        for (int x : new int[] {-7, 0, 6, 20, 30}) {
            StoredWorld.put(end, x, 0, StoredWorld.terrain(x, 0, x == 30 ? 9999 : 0));
        }
        JsonObject report = prune("--json", "--dimension", "end").ok().json();
        assertEquals(3, report.getAsJsonObject("kept").get("end").getAsInt());
        assertEquals(1, report.get("removed").getAsInt());
    }

    @Test
    void inAVoidEveryBlockWasPlaced() throws IOException {
        StoredWorld.put(region, 10, 10, chunk(10, 10, "grass_block", ""));
        assertKeptAs(null);
        for (int x = 0; x < 16; x++) {
            StoredWorld.put(region, x, 30, chunk(x, 30, "air", ""));
        }
        JsonObject report = prune("--json").ok().json();
        assertEquals(1, report.getAsJsonObject("kept").get("block").getAsInt());
        assertEquals(17, report.get("removed").getAsInt());
    }

    @Test
    void aDimensionInWhichNoChunkReachesTheLimitIsLeftAlone() throws IOException {
        StoredWorld.put(world.resolve("DIM-1/region"), 20, 20, StoredWorld.terrain(20, 20, 1199));
        String report = prune("--apply").ok().out;
        assertTrue(report.contains("the_nether: left alone: none of its chunks reaches the limit"), report);
        assertTrue(report.contains("overworld: removed 3 of 4") && report.contains("cannot see"), report);
        assertTrue(StoredWorld.chunks(world).containsKey("DIM-1/region 20,20"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {ServerBrands:['Paper'],GameRules:{doMobSpawning:'false'}} | | | mob spawning
            {'Bukkit.Version':'Purpur/1.21',game_rules:{'minecraft:spawn_mobs':0b}} | | | mob spawning
            {ServerBrands:['Paper']} | world/data/minecraft/game_rules.dat | {data:{'minecraft:spawn_mobs':0b}} | mob spawning
            {GameRules:{doMobSpawning:'false'}} | world/paper-world.yml | _version: 31 | mob spawning
            {ServerBrands:['Paper'],GameRules:{doMobSpawning:'true'}} | | |
            {ServerBrands:['vanilla'],GameRules:{doMobSpawning:'false'}} | | |
            {ServerBrands:['vanilla','Minestom']} | | | Minestom
            {} | config/paper-world-defaults.yml | fixed-chunk-inhabited-time: 0 | fixed time
            {} | paper.yml | fixed-chunk-inhabited-time: 3600 | fixed time
            {} | config/paper-world-defaults.yml | fixed-chunk-inhabited-time: -1 |
            {} | world/paper-world.yml | `# fixed-chunk-inhabited-time: 5` |
            """)
    void aServerThatDoesNotCountTheTimeIsLeftAlone(String level, String file, String content, String reason)
            throws IOException {
        StoredWorld.data(world.resolve("level.dat"), "{Data:" + level + "}");
        if (file != null && file.endsWith(".dat")) {
            StoredWorld.data(scratch.resolve(file), content);
        } else if (file != null) {
            Files.createDirectories(scratch.resolve(file).getParent());
            Files.writeString(scratch.resolve(file), "chunks:\r\n  " + content + "\r\n");
        }
        Map<Path, String> before = StoredWorld.contents(world);
        String report = prune("--apply").ok().out;
        assertEquals(reason != null, before.equals(StoredWorld.contents(world)), report);
        assertTrue(reason == null || report.contains(reason), report);
    }

    @Test
    void aLevelWithoutDataIsNoError() throws IOException {
        StoredWorld.data(world.resolve("level.dat"), "{k:'v'}");
        assertKeptAs(null);
    }
}
