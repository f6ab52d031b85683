package dev.tagwalk.benchmarks.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The scores of one run, by {@code Class.method}. This class also reads and writes a result folder's JSON files. */
public record RunScores(Map<String, BenchmarkScore> scores) {
    public static final String JMH_FILE = "jmh.json";
    public static final String RATIOS_FILE = "ratios.json";
    public static final String OTHER_WORLDS = "worlds";

    private static final Gson GSON =
            new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

    public static RunScores of(JsonArray jmh) {
        var scores = new LinkedHashMap<String, BenchmarkScore>();
        for (JsonElement entry : jmh) {
            BenchmarkScore score = BenchmarkScore.of(entry.getAsJsonObject());
            scores.put(score.name(), score);
        }
        return new RunScores(scores);
    }

    public static RunScores read(Path folder) throws IOException {
        Path file = folder.resolve(JMH_FILE);
        String text = Files.readString(file);
        try {
            return of(JsonParser.parseString(text).getAsJsonArray());
        } catch (RuntimeException e) { // Gson throws a different exception for each kind of wrong shape.
            throw new IOException(file + " is not the JSON of benchmarks/run", e);
        }
    }

    /** Returns the result folders that a recording has for its further worlds. */
    public static List<Path> otherWorlds(Path folder) throws IOException {
        if (!Files.isDirectory(folder.resolve(OTHER_WORLDS))) {
            return List.of();
        }
        try (Stream<Path> worlds = Files.list(folder.resolve(OTHER_WORLDS))) {
            return worlds.filter(world -> Files.exists(world.resolve(JMH_FILE)))
                    .sorted()
                    .toList();
        }
    }

    /** Writes JMH's JSON and the ratios into a result folder. */
    public static void save(Path folder, JsonArray jmh) throws IOException {
        write(folder.resolve(JMH_FILE), jmh);
        write(folder.resolve(RATIOS_FILE), of(jmh).ratios());
    }

    public static void write(Path file, Object json) throws IOException {
        Files.writeString(file, GSON.toJson(json) + "\n");
    }

    public Optional<BenchmarkScore> score(String name) {
        return Optional.ofNullable(scores.get(name));
    }

    /** Returns the published ratios whose benchmarks were run. */
    public Map<String, Double> ratios() {
        var ratios = new LinkedHashMap<String, Double>();
        for (Ratio ratio : Ratios.published()) {
            ratio.estimate(this)
                    .ifPresent(found -> ratios.put(ratio.name(), Math.round(found.value() * 1000) / 1000.0));
        }
        return ratios;
    }

    /** Returns this run's ratios beside those of another. */
    public ReportTable ratiosBeside(RunScores recorded) {
        var table = new ReportTable("Ratio", ">This run", ">Forks", ">Recorded");
        for (Ratio ratio : Ratios.published()) {
            ratio.estimate(this)
                    .ifPresent(found -> table.row(
                            ratio.name(),
                            found.text(),
                            String.valueOf(found.forks()),
                            ratio.estimate(recorded).map(Estimate::text).orElse("-")));
        }
        return table;
    }

    public ReportTable times() {
        var table = new ReportTable("Benchmark", ">\u00b5s/op", ">Forks", ">B/op");
        for (BenchmarkScore score : scores.values()) {
            Estimate time = score.time();
            table.row("`" + score.name() + "`", time.text(), String.valueOf(time.forks()), score.allocation());
        }
        return table;
    }
}
