package dev.tagwalk.benchmarks.report;

import java.util.List;

/**
 * The wall time of whole processes, from start to exit, in seconds for each round.
 *
 * @param tenth {@code tagwalk scan --threads 1} on a tenth of the chunks
 */
public record ScanTimes(
        int chunks, List<Double> adventure, List<Double> oneThread, List<Double> twoThreads, List<Double> tenth) {
    public static final String FILE = "scan.json";

    public Table table() {
        var table = new Table("Process", ">Chunks", ">Seconds", ">Range", "Ratio", ">Target", "");
        row(table, "The same census on adventure-nbt", chunks, adventure, "", "", "");
        double speedUp = median(adventure) / median(oneThread);
        row(
                table,
                "`scan --threads 1`",
                chunks,
                oneThread,
                Format.number(speedUp) + "x adventure-nbt",
                "\u2265 3",
                Format.verdict(speedUp >= 3));
        double threads = median(oneThread) / median(twoThreads);
        row(
                table,
                "`scan --threads 2`",
                chunks,
                twoThreads,
                Format.number(threads) + "x one thread",
                "\u2265 1.7",
                Format.verdict(threads >= 1.7));
        double growth = median(oneThread) / median(tenth);
        row(
                table,
                "`scan --threads 1`",
                chunks / 10,
                tenth,
                "ten times as many take " + Format.number(growth) + "x",
                "\u2264 11",
                Format.verdict(growth <= 11));
        return table;
    }

    private static void row(
            Table table,
            String process,
            int chunks,
            List<Double> seconds,
            String ratio,
            String target,
            String verdict) {
        List<Double> sorted = seconds.stream().sorted().toList();
        String range =
                sorted.size() == 1 ? "" : Format.number(sorted.getFirst()) + " to " + Format.number(sorted.getLast());
        table.row(process, Format.whole(chunks), Format.number(median(seconds)), range, ratio, target, verdict);
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
