package dev.tagwalk.benchmarks.report;

import java.util.ArrayList;
import java.util.List;

/**
 * Decides whether one benchmark is slower in the working tree than in the base revision. Times come in pairs of forks,
 * one fork from each side.
 *
 * <p>The first two pairs are a screening. The benchmark passes if its slow-down is at most half the threshold.
 * Otherwise it is a suspect, and is judged on 3 to 10 new pairs only. The first two are dropped, because the noise that
 * made it a suspect must not count against it twice.
 *
 * <ul>
 *   <li>A suspect fails as soon as its slow-down is above the threshold and its whole 95% interval is above half the
 *       threshold.
 *   <li>It passes as soon as its slow-down is at most half the threshold, or its whole interval is within the
 *       threshold.
 *   <li>After the last pair, it fails if its slow-down is above the threshold and its whole interval is above zero.
 *       Otherwise it passes.
 * </ul>
 */
public final class GateDecision {
    /** What the times show. */
    public enum Verdict {
        /** It needs another pair of forks. */
        OPEN,
        PASSED,
        SLOWER
    }

    public static final int SCREENING_PAIRS = 2;
    private static final int MIN_NEW_PAIRS = 3;
    private static final int MAX_NEW_PAIRS = 10;

    private final String benchmark;
    private final double threshold;
    private final List<Double> base = new ArrayList<>();
    private final List<Double> current = new ArrayList<>();

    /** Takes the slow-down that is tolerated, such as 0.1 for 10%. */
    public GateDecision(String benchmark, double threshold) {
        this.benchmark = benchmark;
        this.threshold = threshold;
    }

    /** Adds the times of two forks that ran together. */
    public void add(double baseMicros, double currentMicros) {
        base.add(baseMicros);
        current.add(currentMicros);
    }

    public String benchmark() {
        return benchmark;
    }

    public int pairs() {
        return base.size();
    }

    /** Returns whether it was a suspect, and has been measured again. */
    boolean wasMeasuredAgain() {
        return pairs() > SCREENING_PAIRS;
    }

    private List<Double> counted(List<Double> times) {
        return wasMeasuredAgain() ? times.subList(SCREENING_PAIRS, times.size()) : times;
    }

    Estimate baseTime() {
        return Estimate.mean(counted(base));
    }

    Estimate currentTime() {
        return Estimate.mean(counted(current));
    }

    /** Returns the working tree's time over the base's. */
    Estimate ratio() {
        return Estimate.ratio(counted(current), counted(base));
    }

    /**
     * Returns the verdict so far. With {@code outOfTime}, the rule for the last pair applies as soon as a suspect has
     * the minimum of new pairs.
     */
    public Verdict verdict(boolean outOfTime) {
        int newPairs = pairs() - SCREENING_PAIRS;
        if (newPairs < 0 || (newPairs > 0 && newPairs < MIN_NEW_PAIRS)) {
            return Verdict.OPEN;
        }
        Estimate ratio = ratio();
        if (ratio.value() <= 1 + threshold / 2 || (newPairs > 0 && ratio.high() <= 1 + threshold)) {
            return Verdict.PASSED;
        }
        if (newPairs == 0) {
            return Verdict.OPEN;
        }
        boolean last = outOfTime || newPairs >= MAX_NEW_PAIRS;
        // Failing early needs stronger evidence, because every extra test is another chance of a false alarm.
        if (ratio.value() > 1 + threshold && ratio.low() > (last ? 1 : 1 + threshold / 2)) {
            return Verdict.SLOWER;
        }
        return last ? Verdict.PASSED : Verdict.OPEN;
    }

    /** Returns whether the time is beyond the threshold, however large its error. */
    boolean seemsSlower() {
        return ratio().value() > 1 + threshold;
    }
}
