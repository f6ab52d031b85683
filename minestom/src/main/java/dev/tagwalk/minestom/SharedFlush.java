package dev.tagwalk.minestom;

import java.io.Flushable;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Lets saves that run together share one flush. A flush first waits for the writes that are under way, and then serves
 * everyone who asked before it began. Safe for many threads.
 */
final class SharedFlush implements Flushable {
    /** A write that is under way. */
    final class Write implements AutoCloseable {
        private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

        @Override
        public void close() {
            writes.remove(this);
            ended.complete(true);
        }
    }

    private final Flushable files;
    private final Set<Write> writes = ConcurrentHashMap.newKeySet();
    private final Lock flushing = new ReentrantLock();

    /** The number of flushes that have begun. Changed under the lock. */
    private volatile long begun;
    /** The number of the last flush that succeeded. */
    private long succeeded;

    SharedFlush(Flushable files) {
        this.files = files;
    }

    /** Call it only after the chunk is copied. A flush waits for the write, and its caller may hold a chunk's lock. */
    Write beginWrite() {
        Write write = new Write();
        writes.add(write);
        return write;
    }

    /** Makes every write that has ended durable. */
    @Override
    public void flush() throws IOException {
        long tooEarly = begun;
        flushing.lock();
        try {
            if (succeeded <= tooEarly) {
                Set.copyOf(writes).forEach(write -> write.ended.join());
                long number = begun + 1;
                begun = number;
                files.flush();
                succeeded = number;
            }
        } finally {
            flushing.unlock();
        }
    }
}
