package dev.tagwalk.benchmarks.support;

import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * A supplier that may throw {@link IOException}. {@link #get} makes the exception unchecked, for a benchmark's field
 * initializers: JMH subclasses the benchmark, so its constructor cannot throw checked exceptions.
 */
@FunctionalInterface
public interface IoSupplier<T> {
    T run() throws IOException;

    static <T> T get(IoSupplier<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
