package dev.tagwalk.benchmarks.report;

import java.util.List;
import java.util.Optional;

/** The page's tables of ratios. */
record ResultsPageTables(RunScores results) {
    ReportTable againstPeers(List<RatioPair> pairs) {
        var table = new ReportTable("Ratio", "Work", ">Peers as called today", ">Peers at their best", ">Forks");
        for (RatioPair pair : pairs) {
            Optional<Estimate> usual = pair.usual().estimate(results);
            Optional<Estimate> best = pair.best().flatMap(ratio -> ratio.estimate(results));
            if (usual.isPresent() || best.isPresent()) {
                table.row(
                        "`" + pair.usual().name() + "`",
                        pair.usual().meaning(),
                        usual.map(Estimate::text).orElse("-"),
                        best.map(Estimate::text).orElse("-"),
                        forks(usual) + ", " + forks(best));
            }
        }
        return table;
    }

    private static String forks(Optional<Estimate> estimate) {
        return estimate.map(found -> String.valueOf(found.forks())).orElse("-");
    }

    ReportTable of(List<Ratio> ratios) {
        var table = new ReportTable("Ratio", "What", ">Measured", ">Forks");
        for (Ratio ratio : ratios) {
            Optional<Estimate> found = ratio.estimate(results);
            found.ifPresent(value -> table.row("`" + ratio.name() + "`", ratio.meaning(), value.text(), forks(found)));
        }
        return table;
    }
}
