package dev.tagwalk.benchmarks.harness;

import java.util.Locale;

/** What async-profiler samples, and how often: by CPU time, or by bytes allocated. */
enum ProfileEvent {
    CPU("1ms"),
    ALLOC("64k");

    final String interval;

    ProfileEvent(String interval) {
        this.interval = interval;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
