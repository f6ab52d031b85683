package dev.tagwalk.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.tagwalk.benchmarks.report.BenchmarkScore;
import dev.tagwalk.benchmarks.report.Estimate;
import dev.tagwalk.benchmarks.support.Sample;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;

/** Turns the forks of one benchmark into an entry of {@code jmh.json}. */
final class JmhJson {
    private JmhJson() {}

    /**
     * Returns JMH's own entry with three changes: the error is computed over forks, each fork's time is added as
     * {@code forkScores}, and local paths and the large histogram are removed.
     */
    static JsonObject of(List<BenchmarkResult> forks) {
        var text = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(text, true, UTF_8))
                .writeOut(List.of(new RunResult(forks.getFirst().getParams(), forks)));
        JsonObject entry = JsonParser.parseString(text.toString(UTF_8))
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject();
        entry.addProperty("forks", forks.size());
        entry.addProperty("jvm", "java");
        entry.getAsJsonArray("jvmArgs")
                .asList()
                .removeIf(arg -> arg.getAsString().contains(Sample.PROPERTY)
                        || arg.getAsString().contains(TurnTaker.PORT));
        entry.getAsJsonObject("secondaryMetrics").keySet().removeIf(name -> name.matches("p[01]\\.\\d+"));

        List<Double> scores = forks.stream().map(JmhJson::micros).toList();
        Estimate estimate = Estimate.mean(scores);
        JsonObject time = entry.getAsJsonObject("primaryMetric");
        time.remove("rawDataHistogram");
        time.add("score", number(estimate.value()));
        time.add("scoreError", number(estimate.error()));
        time.add("scoreConfidence", numbers(List.of(estimate.low(), estimate.high())));
        time.add(BenchmarkScore.FORK_SCORES, numbers(scores));
        return entry;
    }

    static double micros(BenchmarkResult fork) {
        return fork.getPrimaryResult().getScore();
    }

    private static JsonArray numbers(List<Double> values) {
        var array = new JsonArray();
        values.forEach(value -> array.add(number(value)));
        return array;
    }

    /** JSON has no NaN, so JMH writes it as a string. */
    private static JsonPrimitive number(double value) {
        return Double.isNaN(value) ? new JsonPrimitive("NaN") : new JsonPrimitive(value);
    }
}
