package dev.tagwalk.cli.world;

import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.ChunkWorker;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionScan;
import dev.tagwalk.stream.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a command's workers over the selected regions with {@link RegionScan#runInOrder}. It adds what every command
 * needs: the progress bar, a {@link Finding} for all that cannot be read, and the totals.
 */
public final class WorldScan {
    /** One thread's part. What it gives to {@code reports} runs in the order of the chunks, one at a time. */
    public interface Worker {
        /** Returns the decoder for a region's chunks. It may be called more than once for a chunk. */
        ChunkDecoder decoder(SelectedRegion region);

        /** Takes the chunk that was just decoded. Up to 1,024 reports may be held, so each must be small. */
        void accept(SelectedRegion region, ChunkBuffer chunk, Executor reports);

        /** Returns the chunk that was just decoded, if its blocks were read. The scan reports those that are lost. */
        default @Nullable ChunkView decodedBlocks() {
            return null;
        }

        /** Sees a region before its first chunk is reported. */
        default void opened(SelectedRegion region, RegionFile file, Executor reports) throws IOException {}
    }

    /** Chooses chunks by where they are stored. Any thread may ask. */
    public interface ChunkFilter {
        boolean includes(SelectedRegion region, int x, int z);
    }

    /** Less than this is not worth a thread of its own. */
    private static final int BYTES_PER_THREAD = 512 << 10;

    /** Room for a thread's buffers, and for the region that it has open. */
    private static final int HEAP_PER_THREAD = 4 << 20;

    public final List<SelectedRegion> regions;
    public final int threads;

    /** The chunks that were read. Like the other totals, it is complete when {@link #run} returns. */
    public long chunks;

    /** How many of those lack the blocks of a section. */
    public long lostBlocks;

    public long corrupt;
    public long unsupportedChunks;
    public long unsupportedFiles;

    /** The files that could not be read, the unsupported ones among them. */
    public final List<SelectedRegion> unreadable = new ArrayList<>();

    private final Console console;
    private final Set<Finding> warnings;
    private final Map<Path, SelectedRegion> regionsByFile = new HashMap<>();
    private long bytes;
    private Consumer<Finding> observer = _ -> {};
    private ChunkFilter filter = (_, _, _) -> true;

    /** With one engine from the start, so that a summary can name it. */
    private Supplier<ChunkBuffer> buffers = () -> new ChunkBuffer(Limits.DEFAULT, DeflateEngine.preferred());

    public WorldScan(Console console, WorldSelection selection, int threads) {
        this(console, selection.regions, selection.warnings, threads);
    }

    /** Takes the regions in the order in which to report them, and warnings to report first. */
    public WorldScan(Console console, List<SelectedRegion> regions, Set<Finding> warnings, int threads) {
        this.console = console;
        this.regions = regions;
        this.warnings = warnings;
        long useful = 0;
        for (SelectedRegion region : regions) {
            regionsByFile.put(region.file(), region);
            long size = sizeOf(region.file());
            bytes += size;
            useful += Math.max(1, size / BYTES_PER_THREAD);
        }
        this.threads = Math.clamp(useful, 1, affordableThreads(threads));
    }

    /** Returns how many of the threads that were asked for have room in the heap. */
    public static int affordableThreads(int wanted) {
        return Math.clamp(Runtime.getRuntime().maxMemory() / HEAP_PER_THREAD, 1, Math.min(wanted, 1024));
    }

    /** Returns a file's size, or 0 if it cannot be found out. */
    public static long sizeOf(Path file) {
        try {
            return Files.size(file);
        } catch (IOException _) {
            return 0; // Opening it will say why.
        }
    }

    /** Sets the source of each thread's buffer, such as {@code ChunkBuffer::forHeadReads}, and returns this scan. */
    public WorldScan useBuffers(Supplier<ChunkBuffer> source) {
        buffers = source;
        return this;
    }

    /** Leaves chunks out. They are not decoded, counted or reported, even if they are damaged. */
    public void restrictTo(ChunkFilter chunks) {
        filter = chunks;
    }

    /** Shows a listener each finding that {@link #run(String, Supplier)} prints, in order with the reports. */
    public void observe(Consumer<Finding> listener) {
        observer = listener;
    }

    /** Runs the scan, and names on standard error what is left out or cannot be read. */
    public <W extends Worker> List<W> run(String activity, Supplier<W> workers) {
        FindingGroups groups = FindingGroups.asNotes(console);
        try {
            return run(activity, workers, finding -> {
                if (finding.type() != Finding.Type.WARNING) {
                    console.markBadData();
                }
                observer.accept(finding);
                groups.add(finding);
            });
        } finally {
            groups.flush();
        }
    }

    /** Runs the scan, and tells a listener of what is left out or cannot be read, in order. */
    public <W extends Worker> List<W> run(String activity, Supplier<W> workers, Consumer<Finding> listener) {
        warnings.forEach(listener);
        console.sendResults();
        RegionScan scan = RegionScan.of(SelectedRegion.filesOf(regions))
                .withThreads(threads)
                .withBuffers(buffers);
        try (ProgressDisplay progress = new ProgressDisplay(console, activity, bytes)) {
            List<Adapter<W>> adapters = (console.wantsProgress() ? scan.withProgress(progress::showShare) : scan)
                    .runInOrder(results -> new Adapter<>(workers.get(), results, listener));
            adapters.forEach(adapter -> chunks += adapter.read);
            return adapters.stream().map(adapter -> adapter.worker).toList();
        } catch (IOException e) {
            throw Failure.of("the regions cannot be listed", e);
        }
    }

    /** Writes the JSON members that say how much was read, given how many chunks the result covers. */
    public void writeTotals(JsonWriter json, long covered) {
        json.put("chunks", covered).put("corrupt", corrupt).put("unsupported", unsupportedChunks + unsupportedFiles);
        if (lostBlocks > 0) {
            json.put("lostBlocks", lostBlocks);
        }
        if (!unreadable.isEmpty()) {
            json.name("unreadable").beginArray();
            unreadable.forEach(region -> json.value(Formats.path(region.file())));
            json.end();
        }
    }

    /** Says how much could not be read, as in "2 corrupt, 1 unsupported file". */
    public String describeUnread() {
        StringJoiner parts = new StringJoiner(", ").setEmptyValue("0 corrupt");
        if (corrupt > 0) {
            parts.add(Formats.number(corrupt) + " corrupt");
        }
        if (lostBlocks > 0) {
            parts.add(Formats.number(lostBlocks) + " with lost blocks");
        }
        if (unsupportedChunks > 0) {
            parts.add(Formats.count(unsupportedChunks, "unsupported chunk"));
        }
        if (unsupportedFiles > 0) {
            parts.add(Formats.count(unsupportedFiles, "unsupported file"));
        }
        if (unreadable.size() > unsupportedFiles) {
            parts.add(Formats.count(unreadable.size() - unsupportedFiles, "unreadable file"));
        }
        return parts.toString();
    }

    /** Presents a command's worker to the library's scan. */
    private final class Adapter<W extends Worker> implements ChunkWorker {
        final W worker;
        long read;

        private final Executor reports;
        private final Consumer<Finding> listener;
        private @Nullable SelectedRegion last;

        Adapter(W worker, Executor results, Consumer<Finding> listener) {
            this.worker = worker;
            this.listener = listener;
            reports = report -> results.execute(() -> {
                report.run();
                console.sendResults();
            });
        }

        /** A file is unknown only if a selected name turned out to be a folder, which the scan then listed. */
        private SelectedRegion regionOf(@Nullable Path file) {
            if (last == null || !last.file().equals(file)) {
                SelectedRegion known = regionsByFile.get(Objects.requireNonNull(file));
                last = known != null ? known : new SelectedRegion(file, null, null);
            }
            return last;
        }

        @Override
        public void opened(RegionFile file) throws IOException {
            worker.opened(regionOf(file.file()), file, reports);
        }

        @Override
        public void decode(ChunkBuffer chunk) {
            SelectedRegion region = regionOf(chunk.file());
            try {
                if (filter.includes(region, chunk.x(), chunk.z())) {
                    worker.decoder(region).decode(chunk);
                }
            } catch (OutOfMemoryError e) {
                throw Failure.of(region.file(), e);
            }
        }

        @Override
        public void accept(ChunkBuffer chunk) {
            SelectedRegion region = regionOf(chunk.file());
            if (filter.includes(region, chunk.x(), chunk.z())) {
                read++;
                reportLostBlocks(region, chunk);
                worker.accept(region, chunk, reports);
            }
        }

        private void reportLostBlocks(SelectedRegion region, ChunkBuffer chunk) {
            ChunkView view = worker.decodedBlocks();
            if (view != null && !view.lostBlocks().isEmpty()) {
                ChunkPosition position = new ChunkPosition(chunk.x(), chunk.z());
                Finding finding = Finding.ofChunk(region, position, ChunkFlaw.lostBlocks(view));
                reports.execute(() -> {
                    lostBlocks++;
                    listener.accept(finding);
                });
            }
        }

        @Override
        public void corrupt(CorruptChunkException error) {
            SelectedRegion region = regionOf(error.file());
            if (!filter.includes(region, error.x(), error.z())) {
                return;
            }
            Finding finding = Finding.ofChunk(region, error);
            reports.execute(() -> {
                if (finding.type() == Finding.Type.UNSUPPORTED) {
                    unsupportedChunks++;
                } else {
                    corrupt++;
                }
                listener.accept(finding);
            });
        }

        /** Several chunks of a file may fail, and it is reported once. */
        @Override
        public void unreadable(Path file, Exception cause) {
            SelectedRegion region = regionOf(file);
            reports.execute(() -> {
                if (unreadable.isEmpty() || !unreadable.getLast().equals(region)) {
                    unreadable.add(region);
                    Finding finding = Finding.ofRegion(region, cause);
                    unsupportedFiles += finding.type() == Finding.Type.UNSUPPORTED ? 1 : 0;
                    listener.accept(finding);
                }
            });
        }
    }
}
