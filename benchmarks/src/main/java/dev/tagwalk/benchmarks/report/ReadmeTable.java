package dev.tagwalk.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the main figures of {@code results/} into the project's README, between two markers. Each is with no JVM flag,
 * against the peer at its best.
 */
public final class ReadmeTable {
    private static final String START = "<!-- Written from results/ by benchmarks/run. -->\n";
    private static final String END = "<!-- End of the written part. -->\n";

    /** A row names the ratios that it shows: one, or one for each size of input. */
    private record Row(String work, String peer, List<Ratio> ratios) {}

    private static final String ADVENTURE = "adventure-nbt";
    private static final String ANVIL = "`AnvilLoader`";
    private static final String FASTER = "adventure-nbt or Cloudburst";
    private static final Row DEFLATE = row("Deflate a chunk", "`java.util.zip`", "deflate");

    private static final List<Row> ROWS = List.of(
            row("Load a chunk", ADVENTURE, "load-jdk-custom-input"),
            row("Load, edit and save a chunk", ADVENTURE, "save-custom-output"),
            row("Load a chunk in Minestom", ANVIL, "minestom-load-jdk"),
            row("Save an edited chunk in Minestom", ANVIL, "minestom-save-jdk"),
            row("Save an unchanged chunk in Minestom", ANVIL, "minestom-resave-jdk"),
            row("Load a whole world in Minestom", "Polar", "minestom-polar-jdk"),
            row("Load the first 1,000 chunks in a new JVM", ADVENTURE, "cold-jdk-custom-input"),
            DEFLATE,
            row("Check a chunk's structure", FASTER, "skip-custom-input"),
            row("Visit every tag of a chunk", FASTER, "visit-custom-input"),
            row("Build a chunk's tree", FASTER, "tree-custom-input"),
            row("Write a chunk's tree", FASTER, "write-custom-output"),
            row("Read a player into records", ADVENTURE, "bind-custom-input"),
            row(
                    "Parse SNBT: item, player, chunk",
                    ADVENTURE,
                    "item-parse-snbt",
                    "player-parse-snbt",
                    "chunk-parse-snbt"),
            row(
                    "Print SNBT: item, player, chunk",
                    ADVENTURE,
                    "item-print-snbt",
                    "player-print-snbt",
                    "chunk-print-snbt"));

    private ReadmeTable() {}

    private static Row row(String work, String peer, String... names) {
        return new Row(work, peer, Stream.of(names).map(ReadmeTable::published).toList());
    }

    private static Ratio published(String name) {
        return Ratios.published().stream()
                .filter(ratio -> ratio.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the ratios that the README shows. A run adds forks until their errors are small. */
    public static List<Ratio> ratios() {
        return ROWS.stream().flatMap(row -> row.ratios.stream()).toList();
    }

    public static void update(Path readme, Path folder) throws IOException {
        Files.writeString(readme, updated(readme, folder));
    }

    /** Returns the README as it must read for the results in {@code folder}. */
    static String updated(Path readme, Path folder) throws IOException {
        String text = Files.readString(readme);
        int start = text.indexOf(START);
        int end = text.indexOf(END, start + 1);
        if (start < 0 || end < 0) {
            throw new IOException(readme + " needs these two lines around its figures:\n" + START + END.strip());
        }
        return text.substring(0, start) + START + "\n" + figures(folder) + "\n" + text.substring(end);
    }

    private static String figures(Path folder) throws IOException {
        RunScores results = RunScores.read(folder);
        RunEnvironment environment = RunEnvironment.read(folder);
        var table = new ReportTable("With no JVM flag", "Against", ">Times as fast", ">Allocates");
        for (Row row : ROWS) {
            if (row.ratios.stream().allMatch(ratio -> ratio.in(results).isPresent())) {
                String size = row.equals(DEFLATE)
                        ? environment
                                .deflatedSize()
                                .map(ratio -> ", to " + ratio + " times the peer's size")
                                .orElse("")
                        : "";
                table.row(
                        row.work + size,
                        row.peer,
                        cell(row, ratio -> ratio.estimate(results).orElseThrow().rounded()),
                        cell(
                                row,
                                ratio -> allocation(results.score(ratio.under()).orElseThrow())));
            }
        }
        return "On %d finished chunks of %s, measured on %d cores (%s):\n\n%s"
                .formatted(
                        environment.sample().chunks(),
                        ReportText.escape(environment.world()),
                        environment.cores(),
                        ReportText.escape(environment.cpu()),
                        table.markdown());
    }

    private static String cell(Row row, Function<Ratio, String> figure) {
        return row.ratios.stream().map(figure).collect(Collectors.joining(", "));
    }

    private static String allocation(BenchmarkScore score) {
        double bytes = score.allocates() ? score.bytes() : 0;
        if (bytes >= 1e6) {
            return ReportText.whole(bytes / 1e6) + " MB";
        }
        return bytes >= 1e3 ? ReportText.whole(bytes / 1e3) + " KB" : ReportText.whole(bytes) + " B";
    }
}
