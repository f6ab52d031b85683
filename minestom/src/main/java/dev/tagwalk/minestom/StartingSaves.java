package dev.tagwalk.minestom;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import net.minestom.server.instance.Chunk;
import org.jspecify.annotations.Nullable;

/**
 * The saves that Minestom has started, but that have not reached the loader yet. Minestom calls the loader on a new
 * virtual thread, which a later load or unload can overtake. Its only step on the caller's thread is to ask {@code
 * supportsParallelSaving()}, so that question counts as the start of a save. Safe for many threads.
 */
final class StartingSaves {
    /** Other code may ask the question too, and never save. A load then waits this long, once. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final List<Chunk> unloadedMeanwhile = new ArrayList<>();
    private int count;
    private long lastStart;

    /** Completed when the count is next zero, and null while it is. */
    private volatile @Nullable CompletableFuture<Boolean> allArrived;

    synchronized void noteStarted() {
        if (isOverdue()) {
            unloadedMeanwhile.clear();
        }
        lastStart = System.nanoTime();
        if (count++ == 0) {
            allArrived = new CompletableFuture<>();
        }
    }

    /** Call it once the save is in the {@link SaveOrder}. */
    synchronized void noteArrived() {
        if (mayBeArriving() && --count == 0) {
            reset();
        }
    }

    /** Call it before the chunk leaves its instance's list, which {@code saveChunksToStorage()} has yet to read. */
    synchronized void noteUnloading(Chunk chunk) {
        if (count > 0 && !isOverdue()) {
            unloadedMeanwhile.add(chunk);
        }
    }

    /** Returns the chunks that were unloaded since the save on this thread was started. */
    synchronized List<Chunk> unloadedMeanwhile() {
        return mayBeArriving() ? List.copyOf(unloadedMeanwhile) : List.of();
    }

    /** Waits until every save that was started has arrived. */
    void await() {
        CompletableFuture<Boolean> arrival = allArrived;
        if (arrival != null
                && !arrival.copy()
                        .completeOnTimeout(false, PATIENCE.toNanos(), TimeUnit.NANOSECONDS)
                        .join()) {
            reset();
        }
    }

    private boolean mayBeArriving() {
        return count > 0 && Thread.currentThread().isVirtual();
    }

    private boolean isOverdue() {
        return System.nanoTime() - lastStart > PATIENCE.toNanos();
    }

    private synchronized void reset() {
        CompletableFuture<Boolean> arrival = allArrived;
        count = 0;
        allArrived = null;
        unloadedMeanwhile.clear();
        if (arrival != null) {
            arrival.complete(true);
        }
    }
}
