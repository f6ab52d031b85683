package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.report.Ratio;
import dev.tagwalk.benchmarks.support.SlowToWarm;
import org.openjdk.jmh.annotations.Mode;

/**
 * How long a benchmark runs. JVMs differ from each other more than iterations do, so time goes to forks first, and to
 * the benchmarks behind the headline ratios before the others.
 */
record Effort(int forks, int warmups, int iterations, int millis) {
    static Effort of(Case benchmark, boolean quick) {
        if (benchmark.mode() == Mode.SingleShotTime) {
            return new Effort(quick ? 3 : 8, 0, 1, 1);
        }
        SlowToWarm slow = benchmark.type().getAnnotation(SlowToWarm.class);
        int warmth = slow == null ? 1 : slow.value();
        if (quick) {
            return new Effort(1, 5 * warmth, 4, 200);
        }
        boolean headline = Ratio.HEADLINE.stream().anyMatch(ratio -> ratio.uses(benchmark.name()));
        boolean inRatio = Ratio.all().stream().anyMatch(ratio -> ratio.uses(benchmark.name()));
        return new Effort(headline ? 4 : inRatio ? 2 : 1, 5 * warmth, 5, 350);
    }
}
