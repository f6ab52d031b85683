package dev.tagwalk.benchmarks.report;

import java.util.ArrayList;
import java.util.List;

/**
 * One benchmark's times in a base revision and in the working tree, and what they show so far.
 *
 * <p>A first look of two pairs of forks clears a benchmark that is plainly no slower. Any other is a suspect, and is
 * judged on new pairs alone, since the bad luck that made it a suspect must not count against it twice.
 *
 * <p>A suspect gets 3 to 10 pairs. It fails as soon as it is beyond the threshold with its whole 95% interval beyond half
 * of it. It passes as soon as it is within half the threshold, or its whole interval is within the threshold. After the
 * last pair, it fails if it is beyond the threshold with its whole interval above zero.
 */
public final class Change {
    /** What the times show. */
    public enum Verdict {
        /** It needs another pair of forks. */
        OPEN,
        PASSED,
        SLOWER
    }

    private static final int FIRST_LOOK = 2;
    private static final int LEAST_AGAIN = 3;
    private static final int MOST_AGAIN = 10;

    private final String benchmark;
    private final double threshold;
    private final List<Double> base = new ArrayList<>();
    private final List<Double> current = new ArrayList<>();

    /** Takes the slow-down that is tolerated, such as 0.1 for 10%. */
    public Change(String benchmark, double threshold) {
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
        return pairs() > FIRST_LOOK;
    }

    private List<Double> counted(List<Double> times) {
        return wasMeasuredAgain() ? times.subList(FIRST_LOOK, times.size()) : times;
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

    /** With {@code outOfTime}, a suspect is judged as soon as it has the fewest pairs that can show anything. */
    public Verdict verdict(boolean outOfTime) {
        int again = pairs() - FIRST_LOOK;
        if (again < 0 || (again > 0 && again < LEAST_AGAIN)) {
            return Verdict.OPEN;
        }
        Estimate ratio = ratio();
        if (ratio.value() <= 1 + threshold / 2 || (again > 0 && ratio.high() <= 1 + threshold)) {
            return Verdict.PASSED;
        }
        if (again == 0) {
            return Verdict.OPEN;
        }
        boolean last = outOfTime || again >= MOST_AGAIN;
        // An early verdict must be clearer than the last, because each look is another chance of a false alarm.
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
