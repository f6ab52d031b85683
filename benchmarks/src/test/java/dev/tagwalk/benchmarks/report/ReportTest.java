package dev.tagwalk.benchmarks.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    @Test
    void speedUpsTakeTheFasterPeerAndCostsTheSlowerInput() {
        RunScores results = new JmhJsonBuilder()
                .add("Visit.array", 5)
                .add("Parse.adventure", 120)
                .add("Parse.cloudburst", 100)
                .add("Visit.nativeSegment", 6)
                .add("Visit.agronaNative", 7)
                .results();
        assertEquals(Map.of("visit", 20.0, "native-over-array", 1.4), results.ratios());
    }

    @Test
    void thereIsNoRatioAgainstOnePeerOfTwo() {
        assertEquals(
                Map.of(),
                new JmhJsonBuilder()
                        .add("Visit.array", 5)
                        .add("Parse.adventure", 120)
                        .results()
                        .ratios());
    }

    @Test
    void ratiosKeepTheirNames() {
        List<String> names = Ratios.published().stream().map(Ratio::name).toList();
        // The names that release 1.1.0 wrote.
        String promised = """
                load-jdk load-jdk-custom-input cold-jdk cold-jdk-custom-input minestom-load-jdk minestom-save-jdk
                skip skip-custom-input visit visit-custom-input select select-custom-input tree tree-custom-input
                write write-custom-output bind bind-custom-input load load-custom-input cold cold-custom-input
                minestom-load minestom-save jdk-over-libdeflate zip-over-jdk load-over-inflate load-over-head
                load-jdk-over-inflate load-jdk-zlib-stream load-zlib-stream data-input data-input-custom-input
                item-data-input-custom-input stream-over-slice native-over-array mixed-over-array buffer-over-array
                """;
        Stream.of(promised.strip().split("\\s+")).forEach(name -> assertTrue(names.contains(name), name));
        assertEquals(names.size(), Set.copyOf(names).size());
    }

    private Path save(String name, JmhJsonBuilder entries) throws IOException {
        Path run = Files.createDirectory(folder.resolve(name));
        RunScores.write(run.resolve(RunScores.JMH_FILE), entries.json());
        return run;
    }

    @Test
    void stagesSplitTheBenchmarksOwnThread() {
        double[] shares = LoadStage.shares(List.of(
                "Load.tagwalk;ChunkReader.load;RegionFile.read;FileStorage.read;pread64 10",
                "Load.tagwalk;ChunkReader.load;RegionFile.read;NativeInflater.inflate;libdeflate.so 60",
                "Load.tagwalk;ChunkReader.load;RegionFile.read;Decompressor.inflate;Adler32.update 5",
                "Load.tagwalk;ChunkReader.load;RegionFile.read;ChunkReader.decode 20",
                "Load.tagwalk;ChunkReader.load;RegionFolder.read 5",
                "start_thread;CompileBroker::compiler_thread_loop 400"));
        assertArrayEquals(new double[] {0.1, 0.6, 0.05, 0.2, 0.05}, shares, 1e-9);
    }

    @Test
    void theReadmeAndThePageShowTheSavesAndTheirSize() throws IOException {
        Path run = save(
                "run",
                new JmhJsonBuilder()
                        .add("Deflate.tagwalk", 100)
                        .add("Deflate.jdk", 500)
                        .add("Save.tagwalk", 200)
                        .add("Save.adventure", 900)
                        .add("Save.adventureCustomOutput", 800)
                        .add("MinestomEdit.tagwalkJdk", 300)
                        .add("MinestomEdit.anvil", 1200)
                        .add("MinestomResave.tagwalkJdk", 150)
                        .add("MinestomResave.anvil", 1200)
                        .add("MinestomSync.tagwalkJdk", 2100)
                        .add("Cold100.tagwalkJdk", 80_000));
        Map<String, Double> notes = Map.of("Deflate.tagwalk stored", 5100.0, "Deflate.jdk stored", 5000.0);
        RunScores.write(run.resolve(RunEnvironment.FILE), JmhJsonBuilder.environment("w", notes));
        ResultsPage.write(run);

        String both =
                ReadmeTable.updated(Samples.inProject("README.md"), run) + Files.readString(run.resolve("README.md"));
        for (String row : List.of(
                "| Deflate a chunk, to 1.02 times the peer's size | `java.util.zip` | 5.0 | 0 B |",
                "| Load, edit and save a chunk | adventure-nbt | 4.0 | 0 B |",
                "| Save an edited chunk in Minestom | `AnvilLoader` | 4.0 |",
                "| `save` | Load, edit and save a chunk | 4.00 | 4.50 |",
                "| `minestom-resave-jdk` | Save an unchanged chunk in Minestom | 8.00 | - |",
                "| `minestom-sync` | Saving one chunk at a time | 7.00 |",
                "| 100 | 5,100 | 5,000 |",
                "| Tagwalk, no flag | 80.0 |")) {
            assertTrue(both.contains(row), row);
        }
    }

    @Test
    void thePageShowsThePeersBothWaysAndKeepsUsersTextAsText() throws Exception {
        Path run = save(
                "run",
                new JmhJsonBuilder()
                        .add("Skip.array", 4)
                        .add("Visit.array", 10)
                        .add("Load.tagwalk", 40)
                        .add("Visit.stream", 12)
                        .add("Parse.adventureCustomInput", 50)
                        .add("Parse.cloudburstCustomInput", 30)
                        .add("Parse.adventure", 120)
                        .add("Parse.cloudburst", 100));
        RunScores.write(run.resolve(RunEnvironment.FILE), JmhJsonBuilder.environment("<b>|$1", Map.of()));
        Path profiles = Files.createDirectory(run.resolve(Profile.FOLDER));
        new Profile(List.of("Thread.run;X.x_jmhStub_[j];Load.tagwalk_[i];A.<init>_[j];/tmp/x/libdeflate.so 7"), false)
                .write(profiles, "Load.tagwalk-cpu");
        ResultsPage.write(run);

        String page = Files.readString(run.resolve("README.md"));
        assertTrue(page.contains("| `skip` | Check a chunk's structure | 7.50 | 25.0 |"), page);
        assertTrue(page.contains("| `visit` | Visit every tag | 3.00 | 10.0 |"), page);
        assertTrue(page.contains("&#60;b&#62;&#124;$1"), page);
        assertFalse(Files.readString(profiles.resolve("Load.tagwalk-cpu.html")).contains("/tmp/x"));
        assertTrue(page.contains("| Tagwalk, native access | 0.0 | 40.0 |"), page);
    }
}
