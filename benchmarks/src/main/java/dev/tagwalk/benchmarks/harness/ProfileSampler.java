package dev.tagwalk.benchmarks.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import one.profiler.AsyncProfiler;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;

/** Runs async-profiler, from the library in its jar, inside a fork. It samples the measured iterations only. */
public final class ProfileSampler implements InternalProfiler {
    static final String COMMAND = "tagwalk.profile.command";
    static final String FILE = "tagwalk.profile.file";

    private int measured;

    @Override
    public String getDescription() {
        return "async-profiler";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (iteration.getType() == IterationType.MEASUREMENT && measured == 0) {
            execute("start," + System.getProperty(COMMAND));
        }
    }

    @Override
    public Collection<? extends Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        if (iteration.getType() == IterationType.MEASUREMENT && ++measured == iteration.getCount()) {
            execute("stop");
            try {
                Files.writeString(Path.of(System.getProperty(FILE)), execute("collapsed,simple,ann,total"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return List.of();
    }

    private static String execute(String command) {
        try {
            return AsyncProfiler.getInstance().execute(command);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
