package dev.tagwalk.benchmarks.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Two result folders side by side. A change counts only if the two confidence intervals do not overlap. */
public final class Comparison {
    private Comparison() {}

    public static String of(Path before, Path after) throws IOException {
        Results old = Results.read(before);
        Results current = Results.read(after);
        var text = new StringBuilder();
        Optional<Setting> oldSetting = Setting.read(before);
        Optional<Setting> newSetting = Setting.read(after);
        if (oldSetting.isPresent() && newSetting.isPresent()) {
            oldSetting
                    .get()
                    .differences(newSetting.get())
                    .forEach(what -> text.append(
                            "The runs differ in their " + what + ", so trust the ratios more than the times.\n"));
        }
        text.append(text.isEmpty() ? "" : "\n").append(times(old, current).text());
        Table ratios = ratios(old, current);
        return ratios.isEmpty() ? text.toString() : text + "\n" + ratios.text();
    }

    private static Table times(Results old, Results current) {
        var table = new Table("Benchmark", ">Before, \u00b5s", ">After, \u00b5s", ">Change", "", "B/op");
        var names = new TreeSet<>(old.scores().keySet());
        names.addAll(current.scores().keySet());
        for (String name : names) {
            Score a = old.scores().get(name);
            Score b = current.scores().get(name);
            if (a != null && b != null) {
                String verdict = verdict(a.time(), b.time(), "slower", "faster");
                table.row(name, time(a), time(b), change(a.time(), b.time()), verdict, allocation(a, b));
            } else {
                table.row(name, time(a), time(b), "", "in one run only", "");
            }
        }
        return table;
    }

    private static String time(@Nullable Score score) {
        return score == null ? "-" : score.time().text();
    }

    private static String allocation(Score a, Score b) {
        return a.allocation().equals(b.allocation()) ? a.allocation() : a.allocation() + " -> " + b.allocation();
    }

    private static Table ratios(Results old, Results current) {
        var table = new Table("Ratio", ">Before", ">After", ">Change", "");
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
        return Format.change(after.value() / before.value());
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
