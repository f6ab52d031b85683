package dev.tagwalk.cli.edit.tags;

import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.edit.change.OrderedTasks;
import dev.tagwalk.cli.edit.change.Progress;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.edit.tags.RemoveReport.InChunk;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.path.PathChange;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans to remove what a path matches from chunks. It makes each edit once, so the report is what will happen. */
final class RemovePlanner {
    private final NbtPath path;
    private final ChunkEdit edit;
    private final @Nullable TargetWorld world;

    /** The one chunk to look at, or null for all. */
    private final @Nullable ChunkPosition only;

    RemovePlanner(NbtPath path, Limits limits, @Nullable TargetWorld world, @Nullable ChunkPosition only) {
        this.path = path;
        this.world = world;
        this.only = only;
        edit = new ChunkEdit(path::remove, limits);
    }

    FilePlan<RemoveReport> plan(List<SelectedRegion> regions, int threads, Progress progress) throws IOException {
        if (world != null) {
            world.findOtherFormats();
        }
        RemoveReport report = new RemoveReport();
        List<FilePlan.Chunks> edits = new ArrayList<>();
        long bytes = regions.stream()
                .mapToLong(region -> WorldScan.sizeOf(region.file()))
                .sum();
        try (ProgressDisplay task = progress.start("Searching", bytes)) {
            OrderedTasks.forEach(regions, threads, this::search, (region, found) -> {
                report.inChunks.addAll(found.inChunks);
                report.findings.addAll(found.findings);
                if (!found.inChunks.isEmpty()) {
                    edits.add(edit.planFor(
                            region.file(),
                            found.inChunks.stream().map(InChunk::chunk).toList()));
                }
                task.advance(WorldScan.sizeOf(region.file()));
            });
        }
        return FilePlan.ofRegions(edits, report);
    }

    private RemoveReport search(SelectedRegion region) {
        RemoveReport found = new RemoveReport();
        ChunkBuffer buffer = ChunkBuffer.withLimits(edit.limits());
        try (RegionFile file = RegionFile.open(region.file())) {
            for (ChunkPosition chunk : only != null ? List.of(only) : file.chunks()) {
                try {
                    search(region, file, chunk, buffer, found);
                } catch (CorruptChunkException e) {
                    found.findings.add(Finding.ofChunk(region, e));
                }
            }
            if (world != null && !found.inChunks.isEmpty()) {
                requireWritable(FileChangeRunner.addressOf(region.file(), world), world, found);
            }
        } catch (IOException | NbtException e) {
            found.inChunks.clear();
            found.findings.add(Finding.ofRegion(region, e));
        }
        return found;
    }

    private void search(
            SelectedRegion region, RegionFile file, ChunkPosition chunk, ChunkBuffer buffer, RemoveReport found)
            throws IOException {
        List<PathChange> changes = new ArrayList<>();
        // What goes wrong inside a decoder is reported as that chunk's fault.
        boolean present = file.read(chunk.x(), chunk.z(), buffer, read -> {
            changes.clear();
            if (path.select(read.cursor(), _ -> {}) > 0) {
                region.kindOf(read).declarePosition(read);
                changes.addAll(edit.apply(read).changes());
            }
        });
        if (present && !changes.isEmpty()) {
            buffer.requireInPlace(); // A writer saves a chunk only where it says that it is.
            found.inChunks.add(new InChunk(region, chunk, changes.size(), only != null ? changes : List.of()));
        }
    }

    private static void requireWritable(RegionAddress address, TargetWorld world, RemoveReport found) {
        world.requireAnvil(address);
        if (!found.findings.isEmpty() && address.hasOverflowFlags()) {
            throw new NbtException(
                    NbtException.Kind.UNSUPPORTED,
                    "whole chunks",
                    "parts of some in old Paper's overflow files",
                    "",
                    -1);
        }
    }
}
