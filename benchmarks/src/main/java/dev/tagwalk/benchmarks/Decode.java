package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.HashResolver;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.chunk.ChunkReader;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;

/** The last step of {@link Load} alone: inflated bytes to a chunk view. */
public class Decode extends Workload {
    private final byte[][] chunks = sample.chunks();
    private final ChunkReader reader = new ChunkReader(new HashResolver());

    @Benchmark
    @AllocatesNothing
    public Object tagwalk() {
        return reader.decode(chunks[next()]);
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expectChunk(index, result);
    }
}
