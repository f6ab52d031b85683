package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.bits;
import static dev.tagwalk.chunk.ChunkNbt.blocks;
import static dev.tagwalk.chunk.ChunkNbt.bytes;
import static dev.tagwalk.chunk.ChunkNbt.cells;
import static dev.tagwalk.chunk.ChunkNbt.container;
import static dev.tagwalk.chunk.ChunkNbt.level;
import static dev.tagwalk.chunk.ChunkNbt.lowBytes;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.nibbles;
import static dev.tagwalk.chunk.ChunkNbt.old;
import static dev.tagwalk.chunk.ChunkNbt.padded;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.spanning;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static dev.tagwalk.stream.NbtException.Kind.MALFORMED;
import static dev.tagwalk.stream.NbtException.Kind.MISMATCH;
import static dev.tagwalk.stream.NbtException.Kind.UNSUPPORTED;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.stream.NbtException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlocksTest extends ChunkFixture {
    private static Compound flat(int version, int entries, long[] longs) {
        return old(version, level(section(2, "BlockStates", longs, "Palette", blocks(entries))));
    }

    private static Compound states(Compound container) {
        return modern(3953, section(-1), section(2, "block_states", container));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 9, 15, 16, 17, 32, 33, 65, 129, 256, 257, 513, 1025, 2048, 2049, 4096, 5000})
    void everyWidthInEveryLayout(int entries) {
        int[] cells = cells(4096, entries);
        int bits = Math.max(4, bits(entries));
        Compound section = section(2, "block_states", container(blocks(entries), cells, 4));
        assertBlocks(decode(modern(3953, section)), 2, cells);
        assertBlocks(decode(old(2834, level(section))), 2, cells);
        assertBlocks(decode(flat(2526, entries, spanning(cells, bits))), 2, cells);
        assertBlocks(decode(flat(2527, entries, padded(cells, bits))), 2, cells);
        assertBlocks(decode(flat(0, entries, spanning(cells, bits))), 2, cells);
        assertBlocks(decode(flat(0, entries, padded(cells, bits))), 2, cells);
    }

    @ParameterizedTest
    @CsvSource({"1,5", "3,5", "16,8", "17,6", "20,9", "40,12", "300,14", "2,16"})
    void oldArraysMayBeWiderThanThePaletteNeeds(int entries, int bits) {
        int[] cells = cells(4096, entries);
        assertBlocks(decode(flat(1631, entries, spanning(cells, bits))), 2, cells);
        if (bits != 14) { // Padded, it has the length of 16 bits, which is how the game would read it.
            assertBlocks(decode(flat(2730, entries, padded(cells, bits))), 2, cells);
        }
    }

    @Test
    void newArraysMayNot() {
        long[] wide = padded(cells(4096, 3), 5);
        assertRefused(
                states(tags("palette", blocks(3), "data", wide)),
                MALFORMED,
                "sections[1].block_states.data",
                "expected 256 longs for a palette of 3, found 342");
        assertRefused(flat(2832, 3, wide), MALFORMED, "Level.Sections[0].BlockStates", "256 padded longs");
    }

    @Test
    void packingThatContradictsTheVersionIsRefused() {
        int[] cells = cells(4096, 20);
        String path = "Level.Sections[0].BlockStates";
        assertRefused(flat(2526, 20, padded(cells, 5)), MALFORMED, path, "320 spanning longs");
        assertRefused(flat(2527, 20, spanning(cells, 5)), MALFORMED, path, "342 padded longs");
    }

    @Test
    void keysCountBeforeTheVersion() {
        int[] cells = cells(4096, 20);
        assertBlocks(decode(modern(1343, section(2, "block_states", container(blocks(20), cells, 4)))), 2, cells);
        assertBlocks(decode(flat(3953, 20, padded(cells, 5))), 2, cells);
        assertBlocks(
                decode(old(3953, level(section(2, "Blocks", lowBytes(cells))))), 2, cells, number -> number + ":0");
    }

    @Test
    void anIndexPastThePaletteIsRefused() {
        int[] cells = cells(4096, 20);
        cells[1234] = 20;
        String words = "expected indexes into a palette of 20, found index 20 in cell 1234";
        Compound chunk = states(container(blocks(20), cells, 4));
        NbtException error = assertRefused(chunk, MALFORMED, "sections[1].block_states.data", words);
        assertEquals(padded(cells, 5)[0], ByteBuffer.wrap(bytes(chunk)).getLong((int) error.offset()));
        assertRefused(flat(1631, 20, spanning(cells, 5)), MALFORMED, "Level.Sections[0].BlockStates", words);
        assertRefused(flat(1631, 20, spanning(cells, 7)), MALFORMED, "Level.Sections[0].BlockStates", words);
        assertRefused(flat(2730, 1, padded(cells(4096, 2), 4)), MALFORMED, "Level.Sections[0].BlockStates", "index 1");
    }

    @Test
    void bitsThatBelongToNoCellMayHoldAnything() {
        int[] cells = cells(4096, 17);
        long[] longs = padded(cells, 5);
        Arrays.setAll(longs, i -> longs[i] | -1L << (i == 341 ? 20 : 60));
        Cells read = decode(states(tags("palette", blocks(17), "data", longs)))
                .sectionAt(2)
                .blocks();
        int[] entries = new int[4096];
        int[] counts = new int[17];
        read.unpackEntries(entries);
        read.countEntries(counts);
        assertArrayEquals(cells, entries);
        assertEquals(4096, Arrays.stream(counts).sum());
    }

    @Test
    void dataBesideOneEntryIsIgnored() {
        assertBlocks(decode(states(tags("palette", blocks(1), "data", new long[] {-1, -1}))), 2, new int[4096]);
    }

    @Test
    void halfAContainerIsNeverAir() {
        String path = "sections[1].block_states";
        assertRefused(states(tags("palette", blocks(2))), MALFORMED, path + ".data", "found none");
        assertRefused(states(tags("data", new long[256])), MALFORMED, path, "expected a palette, found none");
        assertRefused(states(tags("palette", List.of())), MALFORMED, path, "an empty one");
        assertRefused(states(tags("palette", blocks(2), "data", new int[512])), MISMATCH, path + ".data", "int array");
        assertRefused(
                modern(3953, section(0, "block_states", "stone")), MISMATCH, "sections[0].block_states", "string");
        assertRefused(old(1343, level(section(0, "Data", new byte[2048]))), MALFORMED, "Level.Sections[0]", "Blocks");
    }

    @Test
    void halfOfAnOldSectionIsAir() {
        String path = "Level.Sections[0].";
        for (Object palette : List.of(blocks(1), blocks(2), List.of(7), "junk")) {
            ChunkView view =
                    assertWarned(old(2586, level(section(0, "Palette", palette))), path + "Palette", "as air", true);
            assertNull(view.sectionAt(0).blocks());
            assertEquals("minecraft:air", block(view, 0));
        }
        Compound longs = old(1631, level(section(0, "BlockStates", new long[256])));
        assertEquals("minecraft:air", block(assertWarned(longs, path + "BlockStates", "as air", true), 0));
        Compound noEntries = old(1631, level(section(0, "BlockStates", new long[256], "Palette", List.of())));
        assertRefused(noEntries, MALFORMED, path + "Palette", "an empty one");
    }

    @Test
    void oldSectionsWithNothingToIndex() {
        Compound air = section(0, "Palette", List.of(tags("Name", "minecraft:air")));
        Compound chunk = old(2730, level(air, section(1, "Palette", List.of())));
        assertEquals(1, assertClean(chunk).sectionAt(0).blocks().paletteSize());
        assertNull(decode(chunk).sectionAt(1).blocks());
        Compound besideAFault = old(2730, level(air, section(1, "SkyLight", 1)));
        assertEquals(
                1,
                assertWarned(besideAFault, "Level.Sections[1].SkyLight", "", false)
                        .sectionAt(0)
                        .blocks()
                        .paletteSize());
        assertBlocks(assertClean(flat(2730, 1, new long[0])), 2, new int[4096]);
    }

    @ParameterizedTest
    @CsvSource({"1,1,1", "2,2,1", "3,3,2", "5,5,3", "20,16,4", "20,2,1", "300,100,7"})
    void oldArraysMayBeNarrowerThanThePaletteNeeds(int entries, int used, int bits) {
        int[] cells = cells(4096, used);
        String path = "Level.Sections[0].BlockStates";
        assertBlocks(
                assertWarned(flat(2230, entries, spanning(cells, bits)), path, "width that fits", false), 2, cells);
        assertBlocks(assertWarned(flat(2730, entries, padded(cells, bits)), path, "width that fits", false), 2, cells);
    }

    @ParameterizedTest
    @CsvSource({"2,1", "2,2", "3,2", "4,2", "3,3", "8,3"})
    void newArraysMayHaveUnderFourBitsIfThePaletteFits(int entries, int bits) {
        int[] cells = cells(4096, entries);
        Compound chunk = states(tags("palette", blocks(entries), "data", padded(cells, bits)));
        assertBlocks(assertWarned(chunk, "sections[1].block_states.data", "width that fits", false), 2, cells);
    }

    @Test
    void narrowArraysAreStillChecked() {
        String path = "sections[1].block_states.data";
        assertRefused(states(tags("palette", blocks(5), "data", new long[128])), MALFORMED, path, "found 128");
        assertRefused(states(tags("palette", blocks(17), "data", new long[256])), MALFORMED, path, "found 256");
        assertRefused(
                states(tags("palette", blocks(3), "data", padded(cells(4096, 4), 2))), MALFORMED, path, "index 3");
        path = "Level.Sections[0].BlockStates";
        assertRefused(flat(2230, 3, spanning(cells(4096, 4), 2)), MALFORMED, path, "index 3");
        assertRefused(flat(2230, 3, new long[63]), MALFORMED, path, "found 63");
        assertRefused(flat(2230, 3, new long[0]), MALFORMED, path, "found 0");
    }

    @Test
    void longsMayBeAnyListOrArrayOfIntegers() {
        String path = "sections[1].block_states.data";
        int[] cells = cells(4096, 20);
        List<Long> list = Arrays.stream(padded(cells, 5)).boxed().toList();
        assertBlocks(
                assertWarned(states(tags("data", list, "palette", blocks(20))), path, "read as a long array", false),
                2,
                cells);
        Compound flat = old(2586, level(section(2, "BlockStates", list, "Palette", blocks(20))));
        assertBlocks(assertWarned(flat, "Level.Sections[0].BlockStates", "read as a long array", false), 2, cells);

        int[] small = new int[4096];
        int[] ints = new int[256];
        small[17] = 1;
        ints[1] = 0x10;
        for (Object data :
                List.of(ints, lowBytes(ints), Arrays.stream(ints).boxed().toList())) {
            assertBlocks(assertWarned(states(tags("data", data, "palette", blocks(2))), path, "", false), 2, small);
        }
        assertWarned(states(tags("data", "junk", "palette", blocks(1))), path, "one entry", false);
        assertRefused(states(tags("data", "junk", "palette", blocks(2))), MISMATCH, path, "a string");
        assertRefused(states(tags("data", list, "palette", blocks(2))), MISMATCH, path, "a list");
        assertRefused(states(tags("data", list, "palette", blocks(17))), MALFORMED, path, "a palette of 17");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 17, 4096, 65536})
    void numericBlocks(int bound) {
        int[] states = cells(4096, bound);
        Compound section = section(
                5,
                "Data",
                nibbles(states),
                "Blocks",
                lowBytes(Arrays.stream(states).map(state -> state / 16).toArray()));
        if (bound > 4096) {
            section = section.plus(
                    "Add",
                    nibbles(Arrays.stream(states).map(state -> state / 4096).toArray()));
        }
        for (int version : new int[] {0, 1343}) {
            ChunkView view = decode(old(version, level(section)));
            assertBlocks(view, 5, states, state -> state / 16 + ":" + state % 16);
            assertEquals("0:0", block(view, 0));
        }
    }

    @Test
    void numericArraysHaveFixedLengths() {
        Compound section = section(0, "Blocks", new byte[4096]);
        String path = "Level.Sections[0].";
        assertRefused(old(0, level(section(0, "Blocks", new byte[4095]))), MALFORMED, path + "Blocks", "4096 bytes");
        assertRefused(old(0, level(section.plus("Data", new byte[4096]))), MALFORMED, path + "Data", "2048 bytes");
        assertRefused(old(0, level(section.plus("Add", new byte[0]))), MALFORMED, path + "Add", "2048 bytes");
    }

    @Test
    void otherEntriesOfModsAreHarmless() {
        Compound section = section(
                0, "Blocks", new byte[4096], "BlockLightRed", new byte[2048], "blockCount", 7, "database", tags());
        assertEquals("0:0", block(assertClean(old(0, level(section).plus("BiomesOPlenty", tags()))), 0));
    }

    @Test
    void blocksUnderAnUnknownKeyAreNotAir() {
        assertRefused(modern(9999, section(0, "blocks", uniform("a"))), UNSUPPORTED, "sections[0]", "blocks");
    }
}
