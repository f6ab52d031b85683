package dev.tagwalk.region;

import java.io.IOException;

/** A step, such as closing, that every item is owed even when it fails for another. */
@FunctionalInterface
interface Each<T> {
    void apply(T item) throws IOException;

    /** Applies the step to all items, and then throws the first failure, with the others suppressed. */
    static <T> void attempt(Iterable<? extends T> items, Each<T> step) throws IOException {
        IOException failure = null;
        for (T item : items) {
            try {
                step.apply(item);
            } catch (IOException e) {
                if (failure == null) {
                    failure = e;
                } else {
                    failure.addSuppressed(e);
                }
            }
        }
        if (failure != null) {
            throw failure;
        }
    }
}
