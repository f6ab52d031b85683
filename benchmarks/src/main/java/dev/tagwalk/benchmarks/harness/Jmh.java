package dev.tagwalk.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tagwalk.benchmarks.report.Score;
import dev.tagwalk.benchmarks.report.Table;
import dev.tagwalk.benchmarks.support.Sample;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Drives JMH one fork at a time. It runs the first fork of every benchmark before the second of any, so that a slow
 * minute on a shared machine lands on both sides of a ratio.
 */
final class Jmh {
    /** A young generation of fixed size is all touched during warm-up, so the peers pay for no page faults. */
    private static final List<String> HEAP = List.of("-Xms1g", "-Xmx1g", "-Xmn256m", "-XX:+UseG1GC");

    private final Options user;
    private final boolean quick;
    private final PrintWriter out;
    private final List<String> jvmArgs = new ArrayList<>(HEAP);

    /** Whatever {@code user} sets wins over the {@link Effort}. */
    Jmh(Path root, Options user, boolean quick, PrintWriter out) throws IOException {
        this.user = user;
        this.quick = quick;
        this.out = out;
        Files.readAllLines(root.resolve("benchmarks/jvm.args")).stream()
                .filter(line -> line.startsWith("-"))
                .forEach(jvmArgs::add);
    }

    /** Returns JMH's JSON for the benchmarks. */
    JsonArray measure(List<Case> benchmarks) throws RunnerException {
        Map<Case, List<BenchmarkResult>> results = new LinkedHashMap<>();
        int total = benchmarks.stream().mapToInt(this::forks).sum();
        int done = 0;
        for (int round = 0; done < total; round++) {
            for (Case benchmark : benchmarks) {
                if (round < forks(benchmark)) {
                    var options = options(benchmark, Effort.of(benchmark, quick), List.of());
                    if (user.getProfilers().stream()
                            .noneMatch(each -> each.getKlass().equals("gc"))) {
                        options.addProfiler(GCProfiler.class);
                    }
                    var fork = run(options).getBenchmarkResults();
                    results.computeIfAbsent(benchmark, _ -> new ArrayList<>()).addAll(fork);
                    Score score = Score.of(json(List.copyOf(fork)));
                    out.printf(
                            "%3d/%d  %-32s %24s us/op %11s B/op%n",
                            ++done, total, benchmark.name(), Table.plain(score.time()), score.allocation());
                }
            }
        }
        var json = new JsonArray();
        results.values().forEach(forks -> json.add(json(forks)));
        return json;
    }

    private int forks(Case benchmark) {
        return Math.max(
                1, user.getForkCount().orElse(Effort.of(benchmark, quick).forks()));
    }

    /** Returns what every JVM that runs a benchmark needs. */
    List<String> jvmArgs() {
        var args = new ArrayList<>(jvmArgs);
        args.add("-D" + Sample.PROPERTY + "=" + System.getProperty(Sample.PROPERTY));
        return args;
    }

    ChainedOptionsBuilder options(Case benchmark, Effort effort, List<String> moreJvmArgs) {
        var args = new ArrayList<>(jvmArgs());
        args.addAll(moreJvmArgs);
        args.addAll(user.getJvmArgs().orElse(List.of()));
        boolean cold = effort.warmups() == 0;
        var time = TimeValue.milliseconds(effort.millis());
        return new OptionsBuilder()
                .parent(user)
                .include("^" + Pattern.quote(benchmark.qualifiedName()) + "$")
                .mode(benchmark.mode())
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                .warmupIterations(cold ? 0 : user.getWarmupIterations().orElse(effort.warmups()))
                .measurementIterations(
                        cold ? 1 : user.getMeasurementIterations().orElse(effort.iterations()))
                .warmupTime(user.getWarmupTime().orElse(time))
                .measurementTime(user.getMeasurementTime().orElse(time))
                .jvmArgs(args.toArray(String[]::new))
                .shouldFailOnError(true);
    }

    /** Keeps JMH's own log back, unless it was asked for, holds a profiler's output, or explains a failure. */
    RunResult run(ChainedOptionsBuilder options) throws RunnerException {
        var log = new ByteArrayOutputStream();
        boolean shown = user.verbosity().hasValue() || !user.getProfilers().isEmpty();
        var format = OutputFormatFactory.createFormatInstance(
                shown ? System.out : new PrintStream(log, true, UTF_8),
                user.verbosity().orElse(VerboseMode.NORMAL));
        try {
            return new Runner(options.build(), format).runSingle();
        } catch (RunnerException e) {
            out.print(log.toString(UTF_8));
            throw e;
        }
    }

    /** Joins forks into one entry, without this machine's paths or a histogram of every sampled time. */
    private static JsonObject json(List<BenchmarkResult> forks) {
        var text = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(text, true, UTF_8))
                .writeOut(List.of(new RunResult(forks.getFirst().getParams(), forks)));
        JsonObject entry = JsonParser.parseString(text.toString(UTF_8))
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject();
        entry.addProperty("forks", forks.size());
        entry.addProperty("jvm", "java");
        entry.getAsJsonArray("jvmArgs")
                .asList()
                .removeIf(arg -> arg.getAsString().contains(Sample.PROPERTY));
        entry.getAsJsonObject("primaryMetric").remove("rawDataHistogram");
        entry.getAsJsonObject("secondaryMetrics").keySet().removeIf(name -> name.matches("p[01]\\.\\d+"));
        return entry;
    }
}
