package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.support.SlowToWarm;
import org.openjdk.jmh.annotations.Mode;

/**
 * The number and length of one fork's iterations. Measured iterations are short, because forks take turns between them.
 *
 * @param warmups the number of warm-up iterations, each of {@link #WARMUP_MILLIS}
 * @param iterations the number of measured iterations
 * @param millis the length of a measured iteration
 */
record ForkIterations(int warmups, int iterations, int millis) {
    private static final int WARMUPS = 5;
    private static final int ITERATIONS = 12;
    private static final int MILLIS = 50;
    private static final int SLOW_TO_WARM_MILLIS = 80;
    private static final int FEATURE_WARMUPS = 4;
    private static final int FEATURE_ITERATIONS = 5;

    private static final int QUICK_WARMUPS = 4;
    private static final int QUICK_FEATURE_WARMUPS = 3;
    private static final int QUICK_FEATURE_ITERATIONS = 3;
    private static final int QUICK_MAX_WARMUP_FACTOR = 3;
    private static final int QUICK_ITERATIONS = 2;
    private static final int QUICK_MILLIS = 200;
    private static final int PROFILE_FACTOR = 3;
    static final int WARMUP_MILLIS = 200;
    /** A long run, which decides whether a benchmark that seemed to allocate really does. */
    static final ForkIterations ALLOCATION_CHECK = new ForkIterations(35, 5, 350);

    /**
     * Returns the iterations for a benchmark. A quick run has fewer but longer ones, because the allocation check needs
     * many operations in each iteration. The features are over half of all benchmarks and run little code, so they
     * always get a short fork.
     */
    static ForkIterations of(BenchmarkMethod benchmark, boolean quick) {
        if (benchmark.mode() == Mode.SingleShotTime) {
            return new ForkIterations(0, 1, 1);
        }
        SlowToWarm slow = benchmark.type().getAnnotation(SlowToWarm.class);
        int warmupFactor = slow == null ? 1 : slow.value();
        if (benchmark.isFeature()) {
            return quick
                    ? new ForkIterations(QUICK_FEATURE_WARMUPS * warmupFactor, QUICK_FEATURE_ITERATIONS, MILLIS)
                    : new ForkIterations(FEATURE_WARMUPS * warmupFactor, FEATURE_ITERATIONS, MILLIS);
        }
        return quick
                ? new ForkIterations(
                        QUICK_WARMUPS * Math.min(warmupFactor, QUICK_MAX_WARMUP_FACTOR), QUICK_ITERATIONS, QUICK_MILLIS)
                : new ForkIterations(WARMUPS * warmupFactor, ITERATIONS, slow == null ? MILLIS : SLOW_TO_WARM_MILLIS);
    }

    /** Returns the same warm-up with iterations three times as long, which gives a few thousand samples. */
    ForkIterations forProfile() {
        return new ForkIterations(warmups, iterations, PROFILE_FACTOR * millis);
    }

    boolean isCold() {
        return warmups == 0;
    }
}
