package dev.tagwalk.chunk;

import static dev.tagwalk.chunk.ChunkNbt.bytes;
import static dev.tagwalk.chunk.ChunkNbt.modern;
import static dev.tagwalk.chunk.ChunkNbt.section;
import static dev.tagwalk.chunk.ChunkNbt.tags;
import static dev.tagwalk.chunk.ChunkNbt.uniform;
import static dev.tagwalk.stream.NbtException.Kind.LIMIT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkNbt.Compound;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.CorruptChunkException.Problem;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.testkit.Allocation;
import dev.tagwalk.testkit.WithoutAssertions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoadTest extends ChunkFixture {
    private static final Compound STONE = modern(3953, section(0, "block_states", uniform("stone")));

    @TempDir
    Path folder;

    /** Writes region 0, -1 with chunks from 3, -7 eastwards. */
    private RegionFile region(Compound... chunks) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(4096 * (2 + chunks.length));
        for (int i = 0; i < chunks.length; i++) {
            ByteArrayOutputStream zlib = new ByteArrayOutputStream();
            try (DeflaterOutputStream out = new DeflaterOutputStream(zlib)) {
                out.write(bytes(chunks[i]));
            }
            file.putInt(4 * (3 + i + 32 * 25), (2 + i) << 8 | 1);
            file.position(4096 * (2 + i)).putInt(zlib.size() + 1).put((byte) 2).put(zlib.toByteArray());
        }
        return RegionFile.open(Files.write(folder.resolve("r.0.-1.mca"), file.array()));
    }

    @Test
    @WithoutAssertions
    void absentAndCorruptDiffer() throws IOException {
        try (RegionFile region = region(STONE, modern(3953, section(0, "block_states", tags())))) {
            assertThrows(IllegalStateException.class, reader::view);
            assertEquals("stone", block(reader.load(region, 3, -7), 0));
            assertNull(reader.load(region, 2, -7));
            assertThrows(IllegalStateException.class, reader::view);

            CorruptChunkException error = assertThrows(CorruptChunkException.class, () -> reader.load(region, 4, -7));
            assertEquals(List.of(Problem.DAMAGED, 4, -7), List.of(error.problem(), error.x(), error.z()));
            assertEquals("sections[0].block_states", error.path());
            assertEquals(region.file(), error.file());
            assertThrows(IllegalStateException.class, reader::view);
            assertSame(reader.load(region, 3, -7), reader.view());
            Allocation.assertNone(() -> reader.load(region, 3, -7));
        }
    }

    @Test
    void aMisplacedChunkIsRefusedUnlessTheCallerBringsTheBuffer() throws IOException {
        try (RegionFile region = region(STONE, STONE)) {
            CorruptChunkException error = assertThrows(CorruptChunkException.class, () -> reader.load(region, 4, -7));
            assertEquals(Problem.MISPLACED, error.problem());
            assertThrows(IllegalStateException.class, reader::view);

            ChunkBuffer buffer = new ChunkBuffer();
            assertTrue(region.read(4, -7, buffer, reader));
            assertTrue(buffer.isMisplaced());
            assertEquals(List.of(3, "stone"), List.of(reader.view().x(), block(reader.view(), 0)));
        }
    }

    @Test
    void aChunkThatNamesNoPositionIsWhereItIsStored() throws IOException {
        try (RegionFile region = region(tags("sections", List.of()), tags("sections", List.of(), "zPos", 5))) {
            ChunkView view = reader.load(region, 3, -7);
            assertEquals(List.of(3, -7, 0), List.of(view.x(), view.z(), view.dataVersion()));
            assertThrows(CorruptChunkException.class, () -> reader.load(region, 4, -7));
        }
    }

    @Test
    void theLimitOnInflatingApplies() throws IOException {
        Limits limits = Limits.DEFAULT.withMaxInflatedBytes(1000);
        ChunkReader small = new ChunkReader(ids, EnumSet.allOf(ChunkPart.class), limits);
        try (RegionFile region = region(STONE.plus("filler", new byte[2000]))) {
            assertEquals(
                    LIMIT,
                    assertThrows(CorruptChunkException.class, () -> small.load(region, 3, -7))
                            .kind());
        }
    }
}
