package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.report.LoadStage;
import dev.tagwalk.benchmarks.report.Profile;
import dev.tagwalk.benchmarks.report.ReadmeTable;
import dev.tagwalk.benchmarks.report.ResultsPage;
import dev.tagwalk.benchmarks.report.RunEnvironment;
import dev.tagwalk.benchmarks.report.RunScores;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs {@code --record}: measures everything that a result folder's page shows. The times come first and are saved as
 * they come. If a later step fails, {@code --page} writes the page from what is there.
 */
final class ResultRecorder {
    /** The profiles that {@code docs/profiling.md} explains, besides those of {@link LoadStage#BENCHMARKS}. */
    private static final List<String> CPU_PROFILES =
            List.of("Inflate.tagwalkJdk", "Visit.array", "Visit.stream", "Parse.cloudburst");

    private static final List<String> ALLOCATION_PROFILES = List.of("Parse.cloudburst");
    private static final List<String> ON_OTHER_WORLDS =
            List.of("Load.tagwalkJdk", "Load.tagwalk", "Load.adventureCustomInput");

    private final BenchmarkRun benchmarkRun;
    private final RunOptions runOptions;
    private final List<Path> otherWorlds;
    private final PrintWriter out;
    private final Path folder;

    ResultRecorder(BenchmarkRun benchmarkRun, RunOptions runOptions, List<Path> otherWorlds, PrintWriter out) {
        this.benchmarkRun = benchmarkRun;
        this.runOptions = runOptions;
        this.otherWorlds = otherWorlds;
        this.out = out;
        folder = runOptions.folder();
    }

    void run(List<BenchmarkMethod> benchmarks) throws IOException {
        List<BenchmarkMethod> applicable = benchmarkRun.check(benchmarks);
        deleteEarlierRecording();
        RunScores results = benchmarkRun.time(applicable, true);
        out.println("\nThe times are saved. If a later step fails, run: benchmarks/run --page " + folder + "\n");
        profile(applicable);
        for (Path world : otherWorlds) {
            timeLoads(world, named(applicable, ON_OTHER_WORLDS));
        }
        writePage(runOptions.root(), folder);
        out.println("\nResults are in " + folder);
        benchmarkRun.checkAllocationPromises(applicable, results);
    }

    /** Writes a folder's ratios and page from its times, and the README's figures if the folder is the project's own. */
    static void writePage(Path root, Path folder) throws IOException {
        RunScores.write(
                folder.resolve(RunScores.RATIOS_FILE), RunScores.read(folder).ratios());
        ResultsPage.write(folder);
        if (folder.toAbsolutePath().normalize().equals(root.resolve("results"))) {
            ReadmeTable.update(root.resolve("README.md"), folder);
        }
    }

    /** A page must not mix two recordings. Only files that a recording writes are deleted. */
    private void deleteEarlierRecording() throws IOException {
        var files = new ArrayList<Path>();
        for (String name : Profile.namesIn(folder)) {
            Stream.of(Profile.GRAPH, Profile.STACKS)
                    .forEach(suffix -> files.add(folder.resolve(Profile.FOLDER).resolve(name + suffix)));
        }
        for (Path world : RunScores.otherWorlds(folder)) {
            Stream.of(RunScores.JMH_FILE, RunScores.RATIOS_FILE, RunEnvironment.FILE)
                    .forEach(name -> files.add(world.resolve(name)));
        }
        files.add(folder.resolve(RunScores.JMH_FILE));
        for (Path file : files) {
            Files.deleteIfExists(file);
        }
    }

    private void profile(List<BenchmarkMethod> applicable) throws IOException {
        for (BenchmarkMethod benchmark : named(applicable, LoadStage.BENCHMARKS)) {
            benchmarkRun.profile(benchmark, ProfileEvent.CPU);
        }
        for (BenchmarkMethod benchmark : named(applicable, CPU_PROFILES)) {
            drawGraphOnly(benchmark, ProfileEvent.CPU);
        }
        for (BenchmarkMethod benchmark : named(applicable, ALLOCATION_PROFILES)) {
            drawGraphOnly(benchmark, ProfileEvent.ALLOC);
        }
    }

    /** The page reads the stacks of the loads only, so the others are not kept. */
    private void drawGraphOnly(BenchmarkMethod benchmark, ProfileEvent event) throws IOException {
        benchmarkRun.profile(benchmark, event);
        Files.delete(folder.resolve(Profile.FOLDER).resolve(benchmark.name() + "-" + event + Profile.STACKS));
    }

    private void timeLoads(Path world, List<BenchmarkMethod> loads) throws IOException {
        Path results = folder.resolve(RunScores.OTHER_WORLDS).resolve(folderName(world));
        try (var there = new BenchmarkRun(runOptions.on(world, results), out)) {
            there.time(there.check(loads), false);
        }
    }

    private static List<BenchmarkMethod> named(List<BenchmarkMethod> benchmarks, List<String> names) {
        return benchmarks.stream().filter(each -> names.contains(each.name())).toList();
    }

    static String folderName(Path world) {
        return String.valueOf(world.toAbsolutePath().normalize().getFileName());
    }
}
