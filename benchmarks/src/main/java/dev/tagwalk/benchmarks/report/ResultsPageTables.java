package dev.tagwalk.benchmarks.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page's tables of ratios. */
record ResultsPageTables(RunScores results) {
    ReportTable againstPeers(List<RatioPair> pairs) {
        var table = new ReportTable("Ratio", "Work", ">Peers at their best", ">Peers as called today", ">Forks");
        for (RatioPair pair : pairs) {
            Optional<Estimate> best = pair.best().estimate(results);
            Optional<Estimate> usual = pair.usual().flatMap(ratio -> ratio.estimate(results));
            if (best.isPresent() || usual.isPresent()) {
                String forks = Stream.concat(best.stream(), usual.stream())
                        .map(found -> String.valueOf(found.forks()))
                        .distinct()
                        .collect(Collectors.joining(", "));
                table.row(
                        "`" + pair.name() + "`",
                        pair.best().meaning(),
                        best.map(Estimate::text).orElse("-"),
                        usual.map(Estimate::text).orElse("-"),
                        forks);
            }
        }
        return table;
    }

    ReportTable inputs() {
        var table = new ReportTable("Input", ">Time, over an array's");
        for (Ratio input : Ratios.INPUTS) {
            input.estimate(results).ifPresent(found -> table.row("`" + input.name() + "`", found.text()));
        }
        return table;
    }

    ReportTable of(List<Ratio> ratios) {
        var table = new ReportTable("Ratio", "What", ">Measured", ">Forks");
        for (Ratio ratio : ratios) {
            ratio.estimate(results)
                    .ifPresent(found -> table.row(
                            "`" + ratio.name() + "`", ratio.meaning(), found.text(), String.valueOf(found.forks())));
        }
        return table;
    }
}
