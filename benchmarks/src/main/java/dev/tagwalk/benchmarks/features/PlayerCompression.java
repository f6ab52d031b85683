package dev.tagwalk.benchmarks.features;

import dev.tagwalk.benchmarks.support.Sample;

/** A player. */
public class PlayerCompression extends SmallCompression {
    public PlayerCompression() {
        super(Sample::player);
    }
}
