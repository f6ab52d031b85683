package dev.tagwalk.cli.world;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Escapes;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads every chunk of some regions on several threads, and reports in one order however many they are. The library's
 * own parallel scan has no order, so its results could only be sorted by holding them all.
 */
public final class WorldScan {
    /** One thread's part. What it gives to {@code reports} runs in the order of the chunks, one at a time. */
    public interface Worker {
        ChunkDecoder decoder(SelectedRegion region);

        /** Takes the chunk that was just decoded. */
        void accept(SelectedRegion region, ChunkBuffer chunk, Executor reports);

        /** Sees a region before its first chunk is reported. */
        default void opened(SelectedRegion region, RegionFile file, Executor reports) throws IOException {}
    }

    /** Small enough that the threads finish together, and that a single file keeps several busy. */
    private static final int PART_BYTES = 512 << 10;

    private static final int MAX_PARTS = 32;

    public static final int MAX_THREADS = 1024;

    public final List<SelectedRegion> regions;
    /** The chunks that were read. Like the other totals, it is complete when {@link #run} returns. */
    public long chunks;

    public long corrupt;
    public long unsupportedChunks;
    public long unsupportedFiles;
    /** The files that could not be read, the unsupported ones among them. */
    public final List<SelectedRegion> unreadable = new ArrayList<>();

    public final int threads;

    private final Console console;
    private final Set<Finding> warnings;
    /** By task: the file of which it is a part. */
    private final List<Job> tasks = new ArrayList<>();

    private long bytes;

    public WorldScan(Console console, WorldSelection selection, int threads) {
        this.console = console;
        regions = selection.regions;
        warnings = selection.warnings;
        for (SelectedRegion region : regions) {
            Job job = new Job(region, tasks.size());
            bytes += job.size;
            for (int part = 0; part < job.parts; part++) {
                tasks.add(job);
            }
        }
        this.threads = Math.min(Math.min(threads, MAX_THREADS), tasks.size());
    }

    /** Names what is left out or cannot be read on standard error. */
    public <W extends Worker> List<W> run(String activity, Supplier<W> workers) {
        FindingGroups like = new FindingGroups((finding, count) -> console.note(finding.text(count)));
        try {
            return run(activity, workers, finding -> {
                if (finding.type() != Finding.Type.WARNING) {
                    console.markBadData();
                }
                like.add(finding);
            });
        } finally {
            like.flush();
        }
    }

    /** Tells a listener of what is left out or cannot be read, in order. */
    public <W extends Worker> List<W> run(String activity, Supplier<W> workers, Consumer<Finding> listener) {
        warnings.forEach(listener);
        List<W> made = Stream.generate(workers).limit(threads).toList();
        try (ProgressDisplay progress = new ProgressDisplay(console, activity, bytes)) {
            List<Shift> shifts = made.stream()
                    .map(worker -> new Shift(worker, listener, progress))
                    .toList();
            InOrder.run(tasks.size(), shifts);
            shifts.forEach(shift -> chunks += shift.read);
        } finally {
            tasks.forEach(Job::close);
        }
        return made;
    }

    /** Returns the JSON members that say how much was read, given how many chunks the result covers. */
    public String jsonMembers(long covered) {
        List<String> files = unreadable.stream()
                .map(region -> Escapes.json(region.file().toString()))
                .toList();
        return "  \"chunks\": " + covered + ",\n  \"corrupt\": " + corrupt + ",\n  \"unsupported\": "
                + (unsupportedChunks + unsupportedFiles)
                + (files.isEmpty() ? "" : ",\n  \"unreadable\": [" + String.join(", ", files) + "]");
    }

    private final class Shift implements InOrder.Worker {
        private final Worker worker;
        private final Consumer<Finding> listener;
        private final ProgressDisplay progress;
        /** With one engine from the start, so that the summary can name it. */
        private final ChunkBuffer buffer = new ChunkBuffer(Limits.DEFAULT, DeflateEngine.preferred());

        long read;

        Shift(Worker worker, Consumer<Finding> listener, ProgressDisplay progress) {
            this.worker = worker;
            this.listener = listener;
            this.progress = progress;
        }

        @Override
        public void run(int task, Executor reports) {
            Job job = tasks.get(task);
            int part = task - job.firstTask;
            try {
                RegionFile file = job.open();
                if (part == 0) {
                    worker.opened(job.region, file, reports);
                }
                ChunkDecoder decoder = worker.decoder(job.region);
                int[] slots = job.slots;
                for (int i = slots.length * part / job.parts; i < slots.length * (part + 1) / job.parts; i++) {
                    visit(job.region, file, slots[i], decoder, reports);
                }
            } catch (IOException | NbtException e) {
                reports.execute(() -> reportUnreadable(job.region, e));
            } catch (OutOfMemoryError e) {
                throw Failure.of(job.region.file(), e);
            }
            job.finishPart();
            progress.advance(job.size * (part + 1) / job.parts - job.size * part / job.parts);
        }

        private void visit(SelectedRegion region, RegionFile file, int slot, ChunkDecoder decoder, Executor reports) {
            try {
                if (!file.read(32 * file.regionX() + slot % 32, 32 * file.regionZ() + slot / 32, buffer, decoder)) {
                    return;
                }
            } catch (CorruptChunkException e) {
                Finding finding = Finding.ofChunk(region, e);
                reports.execute(() -> reportChunk(finding));
                return;
            } catch (IOException e) {
                // It may be one bad sector or one external file, so the other chunks are still tried.
                reports.execute(() -> reportUnreadable(region, e));
                return;
            }
            read++;
            worker.accept(region, buffer, reports);
        }

        private void reportChunk(Finding finding) {
            if (finding.type() == Finding.Type.UNSUPPORTED) {
                unsupportedChunks++;
            } else {
                corrupt++;
            }
            listener.accept(finding);
        }

        /** Several chunks of a file may fail, and it is reported once. */
        private void reportUnreadable(SelectedRegion region, Exception cause) {
            if (unreadable.isEmpty() || !unreadable.getLast().equals(region)) {
                unreadable.add(region);
                Finding finding = Finding.ofRegion(region, cause);
                unsupportedFiles += finding.type() == Finding.Type.UNSUPPORTED ? 1 : 0;
                listener.accept(finding);
            }
        }
    }

    /** A file, open while its parts are read. They share one list of its chunks, since a server may reorder them. */
    private static final class Job {
        private static final int[] NO_SLOTS = {};

        final SelectedRegion region;
        final int firstTask;
        final long size;
        final int parts;
        int[] slots = NO_SLOTS;

        private @Nullable RegionFile file;
        private int finished;

        Job(SelectedRegion region, int firstTask) {
            this.region = region;
            this.firstTask = firstTask;
            size = sizeOf(region.file());
            parts = Math.clamp(size / PART_BYTES, 1, MAX_PARTS);
        }

        private static long sizeOf(Path file) {
            try {
                return Files.size(file);
            } catch (IOException _) {
                return 0; // Opening it will say why.
            }
        }

        synchronized RegionFile open() throws IOException {
            if (file == null) {
                file = RegionFile.open(region.file());
                slots = file.occupiedSlots();
            }
            return file;
        }

        synchronized void finishPart() {
            if (++finished == parts) {
                close();
            }
        }

        synchronized void close() {
            try {
                if (file != null) {
                    file.close();
                }
            } catch (IOException _) {
                // It was only read, so nothing is lost.
            }
            file = null;
            slots = NO_SLOTS;
        }
    }
}
