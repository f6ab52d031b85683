package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.report.Change;
import dev.tagwalk.benchmarks.report.Format;
import dev.tagwalk.benchmarks.report.GateSummary;
import dev.tagwalk.benchmarks.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.openjdk.jmh.results.BenchmarkResult;

/**
 * Measures the working tree against a git revision. Each side runs its own benchmark classes and library, but this
 * harness starts both, so they get the same JVM, options, effort and sample.
 */
final class Gate {
    /** After this long, suspects get only the fewest pairs that can decide. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Session session;
    private final Request request;
    private final PrintWriter out;
    private final Instant deadline = Instant.now().plus(PATIENCE);
    private final Map<String, String> notCompared = new TreeMap<>();

    Gate(Session session, Request request, PrintWriter out) {
        this.session = session;
        this.request = request;
        this.out = out;
    }

    /** Writes the summary, and returns whether no benchmark is slower by more than {@code percent}. */
    boolean run(String name, List<Case> benchmarks, double percent) throws IOException {
        Path file = request.folder().resolve(GateSummary.FILE);
        Files.deleteIfExists(file);
        String commit = Revision.resolve(request.root(), name, session.scratch());
        out.println(Table.plain("Building " + name + " ..."));
        Revision base = Revision.build(request.root(), commit, session.scratch());

        var changes = new LinkedHashMap<Case, Change>();
        var lacking = new ArrayList<String>();
        for (Case benchmark : session.check(benchmarks)) {
            if (base.benchmarks().contains(benchmark.name())) {
                changes.put(benchmark, new Change(benchmark.name(), percent / 100));
            } else {
                lacking.add(benchmark.name());
            }
        }
        measure(changes, base);

        var setting = session.setting(List.of());
        notCompared.putAll(setting.skipped());
        String label = commit.startsWith(name) ? name : name + " (" + commit.substring(0, 10) + ")";
        var summary = new GateSummary(label, percent, setting, List.copyOf(changes.values()), lacking, notCompared);
        Files.writeString(file, summary.markdown());
        out.println("\n" + Table.ascii(summary.markdown()) + "\nThis summary is in " + file);
        return summary.slower().isEmpty();
    }

    /** Goes round the open benchmarks, so that the pairs of one are spread over time. */
    private void measure(Map<Case, Change> changes, Revision base) throws IOException {
        boolean busy = true;
        while (busy) {
            busy = false;
            for (Case benchmark : List.copyOf(changes.keySet())) {
                Change change = Objects.requireNonNull(changes.get(benchmark));
                if (change.verdict(Instant.now().isAfter(deadline)) == Change.Verdict.OPEN) {
                    busy = true;
                    try {
                        addPair(benchmark, base, change);
                    } catch (Fork.Failure e) {
                        if (!e.ranOn(base.classPath())) {
                            throw e;
                        }
                        out.println(e.getMessage());
                        notCompared.put(benchmark.name(), "it fails in the base");
                        changes.remove(benchmark);
                    }
                }
            }
        }
    }

    /** The side that starts first alternates. */
    private void addPair(Case benchmark, Revision base, Change change) throws IOException {
        Effort effort = Effort.of(benchmark, request.quick());
        List<Jmh.Job> jobs =
                List.of(new Jmh.Job(benchmark, effort, base.classPath(), List.of()), new Jmh.Job(benchmark, effort));
        List<BenchmarkResult> forks = change.pairs() % 2 == 0
                ? session.jmh().together(jobs)
                : session.jmh().together(jobs.reversed()).reversed();
        double before = JmhJson.micros(forks.getFirst());
        double after = JmhJson.micros(forks.getLast());
        change.add(before, after);
        out.printf(
                "Pair %-2d %-36s %10s -> %10s us/op%n",
                change.pairs(), benchmark.name(), Format.number(before), Format.number(after));
    }
}
