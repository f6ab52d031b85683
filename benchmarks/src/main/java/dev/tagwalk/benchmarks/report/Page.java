package dev.tagwalk.benchmarks.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwalk.benchmarks.support.Sampler;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a result folder's {@code README.md} and charts, from nothing but the other files in it. */
public final class Page {
    private static final String NOT_MEASURED = "Not measured in this run.";

    private final Path folder;
    private final Results results;
    private final Setting setting;

    private Page(Path folder) throws IOException {
        this.folder = folder;
        results = Results.read(folder);
        setting = Setting.read(folder)
                .orElseThrow(() ->
                        new NoSuchFileException(folder.resolve(Setting.FILE).toString()));
    }

    public static void write(Path folder) throws IOException {
        Map<String, String> parts = new Page(folder).parts();
        try (InputStream template = Objects.requireNonNull(Page.class.getResourceAsStream("page.md"))) {
            String page = Pattern.compile("\\{\\{([a-z ]+)}}")
                    .matcher(new String(template.readAllBytes(), UTF_8))
                    .replaceAll(hole ->
                            Matcher.quoteReplacement(Objects.requireNonNull(parts.get(hole.group(1)), hole.group())
                                    .strip()));
            Files.writeString(folder.resolve("README.md"), page);
        }
    }

    private Map<String, String> parts() throws IOException {
        var charts = new Charts(folder, results);
        var parts = new HashMap<String, String>();
        parts.put("command", setting.command().replaceAll("[`\\p{Cc}]", "?"));
        parts.put("date", Format.escape(setting.date()));
        parts.put("setting", markdown(setting()) + skipped());
        parts.put("ratios", markdown(ratios(Ratio.HEADLINE)));
        parts.put("other ratios", markdown(ratios(Ratio.CONTEXT)));
        parts.put("peers chart", image(charts.peers(), "peers.svg", "Tagwalk and its peers"));
        parts.put("inputs chart", image(charts.inputs(), "inputs.svg", "Visiting a chunk from each kind of input"));
        parts.put("stages chart", image(charts.stages(), "stages.svg", "The stages of loading a chunk"));
        parts.put("stages", markdown(charts.stagesTable()));
        parts.put("waiting", markdown(waiting()));
        parts.put("small", markdown(small()));
        parts.put("minestom", markdown(ratios(Ratio.MINESTOM)) + "\n" + minestom());
        parts.put(
                "scan",
                Results.read(folder.resolve(ScanTimes.FILE), ScanTimes.class)
                        .map(times -> times.table().markdown())
                        .orElse(NOT_MEASURED));
        parts.put("profiles", markdown(profiles()));
        parts.put("times", markdown(results.times()));
        return parts;
    }

    private static String markdown(Table table) {
        return table.isEmpty() ? NOT_MEASURED : table.markdown();
    }

    private String image(BarChart chart, String file, String description) throws IOException {
        if (chart.isEmpty()) {
            return "";
        }
        Files.writeString(folder.resolve(file), chart.svg());
        return "![" + description + "](" + file + ")";
    }

    private Table setting() {
        Sampler.Summary sample = setting.sample();
        String chunks = "%d finished chunks of %s, on average %s bytes stored and %s inflated"
                .formatted(
                        sample.chunks(),
                        setting.world(),
                        Format.whole((double) sample.storedBytes() / sample.chunks()),
                        Format.whole((double) sample.inflatedBytes() / sample.chunks()));
        String versions = setting.versions().entrySet().stream()
                .map(library -> library.getKey() + " " + library.getValue())
                .collect(Collectors.joining(", "));
        return new Table("Measured on", "")
                .row("CPU", Format.escape(setting.cpu() + ", " + setting.cores() + " cores, " + setting.system()))
                .row("JDK", Format.escape(setting.jdk() + ", inflating with " + setting.inflater()))
                .row("Libraries", Format.escape(versions))
                .row("Data", Format.escape(chunks + "; the player file " + setting.player()));
    }

    private String skipped() {
        return setting.skipped().entrySet().stream()
                .map(each -> "\n- " + Format.escape(each.getKey() + " was skipped: " + each.getValue()))
                .collect(Collectors.joining());
    }

    private Table ratios(List<Ratio> ratios) {
        boolean targets = ratios.stream().anyMatch(ratio -> !Double.isNaN(ratio.target()));
        var headings = new ArrayList<>(List.of("Ratio", "What", ">Measured", ">From, \u00b5s"));
        headings.addAll(targets ? List.of(">Target", "") : List.of());
        var table = new Table(headings.toArray(String[]::new));
        for (Ratio ratio : ratios) {
            ratio.in(results.scores())
                    .ifPresent(value -> table.row(Stream.of(
                                    "`" + ratio.name() + "`",
                                    ratio.meaning(),
                                    value.text(),
                                    micros(value.over()) + " / " + micros(ratio.under()),
                                    ratio.targetText(),
                                    ratio.verdict(value))
                            .limit(headings.size())
                            .toArray(String[]::new)));
        }
        return table;
    }

    private String cell(String benchmark, Function<Score, String> figure) {
        return results.score(benchmark).map(figure).orElse("");
    }

    private String micros(String benchmark) {
        return cell(benchmark, score -> Format.number(score.micros()));
    }

    private Table waiting() {
        var table = new Table(
                "Chunk load", ">Median, \u00b5s", ">99th percentile, \u00b5s", ">First 1,000 in a cold JVM, ms");
        for (String method : List.of("tagwalk", "tagwalkJdk", "adventure")) {
            String median = cell("Latency." + method, score -> Format.number(score.median()));
            String p99 = cell("Latency." + method, score -> Format.number(score.p99()));
            String cold =
                    cell("Cold." + method, score -> Format.withError(score.micros() / 1000, score.error() / 1000));
            if (!(median + cold).isEmpty()) {
                table.row(Charts.library(method), median, p99, cold);
            }
        }
        return table;
    }

    private Table small() {
        var table = new Table("\u00b5s (bytes allocated)", ">Tagwalk", ">adventure-nbt", ">Cloudburst");
        for (String document : List.of("Item", "Player")) {
            smallRow(table, document + ", visited", document, "visit");
            smallRow(table, document + " to a tree", document, "tree");
        }
        smallRow(table, "Player to records", "Bind", "tagwalk");
        smallRow(table, "Player to bytes (ours from records)", "WritePlayer", "tagwalk");
        return table;
    }

    private void smallRow(Table table, String label, String type, String ours) {
        Function<Score, String> both = score -> Format.number(score.micros()) + " (" + score.allocation() + ")";
        if (results.score(type + "." + ours).isPresent()) {
            table.row(
                    label,
                    cell(type + "." + ours, both),
                    cell(type + ".adventure", both),
                    cell(type + ".cloudburst", both));
        }
    }

    private String minestom() {
        var table = new Table("Bytes per chunk", ">`TagwalkLoader`", ">`AnvilLoader`", ">Share", ">Target", "");
        minestomRow(table, "Allocated by a load", 0.25, loader -> bytes("MinestomLoad." + loader));
        minestomRow(table, "Allocated by a save", Double.NaN, loader -> bytes("MinestomSave." + loader));
        minestomRow(table, "Saved, compressed", Double.NaN, loader -> note("MinestomSave." + loader + " stored"));
        minestomRow(table, "Region file after saving", 1.1, loader -> note("MinestomSave." + loader + " file"));
        return table.isEmpty() ? "" : table.markdown();
    }

    private double bytes(String benchmark) {
        return results.score(benchmark).map(Score::bytes).orElse(Double.NaN);
    }

    private double note(String name) {
        return setting.notes().getOrDefault(name, Double.NaN);
    }

    private static void minestomRow(Table table, String label, double target, Function<String, Double> figure) {
        double ours = figure.apply("tagwalk");
        double theirs = figure.apply("anvil");
        if (!Double.isNaN(ours / theirs)) {
            table.row(
                    label,
                    Format.whole(ours),
                    Format.whole(theirs),
                    Format.number(ours / theirs),
                    Double.isNaN(target) ? "" : "\u2264 " + target,
                    Double.isNaN(target) ? "" : Format.verdict(ours / theirs <= target));
        }
    }

    private Table profiles() throws IOException {
        var table = new Table("Benchmark", "Samples", "");
        if (Files.isDirectory(folder.resolve(FlameGraph.FOLDER))) {
            try (Stream<Path> files = Files.list(folder.resolve(FlameGraph.FOLDER))) {
                files.map(file -> Pattern.compile("([\\w.]+)-(\\w+)\\.svg")
                                .matcher(file.getFileName().toString()))
                        .filter(Matcher::matches)
                        .sorted(Comparator.comparing(Matcher::group))
                        .forEach(name -> table.row(
                                "`" + name.group(1) + "`",
                                name.group(2),
                                "[SVG](%1$s/%2$s-%3$s.svg), [HTML](%1$s/%2$s-%3$s.html)"
                                        .formatted(FlameGraph.FOLDER, name.group(1), name.group(2))));
            }
        }
        return table;
    }
}
