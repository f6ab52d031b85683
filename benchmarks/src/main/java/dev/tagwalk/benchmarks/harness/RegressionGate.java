package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.report.GateDecision;
import dev.tagwalk.benchmarks.report.GateSummary;
import dev.tagwalk.benchmarks.report.ReportTable;
import dev.tagwalk.benchmarks.report.ReportText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.openjdk.jmh.results.BenchmarkResult;

/**
 * Runs {@code --against}: measures the working tree against a git revision, called the base. Each side runs its own
 * benchmark classes and library, and benchmarks are matched by name. This harness starts both sides, so they get the
 * same JVM, options, iterations and sample. A benchmark that the base lacks or cannot run is named in the summary, and
 * never fails the gate.
 */
final class RegressionGate {
    /**
     * How long the suspects are measured again, after the screening. Then each is judged as soon as it has the minimum
     * of new pairs.
     */
    private static final Duration TIME_LIMIT = Duration.ofMinutes(10);

    private final BenchmarkRun benchmarkRun;
    private final RunOptions runOptions;
    private final PrintWriter out;
    private final Map<String, String> notCompared = new TreeMap<>();

    RegressionGate(BenchmarkRun benchmarkRun, RunOptions runOptions, PrintWriter out) {
        this.benchmarkRun = benchmarkRun;
        this.runOptions = runOptions;
        this.out = out;
    }

    /** Writes the summary, and returns whether no benchmark is slower by more than {@code percent}. */
    boolean run(String name, List<BenchmarkMethod> benchmarks, double percent) throws IOException {
        Path file = runOptions.folder().resolve(GateSummary.FILE);
        Files.deleteIfExists(file);
        String commit = RegressionBase.resolve(runOptions.root(), name, benchmarkRun.scratch());
        out.println(ReportTable.plain("Building " + name + " ..."));
        RegressionBase base = RegressionBase.build(runOptions.root(), commit, benchmarkRun.scratch());

        var changes = new LinkedHashMap<BenchmarkMethod, GateDecision>();
        var lacking = new ArrayList<String>();
        for (BenchmarkMethod benchmark : benchmarkRun.check(benchmarks)) {
            if (base.benchmarks().contains(benchmark.name())) {
                changes.put(benchmark, new GateDecision(benchmark.name(), percent / 100));
            } else {
                lacking.add(benchmark.name());
            }
        }
        measure(changes, base);

        var environment = benchmarkRun.environment();
        notCompared.putAll(environment.skipped());
        String label = commit.startsWith(name) ? name : name + " (" + commit.substring(0, 10) + ")";
        var summary = new GateSummary(label, percent, environment, List.copyOf(changes.values()), lacking, notCompared);
        Files.writeString(file, summary.markdown());
        out.println("\n" + ReportTable.ascii(summary.markdown()) + "\nThis summary is in " + file);
        return summary.slower().isEmpty();
    }

    /**
     * Gives each undecided benchmark one pair of forks in turn, until all are decided. This spreads a benchmark's pairs
     * over time.
     */
    private void measure(Map<BenchmarkMethod, GateDecision> changes, RegressionBase base) throws IOException {
        Instant deadline = Instant.MAX;
        boolean busy = true;
        for (int pass = 0; busy; pass++) {
            busy = false;
            if (pass == GateDecision.SCREENING_PAIRS) {
                deadline = Instant.now().plus(TIME_LIMIT);
            }
            for (BenchmarkMethod benchmark : List.copyOf(changes.keySet())) {
                GateDecision change = Objects.requireNonNull(changes.get(benchmark));
                if (change.verdict(Instant.now().isAfter(deadline)) == GateDecision.Verdict.OPEN) {
                    busy = true;
                    try {
                        addPair(benchmark, base, change);
                    } catch (ForkHandle.FailedException e) {
                        if (!e.ranOn(base.classPath())) {
                            throw e;
                        }
                        out.println(e.getMessage());
                        notCompared.put(benchmark.name(), "it fails in the base");
                        changes.remove(benchmark);
                    }
                }
            }
        }
    }

    /** Measures one pair of forks. The base and the working tree alternate in starting first. */
    private void addPair(BenchmarkMethod benchmark, RegressionBase base, GateDecision change) throws IOException {
        ForkIterations plan = ForkIterations.of(benchmark, runOptions.quick());
        List<ForkRunner.Job> jobs = List.of(
                new ForkRunner.Job(benchmark, plan, base.classPath(), List.of()), new ForkRunner.Job(benchmark, plan));
        List<BenchmarkResult> forks = change.pairs() % 2 == 0
                ? benchmarkRun.jmh().runTogether(jobs)
                : benchmarkRun.jmh().runTogether(jobs.reversed()).reversed();
        double before = JmhJson.micros(forks.getFirst());
        double after = JmhJson.micros(forks.getLast());
        change.add(before, after);
        out.printf(
                "Pair %-2d %-36s %10s -> %10s us/op%n",
                change.pairs(), benchmark.name(), ReportText.number(before), ReportText.number(after));
    }
}
