package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.NativeAccess;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;

/** {@link Load} with single loads timed, for percentiles. JMH allocates to keep the times. */
@BenchmarkMode(Mode.SampleTime)
public class Latency extends Loading {
    @Benchmark
    @NativeAccess
    public Object tagwalk() throws IOException {
        return ours.load(next());
    }

    @Benchmark
    public Object tagwalkJdk() throws IOException {
        return ours.load(next());
    }

    @Benchmark
    public Object adventure() throws IOException {
        return theirs.load(next());
    }

    @Benchmark
    public Object adventureCustomInput() throws IOException {
        return theirs.loadThroughCustomInput(next());
    }
}
