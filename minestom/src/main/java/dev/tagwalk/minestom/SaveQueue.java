package dev.tagwalk.minestom;

import dev.tagwalk.region.Durability;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import net.minestom.server.event.instance.InstanceChunkUnloadEvent;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.Instance;

/** Takes saves from Minestom, runs them in order with the loads, and flushes them. Safe for many threads. */
final class SaveQueue {
    private static final int FAILURES_KEPT = 16;

    private final DimensionFiles files;
    private final LoaderOptions options;
    private final SharedFlush flush;
    private final SaveOrder order;
    private final StartingSaves starting = new StartingSaves();
    private final Set<Instance> watched = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    SaveQueue(DimensionFiles files, ChunkWorkspace.Pool workspaces, LossReporter reporter, LoaderOptions options) {
        this.files = files;
        this.options = options;
        flush = new SharedFlush(files::flush);
        order = new SaveOrder(new ChunkSaver(files, workspaces, reporter, options, flush)::save);
    }

    void noteStarted() {
        starting.noteStarted();
    }

    void noteUnloaded(Chunk chunk) {
        order.noteUnloaded(chunk);
    }

    /** Returns when every save of a position that has been started is written. */
    void completeBeforeLoad(Instance instance, int x, int z) {
        if (watched.add(instance)) {
            instance.eventNode()
                    .addListener(InstanceChunkUnloadEvent.class, event -> starting.noteUnloading(event.getChunk()));
        }
        starting.await();
        order.completeSavesAt(x, z);
    }

    /** Keeps the files open until the result is closed. */
    Closeable beginInstanceSave() {
        starting.noteArrived();
        return keepFilesOpen();
    }

    void saveOne(Chunk chunk) {
        try (var _ = keepFilesOpen()) {
            SaveOrder.Save save = enqueue(List.of(chunk)).getFirst();
            throwFirst(Stream.ofNullable(save.complete()));
            if (options.durability() == Durability.EACH_WRITE) {
                flush.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("could not save chunk " + chunk.getChunkX() + ", " + chunk.getChunkZ(), e);
        }
    }

    void saveAll(Collection<Chunk> chunks) {
        Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
        try (var _ = keepFilesOpen()) {
            Queue<SaveOrder.Save> left = new ConcurrentLinkedQueue<>(enqueue(withThoseJustUnloaded(chunks)));
            Runnable saver = () -> Stream.generate(left::poll)
                    .takeWhile(Objects::nonNull)
                    .map(SaveOrder.Save::complete)
                    .filter(Objects::nonNull)
                    .forEach(failures::add);
            Stream.generate(() -> CompletableFuture.runAsync(saver, Thread::startVirtualThread))
                    .limit(Math.min(left.size(), ChunkWorkspace.Pool.MAX_IDLE))
                    .toList()
                    .forEach(CompletableFuture::join);
            flush.flush();
        } catch (IOException e) {
            failures.add(new UncheckedIOException("could not flush the chunks", e));
        }
        throwFirst(failures.stream());
    }

    /** Minestom lists an instance's chunks only now, though the caller meant those that it had at the call. */
    private Set<Chunk> withThoseJustUnloaded(Collection<Chunk> listed) {
        Set<Chunk> chunks = new LinkedHashSet<>(listed);
        Instance instance = chunks.isEmpty() ? null : chunks.iterator().next().getInstance();
        for (Chunk chunk : starting.unloadedMeanwhile()) {
            if (instance == null || chunk.getInstance().equals(instance)) {
                chunks.add(chunk);
            }
        }
        return chunks;
    }

    private List<SaveOrder.Save> enqueue(Collection<Chunk> chunks) {
        chunks.forEach(files::noteSaving);
        List<SaveOrder.Save> saves = chunks.stream().map(order::add).toList();
        starting.noteArrived();
        return saves;
    }

    private Closeable keepFilesOpen() {
        files.beginSave();
        return files::endSave;
    }

    /** Throws the first failure, if any. Refusals are sorted last, so that a routine one cannot hide a full disk. */
    private static void throwFirst(Stream<Throwable> failures) {
        List<Throwable> kept = failures.distinct()
                .sorted(Comparator.comparing(LossException.class::isInstance))
                .limit(FAILURES_KEPT)
                .toList();
        if (kept.isEmpty()) {
            return;
        }
        kept.subList(1, kept.size()).forEach(kept.getFirst()::addSuppressed);
        if (kept.getFirst() instanceof Error error) {
            throw error;
        }
        throw (RuntimeException) kept.getFirst();
    }
}
