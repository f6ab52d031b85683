package dev.tagwalk.benchmarks.harness;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import dev.tagwalk.benchmarks.report.BenchmarkScore;
import dev.tagwalk.benchmarks.report.ProcessTimes;
import dev.tagwalk.benchmarks.report.ReadmeTable;
import dev.tagwalk.benchmarks.report.ResultsPage;
import dev.tagwalk.benchmarks.report.RunEnvironment;
import dev.tagwalk.benchmarks.report.RunScores;
import dev.tagwalk.benchmarks.support.NotApplicableException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Runs {@code --record}: measures everything that a result folder's page shows. Each {@link Part} is saved when it
 * ends, and can be run alone, for example after an interruption. A part is refused if its CPU, JDK or data differ from
 * those of the rest.
 */
final class ResultRecorder {
    /**
     * The parts of a recording, in the order in which they run. The short ones come first, so that a failure shows
     * early.
     */
    enum Part {
        PROFILES,
        SCAN,
        WORLDS,
        TIMES;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final List<String> CPU_PROFILES = List.of(
            "Visit.array",
            "Visit.stream",
            "Inflate.tagwalkJdk",
            "Load.tagwalk",
            "Load.tagwalkJdk",
            "Load.adventure",
            "Load.adventureCustomInput",
            "Parse.cloudburst");
    private static final String ALLOCATION_PROFILE = "Parse.cloudburst";
    private static final int OTHER_WORLD_FORKS = 3;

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

    /**
     * Returns the benchmarks and all others in their groups. The two sides of a ratio must be measured again together.
     */
    static List<BenchmarkMethod> withTheirGroups(List<BenchmarkMethod> benchmarks) {
        return RoundSchedule.groups(BenchmarkMethod.matching("")).stream()
                .filter(group -> !Collections.disjoint(group, benchmarks))
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Measures the given parts. With {@code fromScratch}, the folder's earlier results are deleted. Otherwise the new
     * results are merged into them.
     */
    void run(Set<Part> parts, List<BenchmarkMethod> benchmarks, boolean fromScratch) throws IOException {
        Optional<RunEnvironment> earlier = fromScratch ? Optional.empty() : RunEnvironment.read(folder);
        List<String> differences =
                earlier.isEmpty() ? List.of() : earlier.get().differences(benchmarkRun.environment(List.of()));
        if (!differences.isEmpty()) {
            throw new UsageException(
                    "%s was recorded with other %s, so no part can be added; record it whole, or delete its %s"
                            .formatted(folder, String.join(" and ", differences), RunEnvironment.FILE));
        }
        if (earlier.isEmpty()) {
            for (String file : List.of(RunScores.JMH_FILE, RunScores.RATIOS_FILE, ProcessTimes.FILE)) {
                Files.deleteIfExists(folder.resolve(file));
            }
        }
        saveEnvironment(earlier, List.of());
        List<BenchmarkMethod> timed = parts.contains(Part.TIMES) ? benchmarkRun.check(benchmarks) : List.of();
        if (parts.contains(Part.PROFILES)) {
            profiles();
        }
        if (parts.contains(Part.SCAN)) {
            scan();
        }
        List<String> worlds = parts.contains(Part.WORLDS) ? otherWorlds() : List.of();
        saveEnvironment(earlier, worlds);
        JsonArray times = benchmarkRun.time(timed);
        if (!timed.isEmpty()) {
            RunScores.save(folder, withEarlierTimes(times));
        }
        if (Files.exists(folder.resolve(RunScores.JMH_FILE))) {
            writePage(runOptions.root(), folder);
        }
        out.println("\nResults are in " + folder);
        benchmarkRun.checkAllocationPromises(timed, RunScores.of(times));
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

    private void saveEnvironment(Optional<RunEnvironment> earlier, List<String> worlds) throws IOException {
        RunEnvironment now = benchmarkRun.environment(worlds);
        RunScores.write(
                folder.resolve(RunEnvironment.FILE),
                earlier.map(first -> first.followedBy(now)).orElse(now));
    }

    private void profiles() throws IOException {
        for (BenchmarkMethod benchmark : benchmarkRun.check(BenchmarkMethod.matching("").stream()
                .filter(each -> CPU_PROFILES.contains(each.name()))
                .toList())) {
            benchmarkRun.profile(benchmark, ProfileEvent.CPU);
            if (benchmark.name().equals(ALLOCATION_PROFILE)) {
                benchmarkRun.profile(benchmark, ProfileEvent.ALLOC);
            }
        }
    }

    private void scan() throws IOException {
        try {
            benchmarkRun.scan();
        } catch (NotApplicableException e) {
            benchmarkRun.skip("the scan", String.valueOf(e.getMessage()));
        }
    }

    /**
     * Times the {@code Load} benchmarks on each world of {@code --also}, and returns the names of their result folders.
     */
    private List<String> otherWorlds() throws IOException {
        for (Path world : otherWorlds) {
            RunOptions other =
                    runOptions.on(world, folder.resolve(RunEnvironment.OTHERS).resolve(folderName(world)));
            try (var there = new BenchmarkRun(other, out)) {
                List<BenchmarkMethod> loads = there.check(BenchmarkMethod.matching("^Load\\."));
                RunScores.save(other.folder(), there.time(loads, _ -> OTHER_WORLD_FORKS, Duration.ZERO));
                RunScores.write(other.folder().resolve(RunEnvironment.FILE), there.environment(List.of()));
            }
        }
        return otherWorlds.stream().map(ResultRecorder::folderName).toList();
    }

    static String folderName(Path world) {
        return String.valueOf(world.toAbsolutePath().normalize().getFileName());
    }

    private JsonArray withEarlierTimes(JsonArray times) throws IOException {
        var entries = new JsonArray();
        if (Files.exists(folder.resolve(RunScores.JMH_FILE))) {
            entries.addAll(RunScores.readEntries(folder));
        }
        entries.addAll(times);
        var latest = new TreeMap<String, JsonElement>();
        entries.forEach(
                entry -> latest.put(BenchmarkScore.of(entry.getAsJsonObject()).name(), entry));
        var merged = new JsonArray();
        latest.values().forEach(merged::add);
        return merged;
    }
}
