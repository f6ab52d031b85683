package dev.tagwalk.benchmarks.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The content of {@code scan.json}: the wall time of whole processes, in seconds for each round. Tagwalk has native
 * access in every list except {@code oneThreadJdk}. The large runs have {@link #LARGE} times as many chunks.
 */
public record ProcessTimes(
        int chunks,
        List<Double> adventure,
        List<Double> adventureCustomInput,
        List<Double> oneThreadJdk,
        List<Double> oneThread,
        List<Double> twoThreads,
        List<Double> largeOneThread,
        List<Double> largeTwoThreads,
        List<Job> jobs) {
    public static final String FILE = "scan.json";
    public static final int LARGE = 10;

    /**
     * The times of {@code stats} on one thread, and of the same job on adventure-nbt. {@code jar} and
     * {@code adventureNoOption} have no JVM option, and the others have the serial collector.
     */
    public record Job(
            String command,
            int chunks,
            List<Double> adventure,
            List<Double> adventureNoOption,
            List<Double> jar,
            List<Double> noFlag,
            List<Double> nativeAccess) {
        /** An earlier file lacks the runs with no option. */
        public Job {
            adventureNoOption = Objects.requireNonNullElse(adventureNoOption, List.of());
            jar = Objects.requireNonNullElse(jar, List.of());
        }

        public Job(String command, int chunks) {
            this(
                    command,
                    chunks,
                    new ArrayList<>(),
                    new ArrayList<>(),
                    new ArrayList<>(),
                    new ArrayList<>(),
                    new ArrayList<>());
        }

        /** Returns the peer's times with the collector that suits it better. */
        List<Double> adventureAtItsBest() {
            boolean serial = adventureNoOption.isEmpty()
                    || Estimate.mean(adventure).value()
                            < Estimate.mean(adventureNoOption).value();
            return serial ? adventure : adventureNoOption;
        }
    }

    /** A file from an earlier release lacks three of the lists. */
    public ProcessTimes {
        jobs = Objects.requireNonNullElse(jobs, List.of());
        adventureCustomInput = Objects.requireNonNullElse(adventureCustomInput, List.of());
        oneThreadJdk = Objects.requireNonNullElse(oneThreadJdk, List.of());
    }

    public static ProcessTimes empty(int chunks) {
        return new ProcessTimes(
                chunks,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
    }

    public ReportTable table() {
        var table = new ReportTable(
                "Process", ">Chunks", ">Seconds", ">Times as fast as the peer as called today", ">And at its best");
        row(table, "adventure-nbt, as called today", chunks, adventure, false);
        row(table, "adventure-nbt, at its best", chunks, adventureCustomInput, false);
        row(table, "`scan --threads 1`, no flag", chunks, oneThreadJdk, true);
        row(table, "`scan --threads 1`, native access", chunks, oneThread, true);
        row(table, "`scan --threads 2`, native access", chunks, twoThreads, false);
        row(table, "`scan --threads 1`, native access, 64 MB heap", LARGE * chunks, largeOneThread, false);
        row(table, "`scan --threads 2`, native access, 64 MB heap", LARGE * chunks, largeTwoThreads, false);
        for (Job job : jobs) {
            String name = "`" + job.command() + " --threads 1`";
            String peer = "`" + job.command() + "` on adventure-nbt";
            row(table, peer + ", serial collector", job.chunks(), job.adventure(), false);
            row(table, peer + ", no JVM option", job.chunks(), job.adventureNoOption(), false);
            jobRow(table, name + ", `java -jar` with no JVM option", job, job.jar());
            jobRow(table, name + ", no native access", job, job.noFlag());
            jobRow(table, name + ", native access", job, job.nativeAccess());
        }
        return table;
    }

    private static void jobRow(ReportTable table, String process, Job job, List<Double> seconds) {
        if (!seconds.isEmpty()) {
            table.row(
                    process,
                    ReportText.whole(job.chunks()),
                    Estimate.mean(seconds).text(),
                    "",
                    speedUp(job.adventureAtItsBest(), seconds));
        }
    }

    private void row(ReportTable table, String process, int count, List<Double> seconds, boolean againstPeer) {
        if (!seconds.isEmpty()) {
            table.row(
                    process,
                    ReportText.whole(count),
                    Estimate.mean(seconds).text(),
                    againstPeer ? speedUp(adventure, seconds) : "",
                    againstPeer ? speedUp(adventureCustomInput, seconds) : "");
        }
    }

    private static String speedUp(List<Double> peer, List<Double> ours) {
        return peer.isEmpty() ? "" : Estimate.ratio(peer, ours).text();
    }
}
