package dev.tagwalk.benchmarks.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.util.Locale;

/** Builds JMH's JSON for tests. */
public final class Entries {
    private final JsonArray json = new JsonArray();

    public Entries add(String name, double micros, double error) {
        return add(name, micros, error, 0, 0);
    }

    /** Adds a benchmark of two 200 ms iterations, with the bytes per operation that each saw. */
    public Entries add(String name, double micros, double error, double firstBytes, double secondBytes) {
        json.add(JsonParser.parseString(String.format(
                Locale.ROOT, """
                {"benchmark": "dev.tagwalk.benchmarks.%s", "mode": "avgt", "measurementTime": "200 ms",
                 "primaryMetric": {"score": %f, "scoreError": "%f", "rawData": [[%2$f, %2$f]],
                                   "scorePercentiles": {"50.0": %2$f, "99.0": %2$f}},
                 "secondaryMetrics": {"gc.alloc.rate.norm": {"score": %f, "rawData": [[%f, %f]]}}}
                """, name, micros, error, (firstBytes + secondBytes) / 2, firstBytes, secondBytes)));
        return this;
    }

    public JsonArray json() {
        return json;
    }

    public Results results() {
        return Results.of(json);
    }
}
