package dev.tagwalk.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import dev.tagwalk.benchmarks.report.RunScores;
import dev.tagwalk.testkit.Samples;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs real forks, far too briefly to time anything. */
class BenchmarkRunTest {
    @TempDir
    Path folder;

    private final StringWriter output = new StringWriter();

    private int run(String region, String line) {
        String corpus = Samples.inProject("corpus/world/region").resolve(region).toString();
        var args = new ArrayList<>(List.of("--out", folder.toString(), "--corpus", corpus));
        args.addAll(List.of(line.split(" ", -1)));
        args.addAll(List.of("-wi", "1", "-w", "10ms", "-i", "2", "-r", "10ms"));
        return BenchmarkCommand.run(args, new PrintWriter(output), new PrintWriter(output));
    }

    @Test
    void aRecordingIsMadeInPartsThatMustShareTheirData() throws IOException {
        assertEquals(0, run("r.-1.0.mca", "--record ^Bind.tagwalk -- -f 1"), output::toString);
        assertEquals(0, run("r.-1.0.mca", "--record ^Inflate.libdeflate|^PositionIn -- -f 1"), output::toString);

        RunScores results = RunScores.read(folder);
        assertEquals(Set.of("bind", "bind-custom-input"), results.ratios().keySet());
        assertTrue(results.score("PositionIn.local").isPresent());
        for (JsonElement entry : RunScores.readEntries(folder)) {
            String text = entry.toString();
            assertEquals(text.contains("Inflate.libdeflate"), text.contains("--enable-native-access"), text);
            assertFalse(text.contains("tagwalk-benchmarks"), "a temporary folder is published");
        }
        String page = Files.readString(folder.resolve("README.md"));
        assertTrue(page.contains("'^Bind.tagwalk'") && page.contains("^PositionIn'"), page);

        assertEquals(2, run("r.0.0.mca", "--record ^Bind -- -f 1"));
        assertTrue(output.toString().contains("recorded with other data"), output::toString);
    }

    @Test
    void aBenchmarkWithNoFlagRefusesAJvmThatHasIt() {
        assertEquals(1, run("r.-1.0.mca", "^Item.tree -- -f 1 -jvmArgsAppend=" + ForkJvmOptions.NATIVE_ACCESS));
        assertTrue(output.toString().contains("must run without native access"), output::toString);
    }

    /** Unlike the tests, {@code benchmarks/run} starts the harness without the incubating module. */
    @Test
    void theHarnessRunsVectorBenchmarksWithoutTheirModule() throws IOException {
        var args = new ArrayList<>(List.of("--out", folder.toString(), "^Vector.*vector|^Item.tree"));
        args.addAll(List.of("-- -f 1 -wi 0 -i 1 -r 10ms".split(" ", -1)));
        List<String> options = List.of("-Dtagwalk.root=" + Samples.inProject(""));
        Subprocess.run(Subprocess.java(options, BenchmarkCommand.class, args), folder);
        assertTrue(RunScores.read(folder).score("Item.tree").isPresent());
    }

    @Test
    void aForkThatCannotStartFailsTheRun() {
        assertEquals(1, run("r.-1.0.mca", "^Item.tree -- -f 1 -jvmArgsAppend=-XX:+NoSuchOption"));
        assertTrue(output.toString().contains("NoSuchOption"), output::toString);
    }
}
