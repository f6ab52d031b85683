package dev.tagwalk.benchmarks.harness;

import java.util.Locale;

/** What a profile samples. */
enum Event {
    CPU("1ms"),
    ALLOC("64k");

    final String interval;

    Event(String interval) {
        this.interval = interval;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
