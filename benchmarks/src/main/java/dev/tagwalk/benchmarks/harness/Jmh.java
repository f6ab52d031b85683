package dev.tagwalk.benchmarks.harness;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs JMH forks that are to be compared. Each warms up alone. Then they take turns on one CPU, an iteration at a time,
 * so that whatever slows the machine for a second slows them all alike.
 */
final class Jmh {
    static final String OWN_CLASS_PATH = System.getProperty("java.class.path");

    /**
     * One fork to run.
     *
     * @param classPath where the benchmark's classes and the library come from
     * @param profile the JVM options that turn the {@link StackSampler} on, or none
     */
    record Job(Case benchmark, Effort effort, String classPath, List<String> profile) {
        Job(Case benchmark, Effort effort) {
            this(benchmark, effort, OWN_CLASS_PATH, List.of());
        }
    }

    private final JvmOptions jvm;
    private final Options user;
    private final PrintWriter out;
    private final Path folder;
    private boolean toldOfPinning;

    /** Whatever {@code user} sets wins over a job's {@link Effort}. */
    Jmh(JvmOptions jvm, Options user, Path scratch, PrintWriter out) throws IOException {
        this.jvm = jvm;
        this.user = user;
        this.out = out;
        folder = Files.createTempDirectory(scratch, "jmh");
        // Every fork finds this class first, whichever revision the rest of its class path is from.
        Path turnTaker = folder.resolve(TurnTaker.class.getName().replace('.', '/') + ".class");
        Files.createDirectories(turnTaker.getParent());
        try (InputStream bytes = TurnTaker.class.getResourceAsStream("TurnTaker.class")) {
            Files.copy(Objects.requireNonNull(bytes), turnTaker);
        }
    }

    /** Returns the result of each job, in order. */
    List<BenchmarkResult> together(List<Job> jobs) throws IOException {
        var forks = new ArrayList<Fork>();
        try {
            for (Job job : jobs) {
                forks.add(start(job));
                requireNoStrayFlag(job, forks.getLast());
            }
            if (jobs.size() > 1 && !jobs.getFirst().effort.isCold()) {
                pin(forks);
            }
            while (forks.stream().anyMatch(Fork::hasTurnsLeft)) {
                for (Fork fork : forks) {
                    if (fork.hasTurnsLeft()) {
                        fork.takeTurn();
                    }
                }
            }
            return finish(forks);
        } finally {
            for (Fork fork : forks) {
                fork.close();
            }
        }
    }

    private Fork start(Job job) throws IOException {
        var args = new ArrayList<>(jvm.forTiming(job.benchmark));
        args.addAll(job.profile);
        args.addAll(user.getJvmArgs().orElse(List.of()));
        return new Fork(job.benchmark.name(), folder + File.pathSeparator + job.classPath, port -> {
            args.add("-D" + TurnTaker.PORT + "=" + port);
            return options(job).jvmArgs(args.toArray(String[]::new)).build();
        });
    }

    /** A figure "with no flag" must be one. The environment can add the flag, and so can loading a native library. */
    private static void requireNoStrayFlag(Job job, Fork fork) {
        if (fork.hasNativeAccess() && !job.benchmark.hasNativeAccess() && job.classPath.equals(OWN_CLASS_PATH)) {
            throw new AssertionError(job.benchmark.name() + " must run without native access, but its JVM has it. "
                    + "Take --enable-native-access out of JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS and JMH's options.");
        }
    }

    private void pin(List<Fork> forks) {
        if (!Affinity.pinTogether(forks.stream().map(Fork::pid).toList(), folder) && !toldOfPinning) {
            toldOfPinning = true;
            out.println("The forks cannot be pinned to one CPU here, so a shared machine will give larger errors.");
        }
    }

    /** Keeps JMH's own log back, unless it was asked for or holds a profiler's output. */
    private List<BenchmarkResult> finish(List<Fork> forks) throws IOException {
        for (Fork fork : forks) {
            fork.release();
        }
        var results = new ArrayList<BenchmarkResult>();
        for (Fork fork : forks) {
            results.add(fork.finish());
            if (user.verbosity().hasValue() || !user.getProfilers().isEmpty()) {
                out.println(fork.log());
            }
        }
        return results;
    }

    private ChainedOptionsBuilder options(Job job) {
        Effort effort = job.effort;
        boolean cold = effort.isCold();
        ChainedOptionsBuilder options = new OptionsBuilder()
                .parent(user)
                .include("^" + Pattern.quote(job.benchmark.qualifiedName()) + "$")
                .mode(job.benchmark.mode())
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                .warmupForks(0)
                .warmupIterations(cold ? 0 : user.getWarmupIterations().orElse(effort.warmups()))
                .measurementIterations(
                        cold ? 1 : user.getMeasurementIterations().orElse(effort.iterations()))
                .warmupTime(user.getWarmupTime().orElse(TimeValue.milliseconds(Effort.WARMUP_MILLIS)))
                .measurementTime(user.getMeasurementTime().orElse(TimeValue.milliseconds(effort.millis())))
                .shouldFailOnError(true)
                // First, so that the other profilers start after the wait and stop before the next.
                .addProfiler(TurnTaker.class);
        if (!job.profile.isEmpty()) {
            return options.addProfiler(StackSampler.class);
        }
        boolean hasGc =
                user.getProfilers().stream().anyMatch(each -> each.getKlass().equals("gc"));
        return hasGc ? options : options.addProfiler(GCProfiler.class);
    }
}
