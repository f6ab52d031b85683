package dev.tagwalk.benchmarks.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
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

/**
 * Writes a result folder's {@code README.md} and charts from the other files in that folder. It fills the placeholders
 * of the template {@code page.md}.
 */
public final class ResultsPage {
    private static final double MILLIS_PER_MICRO = 0.001;
    private static final String NOT_MEASURED = "Not measured in this run.";

    private final Path folder;
    private final RunScores results;
    private final RunEnvironment environment;

    private ResultsPage(Path folder) throws IOException {
        this.folder = folder;
        results = RunScores.read(folder);
        environment = RunEnvironment.require(folder);
    }

    public static void write(Path folder) throws IOException {
        Map<String, String> parts = new ResultsPage(folder).parts();
        try (InputStream template = Objects.requireNonNull(ResultsPage.class.getResourceAsStream("page.md"))) {
            String page = Pattern.compile("\\{\\{([a-z ]+)}}")
                    .matcher(new String(template.readAllBytes(), UTF_8))
                    .replaceAll(placeholder -> Matcher.quoteReplacement(
                            Objects.requireNonNull(parts.get(placeholder.group(1)), placeholder.group())
                                    .strip()));
            Files.writeString(folder.resolve("README.md"), page);
        }
    }

    private Map<String, String> parts() throws IOException {
        var charts = new ResultsPageCharts(folder, results);
        var parts = new HashMap<String, String>();
        var tables = new ResultsPageTables(results);
        parts.put("commands", commands());
        parts.put("setting", markdown(environment()) + skipped());
        parts.put("no flag", markdown(tables.againstPeers(Ratios.NO_FLAG)));
        parts.put("native access", markdown(tables.againstPeers(Ratios.NATIVE)));
        parts.put("features", markdown(FeatureTable.of(results)));
        parts.put("other ratios", markdown(tables.of(Ratios.OTHERS)));
        parts.put("syncs", markdown(tables.of(Ratios.SYNCS)));
        parts.put("compressions", markdown(compressionTable()));
        parts.put("cold", markdown(coldTable()));
        parts.put("other worlds", markdown(otherWorlds()));
        RatioChart peers = charts.peers();
        RatioChart inputs = charts.inputs();
        BarChart stages = charts.stages();
        parts.put("peers chart", peers.isEmpty() ? "" : image(peers.svg(), "peers.svg", "Tagwalk and its peers"));
        parts.put(
                "inputs chart", inputs.isEmpty() ? NOT_MEASURED : image(inputs.svg(), "inputs.svg", "Kinds of input"));
        parts.put("stages chart", stages.isEmpty() ? "" : image(stages.svg(), "stages.svg", "The stages of a load"));
        parts.put("stages", markdown(charts.stagesTable()));
        parts.put("waiting", markdown(latencyTable()));
        parts.put("small", markdown(smallDocumentTable()));
        parts.put("minestom", minestom());
        parts.put(
                "scan",
                RunScores.read(folder.resolve(ProcessTimes.FILE), ProcessTimes.class)
                        .map(times -> times.table().markdown())
                        .orElse(NOT_MEASURED));
        parts.put("profiles", markdown(profiles()));
        parts.put("times", markdown(results.times()));
        return parts;
    }

    private static String markdown(ReportTable table) {
        return table.isEmpty() ? NOT_MEASURED : table.markdown();
    }

    private String image(String svg, String file, String description) throws IOException {
        Files.writeString(folder.resolve(file), svg);
        return "![" + description + "](" + file + ")";
    }

    private String commands() {
        return Stream.concat(
                        Stream.of(environment.date() + ": " + environment.command()),
                        environment.laterCommands().stream())
                .map(line -> "    " + line.replaceAll("\\p{Cc}", "?"))
                .collect(Collectors.joining("\n", "Written by these commands; do not edit by hand.\n\n", ""));
    }

    private ReportTable environment() {
        String versions = environment.versions().entrySet().stream()
                .map(library -> library.getKey() + " " + library.getValue())
                .collect(Collectors.joining(", "));
        String moved = environment.sample().moved() == 0
                ? ""
                : "; " + environment.sample().moved() + " were moved aside and compressed again, as the worlds overlap";
        return new ReportTable("Measured on", "")
                .row(
                        "CPU",
                        ReportText.escape(
                                environment.cpu() + ", " + environment.cores() + " cores, " + environment.system()))
                .row(
                        "JDK",
                        ReportText.escape(
                                environment.jdk() + "; with native access, Tagwalk chose " + environment.inflater()))
                .row("Libraries", ReportText.escape(versions))
                .row(
                        "Data",
                        ReportText.escape(environment.chunks() + moved + "; the player file " + environment.player()));
    }

    private String skipped() {
        return environment.skipped().entrySet().stream()
                .map(each -> "\n- " + ReportText.escape(each.getKey() + " was skipped: " + each.getValue()))
                .collect(Collectors.joining());
    }

    private ReportTable otherWorlds() throws IOException {
        var table =
                new ReportTable("Chunks", ">`load-jdk`", ">`load-jdk-custom-input`", ">`load`", ">`load-custom-input`");
        for (String world : environment.otherWorlds()) {
            Path other = folder.resolve(RunEnvironment.OTHERS).resolve(world);
            RunScores times = RunScores.read(other);
            Stream<String> ratios = Stream.of(Ratios.LOAD_JDK, Ratios.LOAD_NATIVE)
                    .flatMap(RatioPair::ratios)
                    .map(ratio -> ratio.estimate(times).map(Estimate::text).orElse(""));
            table.row(Stream.concat(
                            Stream.of(ReportText.escape(
                                    RunEnvironment.require(other).chunks())),
                            ratios)
                    .toArray(String[]::new));
        }
        return table;
    }

    private String cell(String benchmark, Function<BenchmarkScore, String> figure) {
        return results.score(benchmark).map(figure).orElse("");
    }

    private ReportTable latencyTable() {
        var table = new ReportTable("Chunk load", ">Median, \u00b5s", ">99th percentile, \u00b5s");
        for (String method : ResultsPageCharts.LOADERS) {
            String median = cell("Latency." + method, score -> ReportText.number(score.median()));
            String p99 = cell("Latency." + method, score -> ReportText.number(score.p99()));
            if (!median.isEmpty()) {
                table.row(ResultsPageCharts.library(method), median, p99);
            }
        }
        return table;
    }

    private ReportTable coldTable() {
        var table = new ReportTable("A new JVM, ms", ">First 100 loads", ">First 1,000", ">First 5,000");
        Function<BenchmarkScore, String> millis =
                score -> score.time().times(MILLIS_PER_MICRO).text();
        for (String method : ResultsPageCharts.LOADERS) {
            String few = cell("Cold100." + method, millis);
            String some = cell("Cold." + method, millis);
            String many = cell("Cold5000." + method, millis);
            if (!(few + some + many).isEmpty()) {
                table.row(ResultsPageCharts.library(method), few, some, many);
            }
        }
        return table;
    }

    private ReportTable compressionTable() {
        var table = new ReportTable(
                "A chunk stored as", ">Load, \u00b5s", ">Compress, \u00b5s", ">Bytes", ">Bytes from the peer");
        Function<BenchmarkScore, String> micros = score -> score.time().text();
        if (results.score("Deflate.tagwalk").isPresent()) {
            table.row(
                    "zlib",
                    cell("Load.tagwalkJdk", micros),
                    cell("Deflate.tagwalk", micros),
                    note("Deflate.tagwalk stored"),
                    note("Deflate.jdk stored"));
        }
        if (results.score("Lz4Write.tagwalk").isPresent()) {
            table.row(
                    "LZ4",
                    cell("LoadStoredAs.lz4", micros),
                    cell("Lz4Write.tagwalk", micros),
                    note("Lz4Write.tagwalk stored"),
                    note("Lz4Write.lz4Java stored"));
        }
        if (results.score("LoadStoredAs.uncompressed").isPresent()) {
            String bytes = ReportText.whole((double) environment.sample().inflatedBytes()
                    / environment.sample().chunks());
            table.row("Uncompressed", cell("LoadStoredAs.uncompressed", micros), "-", bytes, bytes);
        }
        return table;
    }

    private ReportTable smallDocumentTable() {
        var table = new ReportTable(
                "\u00b5s (bytes allocated)",
                ">Tagwalk",
                ">adventure-nbt",
                ">At its best",
                ">Cloudburst",
                ">At its best");
        for (String document : List.of("Item", "Player")) {
            smallRow(table, document + ", visited", document + ".visit", "CustomInput");
            smallRow(table, document + " to a tree", document + ".tree", "CustomInput");
        }
        smallRow(table, "Player to records", "Bind.tagwalk", "CustomInput");
        smallRow(table, "Player to bytes (ours from records)", "WritePlayer.tagwalk", "CustomOutput");
        return table;
    }

    private void smallRow(ReportTable table, String label, String ours, String custom) {
        Function<BenchmarkScore, String> both =
                score -> ReportText.number(score.time().value()) + " (" + score.allocation() + ")";
        String type = ours.substring(0, ours.indexOf('.'));
        if (results.score(ours).isPresent()) {
            table.row(
                    label,
                    cell(ours, both),
                    cell(type + ".adventure", both),
                    cell(type + ".adventure" + custom, both),
                    cell(type + ".cloudburst", both),
                    cell(type + ".cloudburst" + custom, both));
        }
    }

    private String minestom() {
        var table = new ReportTable(
                "Bytes per chunk", ">`TagwalkLoader`, no flag", ">With native access", ">`AnvilLoader`");
        minestomRow(table, "Allocated by a load", loader -> cell("MinestomLoad." + loader, BenchmarkScore::allocation));
        minestomRow(table, "Allocated by a save", loader -> cell("MinestomEdit." + loader, BenchmarkScore::allocation));
        minestomRow(table, "Saved, compressed", loader -> note("MinestomEdit." + loader + " stored"));
        minestomRow(table, "Region file after saving", loader -> note("MinestomEdit." + loader + " file"));
        String chunks = note("MinestomLoad.anvil chunks");
        return (chunks.isEmpty() ? "" : "Both loaders get the " + chunks + " chunks that `AnvilLoader` can load.\n\n")
                + markdown(table)
                + polarSize();
    }

    private String polarSize() {
        String polar = note("MinestomWorld.polar polar");
        return polar.isEmpty()
                ? ""
                : "\nPolar's file takes " + polar + " bytes for each chunk, and the region files "
                        + note("MinestomWorld.polar anvil")
                        + ". Polar leaves out what only the game needs, such as ticks and structures.";
    }

    private String note(String name) {
        Double value = environment.notes().get(name);
        return value == null ? "" : ReportText.whole(value);
    }

    private static void minestomRow(ReportTable table, String label, Function<String, String> figure) {
        if (!figure.apply("anvil").isEmpty()) {
            table.row(label, figure.apply("tagwalkJdk"), figure.apply("tagwalk"), figure.apply("anvil"));
        }
    }

    private ReportTable profiles() throws IOException {
        var table = new ReportTable("Benchmark", "Samples", "");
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
