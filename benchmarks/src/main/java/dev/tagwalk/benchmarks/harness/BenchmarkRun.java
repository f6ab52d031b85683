package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.report.BenchmarkScore;
import dev.tagwalk.benchmarks.report.Profile;
import dev.tagwalk.benchmarks.report.ReportTable;
import dev.tagwalk.benchmarks.report.RunEnvironment;
import dev.tagwalk.benchmarks.report.RunScores;
import dev.tagwalk.benchmarks.support.NotApplicableException;
import dev.tagwalk.benchmarks.support.SampleBuilder;
import dev.tagwalk.benchmarks.support.Subprocess;
import dev.tagwalk.compress.DeflateEngine;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/**
 * One run of {@code benchmarks/run}. It builds the sample, checks the answers, measures, and writes the result files.
 */
final class BenchmarkRun implements AutoCloseable {
    /** How long a run may spend on extra forks for the README's ratios whose error is too large. */
    private static final Duration TIME_FOR_NOISY_RATIOS = Duration.ofMinutes(3);
    /** No extra fork starts after this time, so that a recording ends within 35 minutes. */
    private static final Duration TIME_LIMIT = Duration.ofMinutes(32);

    private final RunOptions runOptions;
    private final PrintWriter out;
    private final Instant started = Instant.now();
    private final TemporaryFolder scratch = new TemporaryFolder();
    private final SampleBuilder.Summary sample;
    private final ForkJvmOptions jvm;
    private final ForkRunner jmh;
    private final RunScores recorded;
    private final AnswerCheck answers = AnswerCheck.none();

    BenchmarkRun(RunOptions runOptions, PrintWriter out) throws IOException {
        this.runOptions = runOptions;
        this.out = out;
        Path item = runOptions.root().resolve("corpus/documents/item.nbt");
        sample = SampleBuilder.prepare(runOptions.worlds(), runOptions.player(), item, scratch.folder);
        jvm = new ForkJvmOptions(runOptions.root(), scratch.folder);
        jmh = new ForkRunner(jvm, runOptions.jmh(), scratch.folder, out);
        Path recordedFolder = runOptions.root().resolve("results");
        recorded = Files.exists(recordedFolder.resolve(RunScores.JMH_FILE))
                ? RunScores.read(recordedFolder)
                : new RunScores(Map.of());
        Files.createDirectories(runOptions.folder());
        out.println(ReportTable.plain(environment().chunks()) + ".");
        if (sample.unfinished() + sample.unreadable() + sample.recompressed() > 0) {
            out.printf(
                    "Left out: %d unfinished, %d damaged or unreadable by a peer. Recompressed as zlib: %d.%n",
                    sample.unfinished(), sample.unreadable(), sample.recompressed());
        }
    }

    ForkRunner jmh() {
        return jmh;
    }

    Path scratch() {
        return scratch.folder;
    }

    /** Checks the benchmarks' answers, and returns the benchmarks that apply. */
    List<BenchmarkMethod> check(List<BenchmarkMethod> benchmarks) throws IOException {
        AnswerCheck found = AnswerCheck.inChildJvms(benchmarks, jvm, scratch.folder);
        if (!found.wrong().isEmpty()) {
            throw new AssertionError(String.join("\n", found.wrong()));
        }
        answers.addAll(found);
        found.skipped().forEach((name, reason) -> out.println(ReportTable.plain("Skipping " + name + ": " + reason)));
        List<BenchmarkMethod> applicable = benchmarks.stream()
                .filter(benchmark -> !answers.skipped().containsKey(benchmark.name()))
                .toList();
        if (applicable.isEmpty()) {
            throw new NotApplicableException("none of these benchmarks applies");
        }
        out.printf("Right answers: %d of %1$d benchmarks.%n%n", applicable.size());
        return applicable;
    }

    void measure(List<BenchmarkMethod> benchmarks) throws IOException {
        List<BenchmarkMethod> applicable = check(benchmarks);
        RunScores results = time(applicable, true);
        out.println("\nResults are in " + runOptions.folder());
        checkAllocationPromises(applicable, results);
    }

    /**
     * Measures benchmarks that have been checked, writes the result files, and prints the ratios. {@code --quick} and
     * JMH's {@code -f} each set a fixed number of forks.
     */
    RunScores time(List<BenchmarkMethod> benchmarks, boolean repeatNoisyRatios) throws IOException {
        RunScores.write(runOptions.folder().resolve(RunEnvironment.FILE), environment());
        var rounds = new RoundRunner(
                jmh,
                benchmarks,
                benchmark -> ForkIterations.of(benchmark, runOptions.quick()),
                runOptions.folder(),
                out);
        if (runOptions.jmh().getForkCount().hasValue()) {
            rounds.run(_ -> Math.max(1, runOptions.jmh().getForkCount().get()));
        } else if (runOptions.quick()) {
            rounds.run(_ -> 1);
        } else {
            rounds.run(RoundSchedule::minimumForks);
            if (repeatNoisyRatios) {
                rounds.repeatNoisyRatios(
                        Collections.min(List.of(Instant.now().plus(TIME_FOR_NOISY_RATIOS), started.plus(TIME_LIMIT))));
            }
        }
        RunScores results = rounds.scores();
        if (results.scores().values().stream().anyMatch(score -> score.forks().size() > 1)) {
            out.print("\n" + results.times().text());
        }
        ReportTable ratios = results.ratiosBeside(recorded);
        out.print(ratios.isEmpty() ? "" : "\n" + ratios.text());
        return results;
    }

    /**
     * Fails if a benchmark with {@code @AllocatesNothing} allocates. On an overloaded machine, a short run can end
     * while the code under test still fills its caches. So a benchmark that seems to allocate is first measured again,
     * with a long warm-up.
     */
    void checkAllocationPromises(List<BenchmarkMethod> benchmarks, RunScores results) throws IOException {
        List<BenchmarkMethod> suspects = benchmarks.stream()
                .filter(benchmark -> answers.allocationFree().contains(benchmark.name()))
                .filter(benchmark -> results.score(benchmark.name())
                        .filter(BenchmarkScore::allocates)
                        .isPresent())
                .toList();
        if (!suspects.isEmpty()) {
            out.println("\nThese benchmarks seem to allocate. Measuring them again, for longer:");
            var withoutUserOptions = new ForkRunner(jvm, new OptionsBuilder().build(), scratch.folder, out);
            var rounds = new RoundRunner(
                    withoutUserOptions, suspects, _ -> ForkIterations.ALLOCATION_CHECK, scratch.folder, out);
            rounds.run(_ -> 1);
            requireNoAllocation(answers.allocationFree(), rounds.scores());
        }
    }

    static void requireNoAllocation(List<String> benchmarks, RunScores results) {
        var broken = new ArrayList<String>();
        for (BenchmarkScore score : results.scores().values()) {
            if (benchmarks.contains(score.name()) && score.allocates()) {
                broken.add(score.name() + " allocates " + score.allocation() + " B/op, and promises none");
            }
        }
        if (!broken.isEmpty()) {
            throw new AssertionError(
                    String.join("\n", broken) + "\nTo see where: benchmarks/run --profile alloc PATTERN");
        }
    }

    void profile(List<BenchmarkMethod> benchmarks, ProfileEvent event) throws IOException {
        if (benchmarks.stream().anyMatch(BenchmarkMethod::startsProcess)) {
            throw new UsageException("Scan and Stats work in another process, which --profile cannot see");
        }
        for (BenchmarkMethod benchmark : check(benchmarks)) {
            profile(benchmark, event);
        }
    }

    void profile(BenchmarkMethod benchmark, ProfileEvent event) throws IOException {
        Path stacks = scratch.folder.resolve("stacks");
        Path folder = Files.createDirectories(runOptions.folder().resolve(Profile.FOLDER));
        var options = new ArrayList<>(List.of(
                // Without these two, time in inlined code is attributed to the nearest safepoint.
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:+DebugNonSafepoints",
                "-D" + ProfileSampler.COMMAND + "=event=" + event + ",interval=" + event.interval,
                "-D" + ProfileSampler.FILE + "=" + stacks));
        // Loading the profiler turns native access on, and Tagwalk could then change to libdeflate.
        if (!benchmark.hasNativeAccess() && benchmark.mode() != Mode.SingleShotTime) {
            options.add("-Dtagwalk.deflate=jdk");
        }
        ForkIterations plan = ForkIterations.of(benchmark, runOptions.quick()).forProfile();
        jmh.runTogether(List.of(new ForkRunner.Job(benchmark, plan, Subprocess.OWN_CLASS_PATH, options)));
        var profile = new Profile(Files.readAllLines(stacks), event == ProfileEvent.ALLOC);
        String name = benchmark.name() + "-" + event;
        profile.write(folder, name);
        out.println(benchmark.name() + ": " + folder.resolve(name + Profile.GRAPH));
        out.println(profile.isEmpty() ? "No samples.\n" : profile.hottest().text());
    }

    RunEnvironment environment() throws IOException {
        return new RunEnvironment(
                LocalDate.now(ZoneOffset.UTC).toString(),
                runOptions.command(),
                MachineInfo.cpu(),
                Runtime.getRuntime().availableProcessors(),
                MachineInfo.system(),
                MachineInfo.jdk(),
                DeflateEngine.preferred().name().toLowerCase(Locale.ROOT),
                MachineInfo.versions(),
                runOptions.worlds().stream()
                        .map(world -> RunOptions.publicName(runOptions.root(), world))
                        .collect(Collectors.joining(" and ")),
                RunOptions.publicName(runOptions.root(), runOptions.player()),
                sample,
                answers.notes(),
                answers.skipped());
    }

    @Override
    public void close() {
        scratch.delete();
    }
}
