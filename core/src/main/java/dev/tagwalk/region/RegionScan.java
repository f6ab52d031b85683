package dev.tagwalk.region;

import dev.tagwalk.internal.layout.RegionListing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A parallel for-each over every chunk of some region files and folders. It goes on past damage, keeps
 * all threads busy whether there is one region or a million, and holds no more than a region or two for each thread.
 * Immutable and thread-safe.
 *
 * {@snippet :
 * List<Census> parts = RegionScan.of(dimension.terrain()).withThreads(4).run(Census::new);
 * }
 */
public final class RegionScan {
    private final List<Path> paths;
    private final int threads;
    private final Supplier<ChunkBuffer> buffers;
    private final @Nullable DoubleConsumer progress;

    private RegionScan(
            List<Path> paths, int threads, Supplier<ChunkBuffer> buffers, @Nullable DoubleConsumer progress) {
        this.paths = paths;
        this.threads = threads;
        this.buffers = buffers;
        this.progress = progress;
    }

    /** Returns a scan of one region file, or of one folder of them, on all cores. */
    public static RegionScan of(Path path) {
        return of(List.of(path));
    }

    /**
     * Returns a scan of region files, and folders of them, on all cores. A folder that a {@link Dimension} lacks is
     * empty; any other missing path is {@linkplain ChunkWorker#unreadable unreadable}.
     */
    public static RegionScan of(List<Path> paths) {
        return new RegionScan(List.copyOf(paths), Runtime.getRuntime().availableProcessors(), ChunkBuffer::new, null);
    }

    /** Returns this scan on another number of threads. The caller's is one of them. */
    public RegionScan withThreads(int count) {
        if (count <= 0) {
            throw new IllegalArgumentException("threads must be positive, but is " + count);
        }
        return new RegionScan(paths, count, buffers, progress);
    }

    /** Returns this scan with another source of each thread's buffer, to choose its limits or engine. */
    public RegionScan withBuffers(Supplier<ChunkBuffer> source) {
        return new RegionScan(paths, threads, source, progress);
    }

    /**
     * Returns this scan with a listener for the share of bytes that is done, which rises from 0 to 1. The scan's
     * threads call it often, one at a time.
     */
    public RegionScan withProgress(DoubleConsumer listener) {
        return new RegionScan(paths, threads, buffers, listener);
    }

    /**
     * Returns the files that a run would open, in no set order. Those in formats that Tagwalk does not read are among
     * them, so that {@link RegionFile#open} can name them.
     *
     * @throws IOException if a folder cannot be listed, or is a whole world
     */
    public List<Path> files() throws IOException {
        List<Path> files = new ArrayList<>();
        try (RegionListing listing = new RegionListing(paths)) {
            for (Path file = listing.next(); file != null; file = listing.next()) {
                files.add(file);
            }
        }
        return List.copyOf(files);
    }

    /**
     * Returns the files that are named for a region, have an unknown extension, and lie beside that region's
     * {@code .mca}. A run reads the {@code .mca} and passes over them. Warn of them: if a server keeps the region's
     * chunks there, the {@code .mca} is out of date. Backups and temporary files are not among them.
     */
    public List<Path> unknownFiles() throws IOException {
        return RegionListing.unknownFiles(paths);
    }

    /**
     * Makes a worker for each thread, on this one, feeds them the chunks in no set order, and returns them with their
     * results. No other thread is still running when this returns or throws.
     *
     * @throws java.io.InterruptedIOException if this thread is interrupted, which it then still is
     * @throws IOException if a folder cannot be listed, or is a whole world
     */
    public <W extends ChunkWorker> List<W> run(Supplier<? extends W> workers) throws IOException {
        return run(false, _ -> workers.get());
    }

    /**
     * As {@link #run}, and also passes on results in an order that does not depend on the threads.
     *
     * {@snippet :
     * RegionScan.of(folder).runInOrder(results -> new Finder(match -> results.execute(() -> print(match))));
     * }
     *
     * <p>Each worker is made with an executor, which it may use whenever the scan calls it. Use it in {@link
     * ChunkWorker#accept}, not in {@link ChunkWorker#decode}, which may be repeated. The tasks given to these executors
     * run one at a time, on any of the scan's threads, and each sees what the earlier ones did. Their order is that of
     * the paths, then of the names in a folder, then of the chunks in a file from front to back.
     *
     * <p>A task runs as soon as all before it have. About a thousand are held back at most, and then the threads that
     * are ahead wait, so memory is bounded if each task is small. An exception from a task stops the scan and is thrown
     * here. {@link ChunkWorker#unreadable} is called for each chunk that the file system fails to read.
     */
    public <W extends ChunkWorker> List<W> runInOrder(Function<Executor, ? extends W> workers) throws IOException {
        return run(true, workers);
    }

    private <W extends ChunkWorker> List<W> run(boolean ordered, Function<Executor, ? extends W> workers)
            throws IOException {
        try (ScanRun run = new ScanRun(paths, ordered, progress)) {
            return run.run(threads, workers, buffers);
        }
    }
}
