package dev.tagwalk.benchmarks.features;

import dev.tagwalk.benchmarks.support.Sample;

/** An item with components. */
public class ItemCompression extends SmallCompression {
    public ItemCompression() {
        super(Sample::item);
    }
}
