package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.NativeAccess;
import org.openjdk.jmh.annotations.Benchmark;

/** Changes one block without changing the light, and calls {@code saveChunk}. Neither loader syncs. */
public class MinestomEdit extends MinestomSaving {
    public MinestomEdit() {
        super(UNSYNCED);
    }

    @Benchmark
    @NativeAccess
    public Object tagwalk() {
        return save(tagwalk, edited(tagwalk, next()));
    }

    @Benchmark
    public Object tagwalkJdk() {
        return save(tagwalk, edited(tagwalk, next()));
    }

    @Benchmark
    public Object anvil() {
        return save(anvil, edited(anvil, next()));
    }
}
