package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.NativeAccess;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;

/** Reads a chunk from its region file, inflates it, and decodes it to our view or the peer's tree. */
public class Load extends Loading {
    @Benchmark
    @NativeAccess
    @AllocatesNothing
    public Object tagwalk() throws IOException {
        return ours.load(next());
    }

    @Benchmark
    @AllocatesNothing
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

    @Benchmark
    public Object adventureZlib() throws IOException {
        return theirs.loadThroughZlibStream(next());
    }
}
