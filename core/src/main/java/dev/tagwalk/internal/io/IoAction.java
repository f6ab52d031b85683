package dev.tagwalk.internal.io;

import java.io.IOException;

/** An action on one item, such as closing it, that can fail with an {@link IOException}. */
@FunctionalInterface
public interface IoAction<T> {
    void apply(T item) throws IOException;

    /** Runs an action on every item, even if some fail, then throws the first failure with the others suppressed. */
    static <T> void applyToAll(Iterable<? extends T> items, IoAction<T> action) throws IOException {
        IOException failure = null;
        for (T item : items) {
            try {
                action.apply(item);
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
