package dev.tagwalk.benchmarks.harness;

import com.google.gson.JsonArray;
import dev.tagwalk.benchmarks.report.FlameGraph;
import dev.tagwalk.benchmarks.report.Format;
import dev.tagwalk.benchmarks.report.Page;
import dev.tagwalk.benchmarks.report.Results;
import dev.tagwalk.benchmarks.report.ScanTimes;
import dev.tagwalk.benchmarks.report.Score;
import dev.tagwalk.benchmarks.report.Setting;
import dev.tagwalk.benchmarks.report.Table;
import dev.tagwalk.benchmarks.support.NotApplicable;
import dev.tagwalk.benchmarks.support.Sampler;
import dev.tagwalk.compress.DeflateEngine;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** One run of the command: a sample of the world, what is measured on it, and the files that result. */
final class Session implements AutoCloseable {
    private static final List<String> RECORDED_PROFILES = List.of(
            "Visit.array", "Visit.stream", "Load.tagwalk", "Load.tagwalkJdk", "Load.adventure", "Parse.cloudburst");
    private static final String RECORDED_ALLOCATION = "Parse.cloudburst";

    private final Request request;
    private final PrintWriter out;
    private final Jmh jmh;
    private final Scratch scratch = new Scratch();
    private final Sampler.Summary sample;
    private final List<String> allocationFree = new ArrayList<>();
    private final Map<String, Double> notes = new TreeMap<>();
    private final Map<String, String> skipped = new TreeMap<>();

    Session(Request request, PrintWriter out) throws IOException {
        this.request = request;
        this.out = out;
        jmh = new Jmh(request.root(), request.jmh(), request.quick(), out);
        Path item = request.root().resolve("corpus/documents/item.nbt");
        sample = Sampler.prepare(request.world(), request.player(), item, scratch.folder);
        Files.createDirectories(request.folder());
        out.printf(
                "%d finished chunks from %s, on average %s bytes stored and %s inflated.%n",
                sample.chunks(),
                Table.plain(request.world().toString()),
                Format.whole((double) sample.storedBytes() / sample.chunks()),
                Format.whole((double) sample.inflatedBytes() / sample.chunks()));
        if (sample.unfinished() + sample.unreadable() + sample.recompressed() > 0) {
            out.printf(
                    "Left out: %d unfinished, %d damaged or beyond a peer. Recompressed as zlib: %d.%n",
                    sample.unfinished(), sample.unreadable(), sample.recompressed());
        }
    }

    /** Checks the answers, and returns the benchmarks that apply. */
    private List<Case> check(List<Case> benchmarks) throws IOException {
        Verdicts verdicts = Verdicts.inChild(benchmarks, jmh.jvmArgs());
        if (!verdicts.wrong().isEmpty()) {
            throw new AssertionError(String.join("\n", verdicts.wrong()));
        }
        allocationFree.addAll(verdicts.allocationFree());
        notes.putAll(verdicts.notes());
        verdicts.skipped().forEach(this::skip);
        List<Case> applicable = benchmarks.stream()
                .filter(benchmark -> !skipped.containsKey(benchmark.name()))
                .toList();
        if (applicable.isEmpty()) {
            throw new NotApplicable("none of these benchmarks applies");
        }
        out.printf("Right answers: %d of %1$d benchmarks.%n%n", applicable.size());
        return applicable;
    }

    private void skip(String what, String reason) {
        skipped.put(what, reason);
        out.println(Table.plain("Skipping " + what + ": " + reason));
    }

    void measure(List<Case> benchmarks) throws IOException, RunnerException {
        List<Case> applicable = check(benchmarks);
        holdToPromises(applicable, time(applicable));
    }

    /** Does the short steps first, so that one that fails on this machine fails early. */
    void record(List<Case> benchmarks) throws IOException, RunnerException {
        List<Case> applicable = check(benchmarks);
        for (Case benchmark : applicable) {
            if (RECORDED_PROFILES.contains(benchmark.name())) {
                profile(benchmark, Event.CPU);
            }
            if (benchmark.name().equals(RECORDED_ALLOCATION)) {
                profile(benchmark, Event.ALLOC);
            }
        }
        Files.deleteIfExists(request.folder().resolve(ScanTimes.FILE));
        try {
            scan();
        } catch (NotApplicable e) {
            skip("the scan", String.valueOf(e.getMessage()));
        }
        Results results = time(applicable);
        Page.write(request.folder());
        holdToPromises(applicable, results);
    }

    void scan() throws IOException {
        ScanTimes times = new Scans(request.root()).run(request.quick() ? 1 : 3, out);
        Results.write(request.folder().resolve(ScanTimes.FILE), times);
        out.println("\n" + times.table().text());
    }

    private Results time(List<Case> benchmarks) throws IOException, RunnerException {
        Path recordedFolder = request.root().resolve("results");
        Results recorded = Files.exists(recordedFolder.resolve(Results.JMH_FILE))
                ? Results.read(recordedFolder)
                : new Results(Map.of());
        JsonArray json = jmh.measure(benchmarks);
        Results results = Results.of(json);
        Results.write(request.folder().resolve(Results.JMH_FILE), json);
        Results.write(request.folder().resolve(Results.RATIOS_FILE), results.ratios());
        Results.write(request.folder().resolve(Setting.FILE), setting());
        if (json.asList().stream()
                .anyMatch(entry -> entry.getAsJsonObject().get("forks").getAsInt() > 1)) {
            out.print("\n" + results.times().text());
        }
        Table ratios = results.ratiosBeside(recorded);
        out.print(ratios.isEmpty() ? "" : "\n" + ratios.text());
        out.println("\nResults are in " + request.folder());
        return results;
    }

    /** On a starved machine a short run can end before the caches are full, so a suspect gets a long second one. */
    private void holdToPromises(List<Case> benchmarks, Results results) throws IOException, RunnerException {
        List<Case> suspects = benchmarks.stream()
                .filter(benchmark -> allocationFree.contains(benchmark.name()))
                .filter(benchmark ->
                        results.score(benchmark.name()).filter(Score::allocates).isPresent())
                .toList();
        if (!suspects.isEmpty()) {
            out.println("\nMeasuring again, for longer, what seems to allocate:");
            var patient = new OptionsBuilder().forks(1).warmupIterations(20).build();
            requireNoAllocation(
                    allocationFree, Results.of(new Jmh(request.root(), patient, false, out).measure(suspects)));
        }
    }

    static void requireNoAllocation(List<String> benchmarks, Results results) {
        var broken = new ArrayList<String>();
        for (Score score : results.scores().values()) {
            if (benchmarks.contains(score.name()) && score.allocates()) {
                broken.add(score.name() + " allocates " + score.allocation() + " B/op, and promises none");
            }
        }
        if (!broken.isEmpty()) {
            throw new AssertionError(
                    String.join("\n", broken) + "\nTo see where: benchmarks/run --profile alloc PATTERN");
        }
    }

    void profile(List<Case> benchmarks, Event event) throws IOException, RunnerException {
        for (Case benchmark : check(benchmarks)) {
            profile(benchmark, event);
        }
    }

    private void profile(Case benchmark, Event event) throws IOException, RunnerException {
        Path stacks = scratch.folder.resolve("stacks");
        Path folder = Files.createDirectories(request.folder().resolve(FlameGraph.FOLDER));
        Effort usual = Effort.of(benchmark, request.quick());
        int iterations = benchmark.mode() == Mode.SingleShotTime ? 1 : 2 * usual.iterations();
        jmh.run(jmh.options(
                        benchmark,
                        new Effort(1, usual.warmups(), iterations, usual.millis()),
                        List.of(
                                // Without these, time in inlined code is booked to the nearest safepoint.
                                "-XX:+UnlockDiagnosticVMOptions",
                                "-XX:+DebugNonSafepoints",
                                "-D" + StackSampler.COMMAND + "=event=" + event + ",interval=" + event.interval,
                                "-D" + StackSampler.FILE + "=" + stacks))
                .addProfiler(StackSampler.class));
        var graph = new FlameGraph(benchmark.name() + ", " + event, Files.readAllLines(stacks), event == Event.ALLOC);
        String name = benchmark.name() + "-" + event;
        graph.write(folder, name);
        out.println(benchmark.name() + ": " + folder.resolve(name + ".html") + " (and .svg, .collapsed)");
        out.println(graph.isEmpty() ? "No samples.\n" : graph.hottest().text());
    }

    private Setting setting() throws IOException {
        return new Setting(
                LocalDate.now(ZoneOffset.UTC).toString(),
                request.command(),
                Machine.cpu(),
                Runtime.getRuntime().availableProcessors(),
                Machine.system(),
                Machine.jdk(),
                DeflateEngine.preferred().name().toLowerCase(Locale.ROOT),
                Machine.versions(),
                Request.publicName(request.root(), request.world()),
                Request.publicName(request.root(), request.player()),
                sample,
                notes,
                skipped);
    }

    @Override
    public void close() {
        scratch.delete();
    }
}
