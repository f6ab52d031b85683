package dev.tagwalk.cli.find;

import static dev.tagwalk.cli.Fixtures.GARBAGE;
import static dev.tagwalk.cli.Fixtures.WORLD;
import static dev.tagwalk.cli.Fixtures.chunk;
import static dev.tagwalk.cli.Fixtures.region;
import static dev.tagwalk.cli.Fixtures.tag;
import static dev.tagwalk.cli.Fixtures.zlib;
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
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where {@code find} looks: within bounds, under {@code data}, and in the list of players' names. */
class FindPlacesTest {
    private static final String ELYTRA = "{id:'minecraft:elytra',count:1}";

    private SmallWorld world;

    @BeforeEach
    void createWorld(@TempDir Path dir) throws IOException {
        world = new SmallWorld(dir.resolve("saves/world"));
        world.terrain("Status:'full'");
    }

    @Test
    void boundsKeepExactlyTheMatchesBetweenTheCorners() {
        SmallWorld corpus = new SmallWorld(WORLD);
        List<String> all = corpus.lines("--block", "*_ore", "--item", "*");
        List<String> expected = all.stream()
                .filter(line -> {
                    String[] words = line.split(" ", -1);
                    int x = Integer.parseInt(words[0]);
                    int z = Integer.parseInt(words[2]);
                    return x >= -41 && x <= 5 && z >= -3 && z <= 38;
                })
                .toList();
        assertTrue(!expected.isEmpty() && expected.size() < all.size());
        assertEquals(expected, corpus.lines("--block", "*_ore", "--item", "*", "--bounds", "5,-3,-41,38"));
    }

    @Test
    void boundsApplyToEntitiesAndPlayersAndSpareOtherChunks() throws IOException {
        region(world.folder().resolve("region/r.0.0.mca"), chunk(0, 0), GARBAGE);
        Files.writeString(world.folder().resolve("region/r.1.0.mca"), "damaged");
        world.entities("{id:'pig',Pos:[7.9d,0d,1d]},{id:'pig',Pos:[8d,0d,1d]}");
        world.file("playerdata/near.dat", "{Pos:[1d,2d,3d],Inventory:[" + ELYTRA + "]}");
        world.file("playerdata/far.dat", "{Pos:[1d,2d,-0.5d],Inventory:[" + ELYTRA + "]}");
        world.file("data/bags.dat", "{Items:[" + ELYTRA + "]}");
        assertEquals(
                "7 0 1 pig minecraft:overworld\n1 2 3 minecraft:elytra - x1 in minecraft:player near\n",
                world.find("--entity", "pig", "--item", "elytra", "--bounds", "0,0,7,15")
                        .ok()
                        .out);
        world.find("--entity", "pig", "--bounds", "-9,-9,-8,-8")
                .says(0, "no such entity in 0 chunks within the bounds");
        world.find("--entity", "pig", "--bounds", "1,2").says(2, "--bounds");
    }

    @Test
    void findAndMapSayWhereBlocksAreLost() throws IOException {
        String sections = "{Y:0b,Palette:[{Name:'minecraft:stone'},{Name:'minecraft:chest'}]}";
        region(
                world.folder().resolve("region/r.0.0.mca"),
                zlib(tag("{DataVersion:2586,Level:{xPos:0,zPos:0,Sections:[" + sections + "]}}")),
                chunk(1, 0));
        Run found = world.find("--block", "oak_log", "--json").says(1, "chunk 0, 0", "lost");
        assertEquals(1, matches(found).size());
        assertEquals(1, found.json().get("lostBlocks").getAsInt());
        Path picture = world.folder().resolveSibling("map.png");
        Run.of("map", world.folder(), picture).says(1, "chunk 0, 0", "lost");
        assertTrue(Files.exists(picture));
    }

    @Test
    void findsItemsInTheFilesUnderData() throws IOException {
        world.file(
                "data/bags.dat",
                "{data:{bags:[{inv:{Items:[{id:'mod:bag',Count:1b,tag:{Items:[" + ELYTRA + "]}}]}}]}}");
        world.file("data/map_0.dat", "{data:{}}");
        region(world.folder().resolve("DIM1/region/r.0.0.mca"), chunk(0, 0));
        world.file("DIM1/data/mod/graves.dat", "{Items:[" + ELYTRA + "]}");
        Path bags = world.folder().resolve("data/bags.dat");
        String inEnd = "? ? ? elytra the_end x1 in " + world.folder().resolve("DIM1/data/mod/graves.dat");
        assertEquals(List.of("? ? ? elytra - x1 in " + bags + " > mod:bag", inEnd), world.lines("--item", "elytra"));
        assertEquals(List.of(inEnd), world.lines("--item", "elytra", "--dimension", "end"));

        Run run = world.find("--item", "elytra", "--json").ok();
        assertEquals(2, run.json().get("dataFiles").getAsInt());
        String path = matches(run).getFirst().get("path").getAsString();
        assertEquals("\"minecraft:elytra\"\n", Run.of("get", bags, path + ".id").ok().out);
    }

    @Test
    void aDataFileThatCannotBeSearchedIsNamed() throws IOException {
        world.file("data/bags.dat", "{Items:[" + ELYTRA + "]}");
        Path other = Files.writeString(world.folder().resolve("data/other.dat"), "a mod's own format");
        assertEquals(
                1,
                matches(world.find("--item", "elytra", "--json").says(0, other, "not NBT"))
                        .size());
        Files.write(other, Arrays.copyOf(Files.readAllBytes(other.resolveSibling("bags.dat")), 30));
        world.find("--item", "elytra").says(1, other, "damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {".", "..", "../.."})
    void namesPlayersFromTheNearestUserCache(String folder) throws IOException {
        world.file("playerdata/" + UUID + ".dat", "{Pos:[1d,2d,3d],Inventory:[" + ELYTRA + "]}");
        world.file("level.dat", "{Data:{Player:{Pos:[4d,5d,6d]," + UUID_TAG + "}}}");
        Path cache = world.folder().resolve(folder).resolve("usercache.json");
        Files.writeString(cache, "\uFEFF[{\"name\":\"Other\"},{\"uuid\":\"" + UUID + "\",\"name\":\"Al\\u001bex\"}]");
        assertEquals(
                List.of("1 2 3 player - " + UUID + " (Al\\u001bex)", "4 5 6 player - " + UUID + " (Al\\u001bex)"),
                world.lines("--entity", "player"));
        JsonObject match =
                matches(world.find("--item", "elytra", "--json").ok()).getFirst();
        assertEquals("Al\033ex", match.get("player").getAsString());

        Files.writeString(cache, "[{\"name\":");
        Run run = world.find("--item", "elytra", "--json").says(0, "usercache.json", "not valid JSON");
        assertTrue(matches(run).getFirst().get("player").isJsonNull());
    }
}
