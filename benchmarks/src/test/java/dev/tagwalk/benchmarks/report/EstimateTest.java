package dev.tagwalk.benchmarks.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
    /** Student's t is 4.303 for two degrees of freedom, and the three forks have a deviation of 2. */
    @Test
    void theErrorIsOverForksAndNotIterations() {
        Estimate time = new JmhJsonBuilder()
                .add("A.a", 4, 6, 8)
                .results()
                .score("A.a")
                .orElseThrow()
                .time();
        assertEquals(6, time.value(), 1e-9);
        assertEquals(4.303 * 2 / Math.sqrt(3), time.error(), 1e-3);
    }

    @Test
    void oneForkHasNoError() {
        assertEquals("4.00", Estimate.mean(List.of(4.0)).text());
    }

    @Test
    void whatSlowsBothSidesOfAPairCancels() {
        Estimate ratio = Estimate.ratio(List.of(30.0, 60.0, 45.0), List.of(10.0, 20.0, 15.0, 99.0));
        assertEquals("3.00 \u00b1 0.00", ratio.text());
        assertEquals(3, ratio.forks());
    }

    @Test
    void aRatioAndItsInverseAgree() {
        List<Double> a = List.of(30.0, 70.0, 41.0);
        List<Double> b = List.of(10.0, 20.0, 15.0);
        assertEquals(1 / Estimate.ratio(a, b).low(), Estimate.ratio(b, a).high(), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({
        "4.513, 0.2, 4.5",
        "4.513, 0.004, 4.5",
        "4.513, 1.2, 5",
        "4.513, 30, 5",
        "21.04, 1.3, 21",
        "21.04, 0.3, 21",
        "26.1, 11, 30",
        "0.654, 0.03, 0.65",
        "0.654, 0.12, 0.7",
        "0.654, NaN, 0.65"
    })
    void roundsToWhatTheErrorSupports(double value, double error, String shown) {
        assertEquals(shown, new Estimate(value, value - error, value + error, 5).rounded());
    }
}
