package dev.tagwalk.benchmarks.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes the headline figures of {@code results/} into the project's README, between two markers. */
public final class Readme {
    private static final String START = "<!-- Written from results/ by benchmarks/run. -->\n";
    private static final String END = "<!-- End of the written part. -->\n";

    private Readme() {}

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
        Results results = Results.read(folder);
        Setting setting = Setting.require(folder);
        var table = new Table(
                "Times as fast as the faster peer", ">Peers as called today", ">Peers at their best", ">Allocates");
        addRows(table, "With no JVM flag", Ratios.NO_FLAG, results);
        addRows(table, "With `--enable-native-access`", Ratios.NATIVE, results);
        return "On %d finished chunks of %s, measured on %d cores (%s):\n\n%s"
                .formatted(
                        setting.sample().chunks(),
                        Format.escape(setting.world()),
                        setting.cores(),
                        Format.escape(setting.cpu()),
                        table.markdown());
    }

    private static void addRows(Table table, String heading, List<Matchup> matchups, Results results) {
        table.row("**" + heading + "**", "", "", "");
        for (Matchup matchup : matchups) {
            Ratio usual = matchup.usual();
            if (usual.isHeadline() && usual.in(results).isPresent()) {
                table.row(
                        usual.meaning(),
                        rounded(Optional.of(usual), results),
                        rounded(matchup.best(), results),
                        results.score(usual.under()).map(Readme::allocation).orElse(""));
            }
        }
    }

    private static String rounded(Optional<Ratio> ratio, Results results) {
        return ratio.flatMap(each -> each.estimate(results))
                .map(Estimate::rounded)
                .orElse("-");
    }

    private static String allocation(Score score) {
        double bytes = score.allocates() ? score.bytes() : 0;
        if (bytes >= 1e6) {
            return Format.whole(bytes / 1e6) + " MB";
        }
        return bytes >= 1e3 ? Format.whole(bytes / 1e3) + " KB" : Format.whole(bytes) + " B";
    }
}
