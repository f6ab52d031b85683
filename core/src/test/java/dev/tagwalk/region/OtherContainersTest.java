package dev.tagwalk.region;

import static dev.tagwalk.region.Chunks.assertChunk;
import static dev.tagwalk.region.Chunks.assertCorrupt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.region.RegionScanTest.Notes;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Terrain that is not in {@code .mca} files is never absent, never stale and never saved over. */
class OtherContainersTest {
    private static final byte[] CHUNK = Chunks.make(0, 0, 1, 500);

    @TempDir
    Path world;

    private Path folder;
    private Path anvil;

    @BeforeEach
    void makeFolder() throws IOException {
        folder = Files.createDirectory(world.resolve("region"));
        anvil = folder.resolve("r.0.0.mca");
    }

    private Path create(String name) throws IOException {
        Files.createDirectories(world.resolve(name).getParent());
        return Files.writeString(world.resolve(name), "stand-in");
    }

    private void writeAnvil() throws IOException {
        new RegionBuilder().add(0, 0, CHUNK).write(anvil);
    }

    private void assertUnsupported(String format, String reported) throws IOException {
        try (RegionFolder regions = RegionFolder.open(folder)) {
            assertEquals(Kind.UNSUPPORTED, assertCorrupt(format, regions, 0, 0).kind());
            assertCorrupt(format, regions, 9, 9);
        }
        List<Notes> notes = RegionScan.of(folder).run(Notes::new);
        assertEquals(List.of(), Notes.merge(notes, part -> part.chunks));
        assertEquals(List.of(reported + " NbtException"), Notes.merge(notes, part -> part.problems));
        NbtException error = assertThrows(
                NbtException.class,
                () -> RegionFile.open(RegionScan.of(folder).files().getFirst()));
        assertEquals(Kind.UNSUPPORTED, error.kind());
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            FileSystemException refusal =
                    assertThrows(FileSystemException.class, () -> Chunks.put(writer, 0, 0, Chunks.make(0, 0, 0, 50)));
            assertTrue(refusal.getMessage().contains(format), refusal.getMessage());
            assertThrows(FileSystemException.class, () -> writer.delete(0, 0));
            assertCorrupt(format, writer, 0, 0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "region/r.0.0.linear,the Linear file,r.0.0.linear",
        "region/r.0.0.b_linear,Buffered Linear,r.0.0.b_linear",
        "region/r.0.0.pump,Pumpkin,r.0.0.pump",
        "region3d/0.0.0.3dr,Cubic Chunks,region3d",
        "region2d/0.0.2dr,Cubic Chunks,region2d"
    })
    void aKnownFormatIsNamedWithOrWithoutAStaleAnvilFile(String name, String format, String reported)
            throws IOException {
        create(name);
        assertUnsupported(format, reported);
        assertFalse(Files.exists(anvil));

        writeAnvil();
        byte[] before = Files.readAllBytes(anvil);
        assertUnsupported(format, reported);
        assertTrue(assertThrows(NbtException.class, () -> RegionFile.open(anvil))
                .getMessage()
                .contains(format));
        assertArrayEquals(before, Files.readAllBytes(anvil));
    }

    @ParameterizedTest
    @ValueSource(strings = {"o_linear", "xyz", "mcapm", "linear2", "linear_v3", "bold", "b_linear.swp"})
    void anUnknownExtensionIsUnsupportedAloneAndAWarningBesideAnAnvilFile(String extension) throws IOException {
        Path file = create("region/r.0.0." + extension);
        assertUnsupported("unknown format", "r.0.0." + extension);
        assertEquals(List.of(), RegionScan.of(folder).unknownFiles());

        writeAnvil();
        assertEquals(List.of(anvil), RegionScan.of(folder).files());
        assertEquals(List.of(file), RegionScan.of(folder).unknownFiles());
        assertEquals(List.of(file), RegionScan.of(anvil).unknownFiles());
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            Chunks.put(writer, 1, 0, CHUNK);
            assertChunk(CHUNK, writer, 0, 0);
            assertChunk(null, writer, 2, 0);
        }
    }

    @Test
    void backupsAndTemporaryFilesAreHarmless() throws IOException {
        for (String ending : List.of(
                ".mca.bak",
                ".mca.8127.backup",
                ".mca~",
                ".mca_old",
                ".mcabak",
                ".mca.gz",
                ".mca.1",
                ".mca (1)",
                ".bak",
                ".BAK",
                ".old",
                ".tmp",
                ".1",
                ".old.mca",
                " copy.mca",
                ".linear.tmp",
                ".linear.bak",
                ".linear_old",
                ".old.linear",
                ".b_linear.tmp",
                ".mcr.bak",
                ".swp")) {
            create("region/r.0.0" + ending);
            create("region/r.1.0" + ending);
        }
        create("region/r.0.0.mcr");
        create("region/._r.1.0.linear");
        Files.createDirectory(world.resolve("region3d"));
        writeAnvil();
        assertEquals(List.of(anvil), RegionScan.of(folder).files());
        assertEquals(List.of(), RegionScan.of(folder).unknownFiles());
        try (RegionWriter writer = RegionWriter.open(folder, Durability.UNSYNCED)) {
            assertChunk(CHUNK, writer, 0, 0);
            assertChunk(null, writer, 32, 0);
            Chunks.put(writer, 32, 0, CHUNK);
        }
    }

    @Test
    void aSwapFileDoesNotCountTwice() throws IOException {
        Path file = create("region/r.0.0.b_linear");
        create("region/r.0.0.b_linear.swp");
        assertEquals(List.of(file), RegionScan.of(folder).files());
    }

    @Test
    void aCubicDimensionIsListedThoughItHasNoRegionFolder() throws IOException {
        create("DIM-1/region3d/0.0.0.3dr");
        create("Tower/region3d/0.0.0.3dr");
        for (String id : List.of("the_nether", "legacy:Tower")) {
            Dimension dimension = World.at(world).dimension(id).orElseThrow();
            try (RegionFolder regions = RegionFolder.open(dimension.terrain())) {
                assertCorrupt("Cubic Chunks", regions, 0, 0);
            }
        }
    }

    @Test
    void anOpenFolderSeesContainersComeAndGo() throws Exception {
        writeAnvil();
        try (RegionFolder regions = RegionFolder.open(folder)) {
            assertChunk(CHUNK, regions, 0, 0);
            assertChunk(null, regions, 32, 0);
            Path linear = create("region/r.0.0.linear");
            create("region/r.1.0.xyz");
            Thread.sleep(1050);
            assertCorrupt("Linear", regions, 0, 0);
            assertCorrupt("r.1.0.xyz", regions, 32, 0);
            Files.delete(linear);
            assertChunk(CHUNK, regions, 0, 0);
        }
    }
}
