package dev.tagwalk.benchmarks.harness;

import com.google.gson.JsonArray;
import dev.tagwalk.benchmarks.report.Format;
import dev.tagwalk.benchmarks.report.Results;
import dev.tagwalk.benchmarks.report.Score;
import java.io.IOException;
import java.io.PrintWriter;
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

/** Measures benchmarks by the {@link Schedule}, and collects their forks. */
final class Rounds {
    private final Jmh jmh;
    private final List<List<Case>> groups;
    private final Function<Case, Effort> effort;
    private final PrintWriter out;
    private final Map<Case, List<BenchmarkResult>> forks = new TreeMap<>(Comparator.comparing(Case::name));

    Rounds(Jmh jmh, List<Case> benchmarks, Function<Case, Effort> effort, PrintWriter out) {
        this.jmh = jmh;
        this.groups = Schedule.groups(benchmarks);
        this.effort = effort;
        this.out = out;
    }

    /** Gives each benchmark its forks. Every group has its first round before any has its second. */
    void run(ToIntFunction<Case> count) throws IOException {
        int rounds = groups.stream().flatMap(List::stream).mapToInt(count).max().orElse(0);
        for (int done = 0; done < rounds; done++) {
            for (List<Case> group : groups) {
                round(Schedule.due(group, done, count), done);
            }
        }
    }

    /** Adds rounds for the headline ratios whose errors are too large, starting none after the deadline. */
    void settle(Instant deadline) throws IOException {
        boolean busy = true;
        while (busy) {
            busy = false;
            for (List<Case> group : groups) {
                int done = group.stream()
                        .mapToInt(each -> forksOf(each).size())
                        .max()
                        .orElse(0);
                List<Case> unsettled = Schedule.unsettled(group, done, Results.of(json()));
                if (!unsettled.isEmpty() && Instant.now().isBefore(deadline)) {
                    round(unsettled, done);
                    busy = true;
                }
            }
        }
    }

    /** Gives a second fork, and so an error, to the benchmarks that have only one. It starts none after the deadline. */
    void repeatSingles(Instant deadline) throws IOException {
        for (List<Case> group : groups) {
            List<Case> singles =
                    group.stream().filter(each -> forksOf(each).size() == 1).toList();
            if (!singles.isEmpty() && Instant.now().isBefore(deadline)) {
                round(singles, 1);
            }
        }
    }

    private List<BenchmarkResult> forksOf(Case benchmark) {
        return forks.computeIfAbsent(benchmark, _ -> new ArrayList<>());
    }

    /** Each round starts with another benchmark, so that none is always first. */
    private void round(List<Case> benchmarks, int done) throws IOException {
        var order = new ArrayList<>(benchmarks);
        Collections.rotate(order, -done);
        List<BenchmarkResult> results = jmh.together(order.stream()
                .map(benchmark -> new Jmh.Job(benchmark, effort.apply(benchmark)))
                .toList());
        for (Case benchmark : benchmarks) {
            BenchmarkResult fork = results.get(order.indexOf(benchmark));
            forksOf(benchmark).add(fork);
            Score score = Score.of(JmhJson.of(List.of(fork)));
            out.printf(
                    "Fork %-2d %-36s %10s us/op %12s B/op%n",
                    done + 1, benchmark.name(), Format.number(JmhJson.micros(fork)), score.allocation());
        }
    }

    /** Returns JMH's JSON for the forks so far. */
    JsonArray json() {
        var json = new JsonArray();
        forks.values().forEach(each -> json.add(JmhJson.of(each)));
        return json;
    }
}
