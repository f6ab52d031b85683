package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.NbtCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import net.kyori.adventure.nbt.BinaryTag;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import net.minestom.server.instance.InstanceContainer;
import org.junit.jupiter.api.Test;

/** Values that repeat are built once, and values that only look alike are not mixed up. */
class SharedTagsTest extends WorldTest {
    @Test
    void chunksShareARootEntryOnlyIfItIsEqual() throws IOException {
        String large = Chunks.array("I", 300, Integer::toString);
        // The int array and the byte array have the same bytes.
        List<String> values = List.of("[[1s],[]]", "[[1s],[]]", "[[2s],[]]", "[I;]", "[B;]", large, "[B;]", "{a:1}");
        for (int x = 0; x < values.size(); x++) {
            byte[] nbt = Worlds.bytes(Chunks.chunk("xPos:" + x + ",PostProcessing:" + values.get(x)));
            Worlds.store(Worlds.regions(world), x, 0, nbt, Compression.ZLIB);
        }
        InstanceContainer instance = Worlds.tagwalk(world);
        List<BinaryTag> loaded = new ArrayList<>();
        for (int x = 0; x < values.size(); x++) {
            loaded.add(instance.loadChunk(x, 0).join().tagHandler().asCompound().get("PostProcessing"));
            assertEquals(Chunks.tags("{a:" + values.get(x) + "}").get("a"), loaded.getLast());
        }
        assertSame(loaded.get(0), loaded.get(1));
    }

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
        byte[] nbt = Worlds.bytes(Chunks.tags("{a:[{i:'lava',x:1},{i:'lava',x:2}]}"));
        NbtCursor cursor = new NbtCursor().wrap(nbt);
        cursor.beginCompound();
        cursor.peek();

        ListBinaryTag ticks = new TickListReader().read(nbt, (int) cursor.offset());

        assertSame(ticks.getCompound(0).get("i"), ticks.getCompound(1).get("i"));
    }
}
