package dev.tagwalk.region;

import static dev.tagwalk.region.Chunks.assertChunk;
import static dev.tagwalk.region.Chunks.assertCorrupt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.layout.ReplacementFiles;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.testkit.Allocation;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class RegionFolderTest {
    @TempDir
    Path folder;

    private static byte[] chunk(int region) {
        return Chunks.make(32 * region, -1, 0, 5000);
    }

    private void writeRegions(int count) throws IOException {
        for (int region = 0; region < count; region++) {
            new RegionBuilder().add(0, -1, chunk(region)).write(folder.resolve("r." + region + ".-1.mca"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void randomAccessAllocatesNothing(DeflateEngine engine) throws IOException {
        assumeTrue(engine.isAvailable());
        writeRegions(3);
        ChunkBuffer chunk = new ChunkBuffer(Limits.DEFAULT, engine);
        try (RegionFolder regions = RegionFolder.open(folder)) {
            Allocation.assertNone(() -> {
                for (int region = 0; region < 5; region++) {
                    assertEquals(region < 3, regions.read(32 * region, -1, chunk));
                    assertEquals(region < 3, regions.read(32 * region, -1, chunk, Chunks::declare));
                    assertFalse(regions.read(32 * region + 1, -1, chunk));
                }
            });
        }
    }

    @Test
    void openFilesAreBoundedAndFreed() throws IOException {
        assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")));
        writeRegions(10);
        RegionFolder regions = RegionFolder.open(folder, 3);
        for (int region : new int[] {0, 1, 2, 3, 4, 5, 0, 6, 0, 7, 0, 8}) {
            assertChunk(chunk(region), regions, 32 * region, -1);
        }
        assertEquals(List.of("r.0.-1.mca", "r.7.-1.mca", "r.8.-1.mca"), openFiles(folder));
        regions.close();
        assertEquals(List.of(), openFiles(folder));
        assertThrows(IOException.class, () -> Chunks.read(regions, 0, -1));
    }

    static List<String> openFiles(Path folder) throws IOException {
        List<String> names = new ArrayList<>();
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
            for (Path descriptor : descriptors.toList()) {
                Path target = Files.exists(descriptor) ? Files.readSymbolicLink(descriptor) : descriptor;
                if (target.startsWith(folder.toRealPath())) {
                    names.add(target.getFileName().toString());
                }
            }
        }
        names.sort(null);
        return names;
    }

    @Test
    void interruptsAndEvictionsBreakNoReader() throws Exception {
        writeRegions(3);
        try (RegionFolder regions = RegionFolder.open(folder, 2)) {
            Thread.currentThread().interrupt();
            assertChunk(chunk(0), regions, 0, -1);
            assertTrue(Thread.interrupted(), "the interrupt is kept");

            List<FutureTask<Integer>> tasks = new ArrayList<>();
            List<Thread> threads = new ArrayList<>();
            for (int i = 0; i < 6; i++) {
                Random random = new Random(i);
                FutureTask<Integer> task = new FutureTask<>(() -> {
                    int interrupts = 0;
                    for (int read = 0; read < 500 || interrupts == 0; read++) {
                        int region = random.nextInt(30) == 0 ? 2 : random.nextInt(2);
                        assertChunk(chunk(region), regions, 32 * region, -1);
                        interrupts += Thread.interrupted() ? 1 : 0;
                    }
                    return interrupts;
                });
                tasks.add(task);
                threads.add(
                        i % 2 == 0
                                ? Thread.ofVirtual().start(task)
                                : Thread.ofPlatform().start(task));
            }
            while (!tasks.stream().allMatch(FutureTask::isDone)) {
                threads.forEach(Thread::interrupt);
                LockSupport.parkNanos(10_000);
            }
            for (FutureTask<Integer> task : tasks) {
                assertTrue(task.get() > 0);
            }
        }
    }

    @Test
    void readingChangesNothingAndNeedsNoRightToWrite() throws IOException {
        writeRegions(1);
        Path file = folder.resolve("r.0.-1.mca");
        byte[] before = Files.readAllBytes(file);
        assertTrue(file.toFile().setReadOnly());
        try (RegionFolder regions = RegionFolder.open(folder);
                RegionFolder missing = RegionFolder.open(folder.resolve("poi"))) {
            assertChunk(chunk(0), regions, 0, -1);
            assertChunk(null, regions, Integer.MIN_VALUE, Integer.MAX_VALUE);
            assertChunk(null, missing, 0, 0);
        }
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
        assertArrayEquals(before, Files.readAllBytes(file));
    }

    @Test
    void readsAnotherFileSystem() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("world.zip"), Map.of("create", "true"))) {
            new RegionBuilder().add(0, -1, chunk(0)).write(zip.getPath("/region/r.0.-1.mca"));
            try (RegionFolder regions = RegionFolder.open(zip.getPath("/region"))) {
                assertChunk(chunk(0), regions, 0, -1);
                assertChunk(null, regions, 99, 99);
            }
        }
    }

    @Test
    void followsFilesThatAppearAreReplacedOrVanish() throws Exception {
        writeRegions(2);
        try (RegionFolder regions = RegionFolder.open(folder)) {
            assertChunk(chunk(0), regions, 0, -1);
            assertChunk(chunk(1), regions, 32, -1);
            assertChunk(null, regions, 64, -1);
            new RegionBuilder().add(0, -1, chunk(2)).write(folder.resolve("r.2.-1.mca"));
            assertChunk(chunk(2), regions, 64, -1);

            Path other = Files.write(
                    folder.resolve("other"),
                    new RegionBuilder().add(0, -1, chunk(9)).bytes());
            Files.move(other, folder.resolve("r.0.-1.mca"), StandardCopyOption.REPLACE_EXISTING);
            Files.delete(folder.resolve("r.1.-1.mca"));
            assertChunk(chunk(9), regions, 0, -1);
            assertChunk(null, regions, 32, -1);
        }
    }

    @Test
    void aLiveRegionIsNotOpenedAgain() throws Exception {
        writeRegions(1);
        CachedRegion cached = new CachedRegion(folder, new RegionName(0, -1), new ReplacementFiles(folder));
        try (cached;
                RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            Chunks.put(writer, 1, -1, chunk(1));
            Chunks.put(writer, 99, 99, chunk(1));
            Thread.sleep(1050);
            assertFalse(cached.isOutdated(cached.lastModified()));
        }
    }

    @Test
    void foreignFormatsAreNamedAndNeverAbsent() throws IOException {
        Files.write(folder.resolve("r.0.0.mcr"), new byte[8192]);
        Files.write(folder.resolve("r.1.0.linear"), new byte[10]);
        Files.write(folder.resolve("r.2.0.mcr"), new byte[8192]);
        new RegionBuilder().add(0, 0, chunk(0)).add(1, 0, chunk(1)).write(folder.resolve("r.2.0.mca"));
        Files.write(folder.resolve("r.2.0.oversized.nbt"), new byte[] {0, 1});
        try (RegionFolder regions = RegionFolder.open(folder)) {
            assertEquals(
                    Kind.UNSUPPORTED,
                    assertCorrupt("McRegion file r.0.0.mcr", regions, 5, 5).kind());
            assertCorrupt("Linear file r.1.0.linear", regions, 32, 0);
            assertCorrupt("Paper overflow file r.2.0_oversized_65_0.nbt", regions, 65, 0);
            assertChunk(chunk(0), regions, 64, 0);
            assertChunk(null, regions, 66, 0);
        }
        assertEquals(
                Kind.UNSUPPORTED,
                assertThrows(NbtException.class, () -> RegionFile.open(folder.resolve("r.0.0.mcr")))
                        .kind());
    }

    @Test
    void aWorldIsNotTakenForAnEmptyFolderOfRegions() throws IOException {
        Files.createFile(folder.resolve("level.dat"));
        Files.createDirectory(folder.resolve("region"));
        assertThrows(IOException.class, () -> RegionFolder.open(folder));
        assertThrows(IOException.class, () -> RegionWriter.open(folder, Durability.ON_FLUSH));
        assertThrows(IOException.class, () -> RegionScan.of(folder).run(RegionScanTest.Notes::new));
    }

    @Test
    void anUnreadableFileIsNeverAbsent() throws IOException {
        Files.createDirectory(folder.resolve("r.0.0.mca"));
        Files.createSymbolicLink(folder.resolve("r.1.0.mca"), folder.resolve("unmounted"));
        Path link = Files.createSymbolicLink(folder.resolve("region"), folder.resolve("unmounted"));
        try (RegionFolder regions = RegionFolder.open(folder);
                RegionFolder linked = RegionFolder.open(link)) {
            assertThrows(IOException.class, () -> Chunks.read(regions, 0, 0));
            assertThrows(IOException.class, () -> Chunks.read(regions, 32, 0));
            assertThrows(IOException.class, () -> Chunks.read(linked, 0, 0));
        }
    }
}
