package dev.tagwalk.benchmarks.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import dev.tagwalk.benchmarks.support.SampleBuilder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Builds JMH's JSON for tests. */
public final class JmhJsonBuilder {
    private final JsonArray json = new JsonArray();

    /** Adds a benchmark with the time of each fork. A fork has two iterations, 10% either side of its time. */
    public JmhJsonBuilder add(String name, double... forks) {
        String times = Arrays.stream(forks)
                .mapToObj(micros -> Arrays.toString(new double[] {0.9 * micros, 1.1 * micros}))
                .collect(Collectors.joining(","));
        return add(name, forks, times, 0, 0);
    }

    /** Adds one fork of two 200 ms iterations, with the bytes per operation that each saw. */
    public JmhJsonBuilder allocating(String name, double micros, double firstBytes, double secondBytes) {
        return add(
                name, new double[] {micros}, Arrays.toString(new double[] {micros, micros}), firstBytes, secondBytes);
    }

    private JmhJsonBuilder add(String name, double[] forks, String times, double firstBytes, double secondBytes) {
        json.add(JsonParser.parseString(String.format(
                Locale.ROOT,
                """
                {"benchmark": "dev.tagwalk.benchmarks.%s", "mode": "avgt", "measurementTime": "200 ms",
                 "primaryMetric": {"forkScores": %s, "rawData": [%s], "scorePercentiles": {"50.0": 1, "99.0": 1}},
                 "secondaryMetrics": {"gc.alloc.rate.norm": {"score": %f, "rawData": [[%f, %f]]}}}
                """,
                name,
                Arrays.toString(forks),
                times,
                (firstBytes + secondBytes) / 2,
                firstBytes,
                secondBytes)));
        return this;
    }

    public JsonArray json() {
        return json;
    }

    public RunScores results() {
        return RunScores.of(json);
    }

    static RunEnvironment environment(String world, Map<String, Double> notes) {
        var sample = new SampleBuilder.Summary(2, 10_000, 50_000, 0, 0, 0, 0);
        return new RunEnvironment(
                "day", "run", "cpu", 2, "os", "jdk", "jdk", Map.of(), world, "p", sample, notes, Map.of());
    }
}
