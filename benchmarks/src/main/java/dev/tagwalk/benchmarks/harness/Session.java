package dev.tagwalk.benchmarks.harness;

import com.google.gson.JsonArray;
import dev.tagwalk.benchmarks.report.FlameGraph;
import dev.tagwalk.benchmarks.report.Results;
import dev.tagwalk.benchmarks.report.ScanTimes;
import dev.tagwalk.benchmarks.report.Score;
import dev.tagwalk.benchmarks.report.Setting;
import dev.tagwalk.benchmarks.report.Table;
import dev.tagwalk.benchmarks.support.NotApplicable;
import dev.tagwalk.benchmarks.support.Sample;
import dev.tagwalk.benchmarks.support.Sampler;
import dev.tagwalk.compress.DeflateEngine;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** One run of the command: a sample of the worlds, what is measured on it, and the files that result. */
final class Session implements AutoCloseable {
    /** How long a run may spend on further forks for the headline ratios. */
    private static final Duration TIME_TO_SETTLE = Duration.ofMinutes(3);
    /** No further fork starts in a run that has lasted this long, so that a recording ends within 25 minutes. */
    private static final Duration LONGEST = Duration.ofSeconds(23 * 60 + 30);

    private static final int QUICK_COLD_FORKS = 2;
    private static final int SCAN_ROUNDS = 3;

    private final Request request;
    private final PrintWriter out;
    private final Instant started = Instant.now();
    private final Scratch scratch = new Scratch();
    private final Sampler.Summary sample;
    private final Sample data;
    private final JvmOptions jvm;
    private final Jmh jmh;
    private final Results recorded;
    private final Set<Case> checked = new HashSet<>();
    private final Verdicts verdicts = Verdicts.none();

    Session(Request request, PrintWriter out) throws IOException {
        this.request = request;
        this.out = out;
        Path item = request.root().resolve("corpus/documents/item.nbt");
        sample = Sampler.prepare(request.worlds(), request.player(), item, scratch.folder);
        data = Sample.current();
        jvm = new JvmOptions(request.root(), scratch.folder);
        jmh = new Jmh(jvm, request.jmh(), scratch.folder, out);
        Path recordedFolder = request.root().resolve("results");
        recorded = Files.exists(recordedFolder.resolve(Results.JMH_FILE))
                ? Results.read(recordedFolder)
                : new Results(Map.of());
        Files.createDirectories(request.folder());
        out.println(Table.plain(setting(List.of()).chunks()) + ".");
        if (sample.unfinished() + sample.unreadable() + sample.recompressed() > 0) {
            out.printf(
                    "Left out: %d unfinished, %d damaged or beyond a peer. Recompressed as zlib: %d.%n",
                    sample.unfinished(), sample.unreadable(), sample.recompressed());
        }
    }

    Jmh jmh() {
        return jmh;
    }

    Path scratch() {
        return scratch.folder;
    }

    /** Checks the answers of the benchmarks that have not been checked yet, and returns those that apply. */
    List<Case> check(List<Case> benchmarks) throws IOException {
        var unchecked = new ArrayList<>(benchmarks);
        unchecked.removeAll(checked);
        checked.addAll(unchecked);
        Verdicts found = Verdicts.inChildren(unchecked, jvm, scratch.folder);
        if (!found.wrong().isEmpty()) {
            throw new AssertionError(String.join("\n", found.wrong()));
        }
        verdicts.addAll(found);
        found.skipped().forEach(this::skip);
        List<Case> applicable = benchmarks.stream()
                .filter(benchmark -> !verdicts.skipped().containsKey(benchmark.name()))
                .toList();
        if (applicable.isEmpty()) {
            throw new NotApplicable("none of these benchmarks applies");
        }
        out.printf("Right answers: %d of %1$d benchmarks.%n%n", applicable.size());
        return applicable;
    }

    void skip(String what, String reason) {
        verdicts.skipped().put(what, reason);
        out.println(Table.plain("Skipping " + what + ": " + reason));
    }

    void measure(List<Case> benchmarks) throws IOException {
        List<Case> applicable = check(benchmarks);
        JsonArray times = time(applicable);
        Results.save(request.folder(), times);
        Results.write(request.folder().resolve(Setting.FILE), setting(List.of()));
        out.println("\nResults are in " + request.folder());
        holdToPromises(applicable, Results.of(times));
    }

    void scan() throws IOException {
        ScanTimes times = new Scans(request.root(), data).run(request.quick() ? 1 : SCAN_ROUNDS, out);
        Results.write(request.folder().resolve(ScanTimes.FILE), times);
        out.println("\n" + times.table().text());
    }

    JsonArray time(List<Case> benchmarks) throws IOException {
        return time(benchmarks, Schedule::leastForks, TIME_TO_SETTLE);
    }

    /** Measures, prints the ratios, and returns JMH's JSON. {@code --quick} and JMH's {@code -f} fix the forks. */
    JsonArray time(List<Case> benchmarks, ToIntFunction<Case> forks, Duration timeToSettle) throws IOException {
        var rounds = new Rounds(jmh, benchmarks, benchmark -> Effort.of(benchmark, request.quick()), out);
        if (request.jmh().getForkCount().hasValue()) {
            rounds.run(_ -> Math.max(1, request.jmh().getForkCount().get()));
        } else if (request.quick()) {
            rounds.run(benchmark -> benchmark.mode() == Mode.SingleShotTime ? QUICK_COLD_FORKS : 1);
        } else {
            rounds.run(forks);
            rounds.settle(Collections.min(List.of(Instant.now().plus(timeToSettle), started.plus(LONGEST))));
            rounds.repeatSingles(started.plus(LONGEST));
        }
        JsonArray json = rounds.json();
        Results results = Results.of(json);
        if (results.scores().values().stream().anyMatch(score -> score.forks().size() > 1)) {
            out.print("\n" + results.times().text());
        }
        Table ratios = results.ratiosBeside(recorded);
        out.print(ratios.isEmpty() ? "" : "\n" + ratios.text());
        return json;
    }

    /** On a starved machine a short run can end before the caches are full, so a suspect gets a long second one. */
    void holdToPromises(List<Case> benchmarks, Results results) throws IOException {
        List<Case> suspects = benchmarks.stream()
                .filter(benchmark -> verdicts.allocationFree().contains(benchmark.name()))
                .filter(benchmark ->
                        results.score(benchmark.name()).filter(Score::allocates).isPresent())
                .toList();
        if (!suspects.isEmpty()) {
            out.println("\nMeasuring again, for longer, what seems to allocate:");
            var unchanged = new Jmh(jvm, new OptionsBuilder().build(), scratch.folder, out);
            var rounds = new Rounds(unchanged, suspects, _ -> Effort.PATIENT, out);
            rounds.run(_ -> 1);
            requireNoAllocation(verdicts.allocationFree(), Results.of(rounds.json()));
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

    void profile(List<Case> benchmarks, Event event) throws IOException {
        for (Case benchmark : check(benchmarks)) {
            profile(benchmark, event);
        }
    }

    void profile(Case benchmark, Event event) throws IOException {
        Path stacks = scratch.folder.resolve("stacks");
        Path folder = Files.createDirectories(request.folder().resolve(FlameGraph.FOLDER));
        List<String> options = List.of(
                // Without these, time in inlined code is booked to the nearest safepoint.
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:+DebugNonSafepoints",
                "-D" + StackSampler.COMMAND + "=event=" + event + ",interval=" + event.interval,
                "-D" + StackSampler.FILE + "=" + stacks);
        Effort effort = Effort.of(benchmark, request.quick()).forProfile();
        jmh.together(List.of(new Jmh.Job(benchmark, effort, Jmh.OWN_CLASS_PATH, options)));
        var graph = new FlameGraph(benchmark.name() + ", " + event, Files.readAllLines(stacks), event == Event.ALLOC);
        String name = benchmark.name() + "-" + event;
        graph.write(folder, name);
        out.println(benchmark.name() + ": " + folder.resolve(name + ".html") + " (and .svg, .collapsed)");
        out.println(graph.isEmpty() ? "No samples.\n" : graph.hottest().text());
    }

    Setting setting(List<String> otherWorlds) throws IOException {
        return new Setting(
                LocalDate.now(ZoneOffset.UTC).toString(),
                request.command(),
                Machine.cpu(),
                Runtime.getRuntime().availableProcessors(),
                Machine.system(),
                Machine.jdk(),
                DeflateEngine.preferred().name().toLowerCase(Locale.ROOT),
                Machine.versions(),
                request.worlds().stream()
                        .map(world -> Request.publicName(request.root(), world))
                        .collect(Collectors.joining(" and ")),
                Request.publicName(request.root(), request.player()),
                sample,
                verdicts.notes(),
                verdicts.skipped(),
                List.of(),
                otherWorlds);
    }

    @Override
    public void close() {
        scratch.delete();
    }
}
