package dev.tagwalk.minestom;

import dev.tagwalk.region.ChunkPosition;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import net.minestom.server.instance.Chunk;
import org.jspecify.annotations.Nullable;

/**
 * Orders the saves and loads of each position. A load first completes the saves that are waiting, and a save is skipped
 * if newer content has been written. No save waits for another, because its caller may hold a chunk's lock that the
 * other needs. Safe for many threads.
 */
final class SaveOrder {
    /** One position. It lives as long as a save of it is waiting, or a chunk that was unloaded there can be saved. */
    private static final class History {
        final ChunkPosition position;
        final List<Save> waiting = new ArrayList<>();
        long writtenContent;
        long writtenCopy;

        History(ChunkPosition position) {
            this.position = position;
        }
    }

    private record Unloaded(History history, long time) {}

    /** One save of one chunk. It runs once, on the thread that first needs it. */
    final class Save {
        final Chunk chunk;

        private final History history;
        private final AtomicBoolean started = new AtomicBoolean();
        private final CompletableFuture<@Nullable Throwable> outcome = new CompletableFuture<>();
        /** When the chunk was copied. */
        private long copy;
        /** The same, or when the chunk was unloaded if that was earlier. Later edits went to another object. */
        private long content;

        private Save(Chunk chunk, History history) {
            this.chunk = chunk;
            this.history = history;
        }

        /** Runs the save, or waits for the thread that is running it. Returns what it threw, or null. */
        @Nullable
        Throwable complete() {
            if (started.compareAndSet(false, true)) {
                Throwable failure = null;
                try {
                    writer.accept(this);
                } catch (RuntimeException | Error e) {
                    failure = e;
                }
                synchronized (SaveOrder.this) {
                    history.waiting.remove(this);
                    waiting--;
                }
                outcome.complete(failure);
            }
            return outcome.join();
        }

        /** Call it under the chunk's lock, just before the chunk is copied. */
        void noteCopying() {
            synchronized (SaveOrder.this) {
                Unloaded gone = unloaded.get(chunk);
                copy = ++clock;
                content = gone != null ? gone.time() : copy;
            }
        }

        /** The caller holds the position's {@linkplain AreaLocks lock} from this call to {@link #noteWritten}. */
        boolean isOutdated() {
            return content < history.writtenContent
                    || (content == history.writtenContent && copy < history.writtenCopy);
        }

        void noteWritten() {
            history.writtenContent = content;
            history.writtenCopy = copy;
        }
    }

    private final Consumer<Save> writer;
    private long clock;
    /** Only a history holds its key strongly, so the entry goes when the history does. */
    private final Map<ChunkPosition, WeakReference<History>> histories = new WeakHashMap<>();

    private final Map<Chunk, Unloaded> unloaded = new WeakHashMap<>();
    private int waiting;

    SaveOrder(Consumer<Save> writer) {
        this.writer = writer;
    }

    /** Queues a save, which the caller must {@linkplain Save#complete complete}. */
    synchronized Save add(Chunk chunk) {
        Save save = new Save(chunk, historyOf(chunk));
        save.history.waiting.add(save);
        waiting++;
        return save;
    }

    synchronized void noteUnloaded(Chunk chunk) {
        unloaded.putIfAbsent(chunk, new Unloaded(historyOf(chunk), ++clock));
    }

    /** Completes a position's saves here and now, rather than wait for their turn in a long autosave. */
    void completeSavesAt(int x, int z) {
        for (Save save : waitingAt(x, z)) {
            var _ = save.complete(); // The thread that queued it reports a failure.
        }
    }

    private synchronized List<Save> waitingAt(int x, int z) {
        History history = waiting == 0 ? null : find(new ChunkPosition(x, z));
        return history == null ? List.of() : List.copyOf(history.waiting);
    }

    private History historyOf(Chunk chunk) {
        ChunkPosition position = new ChunkPosition(chunk.getChunkX(), chunk.getChunkZ());
        History history = find(position);
        if (history == null) {
            history = new History(position);
            histories.put(history.position, new WeakReference<>(history));
        }
        return history;
    }

    private @Nullable History find(ChunkPosition position) {
        WeakReference<History> known = histories.get(position);
        return known == null ? null : known.get();
    }
}
