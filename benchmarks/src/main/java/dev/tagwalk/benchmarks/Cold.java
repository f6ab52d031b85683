package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.NativeAccess;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;

/** One operation is the first 1,000 chunk loads of a new JVM. */
public class Cold extends ColdLoading {
    public Cold() {
        super(1000);
    }

    @Benchmark
    @NativeAccess
    public long tagwalk() throws IOException {
        return tagwalkJdk();
    }
}
