package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.internal.concurrent.ResultQueue;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OrderedScanTest {
    private static final int THREADS = 8;

    @TempDir
    Path folder;

    /** Tells a listener of each call, in words. */
    record Teller(Consumer<String> listener) implements ChunkWorker {
        @Override
        public void opened(RegionFile region) {
            listener.accept("opened " + region.file().getFileName());
        }

        @Override
        public void decode(ChunkBuffer chunk) {
            Chunks.declare(chunk);
        }

        @Override
        public void accept(ChunkBuffer chunk) {
            listener.accept(chunk.x() + "," + chunk.z());
        }

        @Override
        public void corrupt(CorruptChunkException error) {
            listener.accept("corrupt " + error.x() + "," + error.z());
        }

        @Override
        public void unreadable(Path file, Exception cause) {
            listener.accept("unreadable " + file.getFileName());
        }
    }

    static List<String> tell(RegionScan scan) throws IOException {
        List<String> seen = new ArrayList<>();
        scan.runInOrder(results -> new Teller(text -> results.execute(() -> seen.add(text))));
        return seen;
    }

    /** Stores the chunks in another order than their slots', and returns what a scan should tell. */
    private List<String> writeRegion(int region, int count) throws IOException {
        RegionBuilder builder = new RegionBuilder();
        List<String> told = new ArrayList<>(List.of("opened r." + region + ".0.mca"));
        for (int i = 0; i < count; i++) {
            int slot = i * 37 % 1024;
            int x = 32 * region + slot % 32;
            boolean sound = i % 11 != 5;
            if (sound) {
                builder.add(x, slot / 32, Chunks.make(x, slot / 32, 0, 50));
            } else {
                builder.addStored(x, slot / 32, 2, 2, new byte[] {99});
            }
            told.add((sound ? "" : "corrupt ") + x + "," + slot / 32);
        }
        builder.write(folder.resolve("r." + region + ".0.mca"));
        return told;
    }

    @Test
    void theOrderIsThatOfNamesAndSectorsOnAnyNumberOfThreads() throws IOException {
        List<String> expected = new ArrayList<>();
        for (int region = 0; region < 8; region++) {
            expected.addAll(writeRegion(region, region * 91 % 200));
        }
        Files.createFile(folder.resolve("r.8.0.linear"));
        Files.createDirectory(folder.resolve("r.9.0.mca"));
        expected.addAll(List.of("unreadable r.8.0.linear", "unreadable r.9.0.mca"));
        for (int threads : new int[] {1, 2, 3, 16}) {
            assertEquals(expected, tell(RegionScan.of(folder).withThreads(threads)));
        }
        assertEquals(
                expected,
                tell(RegionScan.of(
                        RegionScan.of(folder).files().stream().sorted().toList())));
    }

    @Test
    void holdsFewResultsHoweverManyThereAre() throws IOException {
        List<String> told = new ArrayList<>(writeRegion(0, 40));
        told.addAll(writeRegion(1, 30));
        int each = ResultQueue.MAX_HELD / 2;
        AtomicInteger waiting = new AtomicInteger();
        int[] done = {0};
        RegionScan.of(folder)
                .withThreads(THREADS)
                .runInOrder(results -> new Teller(text -> {
                    for (int i = 0; i < each; i++) {
                        int number = i;
                        assertTrue(waiting.incrementAndGet() <= ResultQueue.MAX_HELD + 2 * THREADS);
                        results.execute(() -> {
                            waiting.decrementAndGet();
                            assertEquals(told.get(done[0] / each), text);
                            assertEquals(done[0]++ % each, number);
                        });
                    }
                }));
        assertEquals(told.size() * each, done[0]);
    }

    @Test
    void aResultRunsBeforeTheNextChunkIsRead() throws IOException {
        List<String> told = writeRegion(0, 20);
        List<String> seen = new ArrayList<>();
        RegionScan.of(folder)
                .withThreads(1)
                .runInOrder(results -> new Teller(text -> {
                    results.execute(() -> seen.add(text));
                    assertEquals(text, seen.getLast());
                }));
        assertEquals(told, seen);
    }

    @Test
    void oneRegionKeepsEveryThreadBusy() throws IOException {
        writeRegion(0, 64);
        Phaser allAtWork = new Phaser(4);
        RegionScan.of(folder)
                .withThreads(4)
                .runInOrder(_ -> new Teller(text -> {
                    if (!text.startsWith("opened") && allAtWork.getPhase() == 0) {
                        allAtWork.arriveAndAwaitAdvance();
                    }
                }));
        assertEquals(1, allAtWork.getPhase());
    }

    @Test
    void aFailedResultStopsTheScanAndReleasesThoseWhoWait() throws IOException {
        String last = writeRegion(0, 200).get(30);
        writeRegion(1, 200);
        IllegalStateException failure = new IllegalStateException();
        List<String> seen = new ArrayList<>();
        Function<Executor, Teller> workers = results -> new Teller(text -> {
            for (int i = 0; i < ResultQueue.MAX_HELD; i++) {
                results.execute(() -> {
                    seen.add(text);
                    if (text.equals(last)) {
                        throw failure;
                    }
                });
            }
        });
        RegionScan scan = RegionScan.of(folder).withThreads(THREADS);
        assertSame(failure, assertThrows(IllegalStateException.class, () -> scan.runInOrder(workers)));
        assertEquals(30 * ResultQueue.MAX_HELD + 1, seen.size());
        if (Files.isDirectory(Path.of("/proc/self/fd"))) {
            assertEquals(List.of(), RegionFolderTest.openFiles(folder));
        }
    }

    @Test
    void anInterruptStopsTheScan() throws IOException {
        writeRegion(0, 200);
        Thread caller = Thread.currentThread();
        RegionScan scan = RegionScan.of(folder).withThreads(1);
        assertThrows(
                InterruptedIOException.class,
                () -> scan.runInOrder(results -> new Teller(_ -> results.execute(caller::interrupt))));
        assertTrue(Thread.interrupted());
    }

    @Test
    void anExecutorIsOfNoUseOutsideTheScan() throws IOException {
        writeRegion(0, 1);
        List<Executor> kept = new ArrayList<>();
        RegionScan.of(folder).runInOrder(results -> {
            kept.add(results);
            return new Teller(_ -> {});
        });
        assertThrows(IllegalStateException.class, () -> kept.getFirst().execute(() -> {}));
    }
}
