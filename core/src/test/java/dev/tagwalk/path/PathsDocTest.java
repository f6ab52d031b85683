package dev.tagwalk.path;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.Nbt;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PathsDocTest {
    private final NbtCursor cursor = new NbtCursor();

    @Test
    void selecting() {
        byte[] bytes = Nbt.toBytes(Nbt.fromString("{Inventory:[{id:bow,Slot:1b},{id:axe,Slot:0b}]}"));
        List<String> ids = new ArrayList<>();
        NbtPath held = NbtPath.compile("Inventory[{Slot:0b}].id"); // Keep it in a constant.
        long matches =
                held.select(cursor.wrap(bytes), id -> ids.add(id.nextString().toString()));
        assertEquals(1, matches);
        assertEquals(List.of("axe"), ids);
    }

    @Test
    void settingAndRemoving() {
        Tag player = Nbt.fromString("{Inventory:[{id:'minecraft:tnt',Slot:1b},{id:axe,Slot:0b}]}");
        NbtPath.compile("Inventory[{Slot:0b}].count").set(player, new IntTag(64));
        List<PathChange> removed =
                NbtPath.compile("Inventory[{id:'minecraft:tnt'}]").remove(player);
        assertEquals("Inventory[0]", removed.getFirst().path());
        assertEquals(Nbt.fromString("{Inventory:[{id:axe,Slot:0b,count:64}]}"), player);
    }

    @Test
    void severalInOnePass() {
        byte[] chunk = Nbt.toBytes(Nbt.fromString("{sections:[{Y:-4b},{Y:19b}],xPos:64}"));
        int[] numbers = new int[2];
        PathSelector fields = new PathSelector(NbtPath.compile("xPos"), NbtPath.compile("sections[-1].Y"));
        fields.select(cursor.wrap(chunk), (path, value) -> numbers[path] = value.nextInt());
        assertArrayEquals(new int[] {64, 19}, numbers);
    }
}
