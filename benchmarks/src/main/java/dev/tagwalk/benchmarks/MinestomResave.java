package dev.tagwalk.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;

/** Calls {@code saveChunk} on a chunk that has not changed, as an autosave mostly does. Neither loader syncs. */
public class MinestomResave extends MinestomSaving {
    public MinestomResave() {
        super(UNSYNCED);
    }

    @Benchmark
    public Object tagwalkJdk() {
        return save(tagwalk, loaded(tagwalk, next()));
    }

    @Benchmark
    public Object anvil() {
        return save(anvil, loaded(anvil, next()));
    }
}
