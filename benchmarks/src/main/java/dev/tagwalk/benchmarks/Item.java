package dev.tagwalk.benchmarks;

import dev.tagwalk.benchmarks.support.Sample;

/** An item with components. */
public class Item extends SmallDocument {
    public Item() {
        super(Sample::item);
    }
}
