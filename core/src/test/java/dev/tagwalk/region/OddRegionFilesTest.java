package dev.tagwalk.region;

import static dev.tagwalk.region.Chunks.assertChunk;
import static dev.tagwalk.region.Chunks.assertCorrupt;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.region.RegionScanTest.Notes;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import io.airlift.compress.v3.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.jpountz.lz4.LZ4FrameOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files named {@code .mca} that hold another compression, or have no usable header. */
class OddRegionFilesTest {
    private static final byte[] CHUNK = Chunks.make(0, 0, 1, 2000);

    @TempDir
    Path folder;

    private static byte[] compressed(boolean zstd) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = zstd ? new ZstdOutputStream(bytes) : new LZ4FrameOutputStream(bytes)) {
            out.write(CHUNK);
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 53, 100})
    void zstdAndLz4FramesAreUnsupportedUnderAnyId(int id) throws IOException {
        for (boolean zstd : new boolean[] {true, false}) {
            byte[] payload = compressed(zstd);
            Files.write(folder.resolve("c.1.0.mcc"), payload);
            Path file = new RegionBuilder()
                    .addStored(0, 0, payload.length + 1, id, payload)
                    .addStored(1, 0, 1, id + 128, new byte[0])
                    .add(2, 0, CHUNK)
                    .write(folder.resolve("r.0.0.mca"));
            try (RegionFile region = RegionFile.open(file)) {
                for (int x = 0; x < 2; x++) {
                    assertEquals(
                            Kind.UNSUPPORTED,
                            assertCorrupt(zstd ? "zstd" : "LZ4 frame", region, x, 0)
                                    .kind());
                }
                assertChunk(CHUNK, region, 2, 0);
            }
        }
    }

    @Test
    void anUnknownIdOverUnknownBytesIsDamage() throws IOException {
        Files.write(folder.resolve("c.0.0.mcc"), CHUNK);
        Path file = new RegionBuilder()
                .addStored(0, 0, 1, 53 + 128, new byte[0])
                .add(1, 0, CHUNK)
                .write(folder.resolve("r.0.0.mca"));
        try (RegionFile region = RegionFile.open(file)) {
            assertEquals(Kind.MALFORMED, assertCorrupt("id 181", region, 0, 0).kind());
            assertChunk(CHUNK, region, 1, 0);
        }
    }

    @Test
    void aHeaderThatIsCutShortOrIsTextIsOneProblem() throws IOException {
        byte[] whole = new RegionBuilder().add(0, 0, CHUNK).add(1, 0, CHUNK).bytes();
        assertOneProblem("This is not a region file.".getBytes(StandardCharsets.UTF_8), "cut short");
        assertOneProblem(Arrays.copyOf(whole, 8191), "cut short");
        assertOneProblem("<p>Not found</p>\n".repeat(999).getBytes(StandardCharsets.UTF_8), "found text");
    }

    private void assertOneProblem(byte[] bytes, String phrase) throws IOException {
        Files.write(folder.resolve("r.0.0.mca"), bytes);
        assertEquals(
                List.of("r.0.0.mca NbtException"),
                Notes.merge(RegionScan.of(folder).run(Notes::new), notes -> notes.problems));
        NbtException error = assertThrows(NbtException.class, RegionFile.wrap(bytes, 0, 0)::occupiedSlots);
        assertTrue(error.getMessage().contains(phrase), error.getMessage());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 26, 4096})
    void aShortFileThatNamesNoChunkIsEmpty(int size) throws IOException {
        assertEquals(0, RegionFile.wrap(new byte[size], 0, 0).occupiedSlots().length);
    }
}
