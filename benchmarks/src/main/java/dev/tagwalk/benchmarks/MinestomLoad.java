package dev.tagwalk.benchmarks;

import net.minestom.server.instance.Chunk;
import org.openjdk.jmh.annotations.Benchmark;

/** {@code loadChunk}, from the region file to a chunk of Minestom's. */
public class MinestomLoad extends OnMinestom {
    @Benchmark
    public Object tagwalk() {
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
}
