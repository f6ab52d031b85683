package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.blocks;
import static dev.tagwalk.chunk.ChunkNbt.bytes;
import static dev.tagwalk.chunk.ChunkNbt.cells;
import static dev.tagwalk.chunk.ChunkNbt.level;
import static dev.tagwalk.chunk.ChunkNbt.lowBytes;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.nibbles;
import static dev.tagwalk.chunk.ChunkNbt.old;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static dev.tagwalk.stream.NbtException.Kind.MALFORMED;
import static dev.tagwalk.stream.NbtException.Kind.MISMATCH;
import static dev.tagwalk.stream.NbtException.Kind.UNSUPPORTED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.WithoutAssertions;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The mods that lift the limits on ids before 1.13. */
class ExtendedIdsTest extends ChunkFixture {
    private static final int[] CELLS = cells(4096, 3000);
    private static final String PATH = "Level.Sections[0]";

    /** Returns seeded numbers of a width, the same for cells that are the same. */
    private static int[] numbers(int bits) {
        return Arrays.stream(CELLS)
                .map(cell -> (cell * 0x9E3779B1 + bits) >>> (32 - bits))
                .toArray();
    }

    private static int[] shift(int[] values, int bits) {
        return Arrays.stream(values).map(value -> value >> bits).toArray();
    }

    private static byte[] shorts(int[] values, ByteOrder order) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.length).order(order);
        Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
        return bytes.array();
    }

    private static Compound vanilla(int[] numbers, int[] data) {
        return section(0, "Blocks", lowBytes(numbers), "Add", nibbles(shift(numbers, 8)), "Data", nibbles(data));
    }

    private void assertStates(Compound section, int[] numbers, int[] data) {
        Compound chunk = old(0, level(section));
        assertBlocks(assertClean(chunk), 0, IntStream.range(0, 4096).toArray(), i -> numbers[i] + ":" + data[i]);
        byte[] bytes = bytes(chunk);
        Allocation.assertNone(() -> reader.decode(bytes));
    }

    @Test
    @WithoutAssertions
    void notEnoughIdsIn17() {
        byte[] blocks = shorts(numbers(16), ByteOrder.BIG_ENDIAN);
        int[] data = Arrays.stream(numbers(16)).map(number -> number ^ 0x8421).toArray();
        byte[] data16 = shorts(data, ByteOrder.BIG_ENDIAN);
        assertStates(section(0, "Blocks16", blocks, "Data16", data16), numbers(16), data);
        assertStates(vanilla(numbers(12), numbers(4)).plus("Blocks16", blocks), numbers(16), numbers(4));
        assertStates(vanilla(numbers(12), numbers(4)).plus("Data16", data16), numbers(12), data);
        assertStates(section(0, "Blocks16", blocks, "Blocks", new byte[0]), numbers(16), new int[4096]);
    }

    @Test
    @WithoutAssertions
    void notEnoughIdsIn112() {
        int[] numbers = numbers(16);
        assertStates(vanilla(numbers, numbers(4)).plus("Add2", nibbles(shift(numbers, 12))), numbers, numbers(4));
    }

    @Test
    @WithoutAssertions
    void endlessIds() {
        int[] numbers = numbers(24);
        int[] data = numbers(16);
        Compound section = vanilla(numbers, data)
                .plus("BlocksB2Hi", nibbles(shift(numbers, 12)), "Data1High", nibbles(shift(data, 4)));
        assertStates(
                section.plus("BlocksB3", lowBytes(shift(numbers, 16)), "Data2", lowBytes(shift(data, 8))),
                numbers,
                data);
        assertStates(
                section,
                Arrays.stream(numbers).map(number -> number & 0xFFFF).toArray(),
                Arrays.stream(data).map(value -> value & 0xFF).toArray());
    }

    @Test
    void endlessIdsBiomes() {
        int[] biomes = cells(256, 65536);
        Compound level = level().plus("Biomes16v2", shorts(biomes, ByteOrder.LITTLE_ENDIAN), "Biomes", new byte[256]);
        ChunkView view = assertClean(old(0, level));
        assertTrue(view.hasColumnBiomes());
        assertCells(view.numericBiomes(), biomes, number -> "biome " + number, 0);

        String path = "Level.Biomes16v2";
        view = assertWarned(old(0, level.plus("Biomes16v2", new byte[256])), path, "512 bytes", true);
        assertEquals("biome 0", ids.text(view.biomeAt(15, 0, 15)));
        assertEquals(
                "biome 0",
                ids.text(assertWarned(old(1631, level), path, "ignored", false).biomeAt(15, 0, 15)));
    }

    @Test
    @WithoutAssertions
    void justEnoughIds() {
        int[] palette = new Random(3).ints(3000, 0, Integer.MAX_VALUE).toArray();
        Compound section = section(0, "Blocks", lowBytes(shift(CELLS, 4)), "Data", nibbles(CELLS));
        assertStates(
                section.plus("Palette", palette),
                Arrays.stream(CELLS).map(index -> palette[index] / 16).toArray(),
                Arrays.stream(CELLS).map(index -> palette[index] % 16).toArray());

        Compound tooShort = old(1343, level(section.plus("Palette", new int[2999])));
        assertRefused(tooShort, MALFORMED, PATH + ".Blocks", "index 2999");
        Compound negative = old(1343, level(section(0, "Blocks", new byte[4096], "Palette", new int[] {-1})));
        assertRefused(negative, MALFORMED, PATH + ".Palette", "-1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Blocks16", "Data16", "Add2", "BlocksB2Hi", "BlocksB3", "Data1High", "Data2"})
    void aDamagedExtensionIsAnError(String key) {
        Compound section = section(0, "Blocks", new byte[4096]);
        assertRefused(old(0, level(section.plus(key, new byte[100]))), MALFORMED, PATH + "." + key, "found 100");
        assertRefused(old(0, level(section.plus(key, new int[1024]))), MISMATCH, PATH + "." + key, "an int array");
    }

    @Test
    void anAddOfAWrongTypeIsIgnoredAsInTheGame() {
        Compound chunk = old(0, level(section(0, "Blocks", new byte[4096], "Add", 1)));
        assertEquals("0:0", block(assertWarned(chunk, PATH + ".Add", "ignored", true), 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Blocks32", "Add3", "DataHigh", "BlocksExt"})
    void anUnknownExtensionIsRefused(String key) {
        Compound alone = section(0, "BlocksBackup", new byte[1], key, new byte[8192]);
        assertRefused(old(0, level(alone.plus("Blocks", new byte[4096]))), UNSUPPORTED, PATH, key);
        assertRefused(old(0, level(alone)), UNSUPPORTED, PATH, key);
        assertEquals("b0", block(assertClean(modern(3953, alone.plus("block_states", uniform("b0")))), 0));
    }

    @Test
    void theExtensionsOfTwoModsAreRefused() {
        Compound section = section(0, "Blocks", new byte[4096], "Add2", new byte[2048], "BlocksB2Hi", new byte[2048]);
        assertRefused(old(0, level(section)), UNSUPPORTED, PATH + ".Add2", "BlocksB2Hi");
    }
}
