package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.support.SlowToWarm;
import org.openjdk.jmh.annotations.Mode;

/**
 * How long one fork runs. Measured iterations are short, because forks take turns between them.
 *
 * @param warmups the number of warm-up iterations, each of {@link #WARMUP_MILLIS}
 */
record Effort(int warmups, int iterations, int millis) {
    static final int WARMUP_MILLIS = 200;
    /** For deciding whether a benchmark allocates. */
    static final Effort PATIENT = new Effort(35, 5, 350);

    /** A quick run has two long iterations, since the check for allocation needs many operations in each. */
    static Effort of(Case benchmark, boolean quick) {
        if (benchmark.mode() == Mode.SingleShotTime) {
            return new Effort(0, 1, 1);
        }
        SlowToWarm slow = benchmark.type().getAnnotation(SlowToWarm.class);
        int warmth = slow == null ? 1 : slow.value();
        return quick ? new Effort(4 * Math.min(warmth, 3), 2, 200) : new Effort(5 * warmth, 12, slow == null ? 50 : 80);
    }

    /** Returns the same warm-up with iterations three times as long, which gives a few thousand samples. */
    Effort forProfile() {
        return new Effort(warmups, iterations, 3 * millis);
    }

    boolean isCold() {
        return warmups == 0;
    }
}
