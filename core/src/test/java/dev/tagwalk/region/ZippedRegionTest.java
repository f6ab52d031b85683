package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Referee;
import dev.tagwalk.region.OrderedScanTest.Teller;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZippedRegionTest {
    @TempDir
    Path folder;

    private static byte[] chunk(int slot) {
        return Chunks.make(slot % 32, slot / 32, 1, slot == 7 ? 700_000 : Chunks.size(slot));
    }

    private static RegionBuilder region(int count) throws IOException {
        RegionBuilder builder = new RegionBuilder();
        for (int slot = count - 1; slot >= 0; slot--) {
            builder.add(slot % 32, slot / 32, chunk(slot));
        }
        return builder;
    }

    private Path zip(int level, Map<String, byte[]> files) throws IOException {
        Path file = folder.resolve("world.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            out.setLevel(level);
            for (Map.Entry<String, byte[]> entry : new TreeMap<>(files).entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return file;
    }

    @Test
    void aScanFindsWhatItFindsOnDiskAndWritesNothing() throws IOException {
        byte[] external = Referee.pack(Compression.ZLIB, Chunks.make(9, 9, 0, 5000));
        RegionBuilder builder = region(100)
                .add(8, 8, Chunks.make(1, 1, 0, 400_000)) // Misplaced, and so read twice.
                .addStored(9, 9, 1, 128 + 2, new byte[0])
                .locate(10, 10, 2, 1)
                .locate(11, 11, 9999, 1);
        Path plain = builder.write(folder.resolve("plain/r.0.0.mca")).getParent();
        Files.write(plain.resolve("c.9.9.mcc"), external);
        Files.createFile(plain.resolve("r.1.0.mca"));
        List<String> expected = OrderedScanTest.tell(RegionScan.of(plain));
        assertEquals(2 + 104, expected.size());

        Path file = zip(
                1,
                Map.of(
                        "region/r.0.0.mca",
                        builder.bytes(),
                        "region/c.9.9.mcc",
                        external,
                        "region/r.1.0.mca",
                        new byte[0]));
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            RegionScan scan = RegionScan.of(
                            World.at(zip.getPath("/")).dimensions().getFirst().terrain())
                    .withThreads(4);
            assertEquals(expected, OrderedScanTest.tell(scan));
            scan.run(() -> new Teller(_ -> assertEquals(2, folder.toFile().list().length, "a temporary file")));
        }
    }

    @Test
    void chunksCanBeReadInAnyOrder() throws IOException {
        Path file = zip(1, Map.of("r.0.0.mca", region(100).bytes()));
        try (FileSystem zip = FileSystems.newFileSystem(file);
                RegionFolder regions = RegionFolder.open(zip.getPath("/"))) {
            Random random = new Random(1);
            for (int i = 0; i < 300; i++) {
                int slot = random.nextInt(100);
                Chunks.assertChunk(chunk(slot), regions, slot % 32, slot / 32);
            }
        }
        assertEquals(1, folder.toFile().list().length);
    }

    @Test
    void damageThatOnlyTheArchivesChecksumShowsIsReported() throws IOException {
        Path file = zip(Deflater.NO_COMPRESSION, Map.of("r.0.0.mca", region(3).bytes()));
        byte[] bytes = Files.readAllBytes(file);
        bytes[5000] ^= 1; // Among the timestamps.
        Files.write(file, bytes);
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            assertEquals(
                    List.of("opened r.0.0.mca", "2,0", "1,0", "0,0", "unreadable r.0.0.mca"),
                    OrderedScanTest.tell(RegionScan.of(zip.getPath("/"))));
        }
    }

    @Test
    void aBrokenEntryKeepsTheChunksBeforeTheDamageAndTheOtherFiles() throws IOException {
        Path file = zip(
                1,
                Map.of("r.0.0.mca", region(100).bytes(), "r.1.0.mca", region(1).bytes()));
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, bytes.length / 4, bytes.length / 2, (byte) -1);
        Files.write(file, bytes);
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            List<String> told = OrderedScanTest.tell(RegionScan.of(zip.getPath("/")));
            assertEquals("3,3", told.get(1));
            assertTrue(told.contains("unreadable r.0.0.mca") && !told.contains("0,0"), told.toString());
            assertEquals("32,0", told.getLast());
        }
    }
}
