package dev.tagwalk.benchmarks.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The times in a result folder, by {@code Class.method}. */
public record Results(Map<String, Score> scores) {
    public static final String JMH_FILE = "jmh.json";
    public static final String RATIOS_FILE = "ratios.json";

    private static final Gson GSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    public static Results of(JsonArray jmh) {
        var scores = new LinkedHashMap<String, Score>();
        for (JsonElement entry : jmh) {
            Score score = Score.of(entry.getAsJsonObject());
            scores.put(score.name(), score);
        }
        return new Results(scores);
    }

    public static Results read(Path folder) throws IOException {
        Path file = folder.resolve(JMH_FILE);
        String text = Files.readString(file);
        try {
            return of(JsonParser.parseString(text).getAsJsonArray());
        } catch (RuntimeException e) { // Gson reports each wrong shape with another exception.
            throw new IOException(file + " is not JMH's JSON", e);
        }
    }

    public static void write(Path file, Object json) throws IOException {
        Files.writeString(file, GSON.toJson(json) + "\n");
    }

    /** Reads a file that {@link #write} made, if it is there. */
    static <T> Optional<T> read(Path file, Class<T> type) throws IOException {
        try {
            return Files.exists(file)
                    ? Optional.ofNullable(GSON.fromJson(Files.readString(file), type))
                    : Optional.empty();
        } catch (JsonParseException e) {
            throw new IOException(file + " is not a file of benchmarks/run", e);
        }
    }

    public Optional<Score> score(String name) {
        return Optional.ofNullable(scores.get(name));
    }

    /** Returns the headline ratios whose benchmarks were run. */
    public Map<String, Double> ratios() {
        var ratios = new LinkedHashMap<String, Double>();
        for (Ratio ratio : Ratio.HEADLINE) {
            ratio.in(scores).ifPresent(value -> ratios.put(ratio.name(), Math.round(value.ratio() * 1000) / 1000.0));
        }
        return ratios;
    }

    /** Returns this run's ratios beside those of another. */
    public Table ratiosBeside(Results recorded) {
        var table = new Table("Ratio", ">This run", ">Recorded", ">Target", "");
        for (Ratio ratio : Ratio.all()) {
            ratio.in(scores)
                    .ifPresent(value -> table.row(
                            ratio.name(),
                            value.text(),
                            ratio.in(recorded.scores).map(Ratio.Value::text).orElse("-"),
                            ratio.targetText(),
                            ratio.verdict(value)));
        }
        return table;
    }

    public Table times() {
        var table = new Table("Benchmark", ">\u00b5s/op", ">B/op");
        scores.values().forEach(score -> table.row("`" + score.name() + "`", score.time(), score.allocation()));
        return table;
    }
}
