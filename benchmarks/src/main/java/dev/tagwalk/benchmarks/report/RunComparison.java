package dev.tagwalk.benchmarks.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code --compare}: shows two result folders side by side. A change counts only if the two confidence intervals
 * do not overlap. The machine may also have changed between the two runs, so {@code --against} is far more exact.
 */
public final class RunComparison {
    private RunComparison() {}

    public static String of(Path before, Path after) throws IOException {
        RunScores old = RunScores.read(before);
        RunScores current = RunScores.read(after);
        var text = new StringBuilder();
        Optional<RunEnvironment> oldEnvironment = RunEnvironment.read(before);
        Optional<RunEnvironment> newEnvironment = RunEnvironment.read(after);
        if (oldEnvironment.isPresent() && newEnvironment.isPresent()) {
            oldEnvironment
                    .get()
                    .differences(newEnvironment.get())
                    .forEach(what -> text.append(
                            "The runs differ in their " + what + ", so trust the ratios more than the times.\n"));
        }
        text.append(text.isEmpty() ? "" : "\n").append(times(old, current).text());
        ReportTable ratios = ratios(old, current);
        return ratios.isEmpty() ? text.toString() : text + "\n" + ratios.text();
    }

    private static ReportTable times(RunScores old, RunScores current) {
        var table = new ReportTable("Benchmark", ">Before, \u00b5s", ">After, \u00b5s", ">Change", "", "B/op");
        var names = new TreeSet<>(old.scores().keySet());
        names.addAll(current.scores().keySet());
        for (String name : names) {
            BenchmarkScore a = old.scores().get(name);
            BenchmarkScore b = current.scores().get(name);
            if (a != null && b != null) {
                String verdict = verdict(a.time(), b.time(), "slower", "faster");
                table.row(name, time(a), time(b), change(a.time(), b.time()), verdict, allocation(a, b));
            } else {
                table.row(name, time(a), time(b), "", "in one run only", "");
            }
        }
        return table;
    }

    private static String time(@Nullable BenchmarkScore score) {
        return score == null ? "-" : score.time().text();
    }

    private static String allocation(BenchmarkScore a, BenchmarkScore b) {
        return a.allocation().equals(b.allocation()) ? a.allocation() : a.allocation() + " -> " + b.allocation();
    }

    private static ReportTable ratios(RunScores old, RunScores current) {
        var table = new ReportTable("Ratio", ">Before", ">After", ">Change", "");
        for (Ratio ratio : Ratios.published()) {
            boolean upIsGood = ratio.kind() == Ratio.Kind.SPEED_UP;
            String up = upIsGood ? "better" : "worse";
            String down = upIsGood ? "worse" : "better";
            ratio.estimate(old)
                    .ifPresent(a -> ratio.estimate(current)
                            .ifPresent(b -> table.row(
                                    ratio.name(), a.text(), b.text(), change(a, b), verdict(a, b, up, down))));
        }
        return table;
    }

    private static String change(Estimate before, Estimate after) {
        return ReportText.change(after.value() / before.value());
    }

    private static String verdict(Estimate before, Estimate after, String up, String down) {
        if (before.forks() < 2 || after.forks() < 2) {
            return "too few forks to tell";
        }
        if (after.low() <= before.high() && before.low() <= after.high()) {
            return "within error";
        }
        return (after.value() > before.value() ? up : down).toUpperCase(Locale.ROOT);
    }
}
