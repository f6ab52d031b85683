package dev.tagwalk.region;

import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.concurrent.ResultQueue;
import dev.tagwalk.internal.concurrent.ResultQueue.Turn;
import dev.tagwalk.internal.io.IoAction;
import dev.tagwalk.internal.layout.RegionListing;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Hands the work of one scan to its threads: files to open, and batches of chunks in the files that are open.
 *
 * <p>In a scan without order, each thread keeps to a region of its own, and they share only the last ones. In an
 * ordered scan, a thread always takes the earliest batch there is, so that few results have to be held. That also rules
 * out a deadlock: the thread that opened a region takes nothing later until all of that region's batches are taken.
 */
final class ScanSchedule implements Closeable {
    /** The most chunks in a batch: enough that reading them at once pays, and few enough to finish together. */
    static final int BATCH = 24;

    /** A batch also reads the header, so a smaller one would save little over reading its chunks one by one. */
    private static final int LEAST_BATCH = 8;

    /** A region with few chunks has smaller batches, so that it still keeps this many threads busy. */
    private static final int THREADS_PER_REGION = 32;

    /** A file's turns: one for opening it, one for each slot at which a batch may start, and one for its end. */
    private static final int TURNS_PER_FILE = Header.SLOTS + 2;

    /** A region file, from when a thread is told to open it until its last batch is done. */
    static final class Job {
        final Path file;
        final AtomicBoolean reportedUnreadable = new AtomicBoolean();

        // The thread that opens the file sets these, before it finishes that task.
        @Nullable
        RegionFile region;

        int[] slots = {};
        long bytes;

        private final long position;

        /** Keeps later files' results back while this file has batches that no thread has taken. */
        private final @Nullable Turn end;

        private int taken;
        private int activeTasks = 1;

        private Job(Path file, long position, @Nullable Turn end) {
            this.file = file;
            this.position = position;
            this.end = end;
        }

        private int left() {
            return slots.length - taken;
        }
    }

    /** Reading the chunks of {@code job.slots} from one index up to another or, if both are 0, opening the file. */
    record Task(Job job, int from, int to, @Nullable Turn turn) {
        boolean isOpening() {
            return to == 0;
        }
    }

    final ResultQueue results = new ResultQueue();
    private final RegionListing listing;
    private final boolean ordered;

    /** The files that are open. */
    private final List<Job> jobs = new ArrayList<>();

    private long filesListed;
    private int opening;
    private boolean cancelled;

    ScanSchedule(List<Path> paths, boolean ordered) {
        listing = new RegionListing(paths, ordered);
        this.ordered = ordered;
    }

    /** Returns a thread's next task, given the job of its last one, or null if nothing is left for it. */
    synchronized @Nullable Task next(@Nullable Job last) throws IOException, InterruptedException {
        if (!cancelled && !ordered && last != null && last.left() > 0) {
            return takeBatch(last);
        }
        while (!cancelled) {
            Job open = bestOpenJob();
            Path file = ordered && open != null ? null : listing.next();
            if (file != null) {
                return takeFile(file);
            } else if (open != null) {
                return takeBatch(open);
            } else if (opening == 0) {
                break;
            }
            wait(); // The file that is being opened may be the only one there is.
        }
        return null;
    }

    /** Returns the earliest or, without order, the fullest of the open files that have chunks left. */
    private @Nullable Job bestOpenJob() {
        Job best = null;
        for (Job job : jobs) {
            if (job.left() > 0
                    && (best == null || (ordered ? job.position < best.position : job.left() > best.left()))) {
                best = job;
            }
        }
        return best;
    }

    private Task takeFile(Path file) {
        long position = filesListed++ * TURNS_PER_FILE;
        opening++;
        Turn turn = beginTurn(position);
        return new Task(new Job(file, position, beginTurn(position + TURNS_PER_FILE - 1)), 0, 0, turn);
    }

    /** A file that can only be read from front to back is one batch. */
    private Task takeBatch(Job job) {
        int from = job.taken;
        boolean whole = job.region != null && job.region.isSequential();
        int size = Math.clamp(job.slots.length / THREADS_PER_REGION, LEAST_BATCH, BATCH);
        job.taken = whole ? job.slots.length : Math.min(from + size, job.slots.length);
        job.activeTasks++;
        return new Task(job, from, job.taken, beginTurn(job.position + 1 + from));
    }

    /** Ends a task, and closes its file if that was the last one. */
    void finish(Task task) throws IOException {
        Job job = task.job();
        boolean done;
        synchronized (this) {
            if (task.isOpening()) {
                jobs.add(job);
                opening--;
                notifyAll();
            }
            done = --job.activeTasks == 0 && job.left() == 0;
            if (done) {
                jobs.remove(job);
            }
        }
        if (done) {
            close(job);
            finishTurn(job.end);
        }
        finishTurn(task.turn());
    }

    /** A scan without order has no turns. */
    private @Nullable Turn beginTurn(long position) {
        return ordered ? results.begin(position) : null;
    }

    private void finishTurn(@Nullable Turn turn) {
        if (turn != null) {
            results.finish(turn);
        }
    }

    /** Hands out no more tasks, and wakes every thread that waits. */
    synchronized void cancel() {
        cancelled = true;
        results.cancel();
        notifyAll();
    }

    private static void close(Job job) throws IOException {
        if (job.region != null) {
            job.region.close();
        }
    }

    /** Closes the files that a failed scan has left open. */
    @Override
    public synchronized void close() throws IOException {
        try (listing) {
            IoAction.applyToAll(jobs, ScanSchedule::close);
        }
    }
}
