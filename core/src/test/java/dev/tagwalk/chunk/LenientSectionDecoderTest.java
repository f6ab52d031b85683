package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.blocks;
import static dev.tagwalk.chunk.ChunkNbt.bytes;
import static dev.tagwalk.chunk.ChunkNbt.cells;
import static dev.tagwalk.chunk.ChunkNbt.level;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.old;
import static dev.tagwalk.chunk.ChunkNbt.padded;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static dev.tagwalk.stream.NbtException.Kind.MISMATCH;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Sections whose Y is wrong, missing or taken. */
class LenientSectionDecoderTest extends ChunkFixture {
    private static Compound filled(Object y, String block) {
        return tags("block_states", uniform(block), "Y", y);
    }

    private static byte[] light(int level) {
        byte[] bytes = new byte[2048];
        Arrays.fill(bytes, (byte) (17 * level));
        return bytes;
    }

    private void assertY(int expected, Object stored) {
        ChunkView view = assertWarned(modern(3953, filled(stored, "a")), "sections[0].Y", "; Y is", false);
        assertEquals(expected, view.section(0).y());
        assertEquals("a", block(view, 16 * expected));
    }

    @Test
    void yIsCastToAByte() {
        assertY(-128, 128);
        assertY(3, (short) 259);
        assertY(5, (1L << 60) + 5);
        assertY(-1, -0.5);
        assertY(2, 2.9f);
        assertY(0, Float.NaN);
        assertY(0, "1");
    }

    @Test
    void noYIsZero() {
        Compound chunk = modern(3953, filled(1, "a"), tags("block_states", uniform("b")), tags());
        ChunkView view = assertWarned(chunk, "sections[1]", "Y is read as 0", false);
        assertEquals(List.of("b", "a", 2), List.of(block(view, 0), block(view, 16), view.sectionCount()));
    }

    @Test
    void theLastSectionWithBlocksWins() {
        Compound first =
                filled(1, "lost").plus("biomes", uniform("lost"), "SkyLight", light(1), "BlockLight", light(2));
        Compound second = filled((byte) 1, "kept").plus("biomes", uniform("kept"), "SkyLight", light(3));
        ChunkView view = assertWarned(modern(3953, first, filled(0, "below"), second), "sections[0]", "Y 1", true);
        assertEquals(List.of("below", "kept", 2), List.of(block(view, 0), block(view, 16), view.sectionCount()));
        assertEquals("biome kept", ids.text(view.biomeAt(0, 16, 0)));
        assertEquals(3, view.sectionAt(1).skyLight().get(0, 0, 0));
        assertEquals(2, view.sectionAt(1).blockLight().get(0, 0, 0));
    }

    @Test
    void aSectionWithoutBlocksOnlyGivesItsLight() {
        int[] cells = cells(4096, 2);
        Compound blocks = section(0, "Palette", blocks(2), "BlockStates", padded(cells, 4));
        Compound lit = section(0, "SkyLight", light(9));
        for (int litAt = 0; litAt < 2; litAt++) {
            Compound chunk = old(2586, litAt == 0 ? level(lit, blocks) : level(blocks, lit));
            ChunkView view = assertWarned(chunk, "Level.Sections[" + litAt + "]", "two with Y 0", false);
            assertBlocks(view, 0, cells);
            assertEquals(9, view.section(0).skyLight().get(0, 0, 0));
            assertEquals("Palette", view.section(0).tags().name().toString());
        }
        assertBlocks(decode(old(2586, level(blocks, section(0, "Palette", blocks(1))))), 0, cells);
    }

    @Test
    void aDamagedTwinIsStillAnError() {
        Compound broken = section(0, "block_states", uniform(tags()));
        assertRefused(modern(3953, filled(0, "a"), broken), MISMATCH, "sections[1].block_states.palette[0]", "shape");
    }

    @Test
    void onlyTheLastOfDuplicateKeysIsRead() {
        Compound twice = tags("block_states", 1, "SkyLight", 2, "Y", "x")
                .plus("block_states", uniform("a"), "SkyLight", light(4), "Y", 1);
        assertEquals("a", block(assertClean(modern(3953, twice).plus("sections", 1, "sections", List.of(twice))), 16));
    }
}
