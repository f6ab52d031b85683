package dev.tagwalk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.chunk.InterningResolver;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Each of these would take minutes if its time were quadratic. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GrowthTest {
    /** Returns one of 2^17 strings that have the same hash. */
    private static String colliding(int number) {
        StringBuilder text = new StringBuilder();
        for (int bit = 0; bit < 17; bit++) {
            text.append((number >> bit & 1) == 0 ? "Aa" : "BB");
        }
        return text.toString();
    }

    @Test
    void aLongListChangesInBulk() {
        int size = 2_000_000;
        ListTag list = new ListTag();
        for (int i = 0; i < size; i++) {
            list.add(new IntTag(i));
            assertEquals(TagType.INT, list.elementType());
        }
        list.addAll(0, List.copyOf(list));
        assertTrue(list.removeIf(tag -> ((IntTag) tag).value() % 2 == 0));
        assertEquals(List.of(size, 1, size - 1), List.of(list.size(), list.getInt(0), list.getInt(size - 1)));
        assertTrue(list.retainAll(Set.of(new IntTag(3))));
        assertEquals(Nbt.fromString("[3, 3]"), list);
    }

    @Test
    void aListAgreesWithAnArrayListAfterAnyChange() {
        Random random = new Random(1);
        ListTag list = new ListTag();
        List<Tag> referee = new ArrayList<>();
        for (int step = 0; step < 20_000; step++) {
            Tag tag = random.nextInt(4) == 0 ? new StringTag("") : new IntTag(random.nextInt(3));
            int at = random.nextInt(referee.size() + 1);
            int from = random.nextInt(at + 1);
            Consumer<List<Tag>> change = switch (random.nextInt(7)) {
                case 0, 1 -> tags -> tags.add(at, tag);
                case 2 -> tags -> tags.addAll(at, Collections.nCopies(from % 3, tag));
                case 3 -> tags -> tags.subList(from, at).clear();
                case 4 -> tags -> tags.removeAll(List.of(tag));
                case 5 -> tags -> tags.subList(from, at).replaceAll(_ -> tag);
                default -> Collections::reverse;
            };
            change.accept(list);
            change.accept(referee);
            List<TagType> types = referee.stream().map(Tag::type).distinct().toList();
            assertEquals(referee, list);
            assertEquals(
                    types.isEmpty() ? TagType.END : types.size() == 1 ? types.getFirst() : TagType.COMPOUND,
                    list.elementType());
        }
    }

    @Test
    void statesWithEqualHashesAreInterned() {
        InterningResolver states = new InterningResolver();
        for (int i = 0; i < 1 << 17; i++) {
            assertEquals(i, i % 2 == 0 ? states.biome(colliding(i)) : states.block("a", Map.of("b", colliding(i))));
        }
        assertEquals(2, states.biome(colliding(2)));
    }

    @Test
    void aSetOfElementsWithEqualHashesIsRead() {
        int size = 1 << 17;
        Codec<Set<Set<String>>> codec = Codecs.set(Codecs.set(Codecs.STRING));
        List<List<String>> stored = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            stored.add(List.of(colliding(i), "x"));
        }
        stored.add(List.of("x", colliding(5)));

        Set<Set<String>> read = Nbt.fromSlice(Nbt.toBytes(stored, Codecs.list(Codecs.list(Codecs.STRING))), codec);
        assertEquals(size, read.size());
        assertEquals(Set.of("x", colliding(0)), read.iterator().next());
        assertTrue(read.remove(Set.of("x", colliding(size - 1))));
        assertFalse(read.contains(Set.of("x", colliding(size - 1))));
        assertTrue(read.add(Set.of()));
    }
}
