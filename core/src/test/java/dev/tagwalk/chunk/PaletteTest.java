package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.blocks;
import static dev.tagwalk.chunk.ChunkNbt.bytes;
import static dev.tagwalk.chunk.ChunkNbt.cells;
import static dev.tagwalk.chunk.ChunkNbt.container;
import static dev.tagwalk.chunk.ChunkNbt.level;
import static dev.tagwalk.chunk.ChunkNbt.lowBytes;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.old;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static dev.tagwalk.stream.NbtException.Kind.LIMIT;
import static dev.tagwalk.stream.NbtException.Kind.MALFORMED;
import static dev.tagwalk.stream.NbtException.Kind.MISMATCH;
import static dev.tagwalk.stream.NbtException.Kind.UNSUPPORTED;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.stream.NbtException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaletteTest extends ChunkFixture {
    private static final String ENTRY = "sections[0].block_states.palette[0]";

    private static Compound only(Object entry) {
        return modern(5023, section(0, "block_states", uniform(entry)));
    }

    private List<String> read(List<?> palette) {
        Cells cells = decode(modern(5023, section(0, "block_states", container(palette, new int[4096], 4))))
                .section(0)
                .blocks();
        return IntStream.range(0, cells.paletteSize())
                .mapToObj(i -> ids.text(cells.paletteId(i)))
                .toList();
    }

    @Test
    void everyShapeOfEntry() {
        assertEquals(List.of("stone", "log"), read(List.of("stone", "log")));
        assertEquals(
                List.of("stone", "log[axis=x]", "log", "door[half=upper,open=true]", "dirt", "dirt", "stone"),
                read(List.of(
                        tags("", "stone"),
                        tags("properties", tags("axis", "x"), "id", "log"),
                        tags("id", "log"),
                        tags("Name", "door", "Properties", tags("open", "true", "half", "upper")),
                        tags("Name", "dirt"),
                        tags("Name", "dirt", "Properties", tags()),
                        tags("", "stone"))));
    }

    @Test
    void unknownKeysAreIgnoredAndTheLastDuplicateWins() {
        assertEquals(
                List.of("a", "b", "d[k=2]", "é\0\uD83C\uDFF9"),
                read(List.of(
                        tags("mod:data", tags("Name", "x"), "Name", "a"),
                        tags("id", 35, "Name", "b"),
                        tags("Name", "c", "Properties", tags("j", "0"), "Name", "d")
                                .plus("Properties", tags("k", "1", "k", "2")),
                        tags("Name", "é\0\uD83C\uDFF9"))));
    }

    @Test
    void anUnknownShapeIsNeverAir() {
        for (Compound entry : List.of(
                tags(),
                tags("name", "stone", "states", tags()),
                tags("id", 1),
                tags("", 1),
                tags("", tags("id", "stone")),
                tags("", "stone", "properties", tags()))) {
            assertRefused(only(entry), MISMATCH, ENTRY, "another shape");
        }
        assertRefused(only(7), MISMATCH, "sections[0].block_states.palette", "a list that holds an int");
        assertRefused(only(tags("Name", 1)), MISMATCH, ENTRY + ".Name", "a string");
        assertRefused(only(""), MALFORMED, ENTRY, "empty");
        assertRefused(only(tags("Name", "", "Properties", 1)), MALFORMED, ENTRY, "empty");
    }

    private void assertReadAs(String state, int version, Compound entry, String key, boolean losesData) {
        Compound chunk = modern(version, section(0, "block_states", uniform(entry)));
        assertEquals(state, block(assertWarned(chunk, ENTRY + "." + key, "", losesData), 0));
    }

    @Test
    void aBadPropertyCostsThatProperty() {
        Compound properties = tags("lit", "false", "lit", (byte) 1, "facing", "east");
        assertReadAs("a[facing=east]", 4671, tags("Name", "a", "Properties", properties), "Properties.lit", true);
        assertReadAs("a[facing=east]", 5023, tags("properties", properties, "id", "a"), "properties.lit", true);
        assertReadAs("a", 4671, tags("Name", "a", "Properties", "axis=x"), "Properties", true);
        assertReadAs("a", 4671, tags("Name", "a", "Properties", List.of()), "Properties", false);
        assertEquals(List.of("a[facing=east]", "a"), ids.asked);
    }

    @Test
    void ofTwoSpellingsTheVersionsOwnCounts() {
        Compound both = tags("Name", "old", "id", "new");
        assertReadAs("old", 4903, both, "id", false);
        assertReadAs("new", 5023, both, "Name", false);
        assertReadAs("new", 5023, tags("Name", 1, "id", "new"), "Name", false);
        Compound x = tags("axis", "x");
        Compound z = tags("axis", "z");
        assertReadAs("a[axis=x]", 4671, tags("Name", "a", "Properties", x, "properties", z), "properties", false);
        assertReadAs("a[axis=z]", 5023, tags("id", "a", "Properties", x, "properties", z), "Properties", false);
        assertReadAs("a", 4671, tags("Name", "a", "properties", z), "properties", true);
    }

    @Test
    void aPaletteHasALimit() {
        assertRefused(
                modern(5023, section(0, "block_states", tags("palette", Collections.nCopies(65_537, tags())))),
                LIMIT,
                "sections[0].block_states.palette",
                "65536");
    }

    @Test
    void theResolverIsAskedOnce() {
        Compound chunk = modern(
                5023,
                section(0, "block_states", uniform("x"), "biomes", uniform("x")),
                section(1, "block_states", container(List.of("y", "x", "y"), new int[4096], 4)));
        decode(chunk);
        decode(chunk);
        assertEquals(List.of("x", "biome x", "y"), ids.asked);
    }

    @Test
    void entriesThatDifferInOneByteAreToldApart() {
        for (int length = 1; length < 70; length++) {
            List<String> names = new ArrayList<>();
            for (int at = 0; at < length; at++) {
                names.add("a".repeat(at) + "b" + "a".repeat(length - at - 1));
            }
            List<Compound> states =
                    names.stream().map(name -> tags("Name", name)).toList();
            for (int round = 0; round < 2; round++) {
                assertEquals(names, read(names));
                assertEquals(names, read(states));
            }
        }
    }

    @Test
    void aResolversExceptionIsNotRemembered() {
        ChunkReader failing = new ChunkReader(new ChunkResolver() {
            private int calls;

            @Override
            public int block(String name, Map<String, String> properties) {
                return biome(name);
            }

            @Override
            public int biome(String name) {
                if (++calls % 3 == 0) {
                    throw new IllegalArgumentException(name);
                }
                return Integer.parseInt(name.substring(1));
            }

            @Override
            public int numericBlock(int number, int data) {
                return biome("b" + number);
            }
        });
        int[] cells = cells(4096, 3);
        for (Compound section : List.of(
                section(0, "block_states", container(blocks(3), cells, 4)), section(0, "Blocks", lowBytes(cells)))) {
            byte[] bytes = bytes(modern(3953, section));
            assertThrows(IllegalArgumentException.class, () -> failing.decode(bytes));
            int[] read = new int[4096];
            failing.decode(bytes).section(0).blocks().unpack(read);
            assertArrayEquals(cells, read);
        }
        byte[] old = bytes(old(0, level().plus("Biomes", new byte[256])));
        assertEquals(
                UNSUPPORTED,
                assertThrows(NbtException.class, () -> failing.decode(old)).kind());
    }
}
