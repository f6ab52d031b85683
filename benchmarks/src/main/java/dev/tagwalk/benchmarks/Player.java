package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.Sample;

/** The player file. */
public class Player extends SmallDocument {
    public Player() {
        super(Sample::player);
    }
}
