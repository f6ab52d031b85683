package dev.tagwalk.benchmarks.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tagwalk.benchmarks.report.GateDecision.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GateDecisionTest {
    private static GateDecision measured(String name, double... ratios) {
        var change = new GateDecision(name, 0.1);
        for (double ratio : ratios) {
            assertEquals(Verdict.OPEN, change.verdict(false));
            change.add(100, 100 * ratio);
        }
        return change;
    }

    @Test
    void twoPairsClearABenchmarkButNeverFailOne() {
        assertEquals(Verdict.PASSED, measured("A.a", 1.03, 1.01).verdict(false));
        assertEquals(Verdict.PASSED, measured("A.a", 0.5, 0.5).verdict(false));
        assertEquals(Verdict.OPEN, measured("A.a", 3, 3).verdict(true));
    }

    @Test
    void aSuspectIsJudgedOnNewPairsAlone() {
        assertEquals(Verdict.PASSED, measured("A.a", 2, 2, 1.01, 0.99, 1.02).verdict(false));
        assertEquals(
                Verdict.SLOWER, measured("A.a", 1.06, 1.06, 1.2, 1.21, 1.19).verdict(false));
    }

    @Test
    void aSteadySlowDownBelowTheThresholdPasses() {
        assertEquals(
                Verdict.PASSED, measured("A.a", 1.07, 1.07, 1.07, 1.07, 1.07).verdict(false));
    }

    @Test
    void aNoisySuspectGetsMorePairsWhileThereIsTime() {
        GateDecision noisy = measured("A.a", 1.2, 1.2, 0.9, 1.6, 1.2);
        assertEquals(Verdict.OPEN, noisy.verdict(false));
        assertEquals(Verdict.PASSED, noisy.verdict(true));
    }

    /** The noise is the deviation of a pair's ratio. */
    @ParameterizedTest
    @CsvSource({"1.0, 0.05, 0, 2", "1.0, 0.12, 0, 20", "1.2, 0.05, 990, 1000", "1.2, 0.10, 900, 1000"})
    void flagsTheseOfAThousandSimulatedRuns(double truth, double noise, int least, int most) {
        var random = new Random(1);
        long flagged = IntStream.range(0, 1000)
                .filter(_ -> {
                    var change = new GateDecision("A.a", 0.1);
                    while (change.verdict(false) == Verdict.OPEN) {
                        change.add(1, truth * Math.exp(noise * random.nextGaussian()));
                    }
                    return change.verdict(false) == Verdict.SLOWER;
                })
                .count();
        assertTrue(flagged >= least && flagged <= most, flagged + " were flagged");
    }

    @Test
    void theSummaryNamesWhatIsSlowerAndWhatWasNotCompared() {
        var summary = new GateSummary(
                "<b>main",
                10,
                JmhJsonBuilder.environment("world", Map.of()),
                List.of(measured("A.same", 1, 1), measured("A.slow", 1.3, 1.3, 1.3, 1.3, 1.3)),
                List.of("B.added"),
                Map.of("C.c", "no | library"));
        String text = summary.markdown();
        assertEquals(
                List.of("A.slow"),
                summary.slower().stream().map(GateDecision::benchmark).toList());
        assertTrue(text.contains("**Slower by more than the threshold of 10%:** `A.slow`."), text);
        assertTrue(text.contains("| `A.slow` | 100 | 130 | +30.0% |"), text);
        assertTrue(text.contains("| `A.same` | 100 | 100 | +0.0% |"), text);
        assertTrue(text.contains("lacks these benchmarks, so they were not compared: `B.added`."), text);
        assertTrue(text.contains("`C.c` was not compared: no &#124; library"), text);
        assertFalse(text.contains("<b>"), text);
    }
}
