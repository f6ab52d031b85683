package dev.tagwalk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.chunk.ChunkReader;
import dev.tagwalk.chunk.ChunkResolver;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.testkit.WithoutAssertions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A reader, cursor or writer may pass from thread to thread, but not serve two at once. */
class TwoThreadsTest {
    private static final byte[] DOCUMENT =
            Nbt.toBytes(Nbt.fromString("{xPos: 0, zPos: 0, sections: [{Y: 0b, block_states: {palette: [stone]}}]}"));

    private final NbtCursor cursor = new NbtCursor();
    private final NbtWriter writer = new NbtWriter();
    private int refusals;

    private static void elsewhere(Runnable work) {
        CompletableFuture.runAsync(work, Thread::startVirtualThread).join();
    }

    private static void assertShared(Throwable error) {
        assertInstanceOf(IllegalStateException.class, error);
        assertTrue(error.getMessage().contains("two threads use this"), error.getMessage());
    }

    private void refusedElsewhere(Runnable work) {
        assertShared(
                assertThrows(CompletionException.class, () -> elsewhere(work)).getCause());
        refusals++;
    }

    @Test
    @WithoutAssertions
    void aReaderRefusesASecondLoadEvenInProduction() {
        ChunkReader[] reader = new ChunkReader[1];
        reader[0] = new ChunkReader(new ChunkResolver() {
            @Override
            public int block(String name, Map<String, String> properties) {
                refusedElsewhere(() -> reader[0].decode(DOCUMENT));
                return 7;
            }

            @Override
            public int biome(String name) {
                return 0;
            }
        });
        assertEquals(7, reader[0].decode(DOCUMENT).blockAt(0, 0, 0));
        assertEquals(1, refusals);
        elsewhere(() -> assertEquals(7, reader[0].decode(DOCUMENT).blockAt(0, 0, 0)));
    }

    @Test
    @WithoutAssertions
    void soDoesABuffer(@TempDir Path folder) throws IOException {
        ChunkBuffer buffer = new ChunkBuffer();
        try (RegionWriter regions = RegionWriter.open(folder, Durability.UNSYNCED)) {
            regions.put(0, 0, DOCUMENT, 0, DOCUMENT.length);
            assertTrue(regions.read(
                    0,
                    0,
                    buffer,
                    _ -> refusedElsewhere(() -> {
                        try {
                            regions.read(0, 0, buffer);
                        } catch (IOException e) {
                            throw new AssertionError(e);
                        }
                    })));
        }
        assertEquals(1, refusals);
    }

    @Test
    void aThreadWhoseDocumentWasReplacedCannotGoOn() {
        cursor.wrap(DOCUMENT).beginCompound();
        elsewhere(() -> cursor.wrap(DOCUMENT).skip());
        assertShared(assertThrows(IllegalStateException.class, cursor::nextInt));

        writer.reset().writeInt(1);
        elsewhere(() -> writer.reset().writeInt(2));
        assertShared(assertThrows(IllegalStateException.class, writer::toByteArray));
    }

    @Test
    void noCallMayOverlapAVisitOrAStream() {
        cursor.wrap(DOCUMENT).accept(new NbtVisitor() {
            @Override
            public Step visitCompound() {
                refusedElsewhere(cursor::hasNext);
                refusedElsewhere(() -> cursor.wrap(DOCUMENT));
                return Step.STOP;
            }
        });
        writer.wrap(new OutputStream() {
                    @Override
                    public void write(int value) {}

                    @Override
                    public void write(byte[] bytes, int offset, int length) {
                        refusedElsewhere(writer::reset);
                    }
                })
                .writeInt(1);
        assertEquals(3, refusals);
    }

    @Test
    void handingOverIsFineEvenWithinADocument() {
        cursor.wrap(DOCUMENT).beginCompound();
        writer.beginList(TagType.INT, 2);
        elsewhere(() -> writer.writeInt(cursor.nextInt()));
        writer.writeInt(cursor.nextInt()).endList();
        cursor.endCompound();
        assertEquals(Nbt.fromString("[0, 0]"), Nbt.fromSlice(writer.toByteArray()));

        elsewhere(() -> cursor.wrap(DOCUMENT).accept(writer.reset()));
        assertArrayEquals(DOCUMENT, writer.toByteArray());
        assertFalse(cursor.hasNext());
    }
}
