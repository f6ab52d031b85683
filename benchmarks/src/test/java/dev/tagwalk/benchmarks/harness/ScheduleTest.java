package dev.tagwalk.benchmarks.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.benchmarks.report.Entries;
import dev.tagwalk.benchmarks.report.Ratio;
import dev.tagwalk.benchmarks.report.Ratios;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static List<String> names(List<Case> benchmarks) {
        return benchmarks.stream().map(Case::name).toList();
    }

    @Test
    void theSidesOfEveryRatioRunTogether() {
        List<List<Case>> groups = Schedule.groups(Case.matching(""));
        assertEquals(
                Case.matching("").size(), groups.stream().mapToInt(List::size).sum());
        for (Ratio ratio : Ratios.all()) {
            assertTrue(groups.stream().anyMatch(group -> names(group).containsAll(ratio.benchmarks())), ratio.name());
        }
    }

    /** A cold fork measures once, so it cannot take turns with a warm one. */
    @Test
    void noGroupMixesModes() {
        for (List<Case> group : Schedule.groups(Case.matching(""))) {
            assertEquals(1, group.stream().map(Case::mode).distinct().count(), names(group)::toString);
        }
    }

    @Test
    void recordingOneSideAgainRecordsTheOthers() {
        assertEquals(
                List.of("Bind.adventure", "Bind.adventureCustomInput", "Bind.tagwalk"),
                names(Recording.withTheirGroups(Case.matching("^Bind.tagwalk"))));
    }

    @Test
    void onlyTheSidesOfAnUncertainHeadlineRatioGetMoreForks() {
        Entries times = new Entries()
                .add("Bind.tagwalk", 5, 5, 7)
                .add("Bind.adventure", 50, 50, 70)
                .add("Bind.adventureCustomInput", 20, 30, 20);
        List<Case> group = Case.matching("^Bind");
        assertEquals(
                List.of("Bind.adventureCustomInput", "Bind.tagwalk"),
                names(Schedule.unsettled(group, 3, times.results())));
        assertEquals(List.of(), Schedule.unsettled(group, 4, times.results()), "a side that sat out cannot be paired");
    }

    @Test
    void ofEachPairOfOurEnginesOnlyOneHasNativeAccess() {
        for (Case noFlag : Case.matching("\\.tagwalkJdk$")) {
            assertFalse(noFlag.hasNativeAccess(), noFlag.name());
            String twin = "^" + noFlag.name().replace("Jdk", "") + "$";
            assertTrue(Case.matching(twin).getFirst().hasNativeAccess(), twin);
        }
    }
}
