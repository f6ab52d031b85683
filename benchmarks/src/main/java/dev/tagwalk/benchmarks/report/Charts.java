package dev.tagwalk.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Chooses what the page's charts show. */
final class Charts {
    private static final List<String> STAGES =
            Stream.of(Stage.values()).map(stage -> stage.label).toList();

    private final Results results;
    private final Map<Score, double[]> stageShares = new LinkedHashMap<>();

    Charts(Path folder, Results results) throws IOException {
        this.results = results;
        for (String name : List.of("Load.tagwalk", "Load.tagwalkJdk", "Load.adventure")) {
            Path profile = folder.resolve(FlameGraph.FOLDER).resolve(name + "-cpu.collapsed");
            Score score = results.scores().get(name);
            if (score != null && Files.exists(profile)) {
                stageShares.put(score, Stage.shares(Files.readAllLines(profile)));
            }
        }
    }

    static String library(String benchmark) {
        return benchmark.endsWith("Jdk")
                ? "Tagwalk without native code"
                : benchmark.endsWith("tagwalk") ? "Tagwalk" : "adventure-nbt";
    }

    BarChart peers() {
        var chart = new BarChart("Reading one inflated chunk (shorter is faster)", List.of("Tagwalk", "peers"));
        results.score("Skip.array").ifPresent(score -> chart.add("Tagwalk, skip", 0, score));
        results.score("Select.tagwalk").ifPresent(score -> chart.add("Tagwalk, three fields by path", 0, score));
        results.score("Visit.array").ifPresent(score -> chart.add("Tagwalk, visit every tag", 0, score));
        results.score("Parse.tagwalk").ifPresent(score -> chart.add("Tagwalk, tree", 0, score));
        results.score("Parse.cloudburst").ifPresent(score -> chart.add("Cloudburst, tree", 1, score));
        results.score("Parse.adventure").ifPresent(score -> chart.add("adventure-nbt, tree", 1, score));
        return chart;
    }

    BarChart inputs() {
        var chart = new BarChart("Visiting one chunk, by kind of input", List.of("slice", "stream"));
        results.scores().values().stream()
                .filter(score -> score.name().startsWith("Visit."))
                .sorted(Comparator.comparingDouble(Score::micros))
                .forEach(
                        score -> chart.add(score.name(), score.name().matches(".*\\.(stream|channel)") ? 1 : 0, score));
        results.score("Mixed.array").ifPresent(score -> chart.add("Mixed.array", 0, score));
        return chart;
    }

    BarChart stages() {
        var chart = new BarChart("Loading one chunk from its region file", STAGES);
        stageShares.forEach((score, shares) -> chart.add(library(score.name()), shares, score));
        return chart;
    }

    Table stagesTable() {
        var table =
                new Table(Stream.concat(Stream.of("\u00b5s"), STAGES.stream().map(label -> ">" + label))
                        .toArray(String[]::new));
        stageShares.forEach((score, shares) -> table.row(Stream.concat(
                        Stream.of(library(score.name())),
                        Arrays.stream(shares).mapToObj(share -> Format.like(share * score.micros(), 10)))
                .toArray(String[]::new)));
        return table;
    }
}
