package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.bits;
import static dev.tagwalk.chunk.ChunkNbt.bytes;
import static dev.tagwalk.chunk.ChunkNbt.cells;
import static dev.tagwalk.chunk.ChunkNbt.level;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.nibbles;
import static dev.tagwalk.chunk.ChunkNbt.old;
import static dev.tagwalk.chunk.ChunkNbt.padded;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.spanning;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static dev.tagwalk.stream.NbtException.Kind.UNSUPPORTED;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.stream.NbtException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LightAndHeightTest extends ChunkFixture {
    private static Compound surface(Compound chunk, long[] longs) {
        return chunk.plus("Heightmaps", tags("LIGHT_BLOCKING", new long[3], "WORLD_SURFACE", longs));
    }

    private static void assertHeights(Heightmap map, int[] heights, int bits) {
        int[] unpacked = new int[256];
        long[] longs = new long[map.longCount()];
        map.unpack(unpacked);
        map.copyLongs(longs);
        assertEquals(bits, map.bits());
        assertArrayEquals(heights, unpacked);
        assertArrayEquals(padded(heights, bits), longs);
        for (int i = 0; i < 256; i++) {
            assertEquals(heights[i], map.get(i % 16 - 32, i / 16));
        }
    }

    private Heightmap readSurface(Compound chunk) {
        return decode(chunk).heightmap(Heightmap.Type.WORLD_SURFACE);
    }

    @Test
    void lightOnlySections() {
        int[] levels = cells(4096, 16);
        ChunkView view = decode(modern(
                3953,
                section(-5, "SkyLight", nibbles(levels), "BlockLight", new byte[0]),
                section(20, "BlockLight", nibbles(levels))));
        assertNull(view.section(0).blocks());
        assertNull(view.section(0).biomes());
        assertNull(view.section(0).blockLight());
        assertNull(view.section(1).skyLight());
        for (Light light : List.of(view.section(0).skyLight(), view.section(1).blockLight())) {
            byte[] copy = new byte[Light.BYTES];
            light.copyTo(copy);
            assertArrayEquals(nibbles(levels), copy);
            for (int i = 0; i < 4096; i++) {
                assertEquals(levels[i], light.get(i % 16, i / 256 - 80, i / 16 % 16));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 32, 64, 128, 256, 384, 512, 1024, 2032, 2048, 4064})
    void everyHeight(int height) {
        int[] heights = cells(256, height + 1);
        int bits = bits(height + 1);
        Compound chunk = surface(modern(3953), padded(heights, bits));
        if (height != 1024) { // Those heights would also make sense with 12 bits.
            assertHeights(readSurface(chunk), heights, bits);
        }
        reader.setWorldHeight(-height / 32 * 16, height);
        assertHeights(readSurface(chunk), heights, bits);
    }

    @Test
    void lowTerrainInATallWorld() {
        int[] heights = cells(256, 100);
        Compound air = uniform("air");
        Compound chunk = modern(3953, section(-64, "block_states", air), section(63, "block_states", air));
        assertHeights(readSurface(surface(chunk, padded(heights, 12))), heights, 12);
    }

    @ParameterizedTest
    @ValueSource(ints = {1631, 2730})
    void spanningHeights(int version) {
        int[] heights = cells(256, 257);
        assertHeights(readSurface(old(version, surface(level(), spanning(heights, 9)))), heights, 9);
    }

    @Test
    void eachTypeHasItsOwnKey() {
        for (Heightmap.Type stored : Heightmap.Type.values()) {
            int[] heights = cells(256, 257);
            ChunkView view = decode(old(
                    1631,
                    stored == Heightmap.Type.LEGACY
                            ? level().plus("HeightMap", heights)
                            : level().plus("Heightmaps", tags(stored.name(), padded(heights, 9)))));
            assertHeights(view.heightmap(stored), heights, 9);
            EnumSet.complementOf(EnumSet.of(stored)).forEach(other -> assertNull(view.heightmap(other)));
        }
    }

    @Test
    void legacyHeightsAreKeptWhateverTheyAre() {
        int[] heights = new Random(4).ints(256).toArray();
        assertHeights(decode(old(0, level().plus("HeightMap", heights))).heightmap(Heightmap.Type.LEGACY), heights, 32);
    }

    private static Compound column(int bottom, int sections) {
        return modern(
                3953,
                IntStream.range(bottom, bottom + sections)
                        .mapToObj(y -> section(y, "block_states", uniform("air")))
                        .toArray(Compound[]::new));
    }

    private static int[] level16() {
        int[] heights = new int[256];
        Arrays.fill(heights, 16);
        return heights;
    }

    @ParameterizedTest
    @ValueSource(ints = {11, 12})
    void aWidthIsNotGuessed(int bits) {
        long[] longs = padded(level16(), bits);
        Compound chunk = surface(column(-4, 24).plus("yPos", -4), longs);
        Heightmap map = assertClean(chunk).heightmap(Heightmap.Type.WORLD_SURFACE);
        for (Executable ask : List.<Executable>of(() -> map.get(0, 0), () -> map.unpack(new int[256]), map::bits)) {
            NbtException error = assertThrows(NbtException.class, ask);
            assertEquals(List.of(UNSUPPORTED, "Heightmaps.WORLD_SURFACE"), List.of(error.kind(), error.path()));
        }
        long[] copy = new long[map.longCount()];
        map.copyLongs(copy);
        assertArrayEquals(longs, copy);

        reader.setWorldHeight(-64, bits == 11 ? 2032 : 2048);
        assertHeights(readSurface(chunk), level16(), bits);
    }

    @Test
    void whatSettlesTheWidth() {
        long[] eleven = padded(level16(), 11);
        long[] twelve = padded(level16(), 12);
        assertHeights(
                readSurface(old(2730, surface(level().plus("Biomes", new int[4 * 2032]), eleven))), level16(), 11);
        assertHeights(
                readSurface(old(2730, surface(level().plus("Biomes", new int[4 * 2048]), twelve))), level16(), 12);
        assertHeights(readSurface(surface(column(-4, 64), eleven)), level16(), 11);
        assertHeights(readSurface(surface(column(0, 1).plus("yPos", 0), eleven)), level16(), 11);
        assertHeights(readSurface(surface(column(1, 1).plus("yPos", -127), twelve)), level16(), 12);
        Compound two = tags("WORLD_SURFACE", twelve, "OCEAN_FLOOR", padded(cells(256, 4000), 12));
        assertHeights(readSurface(modern(3953).plus("Heightmaps", two)), level16(), 12);
    }

    private void assertLeftOut(Compound chunk, String path, String words) {
        ChunkView view = assertWarned(chunk, path, words, false);
        assertNull(view.heightmap(Heightmap.Type.WORLD_SURFACE));
        assertNull(view.heightmap(Heightmap.Type.LEGACY));
        assertEquals(
                List.of(),
                new ChunkReader(ids, Set.of(ChunkPart.BLOCKS))
                        .decode(bytes(chunk))
                        .warnings());
    }

    @Test
    void aBadHeightmapIsLeftOut() {
        String path = "Heightmaps.WORLD_SURFACE";
        assertLeftOut(surface(modern(3953), new long[38]), path, "38 longs");
        assertLeftOut(modern(3953).plus("Heightmaps", tags("WORLD_SURFACE", List.of(1L))), path, "a list");
        assertLeftOut(modern(3953).plus("Heightmaps", List.of()), "Heightmaps", "a list");
        assertLeftOut(old(0, level().plus("HeightMap", new int[255])), "Level.HeightMap", "255");
        assertLeftOut(old(0, level().plus("HeightMap", "high")), "Level.HeightMap", "a string");
        assertNull(assertClean(surface(modern(3953), new long[0])).heightmap(Heightmap.Type.WORLD_SURFACE));

        Compound two = tags("OCEAN_FLOOR", new long[5], "WORLD_SURFACE", padded(level16(), 9));
        ChunkView view = assertWarned(modern(3953).plus("Heightmaps", two), "Heightmaps.OCEAN_FLOOR", "5 longs", false);
        assertHeights(view.heightmap(Heightmap.Type.WORLD_SURFACE), level16(), 9);
    }

    @Test
    void aHeightmapForAnotherHeightIsLeftOut() {
        String path = "Heightmaps.WORLD_SURFACE";
        assertLeftOut(old(2586, surface(level(), new long[43])), "Level." + path, "9 bits");
        assertLeftOut(surface(column(-4, 24), new long[32]), path, "8 bits");
        reader.setWorldHeight(-64, 512);
        assertLeftOut(surface(modern(3953), new long[37]), path, "10 bits");
        assertLeftOut(surface(modern(3953), new long[36]), path, "10 bits");
        assertHeights(readSurface(old(2586, surface(level(), padded(level16(), 9)))), level16(), 9);
    }

    @Test
    void badLightIsLeftOut() {
        int[] levels = cells(4096, 16);
        for (Object bad : List.of(new byte[2047], new byte[4096], new int[512], "bright", tags())) {
            Compound section = section(0, "SkyLight", bad, "BlockLight", nibbles(levels), "block_states", uniform("a"));
            ChunkView view = assertWarned(modern(3953, section), "sections[0].SkyLight", "left out", false);
            assertNull(view.section(0).skyLight());
            assertEquals(levels[1], view.section(0).blockLight().get(1, 0, 0));
            assertEquals("a", block(view, 0));
            ChunkReader blocksOnly = new ChunkReader(ids, Set.of(ChunkPart.BLOCKS));
            assertEquals(
                    List.of(), blocksOnly.decode(bytes(modern(3953, section))).warnings());
        }
        Compound unlit =
                old(2586, level(section(0, "BlockLight", new byte[1024])).plus("isLightOn", (byte) 0));
        assertWarned(unlit, "Level.Sections[0].BlockLight", "expected 2048 bytes, found 1024", false);
    }
}
