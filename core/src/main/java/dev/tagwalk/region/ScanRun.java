package dev.tagwalk.region;

import dev.tagwalk.stream.NbtException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One run of a scan. Each thread takes a region of its own while there are any, and then helps with the others'. */
final class ScanRun implements Closeable {
    private static final int BATCH = 8;

    /** An open region, whose chunks are claimed a batch at a time. */
    private static final class Job {
        final Path file;
        final RegionFile region;
        final int[] slots;
        final long bytes;
        final AtomicInteger next = new AtomicInteger();
        final AtomicBoolean reported = new AtomicBoolean();
        int users = 1;

        Job(Path file, RegionFile region, int[] slots, long bytes) {
            this.file = file;
            this.region = region;
            this.slots = slots;
            this.bytes = bytes;
        }

        int left() {
            return slots.length - next.get();
        }
    }

    private final RegionListing listing;
    private final @Nullable DoubleConsumer progress;
    private final Object progressLock = new Object();
    private final long totalBytes;
    private final List<Job> jobs = new ArrayList<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private int opening;
    private long doneBytes;

    ScanRun(List<Path> paths, @Nullable DoubleConsumer progress) throws IOException {
        this.progress = progress;
        long total = 0;
        if (progress != null) {
            try (RegionListing files = new RegionListing(paths)) {
                for (Path file = files.next(); file != null; file = files.next()) {
                    total += weigh(file);
                }
            }
        }
        totalBytes = total;
        listing = new RegionListing(paths);
    }

    private long weigh(Path file) {
        try {
            return progress == null ? 0 : Files.size(file);
        } catch (IOException e) {
            return 0; // Opening it will tell the worker.
        }
    }

    /** Runs the first shift on this thread and each other on a new one, and waits for them all. */
    void complete(List<Runnable> shifts) throws IOException {
        List<Thread> started = new ArrayList<>();
        try {
            for (int i = 1; i < shifts.size(); i++) {
                started.add(Thread.ofPlatform().name("tagwalk-scan-" + i).start(shifts.get(i)));
            }
            shifts.getFirst().run();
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
        switch (failure.get()) {
            case null -> report(1);
            case IOException e -> throw e;
            case RuntimeException e -> throw e;
            case Error e -> throw e;
            case Throwable e -> throw new IOException(e);
        }
    }

    void work(ChunkWorker worker, ChunkBuffer buffer) {
        try {
            for (Job job = take(worker); job != null; job = take(worker)) {
                try {
                    drain(job, worker, buffer);
                } finally {
                    leave(job);
                }
            }
        } catch (Throwable e) {
            fail(e);
        }
    }

    private @Nullable Job take(ChunkWorker worker) throws IOException {
        for (Path file = nextFile(); file != null; file = nextFile()) {
            Job job = null;
            try {
                job = open(file, worker);
            } finally {
                publish(job);
            }
            if (job != null) {
                return job;
            }
        }
        return join();
    }

    private synchronized @Nullable Path nextFile() throws IOException {
        Path file = isStopped() ? null : listing.next();
        opening += file == null ? 0 : 1;
        return file;
    }

    private @Nullable Job open(Path file, ChunkWorker worker) throws IOException {
        long bytes = weigh(file);
        RegionFile region = null;
        Job job = null;
        try {
            region = RegionFile.open(file);
            int[] slots = region.occupiedSlots();
            worker.opened(region);
            job = slots.length == 0 ? null : new Job(file, region, slots, bytes);
        } catch (IOException | NbtException e) {
            worker.unreadable(file, e);
        } finally {
            if (job == null && region != null) {
                region.close();
            }
        }
        if (job == null) {
            advance(bytes);
        }
        return job;
    }

    private synchronized void publish(@Nullable Job job) {
        if (job != null) {
            jobs.add(job);
        }
        opening--;
        notifyAll();
    }

    /** Joins the region with the most chunks left. One that is just being opened may be the only one there is. */
    private synchronized @Nullable Job join() throws IOException {
        while (!isStopped()) {
            Job fullest = null;
            for (Job job : jobs) {
                if (job.left() > (fullest == null ? 0 : fullest.left())) {
                    fullest = job;
                }
            }
            if (fullest != null) {
                fullest.users++;
                return fullest;
            }
            if (opening == 0) {
                break;
            }
            try {
                wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        return null;
    }

    private void drain(Job job, ChunkWorker worker, ChunkBuffer buffer) throws IOException {
        int count = job.slots.length;
        for (int from = job.next.getAndAdd(BATCH); from < count && !isStopped(); from = job.next.getAndAdd(BATCH)) {
            int to = Math.min(from + BATCH, count);
            for (int index = from; index < to; index++) {
                visit(job, job.slots[index], worker, buffer);
            }
            advance(job.bytes * to / count - job.bytes * from / count);
        }
    }

    private static void visit(Job job, int slot, ChunkWorker worker, ChunkBuffer buffer) {
        RegionName name = job.region.name();
        try {
            if (!job.region.read(name.chunkX(slot), name.chunkZ(slot), buffer, worker)) {
                return;
            }
        } catch (CorruptChunkException e) {
            worker.corrupt(e);
            return;
        } catch (IOException e) {
            if (!job.reported.getAndSet(true)) {
                worker.unreadable(job.file, e);
            }
            return;
        }
        worker.accept(buffer);
    }

    private void leave(Job job) throws IOException {
        synchronized (this) {
            if (--job.users > 0) {
                return;
            }
            jobs.remove(job);
        }
        job.region.close();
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
    }

    @Override
    public void close() throws IOException {
        listing.close();
    }
}
