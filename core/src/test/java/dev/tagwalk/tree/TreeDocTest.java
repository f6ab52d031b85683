package dev.tagwalk.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.Nbt;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreeDocTest {
    @Test
    void building() {
        CompoundTag item = new CompoundTag()
                .putString("id", "minecraft:bow")
                .putInt("count", 1)
                .put("lore", ListTag.of(new StringTag("Old"), new StringTag("Bent")));
        item.getList("lore").removeLast();
        item.putInt("count", item.getInt("count") + 1);
        assertEquals(Nbt.fromString("{id:'minecraft:bow',count:2,lore:[Old]}"), item);
    }

    @ParameterizedTest
    @CsvSource({"hi, hi", "{text:ho}, ho", "'[a,1]', 2 parts", "{}, a compound"})
    void matching(String snbt, String expected) {
        Tag tag = Nbt.fromString(snbt);
        String label = switch (tag) {
            case StringTag(String text) -> text;
            case CompoundTag compound when compound.get("text") instanceof StringTag(String text) -> text;
            case ListTag list -> list.size() + " parts";
            default -> tag.type().describe();
        };
        assertEquals(expected, label);
    }

    @Test
    void readingAndWriting() {
        byte[] bytes = Nbt.toBytes(new IntTag(7));
        NbtCursor cursor = new NbtCursor();
        NbtWriter writer = new NbtWriter();
        Tag tag = Tag.read(cursor.wrap(bytes));
        tag.write(writer.name("root"));
        assertEquals("root", cursor.wrap(writer.toByteArray()).name().toString());
        assertEquals(7, cursor.nextInt());
    }
}
