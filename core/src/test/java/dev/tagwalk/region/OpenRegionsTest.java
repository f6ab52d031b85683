package dev.tagwalk.region;

import static dev.tagwalk.region.Chunks.assertChunk;
import static dev.tagwalk.region.Chunks.put;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One region's slow or failing disk is no other region's concern. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OpenRegionsTest {
    private static final byte[] CHUNK = Chunks.make(0, 0, 1, 500);

    @TempDir
    Path folder;

    private final AtomicBoolean armed = new AtomicBoolean();

    private interface Mishap {
        void happen() throws IOException;
    }

    private RegionWriter open(int maxOpenFiles, Mishap atNextSync) throws IOException {
        FaultyDisk disk = new FaultyDisk() {
            @Override
            void before(String step) throws IOException {
                if (step.equals("sync") && armed.getAndSet(false)) {
                    atNextSync.happen();
                }
            }
        };
        return new RegionWriter(disk, folder, Durability.ON_FLUSH, maxOpenFiles, 9000);
    }

    /** With room for two regions, the sync is that of the one that must go. With three, it is the new one's. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aSlowSyncHoldsUpNoOtherRegion(int maxOpenFiles) throws Exception {
        CompletableFuture<Boolean> syncing = new CompletableFuture<>();
        CompletableFuture<Boolean> mayFinish = new CompletableFuture<>();
        try (RegionWriter writer = open(maxOpenFiles, () -> {
            syncing.complete(true);
            mayFinish.join();
        })) {
            put(writer, 0, 0, CHUNK);
            put(writer, 32, 0, CHUNK);
            armed.set(true);
            FutureTask<Boolean> third = new FutureTask<>(() -> {
                put(writer, 64, 0, CHUNK);
                return true;
            });
            Thread.ofPlatform().daemon().start(third);
            syncing.join();
            put(writer, 33, 0, CHUNK);
            mayFinish.complete(true);
            assertTrue(third.get());
            for (int x : new int[] {0, 32, 33, 64}) {
                assertChunk(CHUNK, writer, x, 0);
            }
        }
    }

    @Test
    void aRegionThatFailsAsItIsClosedKeepsItsFailureToItself() throws IOException {
        RegionWriter writer = open(1, () -> {
            throw new IOException("Input/output error");
        });
        put(writer, 0, 0, CHUNK);
        armed.set(true);
        put(writer, 32, 0, CHUNK);
        put(writer, 64, 0, CHUNK);

        IOException failure = assertThrows(IOException.class, writer::flush);
        assertTrue(failure.getMessage().contains("r.0.0.mca"), failure.getMessage());
        assertThrows(IOException.class, () -> put(writer, 1, 0, CHUNK));
        assertThrows(IOException.class, writer::close);
        try (RegionFolder saved = RegionFolder.open(folder)) {
            assertChunk(CHUNK, saved, 32, 0);
            assertChunk(CHUNK, saved, 64, 0);
        }
    }

    @Test
    void openFilesAreBounded() throws IOException {
        assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")));
        try (RegionWriter writer = open(2, () -> {})) {
            for (int region : new int[] {0, 1, 2, 0, 3, 0, 4}) {
                put(writer, 32 * region, 0, CHUNK);
            }
            assertEquals(
                    "[r.0.0.mca, r.4.0.mca, session.lock]",
                    RegionFolderTest.openFiles(folder).toString());
        }
    }
}
