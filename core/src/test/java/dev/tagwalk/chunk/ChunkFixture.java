package dev.tagwalk.chunk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.stream.NbtException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** A reader for each test, and the checks that several share. */
abstract class ChunkFixture {
    final RecordingResolver ids = new RecordingResolver();
    final ChunkReader reader = new ChunkReader(ids);

    /** Decodes from the middle of an array, so that no test passes by mixing up offsets and indexes. */
    ChunkView decode(Compound chunk) {
        byte[] bytes = ChunkNbt.bytes(chunk);
        byte[] padded = new byte[bytes.length + 20];
        Arrays.fill(padded, (byte) -1);
        System.arraycopy(bytes, 0, padded, 11, bytes.length);
        return reader.decode(padded, 11, bytes.length);
    }

    NbtException assertRefused(Compound chunk, NbtException.Kind kind, String path, String words) {
        NbtException error = assertThrows(NbtException.class, () -> decode(chunk));
        assertEquals(kind, error.kind(), error.getMessage());
        assertEquals(path, error.path(), error.getMessage());
        assertTrue(error.getMessage().contains(words), error.getMessage());
        return error;
    }

    /** Decodes a chunk that must have just one warning, twice: a warm reader must say the same. */
    ChunkView assertWarned(Compound chunk, String path, String words, boolean losesData) {
        List<ChunkWarning> first = decode(chunk).warnings();
        ChunkView view = decode(chunk);
        assertEquals(first, view.warnings());
        assertEquals(List.of(path), paths(view), first.toString());
        assertTrue(first.getFirst().toString().contains(words), first.toString());
        assertEquals(losesData, first.getFirst().losesData(), first.toString());
        return view;
    }

    ChunkView assertClean(Compound chunk) {
        ChunkView view = decode(chunk);
        assertEquals(List.of(), view.warnings());
        return view;
    }

    static List<String> paths(ChunkView view) {
        return view.warnings().stream().map(ChunkWarning::path).toList();
    }

    /** Checks every way to read cells against the numbers that they were built from. */
    void assertCells(Cells cells, int[] numbers, IntFunction<String> text, int leastBits) {
        assertEquals(numbers.length, cells.size());
        int[] palette = new int[cells.paletteSize()];
        int[] unpacked = new int[numbers.length];
        int[] entries = new int[numbers.length];
        int[] counts = new int[palette.length];
        Arrays.fill(counts, -1);
        Arrays.fill(entries, -1);
        cells.copyPalette(palette);
        cells.unpack(unpacked);
        cells.unpackEntries(entries);
        cells.countEntries(counts);
        int[] expectedCounts = new int[palette.length];
        for (int i = 0; i < numbers.length; i++) {
            assertEquals(text.apply(numbers[i]), ids.text(cells.get(i)));
            assertEquals(cells.get(i), unpacked[i]);
            assertEquals(cells.get(i), palette[entries[i]]);
            assertEquals(cells.get(i), cells.paletteId(entries[i]));
            expectedCounts[entries[i]]++;
        }
        assertArrayEquals(expectedCounts, counts);

        int bits = palette.length == 1 ? 0 : Math.max(leastBits, ChunkNbt.bits(palette.length));
        assertEquals(bits, cells.bits());
        long[] longs = new long[cells.longCount()];
        cells.copyLongs(longs);
        assertArrayEquals(bits == 0 ? new long[0] : ChunkNbt.padded(entries, bits), longs);
    }

    void assertBlocks(ChunkView view, int sectionY, int[] numbers, IntFunction<String> text) {
        assertCells(view.sectionAt(sectionY).blocks(), numbers, text, 4);
        for (int i = 0; i < 4096; i += 7) {
            int id = view.blockAt(48 + i % 16, 16 * sectionY + i / 256, -112 + i / 16 % 16);
            assertEquals(text.apply(numbers[i]), ids.text(id));
        }
    }

    void assertBlocks(ChunkView view, int sectionY, int[] numbers) {
        assertBlocks(view, sectionY, numbers, n -> "b" + n);
    }

    String block(ChunkView view, int y) {
        return ids.text(view.blockAt(0, y, 0));
    }
}
