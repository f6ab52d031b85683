package dev.tagwalk.cli.edit.change;

import dev.tagwalk.cli.world.WorldScan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Gatherers;

/** Works on several regions at once, and hands over the results in order. Only a few are held at a time. */
public final class OrderedTasks {
    /** Runs on any thread. */
    public interface Work<T, R> {
        R apply(T item) throws IOException;
    }

    /** Runs on the caller's thread. */
    public interface Receiver<T, R> {
        void accept(T item, R result) throws IOException;
    }

    private OrderedTasks() {}

    public static <T, R> void forEach(List<T> items, int threads, Work<T, R> work, Receiver<T, R> receiver)
            throws IOException {
        try {
            items.stream()
                    .gather(Gatherers.mapConcurrent(WorldScan.affordableThreads(threads), item -> {
                        try {
                            return Map.entry(item, work.apply(item));
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    }))
                    .forEachOrdered(done -> {
                        try {
                            receiver.accept(done.getKey(), done.getValue());
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    });
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }
}
