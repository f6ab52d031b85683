package dev.tagwalk.benchmarks.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
 * Writes a result folder's {@code README.md} from the other files in that folder. It fills the placeholders
 * of the template {@code page.md}.
 */
public final class ResultsPage {
    private static final double MILLIS_PER_MICRO = 0.001;
    private static final String NOT_MEASURED = "Not measured in this run.";
    /** The method names that {@code Load}, {@code Latency} and {@code Cold} have in common. */
    private static final List<String> LOADERS = List.of("tagwalkJdk", "tagwalk", "adventureCustomInput", "adventure");

    private final Path folder;
    private final RunScores results;
    private final RunEnvironment environment;

    private ResultsPage(Path folder) throws IOException {
        this.folder = folder;
        results = RunScores.read(folder);
        environment = RunEnvironment.read(folder);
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
        var parts = new HashMap<String, String>();
        var tables = new ResultsPageTables(results);
        parts.put("command", (environment.date() + ": " + environment.command()).replaceAll("\\p{Cc}", "?"));
        parts.put("setting", markdown(environment()) + skipped());
        parts.put("no flag", markdown(tables.againstPeers(Ratios.NO_FLAG)));
        parts.put("native access", markdown(tables.againstPeers(Ratios.NATIVE)));
        parts.put("features", markdown(FeatureTable.of(results)));
        parts.put("other ratios", markdown(tables.of(Ratios.OTHERS)));
        parts.put("syncs", markdown(tables.of(Ratios.SYNCS)));
        parts.put("compressions", markdown(compressionTable()));
        parts.put("cold", markdown(coldTable()));
        parts.put("other worlds", markdown(otherWorlds()));
        parts.put("inputs", markdown(tables.inputs()));
        parts.put("stages", markdown(stagesTable()));
        parts.put("waiting", markdown(latencyTable()));
        parts.put("minestom", minestom());
        parts.put("commands", markdown(tables.of(Ratios.COMMANDS)));
        parts.put("profiles", profiles());
        parts.put("times", markdown(results.times()));
        return parts;
    }

    private static String markdown(ReportTable table) {
        return table.isEmpty() ? NOT_MEASURED : table.markdown();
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
        var table = new ReportTable("Chunks", ">With no flag", ">With native access");
        for (Path world : RunScores.otherWorlds(folder)) {
            RunScores times = RunScores.read(world);
            Function<RatioPair, String> figure =
                    pair -> pair.best().estimate(times).map(Estimate::text).orElse("");
            table.row(
                    ReportText.escape(RunEnvironment.read(world).chunks()),
                    figure.apply(Ratios.LOAD_JDK),
                    figure.apply(Ratios.LOAD_NATIVE));
        }
        return table;
    }

    private static String library(String benchmark) {
        return switch (benchmark.substring(benchmark.indexOf('.') + 1)) {
            case "tagwalkJdk" -> "Tagwalk, no flag";
            case "tagwalk" -> "Tagwalk, native access";
            case "adventure" -> "adventure-nbt, as called today";
            default -> "adventure-nbt, at its best";
        };
    }

    private ReportTable stagesTable() throws IOException {
        Stream<String> stages = Stream.of(LoadStage.values()).map(stage -> ">" + stage.label);
        var table = new ReportTable(Stream.concat(Stream.of("\u00b5s"), stages).toArray(String[]::new));
        for (String benchmark : LoadStage.BENCHMARKS) {
            Path stacks = folder.resolve(Profile.FOLDER).resolve(benchmark + "-cpu" + Profile.STACKS);
            BenchmarkScore score = results.scores().get(benchmark);
            if (score != null && Files.exists(stacks)) {
                var cells = new ArrayList<>(List.of(library(benchmark)));
                for (double share : LoadStage.shares(Files.readAllLines(stacks))) {
                    cells.add(ReportText.withDecimalsOf(share * score.time().value(), 10));
                }
                table.row(cells.toArray(String[]::new));
            }
        }
        return table;
    }

    private String cell(String benchmark, Function<BenchmarkScore, String> figure) {
        return results.score(benchmark).map(figure).orElse("");
    }

    private ReportTable latencyTable() {
        var table = new ReportTable("Chunk load", ">Median, \u00b5s", ">99th percentile, \u00b5s");
        for (String method : LOADERS) {
            String median = cell("Latency." + method, score -> ReportText.number(score.median()));
            String p99 = cell("Latency." + method, score -> ReportText.number(score.p99()));
            if (!median.isEmpty()) {
                table.row(library(method), median, p99);
            }
        }
        return table;
    }

    private ReportTable coldTable() {
        var table = new ReportTable("A new JVM, ms", ">First 100 loads", ">First 1,000", ">First 5,000");
        Function<BenchmarkScore, String> millis =
                score -> score.time().times(MILLIS_PER_MICRO).text();
        for (String method : LOADERS) {
            String few = cell("Cold100." + method, millis);
            String some = cell("Cold." + method, millis);
            String many = cell("Cold5000." + method, millis);
            if (!(few + some + many).isEmpty()) {
                table.row(library(method), few, some, many);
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

    private String profiles() throws IOException {
        List<String> names = Profile.namesIn(folder);
        return names.isEmpty()
                ? NOT_MEASURED
                : names.stream()
                        .map(name -> "- [%s](%s/%s)".formatted(name, Profile.FOLDER, name + Profile.GRAPH))
                        .collect(Collectors.joining("\n"));
    }
}
