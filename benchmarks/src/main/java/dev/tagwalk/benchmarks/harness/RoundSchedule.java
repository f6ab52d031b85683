package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.report.Ratio;
import dev.tagwalk.benchmarks.report.Ratios;
import dev.tagwalk.benchmarks.report.ReadmeTable;
import dev.tagwalk.benchmarks.report.RunScores;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;

/**
 * Decides which benchmarks run together as a group, and how many forks each gets. In a round, each benchmark of a group
 * that still needs a fork gets one. So on the two sides of a ratio, forks with the same index ran together.
 */
final class RoundSchedule {
    /** A ratio of the README gets more rounds while its error is above this fraction of its value. */
    static final double WANTED_ERROR = 0.08;

    private static final int RATIO_FORKS = 3;
    private static final int OTHER_FORKS = 2;
    /** A cold fork is short and gives only one measurement, so there are more of them. */
    private static final int COLD_FORKS = 8;
    /** A whole command also gives one measurement, but it runs for seconds. */
    private static final int PROCESS_FORKS = 5;

    private static final int MAX_FORKS = 12;
    private static final int MAX_COLD_FORKS = 30;

    private RoundSchedule() {}

    /** Groups the benchmarks that are linked by ratios. Those that are in no ratio are grouped by class. */
    static List<List<BenchmarkMethod>> groups(List<BenchmarkMethod> benchmarks) {
        List<Set<String>> linked = new ArrayList<>();
        for (Ratio ratio : Ratios.all()) {
            Set<String> names = new HashSet<>(ratio.benchmarks());
            List<Set<String>> touched = linked.stream()
                    .filter(group -> !Collections.disjoint(group, ratio.benchmarks()))
                    .toList();
            linked.removeAll(touched);
            touched.forEach(names::addAll);
            linked.add(names);
        }
        return benchmarks.stream()
                .collect(Collectors.groupingBy(benchmark -> linked.stream()
                        .filter(group -> group.contains(benchmark.name()))
                        .findAny()
                        .orElse(Set.of(benchmark.type().getName()))))
                .values()
                .stream()
                .sorted(Comparator.comparing(group -> group.getFirst().name()))
                .toList();
    }

    /** Returns the number of forks that a benchmark gets however small its error is. */
    static int minimumForks(BenchmarkMethod benchmark) {
        if (benchmark.mode() == Mode.SingleShotTime) {
            return benchmark.startsProcess() ? PROCESS_FORKS : COLD_FORKS;
        }
        return Ratios.all().stream().anyMatch(ratio -> ratio.benchmarks().contains(benchmark.name()))
                ? RATIO_FORKS
                : OTHER_FORKS;
    }

    /** Returns the benchmarks of a group that need another fork after {@code done} rounds. */
    static List<BenchmarkMethod> due(List<BenchmarkMethod> group, int done, ToIntFunction<BenchmarkMethod> forks) {
        return group.stream()
                .filter(benchmark -> forks.applyAsInt(benchmark) > done)
                .toList();
    }

    /** Returns the two sides of each README ratio of a group whose error after {@code done} rounds is too large. */
    static List<BenchmarkMethod> tooNoisy(List<BenchmarkMethod> group, int done, RunScores soFar) {
        Set<String> names = new HashSet<>();
        for (Ratio ratio : ReadmeTable.ratios()) {
            ratio.in(soFar)
                    .filter(found -> found.estimate().forks() == done
                            && found.estimate().error()
                                    > WANTED_ERROR * found.estimate().value())
                    .ifPresent(found -> names.addAll(List.of(found.over(), ratio.under())));
        }
        return group.stream()
                .filter(benchmark -> names.contains(benchmark.name()))
                .filter(benchmark -> done < (benchmark.mode() == Mode.SingleShotTime ? MAX_COLD_FORKS : MAX_FORKS))
                .toList();
    }
}
