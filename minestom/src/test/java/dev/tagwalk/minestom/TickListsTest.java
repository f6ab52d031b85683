package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.NbtCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.minestom.server.instance.InstanceContainer;
import org.junit.jupiter.api.Test;

class TickListsTest extends WorldTest {

    @Test
    void ticksOfAnyShapeLoadAsAdventureReadsThem() throws IOException {
        String tick = "{i:'minecraft:lava',p:0,t:-1,x:70000,y:-3,z:5}";
        List<String> odd = List.of(
                "{}",
                "{i:''}",
                "{i:'minecraft:sand'}",
                "{i:'\u00e9'}",
                "{'\u00e9':1}",
                "{ab:1}",
                "{t:1L}",
                "{i:{a:1}}",
                "{i:'" + "x".repeat(200) + "'}",
                "{i:'" + "x".repeat(300) + "'}");
        List<String> lists = new ArrayList<>(List.of("[]", "[1,2]", "{i:'a'}", "[" + tick + "," + tick + "]"));
        odd.forEach(other -> lists.add("[" + tick + "," + other + "," + tick + "]"));
        for (int x = 0; x < lists.size(); x++) {
            byte[] nbt =
                    Worlds.bytes(Chunks.chunk("xPos:" + x + ",block_ticks:" + lists.get(x) + ",fluid_ticks:[{y:1}]"));
            Worlds.store(Worlds.regions(world), x, 0, nbt, Compression.ZLIB);
        }
        InstanceContainer instance = Worlds.tagwalk(world);
        for (int x = 0; x < lists.size(); x++) {
            CompoundBinaryTag tags =
                    instance.loadChunk(x, 0).join().tagHandler().asCompound();
            assertEquals(Chunks.tags("{a:" + lists.get(x) + "}").get("a"), tags.get("block_ticks"), lists.get(x));
            assertEquals(Chunks.tags("{y:1}"), tags.getList("fluid_ticks").get(0));
        }
    }

    @Test
    void ticksOfOneTypeShareItsName() throws IOException {
        byte[] nbt = Worlds.bytes(Chunks.tags("{block_ticks:[{i:'lava',x:1},{i:'lava',x:2}]}"));
        NbtCursor cursor = new NbtCursor().wrap(nbt);
        cursor.beginCompound();

        ListBinaryTag ticks = new TickListReader().read(cursor);

        assertSame(ticks.getCompound(0).get("i"), ticks.getCompound(1).get("i"));
    }
}
