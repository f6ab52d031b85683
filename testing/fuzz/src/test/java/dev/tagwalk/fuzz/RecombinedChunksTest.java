package dev.tagwalk.fuzz;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.Tag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Checks chunks that mix the entries of all the seeds. Changing bytes rarely leaves valid NBT, so the fuzzer alone is
 * slow to combine one oddity with another. {@code -Dtagwalk.rounds} sets how many.
 */
class RecombinedChunksTest {
    private static final int ROUNDS = Integer.getInteger("tagwalk.rounds", 3000);

    private record Entry(String key, Tag value) {}

    private final ChunkTarget target = new ChunkTarget();
    private final Random random = new Random(12);
    /** The seeds' entries, by the key of the compound or list that they are in. */
    private final Map<String, List<Entry>> entriesByParent = new HashMap<>();

    private final List<Entry> allEntries = new ArrayList<>();

    /** Gives the places that hold the same sort of entries one name. */
    private static String place(String key) {
        return switch (key) {
            case "Level" -> "";
            case "Sections" -> "sections";
            case "Palette" -> "palette";
            default -> key;
        };
    }

    private void collect(NbtCursor cursor, String parent) {
        if (cursor.peek() == TagType.COMPOUND) {
            cursor.beginCompound();
            while (cursor.hasNext()) {
                String key = cursor.name().toString();
                cursor.mark();
                Entry entry = new Entry(key, Tag.read(cursor));
                entriesByParent.computeIfAbsent(parent, _ -> new ArrayList<>()).add(entry);
                allEntries.add(entry);
                cursor.rewind();
                cursor.unmark();
                collect(cursor, place(key));
            }
            cursor.endCompound();
        } else if (cursor.peek() == TagType.LIST) {
            for (int left = cursor.beginList(); left > 0; left--) {
                collect(cursor, parent);
            }
            cursor.endList();
        } else {
            cursor.skip();
        }
    }

    private <T> T any(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }

    /** Copies a value. Now and then it leaves an entry out, gives it any other value, or adds one of another seed. */
    private void recombine(NbtCursor cursor, NbtWriter writer, String parent) {
        if (cursor.peek() == TagType.COMPOUND) {
            cursor.beginCompound();
            writer.beginCompound();
            while (cursor.hasNext()) {
                String key = cursor.name().toString();
                int choice = random.nextInt(40);
                if (choice > 1) {
                    recombine(cursor, writer.name(key), place(key));
                    continue;
                } else if (choice == 1) {
                    any(allEntries).value().write(writer.name(key));
                }
                cursor.skip();
            }
            while (random.nextInt(4) == 0) {
                Entry added = any(entriesByParent.getOrDefault(parent, allEntries));
                added.value().write(writer.name(added.key()));
            }
            cursor.endCompound();
            writer.endCompound();
        } else if (cursor.peek() == TagType.LIST) {
            int size = cursor.beginList();
            writer.beginList(cursor.elementType(), size);
            while (cursor.hasNext()) {
                recombine(cursor, writer, parent);
            }
            cursor.endList();
            writer.endList();
        } else {
            cursor.accept(writer);
        }
    }

    @Test
    void theReaderAndThePlainDecoderAgree() {
        List<byte[]> seeds = target.seeds();
        seeds.forEach(seed -> collect(new NbtCursor().wrap(seed), ""));
        int loaded = 0;
        for (int round = 0; round < ROUNDS; round++) {
            NbtWriter writer = new NbtWriter();
            recombine(new NbtCursor().wrap(any(seeds)), writer, "");
            byte[] input = writer.toByteArray();
            boolean good = assertDoesNotThrow(
                    () -> target.check(input), () -> Snbt.toCompactString(Tag.read(new NbtCursor().wrap(input))));
            loaded += good ? 1 : 0;
        }
        assertTrue(loaded > ROUNDS / 3 && loaded < ROUNDS, "loaded: " + loaded);
    }
}
