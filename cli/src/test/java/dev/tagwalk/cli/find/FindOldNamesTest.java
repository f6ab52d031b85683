package dev.tagwalk.cli.find;

import static dev.tagwalk.cli.Fixtures.region;
import static dev.tagwalk.cli.Fixtures.tag;
import static dev.tagwalk.cli.Fixtures.zlib;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindOldNamesTest {
    private SmallWorld world;

    @BeforeEach
    void createWorld(@TempDir Path dir) {
        world = new SmallWorld(dir);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id:'minecraft:boat',Type:'spruce'                             | spruce_boat       | oak_boat
            id:'minecraft:boat',Type:'spruce'                             | boat              | spruce_chest_boat
            id:'minecraft:chest_boat',Type:'dark_oak'                     | dark_oak_chest_boat | dark_oak_boat
            id:'minecraft:chest_boat',Type:'bamboo'                       | bamboo_chest_raft | bamboo_raft
            id:'minecraft:boat',Type:'maple'                              | oak_boat          | maple_boat
            id:'Boat'                                                     | oak_boat          | birch_boat
            id:'mod:boat',Type:'oak'                                      | mod:boat          | oak_boat
            id:'minecraft:potion'                                         | splash_potion     | lingering_potion
            id:'minecraft:potion',Item:{id:'minecraft:lingering_potion'}  | lingering_potion  | splash_potion
            id:'ThrownPotion',Potion:{id:'minecraft:lingering_potion'}    | lingering_potion  | splash_potion
            id:'minecraft:ocelot',CatType:3                               | cat               | wolf
            id:'minecraft:ocelot',CatType:0                               | ocelot            | cat
            id:'Ozelot',CatType:1                                         | cat               | ocelot
            """)
    void anIdThatWasSplitMatchesItsOwnKind(String entity, String is, String isNot) throws IOException {
        world.entities("{" + entity + "}");
        assertEquals(1, world.lines("--entity", is).size());
        assertEquals(List.of(), world.lines("--entity", isNot));
    }

    /** Returns a chunk of air with one block at its corner. */
    private static byte[] chunk(int x, int dataVersion, String block) throws IOException {
        long[] data = new long[256];
        data[0] = 1;
        CompoundBinaryTag section =
                tag("{Y:0b,Palette:[{Name:'minecraft:air'}," + block + "]}").putLongArray("BlockStates", data);
        CompoundBinaryTag level = tag("{zPos:0,xPos:" + x + "}")
                .put("Sections", ListBinaryTag.builder().add(section).build());
        return zlib(tag("{DataVersion:" + dataVersion + "}").put("Level", level));
    }

    @Test
    void aBlockMatchesByItsStoredAndItsPresentName() throws IOException {
        region(
                world.folder().resolve("region/r.0.0.mca"),
                chunk(0, 1631, "{Name:'minecraft:stone_slab'}"),
                chunk(1, 1976, "{Name:'minecraft:stone_slab'}"),
                chunk(2, 2586, "{Name:'minecraft:grass'}"),
                chunk(3, 2586, "{Name:'minecraft:cauldron',Properties:{level:'2'}}"),
                chunk(4, 2586, "{Name:'minecraft:cauldron',Properties:{level:'0'}}"),
                chunk(5, 2586, "{Name:'mod:grass'}"));
        Map.of(
                        "smooth_stone_slab", List.of("0 0 0 stone_slab overworld"),
                        "stone_slab", List.of("0 0 0 stone_slab overworld", "16 0 0 stone_slab overworld"),
                        "short_grass", List.of("32 0 0 grass overworld"),
                        "grass", List.of("32 0 0 grass overworld"),
                        "short_*", List.of("32 0 0 grass overworld"),
                        "water_cauldron[level=2]", List.of("48 0 0 cauldron[level=2] overworld"))
                .forEach((name, lines) -> assertEquals(lines, world.lines("--block", name), name));
    }

    @Test
    void anItemMatchesByItsStoredAndItsPresentName() throws IOException {
        world.terrain("""
                block_entities:[{id:'chest',x:0,y:0,z:0,Items:[{id:'minecraft:scute',Count:1b},
                  {id:'minecraft:grass',Count:2b},{id:'minecraft:grass',Count:3b,Damage:0s}]}]
                """);
        Map.of(
                        "turtle_scute", "0 0 0 scute overworld x1 in chest",
                        "scute", "0 0 0 scute overworld x1 in chest",
                        "short_grass", "0 0 0 grass overworld x2 in chest",
                        "grass_block", "0 0 0 grass overworld x3 in chest")
                .forEach((name, line) -> assertEquals(List.of(line), world.lines("--item", name), name));
    }
}
