package dev.tagwalk.benchmarks.harness;

import dev.tagwalk.benchmarks.support.Subprocess;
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
final class ForkRunner {
    /**
     * One fork to run.
     *
     * @param classPath where the benchmark's classes and the library come from
     * @param profile the JVM options that turn the {@link ProfileSampler} on, or none
     */
    record Job(BenchmarkMethod benchmark, ForkIterations plan, String classPath, List<String> profile) {
        Job(BenchmarkMethod benchmark, ForkIterations plan) {
            this(benchmark, plan, Subprocess.OWN_CLASS_PATH, List.of());
        }
    }

    private final ForkJvmOptions jvm;
    private final Options userOptions;
    private final PrintWriter out;
    private final Path folder;
    private boolean warnedAboutPinning;

    /** The user's JMH options override a job's {@link ForkIterations}. */
    ForkRunner(ForkJvmOptions jvm, Options userOptions, Path scratch, PrintWriter out) throws IOException {
        this.jvm = jvm;
        this.userOptions = userOptions;
        this.out = out;
        folder = Files.createTempDirectory(scratch, "jmh");
        // This folder is first on each fork's class path, so the forks of an older revision also use our TurnTaker.
        Path turnTaker = folder.resolve(TurnTaker.class.getName().replace('.', '/') + ".class");
        Files.createDirectories(turnTaker.getParent());
        try (InputStream bytes = TurnTaker.class.getResourceAsStream("TurnTaker.class")) {
            Files.copy(Objects.requireNonNull(bytes), turnTaker);
        }
    }

    /** Returns the result of each job, in order. */
    List<BenchmarkResult> runTogether(List<Job> jobs) throws IOException {
        var forks = new ArrayList<ForkHandle>();
        try {
            for (Job job : jobs) {
                forks.add(start(job));
                requireNoUnwantedNativeAccess(job, forks.getLast());
            }
            if (jobs.size() > 1 && !jobs.getFirst().plan.isCold()) {
                pin(forks);
            }
            while (forks.stream().anyMatch(ForkHandle::hasTurnsLeft)) {
                for (ForkHandle fork : forks) {
                    if (fork.hasTurnsLeft()) {
                        fork.takeTurn();
                    }
                }
            }
            return finish(forks);
        } finally {
            for (ForkHandle fork : forks) {
                fork.close();
            }
        }
    }

    private ForkHandle start(Job job) throws IOException {
        var args = new ArrayList<>(jvm.forTiming(job.benchmark));
        args.addAll(job.profile);
        args.addAll(userOptions.getJvmArgs().orElse(List.of()));
        return new ForkHandle(job.benchmark.name(), folder + File.pathSeparator + job.classPath, port -> {
            args.add("-D" + TurnTaker.PORT + "=" + port);
            return options(job).jvmArgs(args.toArray(String[]::new)).build();
        });
    }

    /**
     * Fails if a benchmark that is reported as "no flag" has native access. An environment variable can turn it on, and
     * so can loading a native library.
     */
    private static void requireNoUnwantedNativeAccess(Job job, ForkHandle fork) {
        if (fork.hasNativeAccess()
                && !job.benchmark.hasNativeAccess()
                && job.classPath.equals(Subprocess.OWN_CLASS_PATH)) {
            throw new AssertionError(job.benchmark.name() + " must run without native access, but its JVM has it. "
                    + "Take --enable-native-access out of JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS and JMH's options.");
        }
    }

    private void pin(List<ForkHandle> forks) {
        if (!ForkAffinity.pinTogether(forks.stream().map(ForkHandle::pid).toList(), folder) && !warnedAboutPinning) {
            warnedAboutPinning = true;
            out.println("The forks cannot be pinned to one CPU here, so a shared machine will give larger errors.");
        }
    }

    /**
     * Lets the forks exit and returns their results. Prints JMH's log only if the user set its verbosity or added a
     * profiler.
     */
    private List<BenchmarkResult> finish(List<ForkHandle> forks) throws IOException {
        for (ForkHandle fork : forks) {
            fork.release();
        }
        var results = new ArrayList<BenchmarkResult>();
        for (ForkHandle fork : forks) {
            results.add(fork.finish());
            if (userOptions.verbosity().hasValue()
                    || !userOptions.getProfilers().isEmpty()) {
                out.println(fork.log());
            }
        }
        return results;
    }

    private ChainedOptionsBuilder options(Job job) {
        ForkIterations plan = job.plan;
        boolean cold = plan.isCold();
        ChainedOptionsBuilder options = new OptionsBuilder()
                .parent(userOptions)
                .include("^" + Pattern.quote(job.benchmark.qualifiedName()) + "$")
                .mode(job.benchmark.mode())
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                .warmupForks(0)
                .warmupIterations(cold ? 0 : userOptions.getWarmupIterations().orElse(plan.warmups()))
                .measurementIterations(
                        cold ? 1 : userOptions.getMeasurementIterations().orElse(plan.iterations()))
                .warmupTime(userOptions.getWarmupTime().orElse(TimeValue.milliseconds(ForkIterations.WARMUP_MILLIS)))
                .measurementTime(userOptions.getMeasurementTime().orElse(TimeValue.milliseconds(plan.millis())))
                .shouldFailOnError(true)
                // Added first, so that the other profilers do not measure the wait between turns.
                .addProfiler(TurnTaker.class);
        if (!job.profile.isEmpty()) {
            return options.addProfiler(ProfileSampler.class);
        }
        boolean hasGc = userOptions.getProfilers().stream()
                .anyMatch(each -> each.getKlass().equals("gc"));
        return hasGc || job.benchmark.startsProcess() ? options : options.addProfiler(GCProfiler.class);
    }
}
