package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.NativeAccess;
import java.util.Map;
import java.util.function.UnaryOperator;
import net.minestom.server.instance.Chunk;
import org.openjdk.jmh.annotations.Benchmark;

/** {@code loadChunk}, from the region file to a chunk of Minestom's. */
public class MinestomLoad extends OnMinestom {
    public MinestomLoad() {
        super(UnaryOperator.identity());
    }

    @Benchmark
    @NativeAccess
    public Object tagwalk() {
        return load(tagwalk, next());
    }

    @Benchmark
    public Object tagwalkJdk() {
        return load(tagwalk, next());
    }

    @Benchmark
    public Object anvil() {
        return load(anvil, next());
    }

    @Override
    public void check(int index, Object result) {
        expect(facts(index, reload(index)), facts(index, (Chunk) result));
    }

    /** Says how many of the run's chunks are in the {@link MinestomSubset}. */
    @Override
    public Map<String, Double> notes() {
        return Map.of("chunks", (double) positions.length);
    }
}
