package dev.tagwalk.benchmarks.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;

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
                String verdict = verdict(a.micros(), a.error(), b.micros(), b.error(), "slower", "faster");
                table.row(name, a.time(), b.time(), change(a.micros(), b.micros()), verdict, allocation(a, b));
            } else {
                table.row(name, a == null ? "-" : a.time(), b == null ? "-" : b.time(), "", "in one run only", "");
            }
        }
        return table;
    }

    private static String allocation(Score a, Score b) {
        return a.allocation().equals(b.allocation()) ? a.allocation() : a.allocation() + " -> " + b.allocation();
    }

    private static Table ratios(Results old, Results current) {
        var table = new Table("Ratio", ">Before", ">After", ">Change", "");
        for (Ratio ratio : Ratio.all()) {
            boolean upIsGood = ratio.kind() == Ratio.Kind.SPEED_UP;
            String up = upIsGood ? "better" : "worse";
            String down = upIsGood ? "worse" : "better";
            ratio.in(old.scores())
                    .ifPresent(a -> ratio.in(current.scores())
                            .ifPresent(b -> table.row(
                                    ratio.name(),
                                    a.text(),
                                    b.text(),
                                    change(a.ratio(), b.ratio()),
                                    verdict(a.ratio(), a.error(), b.ratio(), b.error(), up, down))));
        }
        return table;
    }

    private static String change(double before, double after) {
        return String.format(Locale.ROOT, "%+.1f%%", 100 * (after / before - 1));
    }

    private static String verdict(double a, double errorA, double b, double errorB, String up, String down) {
        if (Double.isNaN(errorA + errorB)) {
            return "too few iterations to tell";
        }
        return Math.abs(b - a) <= errorA + errorB ? "within error" : (b > a ? up : down).toUpperCase(Locale.ROOT);
    }
}
