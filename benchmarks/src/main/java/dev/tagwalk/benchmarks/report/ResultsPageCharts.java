package dev.tagwalk.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Chooses what the page's charts show. */
final class ResultsPageCharts {
    /** The method names that {@code Load}, {@code Latency} and {@code Cold} have in common. */
    static final List<String> LOADERS = List.of("tagwalkJdk", "tagwalk", "adventure", "adventureCustomInput");

    private static final List<String> STAGES =
            Stream.of(LoadStage.values()).map(stage -> stage.label).toList();

    private final RunScores results;
    private final Map<BenchmarkScore, double[]> stageShares = new LinkedHashMap<>();

    ResultsPageCharts(Path folder, RunScores results) throws IOException {
        this.results = results;
        for (String method : LOADERS) {
            String name = "Load." + method;
            Path profile = folder.resolve(FlameGraph.FOLDER).resolve(name + "-cpu.collapsed");
            BenchmarkScore score = results.scores().get(name);
            if (score != null && Files.exists(profile)) {
                stageShares.put(score, LoadStage.shares(Files.readAllLines(profile)));
            }
        }
    }

    static String library(String benchmark) {
        return switch (benchmark.substring(benchmark.indexOf('.') + 1)) {
            case "tagwalkJdk" -> "Tagwalk, no flag";
            case "tagwalk" -> "Tagwalk, native access";
            case "adventure" -> "adventure-nbt, as called today";
            default -> "adventure-nbt, at its best";
        };
    }

    RatioChart peers() {
        var chart = new RatioChart(
                "Tagwalk's speed over the faster peer's, with no JVM flag unless marked",
                List.of("peers as called today", "peers at their best"));
        Ratios.NO_FLAG.forEach(pair -> addHeadline(chart, pair, ""));
        Ratios.NATIVE.forEach(pair -> addHeadline(chart, pair, ", native access"));
        return chart;
    }

    private void addHeadline(RatioChart chart, RatioPair pair, String mark) {
        List<Ratio> ratios = pair.ratios().filter(Ratio::isHeadline).toList();
        var bars = new ArrayList<RatioChart.Bar>();
        for (Ratio ratio : ratios) {
            ratio.estimate(results)
                    .ifPresent(found -> bars.add(new RatioChart.Bar(ratios.indexOf(ratio), found, found.rounded())));
        }
        chart.add(pair.usual().meaning() + mark, bars);
    }

    RatioChart inputs() {
        var chart = new RatioChart("Time to visit a chunk, over the time from an array", List.of("slice", "stream"));
        for (Ratio input : Ratios.INPUTS) {
            int series = input.name().matches("stream|channel") ? 1 : 0;
            input.estimate(results)
                    .ifPresent(
                            found -> chart.add(input.name(), List.of(new RatioChart.Bar(series, found, found.text()))));
        }
        return chart;
    }

    BarChart stages() {
        var chart = new BarChart("Loading one chunk from its region file", STAGES);
        stageShares.forEach((score, shares) -> chart.add(library(score.name()), shares, score));
        return chart;
    }

    ReportTable stagesTable() {
        var table = new ReportTable(
                Stream.concat(Stream.of("\u00b5s"), STAGES.stream().map(label -> ">" + label))
                        .toArray(String[]::new));
        stageShares.forEach((score, shares) -> table.row(Stream.concat(
                        Stream.of(library(score.name())),
                        Arrays.stream(shares)
                                .mapToObj(share -> ReportText.withDecimalsOf(
                                        share * score.time().value(), 10)))
                .toArray(String[]::new)));
        return table;
    }
}
