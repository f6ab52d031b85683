package dev.tagwalk.benchmarks.harness;

import com.google.gson.JsonArray;
import dev.tagwalk.benchmarks.report.BenchmarkScore;
import dev.tagwalk.benchmarks.report.ReportText;
import dev.tagwalk.benchmarks.report.RunScores;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.openjdk.jmh.results.BenchmarkResult;

/**
 * Runs the rounds that {@link RoundSchedule} plans, and collects each benchmark's forks. It saves them in a result
 * folder after each pass over the groups, so a run that fails or is stopped keeps what it has measured.
 */
final class RoundRunner {
    private final ForkRunner jmh;
    private final List<List<BenchmarkMethod>> groups;
    private final Function<BenchmarkMethod, ForkIterations> plan;
    private final Path folder;
    private final PrintWriter out;
    private final Map<BenchmarkMethod, List<BenchmarkResult>> forks =
            new TreeMap<>(Comparator.comparing(BenchmarkMethod::name));

    RoundRunner(
            ForkRunner jmh,
            List<BenchmarkMethod> benchmarks,
            Function<BenchmarkMethod, ForkIterations> plan,
            Path folder,
            PrintWriter out) {
        this.jmh = jmh;
        this.groups = RoundSchedule.groups(benchmarks);
        this.plan = plan;
        this.folder = folder;
        this.out = out;
    }

    /** Runs {@code count} forks of each benchmark. Every group has its first round before any group has its second. */
    void run(ToIntFunction<BenchmarkMethod> count) throws IOException {
        int rounds = groups.stream().flatMap(List::stream).mapToInt(count).max().orElse(0);
        for (int done = 0; done < rounds; done++) {
            try {
                for (List<BenchmarkMethod> group : groups) {
                    round(RoundSchedule.due(group, done, count), done);
                }
            } finally {
                RunScores.save(folder, json());
            }
        }
    }

    /** Adds rounds for the README's ratios whose errors are too large, starting none after the deadline. */
    void repeatNoisyRatios(Instant deadline) throws IOException {
        boolean busy = true;
        while (busy) {
            busy = false;
            RunScores soFar = scores();
            for (List<BenchmarkMethod> group : groups) {
                int done = group.stream()
                        .mapToInt(each -> forksOf(each).size())
                        .max()
                        .orElse(0);
                List<BenchmarkMethod> tooNoisy = RoundSchedule.tooNoisy(group, done, soFar);
                if (!tooNoisy.isEmpty() && Instant.now().isBefore(deadline)) {
                    round(tooNoisy, done);
                    busy = true;
                }
            }
            RunScores.save(folder, json());
        }
    }

    private List<BenchmarkResult> forksOf(BenchmarkMethod benchmark) {
        return forks.computeIfAbsent(benchmark, _ -> new ArrayList<>());
    }

    /** Runs one fork of each benchmark. The order rotates from round to round, so that no benchmark is always first. */
    private void round(List<BenchmarkMethod> benchmarks, int done) throws IOException {
        var order = new ArrayList<>(benchmarks);
        Collections.rotate(order, -done);
        List<BenchmarkResult> results = jmh.runTogether(order.stream()
                .map(benchmark -> new ForkRunner.Job(benchmark, plan.apply(benchmark)))
                .toList());
        for (BenchmarkMethod benchmark : benchmarks) {
            BenchmarkResult fork = results.get(order.indexOf(benchmark));
            forksOf(benchmark).add(fork);
            BenchmarkScore score = BenchmarkScore.of(JmhJson.of(List.of(fork)));
            out.printf(
                    "Fork %-2d %-36s %10s us/op %12s B/op%n",
                    done + 1, benchmark.name(), ReportText.number(JmhJson.micros(fork)), score.allocation());
        }
    }

    /** Returns the scores of the forks so far. */
    RunScores scores() {
        return RunScores.of(json());
    }

    private JsonArray json() {
        var json = new JsonArray();
        forks.values().forEach(each -> json.add(JmhJson.of(each)));
        return json;
    }
}
