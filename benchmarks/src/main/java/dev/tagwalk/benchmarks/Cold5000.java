package dev.tagwalk.benchmarks;

/** One operation is the first 5,000 chunk loads of a new JVM. */
public class Cold5000 extends ColdLoading {
    public Cold5000() {
        super(5000);
    }
}
