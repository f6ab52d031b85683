package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.world.ChunkVerifier;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.FindingGroups;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.cli.world.WorldSelection;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The first phase of {@code prune}: judges every terrain chunk, and passes the regions through a window for each
 * dimension.
 */
final class PruneScan {
    private final WorldChange change;
    private final Console console;
    private final long threshold;

    /** The terrain files by dimension, x and z. Those that name no region come first, and are only reported. */
    private final List<SelectedRegion> regions = new ArrayList<>();

    private final Map<String, PruneWindow> windows = new HashMap<>();
    private final Map<Path, RegionVerdicts> opened = new ConcurrentHashMap<>();
    private final FindingGroups findings;
    private final WorldSelection selection;

    // Only the scan's ordered tasks use these.
    private @Nullable PruneWindow window;
    private int completed;

    PruneScan(WorldChange change, Console console, long threshold, int margin, PruneWindow.Listener listener) {
        this.change = change;
        this.console = console;
        this.threshold = threshold;
        findings = new FindingGroups((finding, count) -> console.note(finding.text(count)));
        selection = change.select(change.options.dimensions);
        Map<String, SortedMap<Long, SelectedRegion>> terrain = new LinkedHashMap<>();
        for (String id : change.dimensions.keySet()) {
            terrain.put(id, new TreeMap<>());
        }
        for (SelectedRegion region : selection.regions) {
            RegionAddress address = change.addressOf(region);
            if (address == null) {
                regions.add(region);
            } else if (address.kind() == RegionKind.TERRAIN) {
                Objects.requireNonNull(terrain.get(address.dimension().id()))
                        .putIfAbsent(PruneWindow.key(address.x(), address.z()), region);
            }
        }
        for (Dimension dimension : change.dimensions.values()) {
            regions.addAll(Objects.requireNonNull(terrain.get(dimension.id())).values());
            if (selection.includes(dimension.id())) {
                boolean hasOverworld = terrain.containsKey(WorldPaths.OVERWORLD);
                ProtectedChunks fixed = new ProtectedChunks(change.options.world, dimension, hasOverworld, console);
                windows.put(dimension.id(), new PruneWindow(fixed, margin, listener));
            }
        }
    }

    void run() throws IOException {
        try {
            new WorldScan(console, regions, selection.warnings, change.options.threads)
                    .useBuffers(ChunkBuffer::forHeadReads)
                    .run("Reading", Judge::new, this::report);
            completeUpTo(null);
            if (window != null) {
                window.finish();
            }
        } finally {
            findings.flush();
        }
    }

    private void report(Finding finding) {
        if (finding.type() != Finding.Type.WARNING) {
            console.markBadData();
        }
        findings.add(finding);
    }

    /** Passes on the regions before the given file, or all. The scan's order guarantees that their chunks are done. */
    private void completeUpTo(@Nullable Path next) throws IOException {
        for (; completed < regions.size() && !regions.get(completed).file().equals(next); completed++) {
            SelectedRegion region = regions.get(completed);
            RegionVerdicts verdicts = opened.remove(region.file());
            RegionAddress address = change.addressOf(region);
            if (address != null) {
                PruneWindow own =
                        Objects.requireNonNull(windows.get(address.dimension().id()));
                if (window != null && !window.equals(own)) {
                    window.finish();
                }
                window = own;
                if (verdicts != null) {
                    keepWhatCannotBeRead(address, verdicts);
                }
                own.add(address, verdicts);
            }
        }
    }

    /** A chunk goes together with its entities and POI, so it stays if they cannot be read. */
    private void keepWhatCannotBeRead(RegionAddress terrain, RegionVerdicts verdicts) {
        if (!verdicts.slotsWith(RegionVerdicts.Verdict.UNREADABLE).isEmpty()) {
            verdicts.damaged.add(RegionKind.TERRAIN);
        }
        if (change.isInOtherFormat(terrain) || (!verdicts.damaged.isEmpty() && terrain.hasOverflowFlags())) {
            verdicts.keepAll(RegionVerdicts.Verdict.UNREADABLE);
        }
        for (RegionKind kind : List.of(RegionKind.ENTITIES, RegionKind.POI)) {
            RegionAddress region = terrain.withKind(kind);
            try (RegionContents contents = new RegionContents(region)) {
                if (contents.headerDamage != null) {
                    throw contents.headerDamage;
                }
                verdicts.companions.put(kind, contents.slots);
                if (change.isInOtherFormat(region) || region.hasOverflowFlags()) {
                    String cause = "the region is wholly or partly in another format, so its terrain stays too";
                    report(new Finding(
                            Finding.Type.UNSUPPORTED,
                            region.file(),
                            terrain.dimension().id(),
                            null,
                            cause,
                            cause));
                    verdicts.keepAll(RegionVerdicts.Verdict.UNREADABLE);
                } else if (change.options.apply) {
                    verifyCompanions(region, contents, verdicts);
                }
            } catch (IOException | NbtException e) {
                report(Finding.ofRegion(region.selected(), e));
                verdicts.keepAll(RegionVerdicts.Verdict.UNREADABLE);
            }
        }
    }

    /** Reads all chunks of a file that may be changed. */
    private void verifyCompanions(RegionAddress region, RegionContents contents, RegionVerdicts verdicts)
            throws IOException {
        if (!verdicts.slotsWith(RegionVerdicts.Verdict.REMOVABLE).intersects(contents.slots)) {
            return;
        }
        ChunkBuffer buffer = new ChunkBuffer();
        ChunkVerifier verifier = new ChunkVerifier();
        for (int slot : contents.slots.stream().toArray()) {
            CorruptChunkException problem = contents.verify(slot, buffer, verifier);
            if (problem != null) {
                report(Finding.ofChunk(region.selected(), problem));
                verdicts.keep(slot, RegionVerdicts.Verdict.UNREADABLE);
                verdicts.damaged.add(region.kind());
            }
        }
    }

    /** One thread's part of the scan. */
    private final class Judge implements WorldScan.Worker {
        private final InhabitedTimeReader reader =
                new InhabitedTimeReader(threshold, change.options.apply ? new ChunkVerifier() : null);

        @Override
        public void opened(SelectedRegion region, RegionFile file, Executor reports) throws IOException {
            RegionVerdicts verdicts = new RegionVerdicts();
            for (int slot : file.occupiedSlots()) {
                verdicts.verdicts[slot] = RegionVerdicts.Verdict.UNREADABLE;
            }
            opened.put(region.file(), verdicts);
            reports.execute(() -> {
                try {
                    completeUpTo(region.file());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }

        @Override
        public ChunkDecoder decoder(SelectedRegion region) {
            return reader;
        }

        @Override
        public void accept(SelectedRegion region, ChunkBuffer chunk, Executor reports) {
            RegionVerdicts verdicts = opened.get(region.file());
            if (verdicts != null) {
                int slot = RegionAddress.slot(chunk.x(), chunk.z());
                verdicts.verdicts[slot] = reader.verdict(chunk);
                verdicts.sizes[slot] = chunk.storedSize();
            }
            try {
                chunk.requireInPlace();
            } catch (CorruptChunkException misplaced) {
                reports.execute(() -> report(Finding.ofChunk(region, misplaced)));
            }
        }
    }
}
