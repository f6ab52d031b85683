package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.Chunks.blocks;
import static dev.tagwalk.chunk.Chunks.cells;
import static dev.tagwalk.chunk.Chunks.container;
import static dev.tagwalk.chunk.Chunks.level;
import static dev.tagwalk.chunk.Chunks.lowBytes;
import static dev.tagwalk.chunk.Chunks.modern;
import static dev.tagwalk.chunk.Chunks.names;
import static dev.tagwalk.chunk.Chunks.old;
import static dev.tagwalk.chunk.Chunks.section;
import static dev.tagwalk.chunk.Chunks.tags;
import static dev.tagwalk.chunk.Chunks.uniform;
import static dev.tagwalk.stream.NbtException.Kind.MALFORMED;
import static dev.tagwalk.stream.NbtException.Kind.MISMATCH;
import static dev.tagwalk.stream.NbtException.Kind.UNSUPPORTED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.Chunks.Compound;
import dev.tagwalk.stream.NbtException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BiomesTest extends Fixture {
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
        Compound fine = container(names(2), cells(4096, 2), 0);
        assertRefused(modern(5023, section(0, "biomes", fine)), MALFORMED, path + "data", "expected 1 longs");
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
        ChunkView view = decode(modern(3953, section(0, "biomes", uniform("a"))).plus("Biomes", new byte[3]));
        assertNull(view.numericBiomes());
        assertEquals("biome a", ids.text(view.biomeAt(0, 0, 0)));
    }

    @Test
    void badNumericBiomes() {
        assertRefused(old(2230, level().plus("Biomes", new int[512])), MALFORMED, "Level.Biomes", "512");
        assertRefused(old(2730, level().plus("Biomes", new int[1000])), MALFORMED, "Level.Biomes", "1000");
        assertRefused(old(2730, level().plus("Biomes", new long[256])), MISMATCH, "Level.Biomes", "long array");
        assertRefused(old(0, level().plus("Biomes16v2", new byte[512])), UNSUPPORTED, "Level", "Biomes16v2");
    }
}
