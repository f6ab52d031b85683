package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.blocks;
import static dev.tagwalk.chunk.ChunkNbt.cells;
import static dev.tagwalk.chunk.ChunkNbt.container;
import static dev.tagwalk.chunk.ChunkNbt.level;
import static dev.tagwalk.chunk.ChunkNbt.lowBytes;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.names;
import static dev.tagwalk.chunk.ChunkNbt.old;
import static dev.tagwalk.chunk.ChunkNbt.padded;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static dev.tagwalk.stream.NbtException.Kind.MALFORMED;
import static dev.tagwalk.stream.NbtException.Kind.MISMATCH;
import static dev.tagwalk.stream.NbtException.Kind.UNSUPPORTED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.stream.NbtException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BiomesTest extends ChunkFixture {
    private static String name(int number) {
        return "biome b" + number;
    }

    private static Compound solid(int y) {
        return section(y, "Palette", blocks(1), "BlockStates", new long[256]);
    }

    private void assertCubes(ChunkView view, int minY, int[] cells, String prefix) {
        for (int i = 0; i < cells.length; i++) {
            int id = view.biomeAt(i % 4 * 4 + 3 - 16, minY + i / 16 * 4 + i % 4, i / 4 % 4 * 4 + 1);
            assertEquals(prefix + cells[i], ids.text(id));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 8, 9, 17, 33, 64, 100})
    void named(int entries) {
        int[] cells = cells(64, entries);
        ChunkView view = decode(modern(3953, section(-2, "biomes", container(names(entries), cells, 0))));
        assertCells(view.section(0).biomes(), cells, BiomesTest::name, 0);
        assertSame(view.section(0).biomes(), view.section(0).noiseBiomes());
        assertCubes(view, -32, cells, "biome b");
        assertNull(view.numericBiomes());
        assertEquals("biome minecraft:plains", ids.text(view.biomeAt(0, 0, 0)));
    }

    @ParameterizedTest
    @ValueSource(ints = {5024, 5123, 6000})
    void oneForEachBlock(int version) {
        int[] fine = cells(4096, 2);
        int[] coarse = cells(64, 5);
        Compound first = section(0, "biomes", container(names(2), fine, 0));
        Compound second = section(1, "biomes", uniform("b0"));
        ChunkView view = decode(modern(version, first, second));
        assertCells(view.section(0).biomes(), fine, BiomesTest::name, 0);
        assertCells(view.section(1).biomes(), new int[4096], BiomesTest::name, 0);
        assertNull(view.section(0).noiseBiomes());
        for (int i = 0; i < 4096; i++) {
            assertEquals(name(fine[i]), ids.text(view.biomeAt(i % 16, i / 256, i / 16 % 16)));
        }

        Compound noise = container(names(5), coarse, 0);
        view = decode(modern(version, first.plus("noise_biomes", noise), section(1, "noise_biomes", noise)));
        assertCells(view.section(0).biomes(), fine, BiomesTest::name, 0);
        assertCells(view.section(0).noiseBiomes(), coarse, BiomesTest::name, 0);
        assertCubes(view, 16, coarse, "biome b");
    }

    @ParameterizedTest
    @CsvSource({"4903,status,64", "5023,status,64", "5050,Status,64", "5050,status,4096", "5123,Status,4096"})
    void aUniformSectionsSizeFollowsTheVersion(int version, String statusKey, int size) {
        Compound chunk = modern(version, section(0, "biomes", uniform("a"))).plus(statusKey, "full");
        assertEquals(size, decode(chunk).section(0).biomes().size());
    }

    @Test
    void badNamedBiomes() {
        String path = "sections[0].biomes.";
        assertRefused(modern(3953, section(0, "biomes", uniform(""))), MALFORMED, path + "palette[0]", "a name");
        Compound past = container(names(3), cells(64, 4), 0);
        assertRefused(modern(3953, section(0, "biomes", past)), MALFORMED, path + "data", "index 3");
        assertRefused(
                modern(5123, section(0, "noise_biomes", past)), MALFORMED, "sections[0].noise_biomes.data", "index 3");
        assertRefused(
                modern(3953, section(0, "biomes", uniform(tags("Name", "a")))), MISMATCH, path + "palette", "strings");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1343, 1631, 2230, 2730})
    void columnsAsBytesOrInts(int version) {
        int[] cells = cells(256, 256);
        for (Object stored : List.of(lowBytes(cells), cells)) {
            ChunkView view = decode(old(version, level(solid(0), solid(4)).plus("Biomes", stored)));
            assertTrue(view.hasColumnBiomes());
            assertCells(view.numericBiomes(), cells, number -> "biome " + number, 0);
            for (int i = 0; i < 256; i++) {
                assertEquals("biome " + cells[i], ids.text(view.biomeAt(i % 16, i, i / 16)));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2230,1024,0", "2730,1024,0", "2730,1536,-64"})
    void cubes(int version, int size, int minY) {
        int[] cells = Arrays.stream(cells(size, 700)).map(n -> n * 1000 - 1).toArray();
        ChunkView view = decode(old(version, level(solid(1)).plus("Biomes", cells)));
        assertFalse(view.hasColumnBiomes());
        assertCells(view.numericBiomes(), cells, number -> "biome " + number, 0);
        assertCubes(view, minY, cells, "biome ");
        assertEquals("biome " + cells[0], ids.text(view.biomeAt(0, Integer.MIN_VALUE, 0)));
        assertEquals("biome " + cells[size - 1], ids.text(view.biomeAt(15, Integer.MAX_VALUE, 15)));
    }

    @Test
    void theBottomOfACustomHeightIsNotGuessed() {
        int[] cells = cells(1024, 50);
        ChunkView view = decode(old(2730, level(solid(-2)).plus("Biomes", cells)));
        assertEquals(
                UNSUPPORTED,
                assertThrows(NbtException.class, () -> view.biomeAt(0, 0, 0)).kind());
        assertEquals("biome " + cells[16], ids.text(view.biomeAt(0, -44, 0, -48)));

        int[] low = cells(256, 50);
        assertCubes(decode(old(2730, level(solid(-2), solid(1)).plus("Biomes", low))), -32, low, "biome ");
    }

    @Test
    void missingOrLeftOver() {
        assertEquals("biome 1", ids.text(decode(old(1976, level())).biomeAt(0, 0, 0)));
        assertNull(decode(old(1976, level().plus("Biomes", new int[0]))).numericBiomes());
        ChunkView view = assertWarned(
                modern(3953, section(0, "biomes", uniform("a"))).plus("Biomes", new byte[3]),
                "Biomes",
                "ignored",
                false);
        assertNull(view.numericBiomes());
        assertEquals("biome a", ids.text(view.biomeAt(0, 0, 0)));
    }

    private void assertPlains(Object biomes, String path, String words, boolean losesData) {
        Compound bad = section(0, "biomes", biomes, "block_states", uniform("stone"));
        ChunkView view = assertWarned(modern(5023, bad, section(1, "biomes", uniform("a"))), path, words, losesData);
        assertNull(view.sectionAt(0).biomes());
        assertEquals("stone", block(view, 0));
        assertEquals("biome minecraft:plains", ids.text(view.biomeAt(0, 0, 0)));
        assertEquals("biome a", ids.text(view.biomeAt(0, 16, 0)));
    }

    @Test
    void aBadContainerCostsOneSectionsBiomes() {
        String path = "sections[0].biomes";
        assertPlains(container(names(2), cells(4096, 2), 0), path + ".data", "expected 1 longs", true);
        assertPlains(tags("palette", names(2)), path + ".data", "found none", true);
        assertPlains(tags("palette", names(2), "data", "junk"), path + ".data", "a string", true);
        assertPlains(tags("palette", List.of(), "data", new long[1]), path, "an empty one", true);
        assertPlains(tags("palette", "a"), path, "a list under palette", true);
        assertPlains(new byte[64], path, "a byte array", true);
        assertPlains(tags(), path, "none", false);
    }

    @Test
    void longsInAList() {
        int[] cells = cells(64, 3);
        Compound biomes = tags(
                "palette",
                names(3),
                "data",
                Arrays.stream(padded(cells, 2)).boxed().toList());
        ChunkView view = assertWarned(modern(3953, section(0, "biomes", biomes)), "sections[0].biomes.data", "", false);
        assertCubes(view, 0, cells, "biome b");
    }

    private void assertNumericPlains(int version, Object biomes, String words) {
        Compound chunk = old(version, level(solid(0), solid(7)).plus("Biomes", biomes));
        ChunkView view = assertWarned(chunk, "Level.Biomes", words, true);
        assertNull(view.numericBiomes());
        assertEquals(List.of("biome 1", "b0"), List.of(ids.text(view.biomeAt(0, 0, 0)), block(view, 0)));
    }

    @Test
    void badNumericBiomesArePlains() {
        assertNumericPlains(2230, new int[512], "512");
        assertNumericPlains(2586, new int[1536], "1536");
        assertNumericPlains(2730, new int[1000], "1000");
        assertNumericPlains(2730, new int[128], "128"); // Too few for the blocks.
        assertNumericPlains(2730, new long[256], "long array");
        assertNumericPlains(1631, List.of(1, 2), "a list");
    }
}
