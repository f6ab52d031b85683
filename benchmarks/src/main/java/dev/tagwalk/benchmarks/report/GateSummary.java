package dev.tagwalk.benchmarks.report;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a run against a base revision found, in Markdown that a CI job can post.
 *
 * @param base the revision, as the user named it and by its commit
 * @param percent the slow-down that is tolerated
 * @param lacking the benchmarks that the base does not have
 * @param notCompared why other benchmarks were left out, by name
 */
public record GateSummary(
        String base,
        double percent,
        RunEnvironment environment,
        List<GateDecision> changes,
        List<String> lacking,
        Map<String, String> notCompared) {
    public static final String FILE = "summary.md";

    public List<GateDecision> slower() {
        return changes.stream().filter(GateSummary::isSlower).toList();
    }

    private static boolean isSlower(GateDecision change) {
        return change.verdict(true) == GateDecision.Verdict.SLOWER;
    }

    public String markdown() {
        var text = new StringBuilder("## Benchmarks against " + ReportText.escape(base) + "\n\n" + outcome() + "\n");
        if (!changes.isEmpty()) {
            text.append('\n').append(table().markdown());
        }
        if (!lacking.isEmpty()) {
            text.append("\nThe base lacks these benchmarks, so they were not compared: ")
                    .append(names(lacking))
                    .append(".\n");
        }
        text.append(notCompared.isEmpty() ? "" : "\n");
        notCompared.forEach(
                (name, why) -> text.append("- `" + name + "` was not compared: " + ReportText.escape(why) + "\n"));
        String machine = "%s, %d cores, %s".formatted(environment.cpu(), environment.cores(), environment.jdk());
        return text + "\nMeasured on " + ReportText.escape(machine + ", with " + environment.chunks()) + ".\n";
    }

    private String outcome() {
        String threshold = "the threshold of "
                + BigDecimal.valueOf(percent).stripTrailingZeros().toPlainString() + "%";
        if (changes.isEmpty()) {
            return "No benchmark could be compared.";
        }
        if (slower().isEmpty()) {
            return "No benchmark of " + changes.size() + " was found slower by more than " + threshold + ".";
        }
        return "**Slower by more than " + threshold + ":** "
                + names(slower().stream().map(GateDecision::benchmark).toList()) + ".";
    }

    private static String names(List<String> benchmarks) {
        return benchmarks.stream().map(name -> "`" + name + "`").collect(Collectors.joining(", "));
    }

    private ReportTable table() {
        var table = new ReportTable(
                "Benchmark", ">Base, \u00b5s", ">Now, \u00b5s", ">Change", ">95% interval", ">Pairs of forks", "");
        changes.stream()
                .sorted(Comparator.comparingDouble(change -> -change.ratio().value()))
                .forEach(change -> table.row(
                        "`" + change.benchmark() + "`",
                        ReportText.number(change.baseTime().value()),
                        ReportText.number(change.currentTime().value()),
                        ReportText.change(change.ratio().value()),
                        ReportText.change(change.ratio().low()) + " to "
                                + ReportText.change(change.ratio().high()),
                        String.valueOf(change.ratio().forks()),
                        remark(change)));
        return table;
    }

    private static String remark(GateDecision change) {
        if (isSlower(change)) {
            return "**slower**, also when measured again";
        }
        return change.seemsSlower()
                ? "too noisy to tell"
                : change.wasMeasuredAgain() ? "passed when measured again" : "";
    }
}
