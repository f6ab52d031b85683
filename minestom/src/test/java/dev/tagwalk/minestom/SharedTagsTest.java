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
    void ticksOfOneTypeShareItsName() throws IOException {
        CompoundBinaryTag expected = Chunks.tags("{ticks:[{i:'lava'},{i:'water'},{i:'lava'},{i:'sand'},{i:'lava'}]}");
        CompoundBinaryTag actual = AdventureNbt.readCompound(new NbtCursor().wrap(Worlds.bytes(expected)));

        assertEquals(expected, actual);
        ListBinaryTag ticks = actual.getList("ticks");
        assertSame(ticks.getCompound(0).get("i"), ticks.getCompound(2).get("i"));
    }
}
