package dev.tagwalk.minestom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.tagwalk.stream.NbtCursor;
import java.io.IOException;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.kyori.adventure.nbt.ListBinaryTag;
import org.junit.jupiter.api.Test;

/** Values that repeat are built once, and values that only look alike are not mixed up. */
class SharedTagsTest extends WorldTest {
    @Test
    void ticksOfOneTypeShareItsName() throws IOException {
        CompoundBinaryTag expected = Chunks.tags("{ticks:[{i:'lava'},{i:'water'},{i:'lava'},{i:'sand'},{i:'lava'}]}");
        CompoundBinaryTag actual = AdventureNbt.readCompound(new NbtCursor().wrap(Worlds.bytes(expected)));

        assertEquals(expected, actual);
        ListBinaryTag ticks = actual.getList("ticks");
        assertSame(ticks.getCompound(0).get("i"), ticks.getCompound(2).get("i"));
    }
}
