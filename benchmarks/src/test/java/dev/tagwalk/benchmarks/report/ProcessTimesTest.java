package dev.tagwalk.benchmarks.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProcessTimesTest {
    private static final List<Double> FAST = List.of(9.0, 11.0);
    private static final List<Double> SLOW = List.of(8.0, 14.0);

    @Test
    void aJobIsComparedWithThePeerOnItsBetterCollector() {
        assertEquals(FAST, job(FAST, SLOW).adventureAtItsBest());
        assertEquals(FAST, job(SLOW, FAST).adventureAtItsBest());
        assertEquals(SLOW, job(SLOW, null).adventureAtItsBest());
    }

    private static ProcessTimes.Job job(List<Double> serial, List<Double> noOption) {
        return new ProcessTimes.Job("stats", 1000, serial, noOption, List.of(), List.of(), List.of());
    }
}
