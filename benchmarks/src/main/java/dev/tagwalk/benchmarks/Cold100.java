package dev.tagwalk.benchmarks;

/** One operation is the first 100 chunk loads of a new JVM. */
public class Cold100 extends ColdLoading {
    public Cold100() {
        super(100);
    }
}
