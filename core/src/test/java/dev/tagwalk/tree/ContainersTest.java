package dev.tagwalk.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ContainersTest {
    @Test
    void aCompoundBehavesAsALinkedHashMap() {
        for (int keys : new int[] {3, 12, 24, 100, 200}) {
            Random random = new Random(keys);
            Map<String, Tag> expected = new LinkedHashMap<>();
            CompoundTag compound = new CompoundTag();
            for (int i = 0; i < 3000; i++) {
                String key = "k" + random.nextInt(keys);
                if (random.nextInt(4) < (i / 500 % 2 == 0 ? 1 : 3)) {
                    assertEquals(expected.remove(key), compound.remove(key));
                } else {
                    assertEquals(
                            expected.put(key, new IntTag(i)), compound.asMap().put(key, new IntTag(i)));
                }
                assertEquals(
                        List.copyOf(expected.entrySet()),
                        List.copyOf(compound.asMap().entrySet()));
            }
            assertEquals(expected, compound.asMap());
            assertEquals(expected, compound.copy().asMap());
        }
    }

    @Test
    void theMapViewWritesThrough() {
        CompoundTag compound = new CompoundTag().putInt("a", 1).putInt("b", 2);
        compound.asMap().replaceAll((key, _) -> new StringTag(key));
        assertEquals("{a:\"a\",b:\"b\"}", compound.toString());
        assertThrows(
                ConcurrentModificationException.class,
                () -> compound.asMap().forEach((key, value) -> compound.put(key + "!", value)));
    }

    @Test
    void aListBehavesAsAnArrayList() {
        Random random = new Random(1);
        RandomTags tags = new RandomTags(1, true);
        List<Tag> expected = new ArrayList<>();
        ListTag list = new ListTag();
        for (int i = 0; i < 600; i++) {
            Tag tag = tags.any(2);
            int index = random.nextInt(expected.size() + 1);
            if (index == expected.size() || random.nextBoolean()) {
                expected.add(index, tag);
                list.add(index, tag);
            } else if (random.nextBoolean()) {
                assertEquals(expected.set(index, tag), list.set(index, tag));
            } else {
                assertEquals(expected.remove(index), list.remove(index));
            }
            assertEquals(list, expected);
            assertEquals(expected.hashCode(), list.hashCode());
        }
        list.clear();
        assertEquals(TagType.END, list.elementType());
    }

    @Test
    void equalityGoesByTypeAndValue() {
        CompoundTag one = new CompoundTag().putInt("a", 1).put("b", new ListTag(TagType.INT));
        CompoundTag other = new CompoundTag().put("b", new ListTag()).putInt("a", 1);
        assertEquals(one, other);
        assertEquals(one.hashCode(), other.hashCode());
        assertNotEquals(one, other.copy().putLong("a", 1));
        assertNotEquals(one, other.copy().putInt("c", 1));
        assertNotEquals(one, new CompoundTag().putInt("a", 1).put("c", new ListTag()));
        assertNotEquals(one, other.copy().put("b", new CompoundTag()));
        assertNotEquals(new DoubleTag(0.0), new DoubleTag(-0.0));
        assertEquals(new FloatTag(Float.NaN), new FloatTag(Float.intBitsToFloat(0xFFC00001)));
    }

    @Test
    void aCopySharesNothing() {
        CompoundTag original = new CompoundTag().put("l", ListTag.of(new IntArrayTag(new int[] {1})));
        CompoundTag copy = original.copy();
        ((IntArrayTag) copy.getList("l").getFirst()).value()[0] = 2;
        copy.getList("l").add(ByteTag.of(true));
        assertEquals("{l:[[I;1]]}", original.toString());
        assertEquals("{l:[[I;2],1b]}", copy.toString());
    }

    @Test
    void gettersConvertAndFailAsReadersDo() {
        CompoundTag tag = new CompoundTag()
                .putByte("b", (byte) 2)
                .putShort("s", (short) 300)
                .putDouble("a b", 0.5)
                .putByteArray("bytes", new byte[] {1});
        assertTrue(tag.getBoolean("s"));
        assertEquals(2, tag.getLong("b"));
        assertEquals(300, tag.getDouble("s"));
        assertEquals(0.5f, tag.getFloat("a b"));
        assertArrayEquals(new byte[] {1}, tag.getByteArray("bytes"));
        assertArrayEquals(
                new int[] {2},
                new CompoundTag().putIntArray("ints", new int[] {2}).getIntArray("ints"));
        assertFails("bytes: expected an int array, found a byte array", () -> tag.getIntArray("bytes"));
        assertFails("s: expected a byte, found short 300", () -> tag.getByte("s"));
        assertFails("\"a b\": expected an int, found a double", () -> tag.getInt("a b"));
        assertFails("bytes: expected a long array, found a byte array", () -> tag.getLongArray("bytes"));
        assertFails("id: expected an entry, found none", () -> tag.getString("id"));
    }

    private static void assertFails(String message, Executable call) {
        assertEquals(message, assertThrows(NbtException.class, call).getMessage());
    }
}
