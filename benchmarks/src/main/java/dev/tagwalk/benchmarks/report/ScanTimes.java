package dev.tagwalk.benchmarks.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The wall time of whole processes, from start to exit, in seconds for each round. Tagwalk has native access in all but
 * {@code oneThreadJdk}. The large runs have {@link #LARGE} times the chunks.
 */
public record ScanTimes(
        int chunks,
        List<Double> adventure,
        List<Double> adventureCustomInput,
        List<Double> oneThreadJdk,
        List<Double> oneThread,
        List<Double> twoThreads,
        List<Double> largeOneThread,
        List<Double> largeTwoThreads) {
    public static final String FILE = "scan.json";
    public static final int LARGE = 10;

    /** A file from an earlier release lacks two of the lists. */
    public ScanTimes {
        adventureCustomInput = Objects.requireNonNullElse(adventureCustomInput, List.of());
        oneThreadJdk = Objects.requireNonNullElse(oneThreadJdk, List.of());
    }

    public static ScanTimes empty(int chunks) {
        return new ScanTimes(
                chunks,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
    }

    public Table table() {
        var table = new Table(
                "Process", ">Chunks", ">Seconds", ">Times as fast as the peer as called today", ">And at its best");
        row(table, "adventure-nbt, as called today", chunks, adventure, false);
        row(table, "adventure-nbt, at its best", chunks, adventureCustomInput, false);
        row(table, "`scan --threads 1`, no flag", chunks, oneThreadJdk, true);
        row(table, "`scan --threads 1`, native access", chunks, oneThread, true);
        row(table, "`scan --threads 2`, native access", chunks, twoThreads, false);
        row(table, "`scan --threads 1`, native access, 64 MB heap", LARGE * chunks, largeOneThread, false);
        row(table, "`scan --threads 2`, native access, 64 MB heap", LARGE * chunks, largeTwoThreads, false);
        return table;
    }

    private void row(Table table, String process, int count, List<Double> seconds, boolean againstPeer) {
        if (!seconds.isEmpty()) {
            table.row(
                    process,
                    Format.whole(count),
                    Estimate.mean(seconds).text(),
                    againstPeer ? speedUp(adventure, seconds) : "",
                    againstPeer ? speedUp(adventureCustomInput, seconds) : "");
        }
    }

    private static String speedUp(List<Double> peer, List<Double> ours) {
        return peer.isEmpty() ? "" : Estimate.ratio(peer, ours).text();
    }
}
