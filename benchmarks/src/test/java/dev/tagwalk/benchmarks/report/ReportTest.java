package dev.tagwalk.benchmarks.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.benchmarks.support.Sampler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    @Test
    void speedUpsTakeTheFasterPeerAndCostsTheSlowerInput() {
        Results results = new Entries()
                .add("Visit.array", 5, 0)
                .add("Parse.adventure", 120, 0)
                .add("Parse.cloudburst", 100, 0)
                .add("Visit.nativeSegment", 6, 0)
                .add("Visit.agronaNative", 7, 0)
                .results();
        assertEquals(Map.of("visit", 20.0, "native-over-array", 1.4), results.ratios());
    }

    @Test
    void thereIsNoRatioAgainstOnePeerOfTwo() {
        assertEquals(
                Map.of(),
                new Entries()
                        .add("Visit.array", 5, 0)
                        .add("Parse.adventure", 120, 0)
                        .results()
                        .ratios());
    }

    @Test
    void headlineRatiosKeepTheirNames() {
        assertEquals(
                "skip visit select tree bind write load load-jdk load-over-inflate stream-over-slice native-over-array"
                        + " mixed-over-array",
                String.join(" ", Ratio.HEADLINE.stream().map(Ratio::name).toList()));
    }

    private Path save(String name, Entries entries) throws IOException {
        Path run = Files.createDirectory(folder.resolve(name));
        Results.write(run.resolve(Results.JMH_FILE), entries.json());
        return run;
    }

    @Test
    void comparingMarksOnlyChangesBeyondBothErrors() throws IOException {
        Path before = save(
                "before",
                new Entries()
                        .add("A.a", 10, 1)
                        .add("A.b", 10, 1)
                        .add("A.c", 10, 1)
                        .add("A.d", 10, 1)
                        .add("A.e", 1, 0));
        Path after = save(
                "after",
                new Entries()
                        .add("A.a", 11.9, 1)
                        .add("A.b", 12.1, 1)
                        .add("A.c", 7, 1)
                        .add("A.d", 99, Double.NaN));
        List<String> lines = Comparison.of(before, after).lines().skip(1).toList();
        List<String> verdicts = List.of("within error", "SLOWER", "FASTER", "too few iterations", "in one run only");
        for (int i = 0; i < verdicts.size(); i++) {
            assertTrue(lines.get(i).contains(verdicts.get(i)), lines.get(i));
        }
    }

    @Test
    void stagesSplitTheBenchmarksOwnThread() {
        double[] shares = Stage.shares(List.of(
                "Load.tagwalk;RegionFile.read;FileStorage.read;pread64 10",
                "Load.tagwalk;RegionFile.read;NativeInflater.inflate;libdeflate.so 60",
                "Load.tagwalk;RegionFile.read;Decompressor.inflate;Adler32.update 5",
                "Load.tagwalk;RegionFile.read;ChunkReader.decode 20",
                "Load.tagwalk;RegionFolder.read 5",
                "start_thread;CompileBroker::compiler_thread_loop 400"));
        assertArrayEquals(new double[] {0.1, 0.6, 0.05, 0.2, 0.05}, shares, 1e-9);
    }

    @Test
    void thePageStatesMissesAndKeepsUsersTextAsText() throws Exception {
        Path run = save(
                "run",
                new Entries()
                        .add("Skip.array", 4, 0.1)
                        .add("Visit.array", 10, 0.1)
                        .add("Load.tagwalk", 40, 1)
                        .add("Parse.adventure", 120, 1)
                        .add("Parse.cloudburst", 100, 1));
        var sample = new Sampler.Summary(2, 10_000, 50_000, 0, 0, 0);
        Results.write(
                run.resolve(Setting.FILE),
                new Setting(
                        "day", "run", "cpu", 2, "os", "jdk", "jdk", Map.of(), "<b>|$1", "p", sample, Map.of(),
                        Map.of()));
        Path profiles = Files.createDirectory(run.resolve(FlameGraph.FOLDER));
        new FlameGraph(
                        "t",
                        List.of("Thread.run;X.x_jmhStub_[j];Load.tagwalk_[i];A.<init>_[j];/tmp/x/libdeflate.so 7"),
                        false)
                .write(profiles, "Load.tagwalk-cpu");
        Page.write(run);

        String page = Files.readString(run.resolve("README.md"));
        assertTrue(page.lines().anyMatch(line -> line.matches("\\| `skip` .* 25\\.0 .*\\| met \\|")), page);
        assertTrue(page.lines().anyMatch(line -> line.matches("\\| `visit` .* 10\\.0 .*missed.*")), page);
        assertTrue(page.contains("&#60;b&#62;&#124;$1"), page);
        assertFalse(Files.readString(profiles.resolve("Load.tagwalk-cpu.html")).contains("/tmp/x"));
        for (String picture : List.of("peers.svg", "inputs.svg", "stages.svg", "profiles/Load.tagwalk-cpu.svg")) {
            var svg = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(run.resolve(picture).toFile());
            assertTrue(svg.getElementsByTagName("rect").getLength() > 3, picture);
        }
    }
}
