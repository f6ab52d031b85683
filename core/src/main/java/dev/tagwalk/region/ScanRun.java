package dev.tagwalk.region;

import dev.tagwalk.internal.anvil.FileStorage;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.concurrent.ResultQueue;
import dev.tagwalk.internal.layout.RegionListing;
import dev.tagwalk.region.ScanSchedule.Job;
import dev.tagwalk.region.ScanSchedule.Task;
import dev.tagwalk.stream.NbtException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a {@link RegionScan}: its threads, its progress and its first failure. {@link ScanSchedule} shares out the
 * work.
 */
final class ScanRun implements Closeable {
    private final ScanSchedule schedule;
    private final boolean ordered;
    private final @Nullable DoubleConsumer progress;
    private final Object progressLock = new Object();
    private final long totalBytes;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private long doneBytes;

    ScanRun(List<Path> paths, boolean ordered, @Nullable DoubleConsumer progress) throws IOException {
        this.ordered = ordered;
        this.progress = progress;
        long total = 0;
        if (progress != null) {
            try (RegionListing files = new RegionListing(paths)) {
                for (Path file = files.next(); file != null; file = files.next()) {
                    total += sizeForProgress(file);
                }
            }
        }
        totalBytes = total;
        schedule = new ScanSchedule(paths, ordered);
    }

    private long sizeForProgress(Path file) {
        try {
            return progress == null ? 0 : Files.size(file);
        } catch (IOException e) {
            return 0; // Opening it will tell the worker.
        }
    }

    /** Makes a worker and a buffer for each thread, runs the first on this thread, and waits for them all. */
    <W extends ChunkWorker> List<W> run(
            int threads, Function<Executor, ? extends W> factory, Supplier<ChunkBuffer> buffers) throws IOException {
        List<W> workers = new ArrayList<>();
        List<Runnable> loops = new ArrayList<>();
        for (int i = 0; i < threads; i++) {
            ThreadResults results = new ThreadResults();
            W worker = factory.apply(results);
            ChunkBuffer buffer = buffers.get();
            workers.add(worker);
            loops.add(() -> work(worker, buffer, results));
        }
        runAll(loops);
        Throwable first = failure.get();
        if (first != null) {
            switch (first) {
                case IOException e -> throw e;
                case RuntimeException e -> throw e;
                case Error e -> throw e;
                default -> throw new IOException(first);
            }
        }
        report(1);
        return List.copyOf(workers);
    }

    private void runAll(List<Runnable> loops) {
        List<Thread> started = new ArrayList<>();
        try {
            for (int i = 1; i < loops.size(); i++) {
                started.add(Thread.ofPlatform().name("tagwalk-scan-" + i).start(loops.get(i)));
            }
            loops.getFirst().run();
        } catch (RuntimeException | Error e) {
            fail(e);
        }
        boolean interrupted = false;
        for (Thread thread : started) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                    fail(interruption());
                }
            }
        }
        FileStorage.restore(interrupted);
    }

    /** Gives one worker's results the turn of the task that its thread is doing. */
    private final class ThreadResults implements Executor {
        ResultQueue.@Nullable Turn turn;

        @Override
        public void execute(Runnable result) {
            if (turn == null) {
                throw new IllegalStateException("a worker may add a result only while the scan is calling it");
            }
            try {
                schedule.results.add(turn, result);
            } catch (RuntimeException | Error e) {
                // The result may have been another worker's, so this one must not take the error for a bad chunk.
                fail(Thread.currentThread().isInterrupted() ? interruption() : e);
                throw new CancellationException("the scan has stopped");
            }
        }
    }

    private void work(ChunkWorker worker, ChunkBuffer buffer, ThreadResults results) {
        try {

            Task task = isStopped() ? null : schedule.next(null);
            while (task != null) {
                results.turn = task.turn();
                try {
                    if (task.isOpening()) {
                        open(task.job(), worker);
                    } else {
                        read(task, worker, buffer);
                    }
                } catch (Throwable e) {
                    fail(e); // Before the task is finished, so that no later result runs.
                }
                results.turn = null;
                schedule.finish(task);
                task = isStopped() ? null : schedule.next(task.job());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            fail(interruption());
        } catch (Throwable e) {
            fail(e);
        }
    }

    private void open(Job job, ChunkWorker worker) {
        job.bytes = sizeForProgress(job.file);
        try {
            RegionFile region = RegionFile.open(job.file);
            job.region = region;
            int[] slots = region.occupiedSlots();
            worker.opened(region);
            job.slots = slots;
            if (slots.length == 0) {
                region.verifyFileChecksum();
            }
        } catch (IOException | NbtException e) {
            worker.unreadable(job.file, e);
        }
        if (job.slots.length == 0) {
            advance(job.bytes);
        }
    }

    private void read(Task task, ChunkWorker worker, ChunkBuffer buffer) throws IOException {
        Job job = task.job();
        RegionFile region = Objects.requireNonNull(job.region);
        int count = job.slots.length;
        for (int from = task.from(); from < task.to(); ) {
            if (isStopped()) {
                return;
            }
            int to = Math.min(from + ScanSchedule.BATCH, task.to());
            boolean live = region.isLive();
            for (int index = from; index < to; index++) {
                readChunk(job, region, job.slots[index], worker, buffer, live);
            }
            advance(job.bytes * to / count - job.bytes * from / count);
            from = to;
        }
        if (task.to() == count) {
            try {
                region.verifyFileChecksum();
            } catch (IOException e) {
                reportUnreadable(job, worker, e);
            }
        }
    }

    private void readChunk(Job job, RegionFile region, int slot, ChunkWorker worker, ChunkBuffer buffer, boolean live) {
        RegionName name = region.name();
        try {
            if (!region.read(name.chunkX(slot), name.chunkZ(slot), buffer, worker, null, live)) {
                return;
            }
        } catch (CorruptChunkException e) {
            worker.corrupt(e);
            return;
        } catch (IOException e) {
            // It may be one bad sector or one external file, so the other chunks are still tried.
            reportUnreadable(job, worker, e);
            return;
        }
        worker.accept(buffer);
    }

    /** Which thread fails first is chance, so an ordered scan reports every failure. */
    private void reportUnreadable(Job job, ChunkWorker worker, IOException error) {
        if (ordered || !job.reportedUnreadable.getAndSet(true)) {
            worker.unreadable(job.file, error);
        }
    }

    private void advance(long bytes) {
        if (progress != null) {
            synchronized (progressLock) {
                doneBytes += bytes;
                report(Math.min(1, (double) doneBytes / Math.max(totalBytes, 1)));
            }
        }
    }

    private void report(double share) {
        if (progress != null) {
            progress.accept(share);
        }
    }

    private boolean isStopped() throws IOException {
        if (Thread.currentThread().isInterrupted()) {
            throw interruption();
        }
        return failure.get() != null;
    }

    private static IOException interruption() {
        return new InterruptedIOException("the scan was interrupted");
    }

    private void fail(Throwable e) {
        failure.compareAndSet(null, e);
        schedule.cancel();
    }

    @Override
    public void close() throws IOException {
        schedule.close();
    }
}
