package dev.tagwalk.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tagwalk.benchmarks.AdventureCensus;
import dev.tagwalk.benchmarks.Deflate;
import dev.tagwalk.benchmarks.report.Ratio;
import dev.tagwalk.benchmarks.report.Ratios;
import dev.tagwalk.benchmarks.support.ChunkCoordinates;
import dev.tagwalk.benchmarks.support.NotApplicableException;
import dev.tagwalk.benchmarks.support.PeerRegionFile;
import dev.tagwalk.benchmarks.support.Sample;
import dev.tagwalk.benchmarks.support.SampleBuilder;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.compress.Compression;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnswersTest {
    private static final Path CORPUS = Samples.inProject("corpus");
    private static final Path PLAYER = CORPUS.resolve("documents/player.dat");
    private static final Path ITEM = CORPUS.resolve("documents/item.nbt");

    @TempDir
    Path folder;

    private SampleBuilder.Summary prepare(Path world, Path player) throws IOException {
        return SampleBuilder.prepare(List.of(world), player, ITEM, Files.createTempDirectory(folder, "sample"));
    }

    /** Returns a folder with the corpus's 20 chunks at z = 0, and one chunk that is not NBT. */
    private Path smallWorld(Compression compression) throws IOException {
        Path regions = folder.resolve("world/region");
        var chunk = new ChunkBuffer();
        try (var from = RegionFolder.open(CORPUS.resolve("world/region"));
                var to = RegionWriter.open(regions, Durability.UNSYNCED)) {
            for (int x = -8; from.read(x, 0, chunk); x++) {
                to.put(x, 0, chunk.array(), 0, chunk.size(), compression);
            }
        }
        try (var file = new RandomAccessFile(regions.resolve("r.0.0.mca").toFile(), "rw")) {
            int sector = (int) Math.ceilDiv(file.length(), 4096);
            file.seek(4L * new ChunkCoordinates(0, 1).slot());
            file.writeInt(sector << 8 | 1);
            file.seek(4096L * sector);
            file.write(Arrays.copyOf(new byte[] {0, 0, 0, 5, PeerRegionFile.UNCOMPRESSED, 10, 0, 0, 99}, 4096));
        }
        return regions.getParent();
    }

    @Test
    void everyBenchmarkIsRight() throws IOException {
        prepare(smallWorld(Compression.ZLIB), PLAYER);
        // Scan and Stats need the command's jar and half a minute. The quick run in CI checks them.
        AnswerCheck answers = AnswerCheck.of(BenchmarkMethod.matching("^(?!Vector|Scan|Stats)"));
        // This JVM lacks the incubator module, which would print a warning in every build.
        List<BenchmarkMethod> vectors = BenchmarkMethod.matching("^Vector");
        assertFalse(vectors.isEmpty());
        var jvm = new ForkJvmOptions(CORPUS.getParent(), Path.of(System.getProperty(Sample.PROPERTY)));
        answers.addAll(AnswerCheck.inChildJvms(vectors, jvm, folder));
        assertEquals(List.of(), answers.wrong());
        answers.skipped()
                .keySet()
                .forEach(name ->
                        assertTrue(name.matches("Vector.*|MinestomSyncTogether.*|Inflate.(libdeflate|tagwalk)"), name));
        assertTrue(answers.allocationFree()
                .containsAll(List.of(
                        "Skip.array",
                        "Visit.stream",
                        "Select.tagwalk",
                        "Load.tagwalk",
                        "Mixed.array",
                        "Deflate.tagwalk",
                        "Save.tagwalk")));
    }

    @Test
    void savesThatRunTogetherAreRightOnAWorldOfEnoughChunks() throws IOException {
        prepare(CORPUS.resolve("world/region/r.-1.0.mca"), PLAYER);
        AnswerCheck answers = AnswerCheck.of(BenchmarkMethod.matching("^MinestomSyncTogether"));
        assertEquals(List.of(), answers.wrong());
        assertEquals(Map.of(), answers.skipped());
    }

    @Test
    void theGateHasOurSavesButNotThoseThatWaitForTheDisk() {
        for (String name :
                List.of("Deflate.tagwalk", "Save.tagwalk", "MinestomEdit.tagwalkJdk", "MinestomResave.tagwalkJdk")) {
            assertTrue(Ratios.isOurSide(name), name);
        }
        assertFalse(Ratios.isOurSide("MinestomSync.tagwalkJdk"));
        assertFalse(Ratios.isOurSide("MinestomSyncTogether.tagwalkJdk"));
    }

    @Test
    void aDeflaterThatWritesTooMuchFails() throws IOException {
        prepare(smallWorld(Compression.ZLIB), PLAYER);
        var deflate = new Deflate();
        // Two more chunks than the sample has make the total a tenth too large.
        for (int i = 0; i < deflate.operations() + 2; i++) {
            deflate.check(i % deflate.operations(), deflate.jdk());
        }
        assertThrows(AssertionError.class, deflate::notes);
    }

    @Test
    void everyCheckOfChunksRefusesAnotherChunksAnswer() throws Exception {
        prepare(smallWorld(Compression.ZLIB), PLAYER);
        for (BenchmarkMethod benchmark : BenchmarkMethod.matching("^(?!Visit\\.|Vector|Scan|Stats)|\\.array")) {
            Workload workload = benchmark.type().getConstructor().newInstance();
            if (workload.operations() == Sample.current().size()
                    && !benchmark.name().matches("Inflate.(libdeflate|tagwalk)")) {
                Object first =
                        benchmark.type().getMethod(benchmark.methodName()).invoke(workload);
                assertThrows(AssertionError.class, () -> workload.check(5, first), benchmark.name());
            }
            workload.close();
        }
    }

    @Test
    void ratiosNameBenchmarksThatExist() {
        List<String> names =
                BenchmarkMethod.matching("").stream().map(BenchmarkMethod::name).toList();
        for (Ratio ratio : Ratios.all()) {
            ratio.benchmarks().forEach(name -> assertTrue(names.contains(name), name));
        }
    }

    @Test
    void samplesOtherCompressionsAndLeavesDamageOut() throws IOException {
        SampleBuilder.Summary summary = prepare(smallWorld(Compression.LZ4), PLAYER);
        assertEquals(List.of(20, 20, 1), List.of(summary.chunks(), summary.recompressed(), summary.unreadable()));
        assertEquals(
                List.of(), AnswerCheck.of(BenchmarkMethod.matching("^Load")).wrong());
    }

    @Test
    void worldsThatOverlapAreBothSampledAndDifferOnlyInPosition() throws IOException {
        Path world = smallWorld(Compression.ZLIB);
        SampleBuilder.Summary summary = SampleBuilder.prepare(List.of(world, world), PLAYER, ITEM, folder);
        assertEquals(List.of(40, 20), List.of(summary.chunks(), summary.moved()));
        Sample sample = Sample.current();
        for (int i = 0; i < 20; i++) {
            ChunkCoordinates there = sample.positions()[i];
            int twin = List.of(sample.positions()).indexOf(new ChunkCoordinates(there.x() + 64, there.z()));
            assertEquals(sample.chunks()[i].length, sample.chunks()[twin].length);
            assertEquals(sample.tree(i).get("sections"), sample.tree(twin).get("sections"));
        }
        assertEquals(
                List.of(),
                AnswerCheck.of(BenchmarkMethod.matching("^(Minestom)?Load.tagwalk$"))
                        .wrong());
    }

    @Test
    void refusesAWorldWithoutFinishedChunks() {
        var refusal = assertThrows(NotApplicableException.class, () -> prepare(folder, PLAYER));
        assertTrue(refusal.getMessage().contains("no finished chunks"));
    }

    @Test
    void skipsBindingAFileThatIsNoPlayer() throws IOException {
        prepare(smallWorld(Compression.ZLIB), ITEM);
        AnswerCheck answers = AnswerCheck.of(BenchmarkMethod.matching("^Bind|^PlayerCompression"));
        assertEquals(List.of(), answers.wrong());
        assertEquals(
                Set.of("Bind.adventure", "Bind.adventureCustomInput", "Bind.tagwalk", "Bind.tagwalkDataInput"),
                answers.skipped().keySet());
    }

    @Test
    void thePeersCensusIsTheGenerators() throws IOException {
        JsonObject expected = JsonParser.parseString(Files.readString(CORPUS.resolve("expected.json")))
                .getAsJsonObject();
        expected.remove("corrupt");
        assertEquals(expected, JsonParser.parseString(AdventureCensus.of(CORPUS.resolve("world/region"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.8.9", "1.13.2", "1.16", "1.18.1", "1.21.1"})
    void realWorldsAreRight(String version) throws IOException {
        prepare(Samples.real("worlds/" + version), Samples.real("nbt/complex_player.dat"));
        AnswerCheck answers = AnswerCheck.of(BenchmarkMethod.matching("^(Load.tagwalk$|Visit.array|Select|Bind)"));
        assertEquals(List.of(), answers.wrong());
        assertFalse(answers.skipped().containsKey("Bind.tagwalk"));
    }
}
