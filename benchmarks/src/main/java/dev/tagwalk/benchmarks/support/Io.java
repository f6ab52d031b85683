package dev.tagwalk.benchmarks.support;

import java.io.IOException;
import java.io.UncheckedIOException;

/** I/O in a benchmark's field initializers: JMH subclasses it, so its constructor cannot throw checked exceptions. */
@FunctionalInterface
public interface Io<T> {
    T run() throws IOException;

    static <T> T get(Io<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
