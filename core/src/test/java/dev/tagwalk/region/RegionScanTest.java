package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.ChildJvm;
import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.stream.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RegionScanTest {
    @TempDir
    Path folder;

    static class Notes implements ChunkWorker {
        final List<String> chunks = new ArrayList<>();
        final List<String> problems = new ArrayList<>();

        @Override
        public void decode(ChunkBuffer chunk) {
            Chunks.declare(chunk);
        }

        @Override
        public void accept(ChunkBuffer chunk) {
            chunks.add(chunk.x() + "," + chunk.z() + (chunk.isMisplaced() ? " misplaced" : ""));
        }

        @Override
        public void corrupt(CorruptChunkException error) {
            problems.add(error.problem() + " " + error.kind() + " " + error.x() + "," + error.z());
        }

        @Override
        public void unreadable(Path file, Exception cause) {
            problems.add(file.getFileName() + " " + cause.getClass().getSimpleName());
        }

        @Override
        public void opened(RegionFile region) throws IOException {
            region.overlaps().forEach(this::corrupt);
        }

        static List<String> merge(List<? extends Notes> all, Function<Notes, List<String>> part) {
            return all.stream()
                    .flatMap(notes -> part.apply(notes).stream())
                    .sorted()
                    .toList();
        }
    }

    private List<String> writeRegion(int region, int count) throws IOException {
        RegionBuilder builder = new RegionBuilder();
        List<String> positions = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int x = 32 * region + i % 32;
            builder.add(x, i / 32, Chunks.make(x, i / 32, 0, 50));
            positions.add(x + "," + i / 32);
        }
        builder.write(folder.resolve("r." + region + ".0.mca"));
        return positions;
    }

    @Test
    void theCallersBuffersSetTheLimits() throws IOException {
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            writer.put(1, 2, Chunks.make(1, 2, 0, 2000), 0, 2000);
        }
        Limits small = Limits.DEFAULT.withMaxInflatedBytes(1000);
        List<Notes> notes = RegionScan.of(folder)
                .withBuffers(() -> new ChunkBuffer(small, DeflateEngine.JAVA))
                .run(Notes::new);
        assertEquals(List.of("TOO_LARGE LIMIT 1,2"), Notes.merge(notes, each -> each.problems));
    }

    @Test
    void visitsEachChunkOnceAndReportsProgress() throws IOException {
        List<String> expected = new ArrayList<>();
        for (int region = -3; region < 5; region++) {
            expected.addAll(writeRegion(region, region * region * 5));
        }
        expected.sort(null);
        for (int threads : new int[] {1, 3, 16}) {
            List<Double> shares = new ArrayList<>();
            List<Notes> notes = RegionScan.of(folder)
                    .withThreads(threads)
                    .withProgress(shares::add)
                    .run(Notes::new);
            assertEquals(threads, notes.size());
            assertEquals(expected, Notes.merge(notes, part -> part.chunks));
            assertEquals(shares.stream().sorted().toList(), shares);
            assertTrue(shares.getFirst() < 0.2);
            assertEquals(List.of(1.0, 1.0), shares.subList(shares.size() - 2, shares.size()), "the parts add up");
        }
    }

    @Test
    void listsFilesAndSlotsForThoseWhoSetTheirOwnOrder() throws IOException {
        Path file = new RegionBuilder()
                .add(1, 2, new byte[9])
                .add(5, 0, new byte[9])
                .write(folder.resolve("r.0.0.mca"));
        Path linear = Files.createFile(folder.resolve("r.1.0.linear"));
        Files.createFile(folder.resolve("r.0.0.mcr"));
        assertEquals(
                List.of(file, linear),
                RegionScan.of(folder).files().stream().sorted().toList());
        try (RegionFile region = RegionFile.open(file)) {
            assertArrayEquals(new int[] {65, 5}, region.occupiedSlots());
        }
    }

    @Test
    void oneRegionKeepsEveryThreadBusy() throws IOException {
        writeRegion(0, 64);
        Phaser allAtWork = new Phaser(4);
        List<Notes> notes = RegionScan.of(folder).withThreads(4).run(() -> new Notes() {
            @Override
            public void accept(ChunkBuffer chunk) {
                if (chunks.isEmpty()) {
                    allAtWork.arriveAndAwaitAdvance();
                }
                super.accept(chunk);
            }
        });
        assertTrue(notes.stream().noneMatch(part -> part.chunks.isEmpty()));
    }

    @Test
    void goesOnPastEveryKindOfTrouble() throws IOException {
        new RegionBuilder()
                .add(0, 0, Chunks.make(0, 0, 0, 50))
                .locate(1, 0, 2, 1)
                .locate(2, 0, 99, 1)
                .write(folder.resolve("r.0.0.mca"));
        for (String name : List.of(
                "r.0.0.mcr",
                "r.1.0.mcr",
                "r.2.0.linear",
                "r.0.0_oversized_9_9.nbt",
                "r.4.0.mca",
                "notes.txt",
                "c.1.1.mcc")) {
            Files.createFile(folder.resolve(name));
        }
        Files.createDirectory(folder.resolve("r.3.0.mca"));
        List<Path> paths =
                List.of(folder.resolve("poi"), folder, folder.resolve("typo.mca"), folder.resolve("typo/region"));
        List<Notes> notes = RegionScan.of(paths).withThreads(2).run(Notes::new);
        assertEquals(List.of("0,0", "1,0 misplaced"), Notes.merge(notes, part -> part.chunks));
        assertEquals(
                List.of(
                        "DAMAGED TRUNCATED 2,0",
                        "OVERLAPPING MALFORMED 0,0",
                        "OVERLAPPING MALFORMED 1,0",
                        "r.0.0_oversized_9_9.nbt NbtException",
                        "r.1.0.mcr NbtException",
                        "r.2.0.linear NbtException",
                        "r.3.0.mca FileSystemException",
                        "region NoSuchFileException",
                        "typo.mca NoSuchFileException"),
                Notes.merge(notes, part -> part.problems));
    }

    @Test
    void aWorkersExceptionOrAnInterruptStopsTheScan() throws IOException {
        writeRegion(0, 64);
        writeRegion(1, 64);
        RegionScan scan = RegionScan.of(folder).withThreads(3);
        IllegalStateException failure = new IllegalStateException();
        Notes failing = new Notes() {
            @Override
            public void accept(ChunkBuffer chunk) {
                throw failure;
            }
        };
        assertSame(failure, assertThrows(IllegalStateException.class, () -> scan.run(() -> failing)));

        Thread.currentThread().interrupt();
        assertThrows(InterruptedIOException.class, () -> scan.run(Notes::new));
        assertTrue(Thread.interrupted());
        if (Files.isDirectory(Path.of("/proc/self/fd"))) {
            assertEquals(List.of(), RegionFolderTest.openFiles(folder));
        }
    }

    /** Scans a folder, and prints how many chunks it has and what is wrong. */
    public static final class Scanner {
        private Scanner() {}

        public static void main(String[] arguments) throws IOException {
            List<Notes> notes =
                    RegionScan.of(Path.of(arguments[0])).withThreads(4).run(Notes::new);
            System.out.println(
                    Notes.merge(notes, part -> part.chunks).size() + " " + Notes.merge(notes, part -> part.problems));
        }
    }

    @Test
    void aBombAndThousandsOfRegionsFitASmallHeap() throws Exception {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (Deflater fastest = new Deflater(1);
                OutputStream out = new DeflaterOutputStream(bomb, fastest)) {
            byte[] zeros = new byte[1 << 20];
            for (int i = 0; i < 70; i++) {
                out.write(zeros);
            }
        }
        new RegionBuilder()
                .addStored(0, 0, bomb.size() + 1, 2, bomb.toByteArray())
                .write(folder.resolve("r.0.0.mca"));
        Path small = new RegionBuilder().add(0, 0, new byte[20]).write(folder.resolve("small"));
        // An open region takes 8 KiB, so keeping them all would not fit.
        for (int region = 1; region <= 3000; region++) {
            Files.createLink(folder.resolve("r." + region + ".0.mca"), small);
        }
        List<String> flags = List.of("-Xmx24m", "-XX:+ExitOnOutOfMemoryError", "-Dtagwalk.deflate=jdk");
        assertEquals(
                "3000 [TOO_LARGE LIMIT 0,0]",
                ChildJvm.output(ChildJvm.onClassPath(flags, Scanner.class, folder.toString())));
    }
}
