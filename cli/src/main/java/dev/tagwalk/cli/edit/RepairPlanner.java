package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.world.ChunkVerifier;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionFolder;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what {@code repair} does about each problem in a region, and saves the chunks concerned for the undo folder.
 */
final class RepairPlanner {
    /** What is done about a problem. */
    enum Remedy {
        REPLACED,
        REMOVED,
        SEPARATED,
        LEFT
    }

    /** Receives each problem with its remedy, and the reason for that remedy or an empty string. */
    interface Listener {
        void decided(Finding problem, Remedy remedy, String reason);
    }

    /** The data version of 26.3, the newest release whose chunk layout is known. */
    private static final int NEWEST_KNOWN_VERSION = 5023;

    /** The regions whose chunks must be moved apart. */
    final List<RegionAddress> overlapping = new ArrayList<>();

    private final WorldChange change;
    private final @Nullable Map<String, Dimension> backup;
    private final boolean remove;
    private final Listener listener;
    private final ChunkBuffer buffer = new ChunkBuffer();
    private final ChunkVerifier verifier = new ChunkVerifier();

    /** Takes the backup's dimensions by id, or null if there is no backup. */
    RepairPlanner(WorldChange change, @Nullable Map<String, Dimension> backup, boolean remove, Listener listener) {
        this.change = change;
        this.backup = backup;
        this.remove = remove;
        this.listener = listener;
    }

    /** Reads a region again, since only the errors themselves tell damage from what is merely too large to read. */
    void plan(RegionAddress region) throws IOException {
        try (RegionContents current = new RegionContents(region);
                RegionContents spare = openBackup(region)) {
            if (current.headerDamage != null) {
                planWholeFile(region, Finding.ofRegion(region.selected(), current.headerDamage), spare);
            } else {
                planChunks(region, current, spare);
            }
        }
    }

    /** Returns null if the backup has no such dimension. A backup that cannot be opened stops the run. */
    private @Nullable RegionContents openBackup(RegionAddress region) throws IOException {
        Dimension dimension =
                backup == null ? null : backup.get(region.dimension().id());
        if (dimension == null) {
            return null;
        }
        Path folder = dimension.regions(region.kind());
        try (RegionFolder regions = RegionFolder.open(folder)) {
            // Only a folder notices that a file in another format stands in for a missing .mca.
            var _ = regions.read(region.chunk(0).x(), region.chunk(0).z(), buffer);
        } catch (CorruptChunkException e) {
            if (e.file() != null && !e.file().toString().endsWith(".mca")) {
                throw Failure.of(e.file(), e.reason() + "; nothing was changed");
            }
        }
        return new RegionContents(region, folder);
    }

    private void planChunks(RegionAddress region, RegionContents current, @Nullable RegionContents spare)
            throws IOException {
        Map<Integer, CorruptChunkException> overlaps = new TreeMap<>();
        current.overlaps().forEach(error -> overlaps.put(RegionAddress.slot(error.x(), error.z()), error));
        Map<Integer, CorruptChunkException> problems = new TreeMap<>();
        for (int slot : current.slots.stream().toArray()) {
            CorruptChunkException problem = current.verify(slot, buffer, verifier);
            if (problem != null) {
                problems.put(slot, problem);
            }
        }
        boolean hasUnsupported =
                problems.values().stream().anyMatch(problem -> problem.kind() == NbtException.Kind.UNSUPPORTED);
        if (change.isInOtherFormat(region) || (hasUnsupported && region.hasOverflowFlags())) {
            Stream.concat(problems.values().stream(), overlaps.values().stream())
                    .forEach(problem -> listener.decided(
                            Finding.ofChunk(region.selected(), problem),
                            Remedy.LEFT,
                            "the region is wholly or partly in another format"));
            return;
        }
        BitSet changed = new BitSet();
        BitSet replaced = new BitSet();
        for (Map.Entry<Integer, CorruptChunkException> entry : problems.entrySet()) {
            int slot = entry.getKey();
            CorruptChunkException problem = entry.getValue();
            boolean unknownLayout = problem.problem() == CorruptChunkException.Problem.DAMAGED
                    && current.dataVersion(slot, buffer) > NEWEST_KNOWN_VERSION;
            Remedy remedy = unknownLayout
                    ? decide(
                            Finding.ofChunk(region.selected(), problem),
                            Remedy.LEFT,
                            "it is valid NBT from a newer game than Tagwalk knows, so it may well be sound")
                    : choose(region, slot, problem, overlaps.containsKey(slot), spare);
            changed.set(slot, remedy != Remedy.LEFT);
            replaced.set(slot, remedy == Remedy.REPLACED);
        }
        // Once separated, a chunk that holds another's data would look merely misplaced, and never be replaced.
        boolean separate = !overlaps.isEmpty()
                && overlaps.keySet().stream().allMatch(slot -> changed.get(slot) || !isMisplaced(problems.get(slot)));
        if (!changed.isEmpty() || separate) {
            change.saveDamagedFile(region);
        }
        change.saveOld(region, current, changed);
        saveReplacements(region, spare, replaced);
        if (separate) {
            change.requireWritable(region);
            overlapping.add(region);
        }
        overlaps.forEach((slot, overlap) -> {
            if (!changed.get(slot)) {
                listener.decided(
                        Finding.ofChunk(region.selected(), overlap),
                        separate ? Remedy.SEPARATED : Remedy.LEFT,
                        separate ? "" : "first replace or remove the chunk that holds another's data");
            }
        });
    }

    private static boolean isMisplaced(@Nullable CorruptChunkException problem) {
        return problem != null && problem.problem() == CorruptChunkException.Problem.MISPLACED;
    }

    private Remedy choose(
            RegionAddress region,
            int slot,
            CorruptChunkException problem,
            boolean overlaps,
            @Nullable RegionContents spare)
            throws IOException {
        Finding finding = Finding.ofChunk(region.selected(), problem);
        // A misplaced chunk that shares its sectors is another chunk's data, so its own is gone.
        if (RegionContents.mayBeIntact(problem) || (isMisplaced(problem) && !overlaps)) {
            return decide(finding, Remedy.LEFT, finding.nextStep());
        }
        if (spare == null || !spare.slots.get(slot)) {
            return giveUp(finding, spare);
        }
        CorruptChunkException fault = spare.verify(slot, buffer, verifier);
        return fault == null
                ? decide(finding, Remedy.REPLACED, "")
                : giveUp(finding, "the backup's copy cannot be used: " + fault.reason());
    }

    /** No entry of such a header can be trusted, so the file gets every sound chunk that the backup has. */
    private void planWholeFile(RegionAddress region, Finding finding, @Nullable RegionContents spare)
            throws IOException {
        BitSet sound = new BitSet();
        for (int slot : spare == null ? new int[0] : spare.slots.stream().toArray()) {
            sound.set(slot, Objects.requireNonNull(spare).verify(slot, buffer, verifier) == null);
        }
        Remedy remedy;
        if (change.isInOtherFormat(region)) {
            remedy = decide(finding, Remedy.LEFT, "the region may be in another format");
        } else if (spare == null || spare.slots.isEmpty()) {
            remedy = giveUp(finding, spare);
        } else if (sound.equals(spare.slots) || (remove && !sound.isEmpty())) {
            String chunks = sound.cardinality() + " of its " + Formats.count(spare.slots.cardinality(), "chunk");
            remedy = decide(finding, Remedy.REPLACED, chunks);
        } else {
            int unusable = spare.slots.cardinality() - sound.cardinality();
            remedy = giveUp(finding, "the backup's copy has " + Formats.count(unusable, "unusable chunk"));
        }
        if (remedy != Remedy.LEFT) {
            change.saveWholeFile(region);
            saveReplacements(region, spare, sound);
        }
    }

    /** Verifies the copies too, because nothing locks the backup. */
    private void saveReplacements(RegionAddress region, @Nullable RegionContents spare, BitSet slots)
            throws IOException {
        if (spare != null && change.options.apply) {
            change.saveNew(region, spare, slots);
            try (RegionContents copies = change.openNew(region)) {
                for (int slot : slots.stream().toArray()) {
                    if (copies.verify(slot, buffer, verifier) != null) {
                        throw Failure.of(spare.path, "it changed while it was read; nothing was changed in the world");
                    }
                }
            }
        }
    }

    private Remedy giveUp(Finding finding, @Nullable RegionContents spare) {
        if (spare != null && spare.headerDamage != null) {
            return giveUp(finding, "the backup's file is damaged: " + Failure.reason(spare.headerDamage));
        }
        return giveUp(finding, backup == null ? "" : "the backup does not have it");
    }

    /** Removes what the backup cannot replace, or leaves it and says how to go on. */
    private Remedy giveUp(Finding finding, String reason) {
        if (remove) {
            return decide(finding, Remedy.REMOVED, reason);
        }
        String advice = reason.isEmpty() ? "add --from BACKUP, or --remove" : reason + "; try another, or add --remove";
        return decide(finding, Remedy.LEFT, advice);
    }

    private Remedy decide(Finding finding, Remedy remedy, String reason) {
        listener.decided(finding, remedy, reason);
        return remedy;
    }
}
