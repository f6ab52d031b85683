package dev.tagwalk.benchmarks;

import java.util.function.UnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;

/** {@link MinestomEdit} with the loader's default, which syncs. One save runs at a time, so each pays for its own. */
public class MinestomSync extends MinestomSaving {
    public MinestomSync() {
        super(UnaryOperator.identity());
    }

    @Benchmark
    public Object tagwalkJdk() {
        return save(tagwalk, edited(tagwalk, next()));
    }
}
