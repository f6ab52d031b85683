package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.SampleInputs;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.stream.NbtCursor;
import org.openjdk.jmh.annotations.Benchmark;

/** One way of reading a chunk, from each kind of input. Every kind gets a JVM of its own. */
@AllocatesNothing
public abstract class EveryInput extends Workload {
    private final NbtCursor cursor = new NbtCursor();
    private final SampleInputs inputs = new SampleInputs(sample.chunks(), sample);

    abstract long read(NbtCursor cursor);

    @Benchmark
    public long array() {
        return read(cursor.wrap(inputs.arrays[next()]));
    }

    @Benchmark
    public long heapSegment() {
        return read(cursor.wrap(inputs.heapSegments[next()]));
    }

    @Benchmark
    public long readOnlySegment() {
        return read(cursor.wrap(inputs.readOnlySegments[next()]));
    }

    @Benchmark
    public long nativeSegment() {
        return read(cursor.wrap(inputs.nativeSegments[next()]));
    }

    @Benchmark
    public long mappedSegment() {
        return read(cursor.wrap(inputs.mappedSegments[next()]));
    }

    @Benchmark
    public long heapBuffer() {
        return read(cursor.wrap(inputs.heapBuffers[next()]));
    }

    @Benchmark
    public long directBuffer() {
        return read(cursor.wrap(inputs.directBuffers[next()]));
    }

    @Benchmark
    public long agronaHeap() {
        return read(cursor.wrap(inputs.agronaHeap[next()]));
    }

    @Benchmark
    public long agronaNative() {
        return read(cursor.wrap(inputs.agronaNative[next()]));
    }

    @Benchmark
    public long stream() {
        return read(cursor.wrap(inputs.stream(next())));
    }

    @Benchmark
    public long channel() {
        return read(cursor.wrap(inputs.channel(next())));
    }
}
