package dev.tagwalk.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.benchmarks.report.RunScores;
import dev.tagwalk.benchmarks.support.NotApplicableException;
import dev.tagwalk.benchmarks.support.Subprocess;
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
import org.openjdk.jmh.runner.options.CommandLineOptions;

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

    /** Records two loads with their profiles, and then the same loads on another world. */
    private void recordLoads(Path otherWorld) throws Exception {
        var options = new RunOptions(
                Samples.inProject(""),
                List.of(Samples.inProject("corpus/world/region/r.-1.0.mca")),
                Samples.inProject("corpus/documents/player.dat"),
                folder,
                false,
                new CommandLineOptions("-f 1 -wi 0 -i 1 -r 50ms".split(" ", -1)),
                "benchmarks/run --record");
        var out = new PrintWriter(output);
        try (var run = new BenchmarkRun(options, out)) {
            new ResultRecorder(run, options, List.of(otherWorld), out)
                    .run(BenchmarkMethod.matching("^Load.(tagwalkJdk|adventureCustomInput)"));
        }
    }

    @Test
    void aRecordingThatFailsLateKeepsItsTimesAndNothingOfTheOneBefore() throws Exception {
        Path earlier = Files.createDirectories(folder.resolve("worlds/earlier"));
        Files.writeString(earlier.resolve(RunScores.JMH_FILE), "[]");
        Path other = Files.writeString(earlier.resolve("level.dat"), "not ours");

        Path noChunks = Files.createDirectory(folder.resolve("empty"));
        assertThrows(NotApplicableException.class, () -> recordLoads(noChunks));
        assertEquals(
                Set.of("load-jdk-custom-input"), RunScores.read(folder).ratios().keySet());
        assertEquals(List.of(), RunScores.otherWorlds(folder));
        assertTrue(Files.exists(other));
        String times = Files.readString(folder.resolve(RunScores.JMH_FILE));
        assertFalse(times.contains("tagwalk-benchmarks"), "a temporary folder is published");

        var out = new PrintWriter(output);
        assertEquals(0, BenchmarkCommand.run(List.of("--page", folder.toString()), out, out), output::toString);
        String page = Files.readString(folder.resolve("README.md"));
        assertTrue(page.contains("| `load-jdk` |") && page.contains("(profiles/Load.tagwalkJdk-cpu.html)"), page);
    }

    @Test
    void aBenchmarkWithNoFlagRefusesAJvmThatHasIt() {
        assertEquals(1, run("r.-1.0.mca", "^OnItem.read$ -- -f 1 -jvmArgsAppend=" + ForkJvmOptions.NATIVE_ACCESS));
        assertTrue(output.toString().contains("must run without native access"), output::toString);
    }

    /** Unlike the tests, {@code benchmarks/run} starts the harness without the incubating module. */
    @Test
    void theHarnessRunsVectorBenchmarksWithoutTheirModule() throws IOException {
        var args = new ArrayList<>(List.of("--out", folder.toString(), "^Vector.*vector|^OnItem.read$"));
        args.addAll(List.of("-- -f 1 -wi 0 -i 1 -r 10ms".split(" ", -1)));
        List<String> options = List.of("-Dtagwalk.root=" + Samples.inProject(""));
        Subprocess.run(Subprocess.java(options, BenchmarkCommand.class, args), folder);
        assertTrue(RunScores.read(folder).score("OnItem.read").isPresent());
    }

    @Test
    void aForkThatCannotStartFailsTheRun() {
        assertEquals(1, run("r.-1.0.mca", "^OnItem.read$ -- -f 1 -jvmArgsAppend=-XX:+NoSuchOption"));
        assertTrue(output.toString().contains("NoSuchOption"), output::toString);
    }
}
