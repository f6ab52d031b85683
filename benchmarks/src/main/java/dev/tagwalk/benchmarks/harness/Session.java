package dev.tagwalk.benchmarks.harness;

import com.google.gson.JsonArray;
import dev.tagwalk.benchmarks.report.FlameGraph;
import dev.tagwalk.benchmarks.report.Format;
import dev.tagwalk.benchmarks.report.Results;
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

/** One run of the command: a sample of the world, what is measured on it, and the files that result. */
final class Session implements AutoCloseable {
    private final Request request;
    private final PrintWriter out;
    private final Jmh jmh;
    private final Scratch scratch = new Scratch();
    private final Sampler.Summary sample;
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
        var applicable = new ArrayList<Case>();
        for (Case benchmark : benchmarks) {
            try {
                benchmark.check().forEach((name, value) -> notes.put(benchmark.name() + " " + name, value));
                applicable.add(benchmark);
            } catch (NotApplicable e) {
                skipped.put(benchmark.name(), e.getMessage());
                out.println("Skipping " + benchmark.name() + ": " + Table.plain(String.valueOf(e.getMessage())));
            } catch (AssertionError e) {
                throw new AssertionError("wrong answer from " + e.getMessage(), e);
            }
        }
        if (applicable.isEmpty()) {
            throw new NotApplicable("none of these benchmarks applies");
        }
        out.printf("Right answers: %d of %1$d benchmarks.%n%n", applicable.size());
        return applicable;
    }

    void measure(List<Case> benchmarks) throws IOException, RunnerException {
        Path recordedFolder = request.root().resolve("results");
        Results recorded = Files.exists(recordedFolder.resolve(Results.JMH_FILE))
                ? Results.read(recordedFolder)
                : new Results(Map.of());
        List<Case> applicable = check(benchmarks);
        JsonArray json = jmh.measure(applicable);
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
        requireNoAllocation(applicable, results);
    }

    static void requireNoAllocation(List<Case> benchmarks, Results results) {
        var broken = new ArrayList<String>();
        for (Case benchmark : benchmarks) {
            Score score = results.scores().get(benchmark.name());
            if (benchmark.allocatesNothing() && score != null && score.allocates()) {
                broken.add(benchmark.name() + " allocates " + score.allocation() + " B/op, and promises none");
            }
        }
        if (!broken.isEmpty()) {
            throw new AssertionError(
                    String.join("\n", broken) + "\nTo see where: benchmarks/run --profile alloc PATTERN");
        }
    }

    void profile(List<Case> benchmarks, Event event) throws IOException, RunnerException {
        Path stacks = scratch.folder.resolve("stacks");
        Path folder = Files.createDirectories(request.folder().resolve("profiles"));
        for (Case benchmark : check(benchmarks)) {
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
            var graph =
                    new FlameGraph(benchmark.name() + ", " + event, Files.readAllLines(stacks), event == Event.ALLOC);
            String name = benchmark.name() + "-" + event;
            graph.write(folder, name);
            out.println(benchmark.name() + ": " + folder.resolve(name + ".html") + " (and .svg, .collapsed)");
            out.println(graph.isEmpty() ? "No samples.\n" : graph.hottest().text());
        }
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
