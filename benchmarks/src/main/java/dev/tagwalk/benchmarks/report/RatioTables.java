package dev.tagwalk.benchmarks.report;

import java.util.List;
import java.util.Optional;

/** The page's tables of ratios. */
record RatioTables(Results results) {
    Table againstPeers(List<Matchup> matchups) {
        var table = new Table("Ratio", "Work", ">Peers as called today", ">Peers at their best", ">Forks");
        for (Matchup matchup : matchups) {
            Optional<Estimate> usual = matchup.usual().estimate(results);
            Optional<Estimate> best = matchup.best().flatMap(ratio -> ratio.estimate(results));
            if (usual.isPresent() || best.isPresent()) {
                table.row(
                        "`" + matchup.usual().name() + "`",
                        matchup.usual().meaning(),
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

    Table others() {
        var table = new Table("Ratio", "What", ">Measured", ">Forks");
        for (Ratio ratio : Ratios.OTHERS) {
            Optional<Estimate> found = ratio.estimate(results);
            found.ifPresent(value -> table.row("`" + ratio.name() + "`", ratio.meaning(), value.text(), forks(found)));
        }
        return table;
    }
}
