package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.blocks;
import static dev.tagwalk.chunk.ChunkNbt.bytes;
import static dev.tagwalk.chunk.ChunkNbt.cells;
import static dev.tagwalk.chunk.ChunkNbt.container;
import static dev.tagwalk.chunk.ChunkNbt.level;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.old;
import static dev.tagwalk.chunk.ChunkNbt.padded;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static dev.tagwalk.stream.NbtException.Kind.MALFORMED;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the world ends, as the chunk shows it or the caller gives it. */
class WorldHeightTest extends ChunkFixture {
    private static final Compound PAST_PALETTE = container(blocks(3), cells(4096, 4), 4);

    private static Compound stone(int y) {
        return section(y, "block_states", uniform("stone"));
    }

    private static Compound flat(int y, int entries) {
        return section(y, "Palette", blocks(entries), "BlockStates", padded(cells(4096, 2), 4));
    }

    private static Compound damagedAt(int y) {
        return modern(4671, section(y, "block_states", PAST_PALETTE), stone(0));
    }

    private void assertOutside(Compound chunk, int y) {
        ChunkView view = assertWarned(chunk, "sections[0].block_states.data", "outside the world", true);
        assertEquals(List.of("minecraft:air", "stone"), List.of(block(view, 16 * y), block(view, 0)));
    }

    private void assertInside(Compound chunk) {
        assertRefused(chunk, MALFORMED, "sections[0].block_states.data", "index 3");
    }

    private void assertMinY(int minY, Compound chunk) {
        assertEquals(OptionalInt.of(minY), decode(chunk).minY());
    }

    @Test
    void theLowestYIsWhatTheChunkShows() {
        assertMinY(0, old(0, level()));
        assertMinY(0, old(2586, level(flat(3, 2))));
        assertMinY(0, old(2730, level(flat(3, 2)).plus("Biomes", new int[1024])));
        assertMinY(-64, old(2730, level(flat(3, 2)).plus("Biomes", new int[1536])));
        assertMinY(-32, old(2730, level(flat(-2, 2), flat(5, 2)).plus("Biomes", new int[512])));
        assertMinY(-2032, modern(4671, stone(0)).plus("yPos", -127));
        assertMinY(-64, modern(4671, stone(-4), stone(19)));
        for (Compound silent : List.of(
                modern(4671, stone(0)),
                modern(4671, stone(-4)).plus("yPos", 0),
                modern(4671).plus("yPos", 300),
                old(2730, level(flat(0, 2)).plus("Biomes", new int[512])))) {
            assertEquals(OptionalInt.empty(), decode(silent).minY());
        }
    }

    @Test
    void theCallerFillsInWhatTheChunkDoesNotShow() {
        reader.setWorldHeight(-48, 128);
        assertMinY(-48, modern(4671, stone(0)));
        assertMinY(16, modern(4671, stone(1)).plus("yPos", 1));
        assertMinY(0, old(2586, level()));
        assertMinY(0, old(2730, level().plus("Biomes", new int[1024])));
        int[] biomes = IntStream.range(0, 512).toArray();
        assertEquals(
                "biome 16",
                ids.text(decode(old(2730, level().plus("Biomes", biomes))).biomeAt(0, -44, 0)));

        Compound columnsOrCubes = old(2730, level(flat(0, 2)).plus("Biomes", new int[256]));
        assertTrue(decode(columnsOrCubes).hasColumnBiomes());
        reader.setWorldHeight(0, 64);
        assertFalse(decode(columnsOrCubes).hasColumnBiomes());
    }

    @ParameterizedTest
    @CsvSource({"1,16", "0,17", "0,0", "0,-16", "-2064,32", "2032,32", "16,2147483632"})
    void aWorldThatCannotExistIsRejected(int minY, int height) {
        assertThrows(IllegalArgumentException.class, () -> reader.setWorldHeight(minY, height));
    }

    @Test
    void damageOutsideTheGivenWorldIsAWarning() {
        reader.setWorldHeight(-16, 512);
        assertOutside(damagedAt(-2), -2);
        assertOutside(damagedAt(31), 31);
        assertInside(damagedAt(-1).plus("yPos", 0));
        assertInside(damagedAt(30).plus("yPos", -4));
    }

    @Test
    void otherwiseTheGamesOwnHeightsCountIfTheChunkFitsThem() {
        assertOutside(damagedAt(-5).plus("yPos", -4), -5);
        assertOutside(damagedAt(20).plus("yPos", -4), 20);
        assertOutside(damagedAt(16).plus("yPos", 0), 16);
        assertOutside(damagedAt(-9).plus("yPos", -8), -9);
        assertOutside(damagedAt(20), 20);
        assertInside(damagedAt(-4).plus("yPos", -4));
        assertInside(damagedAt(19).plus("yPos", -4));
        assertInside(damagedAt(-1));
        assertInside(damagedAt(100).plus("yPos", -8));
        assertInside(modern(4671, section(21, "block_states", PAST_PALETTE), stone(20))
                .plus("yPos", -4));
        assertInside(modern(4671, section(21, "block_states", PAST_PALETTE)).plus("yPos", -4));
    }

    @Test
    void everyKindOfContainerOutsideTheWorld() {
        for (Object blocks : List.of("stone", uniform(tags()), uniform(1), tags("palette", blocks(2)))) {
            Compound outside = section(-5, "block_states", blocks, "biomes", uniform(""), "SkyLight", new byte[2048]);
            ChunkView view = decode(modern(4671, outside, stone(-4)).plus("yPos", -4));
            assertEquals(2, view.warnings().size());
            assertNull(view.section(0).blocks());
            assertNull(view.section(0).biomes());
            assertEquals(0, view.section(0).skyLight().get(0, 0, 0));
        }
        assertWarned(old(2586, level(flat(-1, 1))), "Level.Sections[0].BlockStates", "outside", true);
        assertWarned(old(0, level(section(16, "Blocks", new byte[1]))), "Level.Sections[0].Blocks", "outside", true);
    }

    @Test
    void anEmptyContainerOutsideTheWorldLosesNothing() {
        Compound chunk =
                modern(4671, section(-9, "block_states", tags()), stone(-4)).plus("yPos", -4);
        assertEquals(
                OptionalInt.of(-64),
                assertWarned(chunk, "sections[0].block_states", "outside", false)
                        .minY());
        assertEquals(
                OptionalInt.of(-64),
                new ChunkReader(ids, Set.of()).decode(bytes(chunk)).minY());
    }

    @Test
    void soundBlocksOutsideTheWorldAreNotHidden() {
        reader.setWorldHeight(0, 16);
        assertEquals("stone", block(assertClean(modern(4671, stone(1))), 16));
    }
}
