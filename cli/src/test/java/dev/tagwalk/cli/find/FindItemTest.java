package dev.tagwalk.cli.find;

import static dev.tagwalk.cli.find.SmallWorld.UUID;
import static dev.tagwalk.cli.find.SmallWorld.UUID_TAG;
import static dev.tagwalk.cli.find.SmallWorld.matches;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.tagwalk.cli.Run;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindItemTest {
    private static final String DIAMOND = "{id:'minecraft:diamond',count:7}";

    private SmallWorld world;

    @BeforeEach
    void createWorld(@TempDir Path dir) {
        world = new SmallWorld(dir);
    }

    private void chest(String items) throws IOException {
        world.terrain("block_entities:[{id:'minecraft:chest',x:1,y:-2,z:3,Items:[" + items + "]}]");
    }

    @Test
    void looksInsideComponentsAndGivesAPathThatGetTakes() throws IOException {
        chest("""
                {id:'minecraft:red_shulker_box',count:1,components:{'minecraft:container':[{slot:4,item:
                  {id:'minecraft:bundle',components:{'minecraft:bundle_contents':[{id:'minecraft:diamond'},%s]}}}]}}
                """.formatted(DIAMOND));
        assertEquals(
                List.of(
                        "1 -2 3 diamond overworld x1 in chest > red_shulker_box > bundle",
                        "1 -2 3 diamond overworld x7 in chest > red_shulker_box > bundle"),
                world.lines("--item", "diamond"));
        JsonObject match =
                matches(world.find("--item", "diamond", "--json").ok()).getLast();
        assertEquals("minecraft:chest", match.get("holder").getAsString());
        assertEquals(7, match.get("count").getAsInt());
        assertEquals(2, match.getAsJsonArray("inside").size());
        String path = "block_entities[0]." + match.get("path").getAsString() + ".count";
        assertEquals(
                "7\n", Run.of("get", world.folder(), path, "--chunk", "0,0").ok().out);
    }

    @Test
    void looksInsideTagsFromBefore1205() throws IOException {
        world.oldTerrain("""
                TileEntities:[{id:'minecraft:hopper',x:1,y:2,z:3,Items:[{id:'minecraft:shulker_box',Count:1b,
                  tag:{BlockEntityTag:{id:'minecraft:shulker_box',Items:[{id:'minecraft:crossbow',Count:1b,
                    tag:{Enchantments:[{id:'minecraft:piercing',lvl:1s}],
                         ChargedProjectiles:[{id:'minecraft:arrow',Count:1b}]}}]}}}]}]
                """);
        assertEquals(
                List.of(
                        "1 2 3 arrow overworld x1 in hopper > shulker_box > crossbow",
                        "1 2 3 crossbow overworld x1 in hopper > shulker_box",
                        "1 2 3 shulker_box overworld x1 in hopper"),
                world.lines("--item", "*"));
    }

    @Test
    void findsItemsStoredAsBareNames() throws IOException {
        chest("""
                {id:'minecraft:bundle',components:{'minecraft:bundle_contents':['minecraft:egg']}},
                {id:'minecraft:bundle',components:{'minecraft:bundle_contents':[{'':'minecraft:egg'},%s]}},
                {id:'minecraft:shulker_box',components:{'minecraft:container':[{slot:0,item:'minecraft:egg'}]}},
                {id:'minecraft:stick',components:{'minecraft:custom_data':{item:'minecraft:egg'}}}
                """.formatted(DIAMOND));
        assertEquals(3, world.lines("--item", "egg").size());
    }

    @Test
    void goesAsDeepAsTheGameCanSave() throws IOException {
        String item = DIAMOND;
        for (int depth = 0; depth < 160; depth++) {
            item = "{id:'minecraft:bundle',components:{'minecraft:bundle_contents':[" + item + "]}}";
        }
        chest(item);
        JsonObject match =
                matches(world.find("--item", "diamond", "--json").ok()).getFirst();
        assertEquals(160, match.getAsJsonArray("inside").size());
    }

    @Test
    void findsNumberedItemsAndSaysWhenANameCannotMatch() throws IOException {
        world.oldTerrain("""
                TileEntities:[{id:'Chest',x:1,y:2,z:3,Items:[{id:35s,Damage:14s,Count:9b},
                  {id:276s,Damage:0s,Count:1b,tag:{ench:[{id:35s,lvl:3s}]}}]}]
                """);
        assertEquals(List.of("1 2 3 35:14 overworld x9 in Chest"), world.lines("--item", "35"));
        assertEquals(1, world.lines("--item", "35:14").size());
        assertEquals(0, world.lines("--item", "35:1").size());
        assertEquals(2, world.find("--item", "*").ok().out.lines().count());
        Run run = world.find("--item", "wool", "--json").says(0, "1 chunk", "before 1.8");
        assertEquals(1, run.json().get("unsearched").getAsInt());
    }

    @Test
    void looksInEntitiesAndTheirPassengers() throws IOException {
        world.entities("""
                {id:'minecraft:item_frame',Pos:[1d,1d,1d],Item:%1$s},
                {id:'minecraft:minecart',Pos:[2d,2d,2d],Passengers:[
                  {id:'minecraft:zombie',Pos:[2d,3d,2d],equipment:{mainhand:{id:'minecraft:diamond'}}}]},
                {id:'minecraft:fox',Pos:[4d,4d,4d],HandItems:[%1$s,{}]},
                {id:'minecraft:horse',Pos:[5d,5d,5d],ArmorItem:%1$s,ArmorItems:[{},{},%1$s,{}]},
                {id:'mod:golem',Pos:[6d,6d,6d],caps:{pockets:[[%1$s]]}}
                """.formatted(DIAMOND));
        assertEquals(
                List.of(
                        "1 1 1 diamond overworld x7 in item_frame",
                        "2 3 2 diamond overworld x1 in zombie",
                        "4 4 4 diamond overworld x7 in fox",
                        "5 5 5 diamond overworld x7 in horse",
                        "6 6 6 diamond overworld x7 in mod:golem"),
                world.lines("--item", "*"));
    }

    @Test
    void countsNothingThatOnlyLooksLikeAHeldItem() throws IOException {
        world.entities("""
                {id:'minecraft:villager',Pos:[1d,1d,1d],Offers:{Recipes:[{buy:%1$s,sell:%1$s}]},
                  attributes:[{id:'minecraft:armor',base:1d}],HandItems:[{id:'minecraft:air',Count:1b}]},
                {id:'minecraft:arrow',Pos:[1d,1d,1d],weapon:%1$s},
                {id:'minecraft:pig',Pos:[1d,1d,1d],Passengers:[{id:'minecraft:experience_orb',Count:3}]},
                {id:'minecraft:text_display',Pos:[1d,1d,1d],text:{text:'a',hover_event:%1$s}}
                """.formatted(DIAMOND));
        world.terrain("""
                block_entities:[{id:'minecraft:vault',x:0,y:0,z:0,config:{key_item:%1$s},shared_data:{display_item:%1$s}},
                  {id:'minecraft:mob_spawner',x:1,y:0,z:0,SpawnData:{entity:{id:'minecraft:zombie',HandItems:[%1$s]}}},
                  {id:'minecraft:decorated_pot',x:2,y:0,z:0,sherds:{back:%1$s}},
                  {id:'minecraft:chest',x:3,y:0,z:0,Items:[{id:'minecraft:diamond',Count:0b},
                    {id:'minecraft:stew',components:{'minecraft:use_remainder':%1$s}}]}]
                """.formatted(DIAMOND));
        world.file(
                "playerdata/a.dat", "{SelectedItem:%s,recipeBook:{recipes:['minecraft:diamond']}}".formatted(DIAMOND));
        assertEquals(List.of("3 0 0 stew overworld x1 in chest"), world.lines("--item", "*"));
    }

    @Test
    void looksInPlayersOfEveryLayout() throws IOException {
        chest("");
        world.file("players/Old.dat", "{Pos:[1d,1d,1d],Dimension:-1,Inventory:[" + DIAMOND + "]}");
        world.file(
                "players/data/" + UUID + ".dat", "{Pos:[2d,2d,2d],Dimension:'mod:moon',EnderItems:[" + DIAMOND + "]}");
        world.file("level.dat", "{Data:{Player:{Pos:[3d,3d,3d],Dimension:0,equipment:{offhand:" + DIAMOND + "}}}}");
        assertEquals(
                List.of(
                        "1 1 1 diamond the_nether x7 in player Old",
                        "2 2 2 diamond mod:moon x7 in player " + UUID + " > ender_chest",
                        "3 3 3 diamond overworld x7 in player"),
                world.lines("--item", "diamond"));
        assertEquals(
                1, world.lines("--item", "diamond", "--dimension", "overworld").size());
    }

    @Test
    void countsASinglePlayerOnceUnlessTheTwoCopiesDiffer() throws IOException {
        chest("");
        String player = "{Pos:[1d,1d,1d],Dimension:0," + UUID_TAG + ",Inventory:[" + DIAMOND + "]}";
        world.file("playerdata/" + UUID + ".dat", player);
        world.file("level.dat", "{Data:{Player:" + player + "}}");
        assertEquals(1, world.lines("--item", "diamond").size());
        world.file("level.dat", "{Data:{Player:" + player.replace("count:7", "count:8") + "}}");
        assertEquals(2, world.lines("--item", "diamond").size());
    }

    @Test
    void namesAPlayerFileThatItCannotRead() throws IOException {
        chest(DIAMOND);
        world.file("playerdata/a.dat", "{}");
        Files.write(world.folder().resolve("playerdata/a.dat"), new byte[] {0x1F, (byte) 0x8B, 8});
        Run run = world.find("--item", "diamond", "--json").says(1, "a.dat", "damaged");
        assertEquals(1, matches(run).size());
        assertTrue(run.json().get("unreadable").toString().contains("a.dat"));
    }

    @Test
    void noticesAPlayerFileWhoseChecksumIsWrong() throws IOException {
        chest("");
        world.file("playerdata/a.dat", "{Inventory:[" + DIAMOND + "]}");
        Path file = world.folder().resolve("playerdata/a.dat");
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 6] ^= 1;
        Files.write(file, bytes);
        assertEquals(
                0,
                matches(world.find("--item", "diamond", "--json").says(1, "a.dat", "damaged"))
                        .size());
    }

    @Test
    void readsPlayersAndChunksInAZip(@TempDir Path other) throws IOException {
        Path zip = other.resolve("world.zip");
        try (FileSystem archive = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
            world = new SmallWorld(archive.getPath("/world"));
            chest(DIAMOND);
            world.file("playerdata/a.dat", "{Inventory:[" + DIAMOND + "]}");
            world.file("level.dat", "{Data:{Player:{EnderItems:[" + DIAMOND + "]}}}");
        }
        assertEquals(
                3,
                matches(Run.of("find", zip, "--item", "diamond", "--json").ok()).size());
    }
}
