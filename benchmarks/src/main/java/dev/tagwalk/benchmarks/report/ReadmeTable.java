package dev.tagwalk.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes the headline figures of {@code results/} into the project's README, between two markers. */
public final class ReadmeTable {
    private static final String START = "<!-- Written from results/ by benchmarks/run. -->\n";
    private static final String END = "<!-- End of the written part. -->\n";

    private ReadmeTable() {}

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
        RunEnvironment environment = RunEnvironment.require(folder);
        var table = new ReportTable(
                "Times as fast as the faster peer", ">Peers as called today", ">Peers at their best", ">Allocates");
        addRows(table, "With no JVM flag", Ratios.NO_FLAG, results, environment);
        addRows(table, "With `--enable-native-access`", Ratios.NATIVE, results, environment);
        return "On %d finished chunks of %s, measured on %d cores (%s):\n\n%s"
                .formatted(
                        environment.sample().chunks(),
                        ReportText.escape(environment.world()),
                        environment.cores(),
                        ReportText.escape(environment.cpu()),
                        table.markdown());
    }

    private static void addRows(
            ReportTable table, String heading, List<RatioPair> pairs, RunScores results, RunEnvironment environment) {
        table.row("**" + heading + "**", "", "", "");
        for (RatioPair pair : pairs) {
            Ratio usual = pair.usual();
            if (usual.isHeadline() && usual.in(results).isPresent()) {
                table.row(
                        usual.meaning(),
                        rounded(Optional.of(usual), results),
                        rounded(pair.best(), results),
                        results.score(usual.under())
                                .map(ReadmeTable::allocation)
                                .orElse(""));
                if (pair.equals(Ratios.DEFLATE)) {
                    environment
                            .deflatedSize()
                            .ifPresent(size -> table.row("Its size, over the peer's", size, "-", "-"));
                }
            }
        }
    }

    private static String rounded(Optional<Ratio> ratio, RunScores results) {
        return ratio.flatMap(each -> each.estimate(results))
                .map(Estimate::rounded)
                .orElse("-");
    }

    private static String allocation(BenchmarkScore score) {
        double bytes = score.allocates() ? score.bytes() : 0;
        if (bytes >= 1e6) {
            return ReportText.whole(bytes / 1e6) + " MB";
        }
        return bytes >= 1e3 ? ReportText.whole(bytes / 1e3) + " KB" : ReportText.whole(bytes) + " B";
    }
}
