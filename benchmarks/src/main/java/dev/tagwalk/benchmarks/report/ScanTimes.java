package dev.tagwalk.benchmarks.report;

import java.util.ArrayList;
import java.util.List;

/**
 * The wall time of whole processes, from start to exit, in seconds for each round. The large runs have {@link #LARGE}
 * times the chunks.
 */
public record ScanTimes(
        int chunks,
        List<Double> adventure,
        List<Double> oneThread,
        List<Double> twoThreads,
        List<Double> largeOneThread,
        List<Double> largeTwoThreads) {
    public static final String FILE = "scan.json";
    public static final int LARGE = 10;

    public static ScanTimes empty(int chunks) {
        return new ScanTimes(
                chunks, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    public Table table() {
        var table = new Table("Process", ">Chunks", ">Seconds", ">Range", "Ratio", ">Target", "");
        row(table, "The same census on adventure-nbt", chunks, adventure, "", "", "");
        double speedUp = median(adventure) / median(oneThread);
        String faster = Format.number(speedUp) + "x adventure-nbt";
        row(table, "`scan --threads 1`", chunks, oneThread, faster, "\u2265 3", Format.verdict(speedUp >= 3));
        twoThreadRow(table, chunks, oneThread, twoThreads);
        double growth = median(largeOneThread) / median(oneThread);
        String longer = Format.number(growth) + "x as long";
        row(
                table,
                "`scan --threads 1`",
                LARGE * chunks,
                largeOneThread,
                longer,
                "\u2264 11",
                Format.verdict(growth <= 11));
        twoThreadRow(table, LARGE * chunks, largeOneThread, largeTwoThreads);
        return table;
    }

    private static void twoThreadRow(Table table, int chunks, List<Double> one, List<Double> two) {
        double speedUp = median(one) / median(two);
        String ratio = Format.number(speedUp) + "x one thread";
        row(table, "`scan --threads 2`", chunks, two, ratio, "\u2265 1.7", Format.verdict(speedUp >= 1.7));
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
