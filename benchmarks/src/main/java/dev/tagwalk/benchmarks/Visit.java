package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.SampleInputs;
import dev.tagwalk.benchmarks.support.SummingVisitor;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.stream.NbtCursor;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * Sends every tag of a chunk to a visitor that consumes names, scalars and lengths, from each kind of input. Every kind
 * gets a JVM of its own.
 */
@AllocatesNothing
public class Visit extends Workload {
    private final NbtCursor cursor = new NbtCursor();
    private final SampleInputs inputs = new SampleInputs(sample.chunks(), sample);
    private final SummingVisitor visitor = new SummingVisitor();

    @Benchmark
    public long array() {
        return visitor.of(cursor.wrap(inputs.arrays[next()]));
    }

    @Benchmark
    public long heapSegment() {
        return visitor.of(cursor.wrap(inputs.heapSegments[next()]));
    }

    @Benchmark
    public long readOnlySegment() {
        return visitor.of(cursor.wrap(inputs.readOnlySegments[next()]));
    }

    @Benchmark
    public long nativeSegment() {
        return visitor.of(cursor.wrap(inputs.nativeSegments[next()]));
    }

    @Benchmark
    public long mappedSegment() {
        return visitor.of(cursor.wrap(inputs.mappedSegments[next()]));
    }

    @Benchmark
    public long heapBuffer() {
        return visitor.of(cursor.wrap(inputs.heapBuffers[next()]));
    }

    @Benchmark
    public long directBuffer() {
        return visitor.of(cursor.wrap(inputs.directBuffers[next()]));
    }

    @Benchmark
    public long agronaHeap() {
        return visitor.of(cursor.wrap(inputs.agronaHeap[next()]));
    }

    @Benchmark
    public long agronaNative() {
        return visitor.of(cursor.wrap(inputs.agronaNative[next()]));
    }

    @Benchmark
    public long stream() {
        return visitor.of(cursor.wrap(inputs.stream(next())));
    }

    @Benchmark
    public long channel() {
        return visitor.of(cursor.wrap(inputs.channel(next())));
    }

    @Override
    public void check(int index, Object result) {
        expect(AdventureReferee.visitorSum(sample.tree(index)), result);
    }
}
