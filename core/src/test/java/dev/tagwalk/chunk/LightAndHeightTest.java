package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.Chunks.bits;
import static dev.tagwalk.chunk.Chunks.bytes;
import static dev.tagwalk.chunk.Chunks.cells;
import static dev.tagwalk.chunk.Chunks.level;
import static dev.tagwalk.chunk.Chunks.modern;
import static dev.tagwalk.chunk.Chunks.nibbles;
import static dev.tagwalk.chunk.Chunks.old;
import static dev.tagwalk.chunk.Chunks.padded;
import static dev.tagwalk.chunk.Chunks.section;
import static dev.tagwalk.chunk.Chunks.spanning;
import static dev.tagwalk.chunk.Chunks.tags;
import static dev.tagwalk.chunk.Chunks.uniform;
import static dev.tagwalk.stream.NbtException.Kind.MALFORMED;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.tagwalk.chunk.Chunks.Compound;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LightAndHeightTest extends Fixture {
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
        assertHeights(readSurface(surface(modern(3953), padded(heights, bits))), heights, bits);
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

    @Test
    void wrongLengthsAreErrorsOnlyIfWanted() {
        Compound light = modern(3953, section(0, "SkyLight", new byte[2047]));
        Compound heights = surface(modern(3953), new long[38]);
        Compound legacy = old(0, level().plus("HeightMap", new int[255]));
        assertRefused(light, MALFORMED, "sections[0].SkyLight", "expected 2048 bytes, found 2047");
        assertRefused(heights, MALFORMED, "Heightmaps.WORLD_SURFACE", "38 longs");
        assertRefused(legacy, MALFORMED, "Level.HeightMap", "255");
        ChunkReader blocksOnly = new ChunkReader(ids, Set.of(ChunkPart.BLOCKS));
        List.of(light, heights, legacy)
                .forEach(
                        chunk -> assertEquals(3, blocksOnly.decode(bytes(chunk)).x()));
        assertNull(readSurface(surface(modern(3953), new long[0])));
    }
}
