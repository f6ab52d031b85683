package dev.tagwalk.benchmarks.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * One benchmark's entry in JMH's JSON.
 *
 * @param forks the mean time of an operation in each fork, in microseconds and in the order of the rounds
 * @param bytes the mean allocation of an operation, JMH's own included
 * @param ownBytes the least that any iteration's operations allocated each, beyond what JMH may have
 */
public record Score(String name, List<Double> forks, double median, double p99, double bytes, double ownBytes) {
    /** The member that we add to JMH's {@code primaryMetric}, which has no such figures for sampled times. */
    public static final String FORK_SCORES = "forkScores";

    /**
     * JMH counts all threads, and its own allocate about 7 KB in each iteration, however long that is. Spread over the
     * operations, this allowance hides one 16-byte object each only if there are fewer than 800 of them.
     */
    private static final double HARNESS_BYTES_PER_ITERATION = 12_000;

    private static final String ALLOCATION = "gc.alloc.rate.norm";

    /** Reads an entry whose times are in microseconds. */
    public static Score of(JsonObject entry) {
        JsonObject time = entry.getAsJsonObject("primaryMetric");
        JsonObject percentiles = time.getAsJsonObject("scorePercentiles");
        JsonObject allocation = entry.getAsJsonObject("secondaryMetrics").getAsJsonObject(ALLOCATION);
        return new Score(
                shortName(entry.get("benchmark").getAsString()),
                forks(time),
                percentiles.get("50.0").getAsDouble(),
                percentiles.get("99.0").getAsDouble(),
                allocation == null ? Double.NaN : allocation.get("score").getAsDouble(),
                allocation == null ? Double.NaN : ownBytes(entry, time, allocation));
    }

    private static List<Double> forks(JsonObject time) {
        if (time.has(FORK_SCORES)) {
            return numbers(time.get(FORK_SCORES));
        }
        return time.has("rawData")
                ? time.getAsJsonArray("rawData").asList().stream()
                        .map(fork -> Estimate.mean(numbers(fork)).value())
                        .toList()
                : List.of(time.get("score").getAsDouble());
    }

    private static List<Double> numbers(JsonElement array) {
        return array.getAsJsonArray().asList().stream()
                .map(JsonElement::getAsDouble)
                .toList();
    }

    /** Returns {@code Class.method}. */
    public static String shortName(String qualified) {
        return qualified.substring(qualified.lastIndexOf('.', qualified.lastIndexOf('.') - 1) + 1);
    }

    /** Takes the least, because the JVM also allocates now and then, as when it links a call site late. */
    private static double ownBytes(JsonObject entry, JsonObject time, JsonObject allocation) {
        if (!entry.get("mode").getAsString().equals("avgt")) {
            return allocation.get("score").getAsDouble();
        }
        double iterationMicros = (double)
                TimeValue.fromString(entry.get("measurementTime").getAsString()).convertTo(TimeUnit.MICROSECONDS);
        List<Double> times = iterations(time);
        List<Double> bytes = iterations(allocation);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < Math.min(times.size(), bytes.size()); i++) {
            double operations = iterationMicros / times.get(i);
            least = Math.min(least, bytes.get(i) - HARNESS_BYTES_PER_ITERATION / operations);
        }
        return Math.max(0, least);
    }

    private static List<Double> iterations(JsonObject metric) {
        return metric.getAsJsonArray("rawData").asList().stream()
                .flatMap(fork -> numbers(fork).stream())
                .toList();
    }

    /** Returns whether the benchmark's own code allocates. */
    public boolean allocates() {
        return ownBytes >= 1;
    }

    /** Returns the time of an operation, in microseconds. */
    public Estimate time() {
        return Estimate.mean(forks);
    }

    /** Returns the bytes per operation, as 0 if they are only JMH's. */
    public String allocation() {
        return Double.isNaN(bytes) ? "" : allocates() ? Format.whole(bytes) : "0";
    }
}
