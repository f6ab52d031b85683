package dev.tagwalk.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.benchmarks.report.JmhJsonBuilder;
import dev.tagwalk.benchmarks.report.Ratio;
import dev.tagwalk.benchmarks.report.Ratios;
import java.util.List;
import org.junit.jupiter.api.Test;

class RoundScheduleTest {
    private static List<String> names(List<BenchmarkMethod> benchmarks) {
        return benchmarks.stream().map(BenchmarkMethod::name).toList();
    }

    @Test
    void theSidesOfEveryRatioRunTogether() {
        List<List<BenchmarkMethod>> groups = RoundSchedule.groups(BenchmarkMethod.matching(""));
        assertEquals(
                BenchmarkMethod.matching("").size(),
                groups.stream().mapToInt(List::size).sum());
        for (Ratio ratio : Ratios.all()) {
            assertTrue(groups.stream().anyMatch(group -> names(group).containsAll(ratio.benchmarks())), ratio.name());
        }
    }

    /** A cold fork measures once, so it cannot take turns with a warm one. */
    @Test
    void noGroupMixesModes() {
        for (List<BenchmarkMethod> group : RoundSchedule.groups(BenchmarkMethod.matching(""))) {
            assertEquals(1, group.stream().map(BenchmarkMethod::mode).distinct().count(), names(group)::toString);
        }
    }

    @Test
    void everyRatioGetsEnoughForksForAnError() {
        for (BenchmarkMethod benchmark : BenchmarkMethod.matching("")) {
            boolean inRatio =
                    Ratios.all().stream().anyMatch(ratio -> ratio.benchmarks().contains(benchmark.name()));
            assertTrue(RoundSchedule.minimumForks(benchmark) >= (inRatio ? 3 : 2), benchmark.name());
        }
    }

    @Test
    void onlyTheSidesOfAnUncertainReadmeRatioGetMoreForks() {
        JmhJsonBuilder times = new JmhJsonBuilder()
                .add("Bind.tagwalk", 5, 5, 7)
                .add("Bind.adventure", 50, 50, 70)
                .add("Bind.adventureCustomInput", 20, 30, 20);
        List<BenchmarkMethod> group = BenchmarkMethod.matching("^Bind");
        assertEquals(
                List.of("Bind.adventureCustomInput", "Bind.tagwalk"),
                names(RoundSchedule.tooNoisy(group, 3, times.results())));
        assertEquals(
                List.of(), RoundSchedule.tooNoisy(group, 4, times.results()), "a side that sat out cannot be paired");
    }

    @Test
    void ofEachPairOfOurEnginesOnlyOneHasNativeAccess() {
        for (BenchmarkMethod noFlag : BenchmarkMethod.matching("\\.tagwalkJdk$")) {
            assertFalse(noFlag.hasNativeAccess(), noFlag.name());
            String twin = "^" + noFlag.name().replace("Jdk", "") + "$";
            BenchmarkMethod.matching(twin).forEach(each -> assertTrue(each.hasNativeAccess(), twin));
        }
    }
}
