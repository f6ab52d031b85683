package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.AdventureReferee;
import dev.tagwalk.benchmarks.support.AllocatesNothing;
import dev.tagwalk.benchmarks.support.Workload;
import dev.tagwalk.stream.NbtCursor;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;

/** Checks a chunk's structure and finds its end. */
public class Skip extends Workload {
    private final byte[][] chunks = sample.chunks();
    private final NbtCursor cursor = new NbtCursor();

    @Benchmark
    @AllocatesNothing
    public long array() {
        cursor.wrap(chunks[next()]).skip();
        return cursor.offset();
    }

    @Override
    public void check(int index, Object result) throws IOException {
        expect(AdventureReferee.size(sample.chunks()[index]), result);
    }
}
