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
 * @param bytes the mean bytes allocated per operation, including JMH's own; NaN if the work was in another process
 * @param ownBytes the bytes per operation in the iteration that allocated least, after subtracting an allowance for JMH
 */
public record BenchmarkScore(
        String name, List<Double> forks, double median, double p99, double bytes, double ownBytes) {
    /**
     * The member that we add to JMH's {@code primaryMetric}. It holds each fork's mean time, which JMH does not give
     * for sampled times.
     */
    public static final String FORK_SCORES = "forkScores";

    /**
     * The allowance for JMH's own allocation. JMH counts all threads, and its own threads allocate about 7 KB per
     * iteration of any length. One 16-byte object per operation exceeds the allowance whenever an iteration has about
     * 800 operations or more.
     */
    private static final double HARNESS_BYTES_PER_ITERATION = 12_000;

    private static final String ALLOCATION = "gc.alloc.rate.norm";

    /** Reads an entry whose times are in microseconds. */
    public static BenchmarkScore of(JsonObject entry) {
        JsonObject time = entry.getAsJsonObject("primaryMetric");
        JsonObject percentiles = time.getAsJsonObject("scorePercentiles");
        JsonObject allocation = entry.getAsJsonObject("secondaryMetrics").getAsJsonObject(ALLOCATION);
        return new BenchmarkScore(
                shortName(entry.get("benchmark").getAsString()),
                numbers(time.get(FORK_SCORES)),
                percentiles.get("50.0").getAsDouble(),
                percentiles.get("99.0").getAsDouble(),
                allocation == null ? Double.NaN : allocation.get("score").getAsDouble(),
                allocation == null ? Double.NaN : ownBytes(entry, time, allocation));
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

    /**
     * Uses the iteration that allocated least, because the JVM itself sometimes allocates, for example when it links a
     * call site late.
     */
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
        return Double.isNaN(bytes) ? "" : allocates() ? ReportText.whole(bytes) : "0";
    }
}
