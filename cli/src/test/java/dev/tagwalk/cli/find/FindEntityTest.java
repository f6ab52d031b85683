package dev.tagwalk.cli.find;

import static dev.tagwalk.cli.Fixtures.GARBAGE;
import static dev.tagwalk.cli.Fixtures.region;
import static dev.tagwalk.cli.find.SmallWorld.UUID;
import static dev.tagwalk.cli.find.SmallWorld.UUID_TAG;
import static dev.tagwalk.cli.find.SmallWorld.matches;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.tagwalk.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FindEntityTest {
    private SmallWorld world;

    @BeforeEach
    void createWorld(@TempDir Path dir) {
        world = new SmallWorld(dir);
    }

    @Test
    void findsPassengersAtAnyDepth() throws IOException {
        world.entities("""
                {id:'minecraft:oak_boat',Pos:[-0.5d,62.9d,3.0d],Passengers:[
                  {id:'minecraft:chicken',Pos:[-0.5d,63.2d,3.0d],Passengers:[{id:'minecraft:zombie',%s}]}]}
                """.formatted(UUID_TAG));
        assertEquals(
                List.of(
                        "-1 62 3 oak_boat overworld",
                        "-1 63 3 chicken overworld on oak_boat",
                        "-1 63 3 zombie overworld " + UUID + " on chicken"),
                world.lines("--entity", "*"));
        JsonObject zombie =
                matches(world.find("--entity", "zombie", "--json").ok()).getFirst();
        assertEquals("minecraft:zombie", zombie.get("entity").getAsString());
        assertEquals("minecraft:chicken", zombie.get("vehicle").getAsString());
        assertEquals(UUID, zombie.get("uuid").getAsString());
    }

    @Test
    void findsOldEntitiesByTheirOldAndNewNames() throws IOException {
        world.oldTerrain("""
                Entities:[{id:'Skeleton',SkeletonType:1b,Pos:[1d,3d,1d],Riding:{id:'CaveSpider',Pos:[1d,2d,1d]}},
                  {id:'PigZombie',Pos:[2d,2d,2d]},{id:'EntityHorse',Type:2,Pos:[3d,2d,2d]},{id:'XPOrb',Pos:[4d,2d,2d]},
                  {id:'MinecartTNT',Pos:[5d,2d,2d]},{id:'minecraft:villager_golem',Pos:[6d,2d,2d]},
                  {id:'Old Mod.Wisp',Pos:[7d,2d,2d]}]
                """);
        Map.of(
                        "wither_skeleton", "1 3 1 Skeleton overworld on CaveSpider",
                        "cave_spider", "1 2 1 CaveSpider overworld",
                        "PigZombie", "2 2 2 PigZombie overworld",
                        "minecraft:zombified_piglin", "2 2 2 PigZombie overworld",
                        "mule", "3 2 2 EntityHorse overworld",
                        "experience_orb", "4 2 2 XPOrb overworld",
                        "*_minecart", "5 2 2 MinecartTNT overworld",
                        "iron_golem", "6 2 2 villager_golem overworld",
                        "Old Mod.Wisp", "7 2 2 Old Mod.Wisp overworld")
                .forEach((name, line) -> assertEquals(List.of(line), world.lines("--entity", name), name));
        world.find("--entity", "horse").says(0, "no such entity");
    }

    @Test
    void findsEntitiesInUnfinishedChunksButNotInSpawnersOrItems() throws IOException {
        world.terrain("""
                entities:[{id:'minecraft:pig',Pos:[1d,2d,3d]},{id:'minecraft:item',Pos:[0d,0d,0d],
                  Item:{id:'minecraft:pig_spawn_egg',count:1,components:{'minecraft:entity_data':{id:'minecraft:pig'}}}}],
                block_entities:[{id:'minecraft:mob_spawner',x:0,y:0,z:0,SpawnData:{entity:{id:'minecraft:pig'}}}]
                """);
        assertEquals(List.of("1 2 3 pig overworld"), world.lines("--entity", "pig*"));
    }

    @Test
    void findsWhatIsSavedWithAPlayer() throws IOException {
        world.entities("");
        world.file("playerdata/" + UUID + ".dat", """
                {Pos:[5d,70d,5d],Dimension:'minecraft:overworld',
                 RootVehicle:{Entity:{id:'minecraft:horse',Pos:[5d,69d,5d]}},
                 ShoulderEntityLeft:{id:'minecraft:parrot',Pos:[900d,1d,900d]},
                 ender_pearls:[{id:'minecraft:ender_pearl',Pos:[8d,8d,8d],ender_pearl_dimension:'minecraft:the_end'}]}
                """);
        assertEquals(
                List.of("5 69 5 horse overworld", "5 70 5 parrot overworld on player", "8 8 8 ender_pearl the_end"),
                world.lines("--entity", "*"));
        assertEquals(List.of("5 70 5 player overworld " + UUID), world.lines("--entity", "player"));
        assertEquals(2, world.lines("--entity", "*", "--dimension", "overworld").size());
    }

    @Test
    void listsAnEntityWithoutAPositionAndKeepsItsNameText() throws IOException {
        world.entities("{id:'mod:a\033[2Jb',Pos:[1d]}");
        assertEquals(List.of("? ? ? mod:a\\u001b[2Jb overworld"), world.lines("--entity", "mod:*"));
        assertTrue(matches(world.find("--entity", "*", "--json"))
                .getFirst()
                .get("x")
                .isJsonNull());
    }

    @Test
    void reportsADamagedEntityChunk() throws IOException {
        region(world.folder().resolve("entities/r.0.0.mca"), GARBAGE);
        Run run = world.find("--entity", "pig", "--json").says(1, "damaged");
        assertEquals(1, run.json().get("corrupt").getAsInt());
    }

    @Test
    void takesAFolderOfEntitiesUnderAnyName() throws IOException {
        world.entities("{id:'minecraft:pig',Pos:[1d,2d,3d]}");
        Path entities = world.folder().resolve("entities");
        assertTrue(Run.of("find", entities, "--entity", "pig").ok().out.startsWith("1 2 3 minecraft:pig"));
        Path copy = Files.move(entities, world.folder().resolve("copy"));
        assertTrue(Run.of("find", copy, "--entity", "pig").ok().out.startsWith("1 2 3 minecraft:pig"));
    }

    @Test
    void refusesWhatIsNoName() throws IOException {
        world.entities("");
        world.find().says(2, "--block", "--entity", "--item");
        for (String name : List.of("", "@e", "#skeletons", "pig[x=1]", "pig,cow", "minecraft:")) {
            world.find("--entity", name).says(2, "--entity");
        }
    }
}
