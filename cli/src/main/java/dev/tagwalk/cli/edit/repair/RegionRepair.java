package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.edit.change.Plan;
import dev.tagwalk.cli.edit.change.Step;
import dev.tagwalk.cli.edit.repair.ChunkExaminer.Facts;
import dev.tagwalk.cli.edit.repair.RegionEdits.Source;
import dev.tagwalk.cli.edit.repair.RepairReport.Remedy;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.world.ChunkFlaw;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.UnlistedChunk;
import dev.tagwalk.region.UnlistedChunk.Entry;
import dev.tagwalk.region.UnlistedChunks;
import dev.tagwalk.stream.NbtException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decides what {@code repair} does about each problem in one region file. A lost chunk is looked for in the file first,
 * then in the backup, and is removed only if neither has it.
 */
final class RegionRepair implements Closeable {
    private final RepairRequest request;
    private final RegionAddress region;
    private final ChunkExaminer examiner;
    private final RegionContents current;
    private final RegionEdits edits;
    private final RepairReport report = new RepairReport();

    private final Map<Integer, Facts> listed = new TreeMap<>();
    private final Map<Integer, UnlistedChunk> unlisted = new TreeMap<>();
    private final Map<Integer, CorruptChunkException> overlaps = new TreeMap<>();

    private @Nullable RegionContents spare;
    private @Nullable Exception spareError;

    private RegionRepair(RepairRequest request, RegionAddress region, ChunkExaminer examiner) throws IOException {
        this.request = request;
        this.region = region;
        this.examiner = examiner;
        current = new RegionContents(region);
        edits = new RegionEdits(region, request.backup());
        try {
            spare = request.backup() == null ? null : request.backup().open(region);
        } catch (IOException | NbtException e) {
            spareError = e;
        }
    }

    /** Plans for a region, whether or not its file exists. Give it the terrain of a place before the other kinds. */
    static Plan<RepairReport> plan(
            RepairRequest request, RegionAddress region, ChunkExaminer examiner, MissingChunks missing)
            throws IOException {
        boolean examined = false;
        try (RegionRepair repair = new RegionRepair(request, region, examiner)) {
            repair.examineFile();
            examined = true;
            repair.decide(missing);
            return new Plan<>(
                    repair.edits.isEmpty() ? List.of() : List.of(new Step.ReplaceRegion(region, repair.edits)),
                    repair.report);
        } catch (IOException | NbtException e) {
            if (examined) {
                throw e;
            }
            RepairReport report = new RepairReport();
            // A file that has replaced the .mca is reported under its own name.
            if (e instanceof IOException || !request.world().isInOtherFormat(region)) {
                report.add(Finding.ofRegion(region.selected(), e), Remedy.LEFT, "");
            }
            return new Plan<>(List.of(), report);
        }
    }

    private void decide(MissingChunks missing) throws IOException {
        if (isPartlyInOtherFormat()) {
            leaveAll();
            return;
        }
        if (current.headerDamage != null) {
            rebuild(Finding.ofRegion(region.selected(), current.headerDamage));
        } else {
            for (Map.Entry<Integer, Facts> chunk : listed.entrySet()) {
                decideListed(chunk.getKey(), chunk.getValue());
            }
            for (Map.Entry<Integer, UnlistedChunk> chunk : unlisted.entrySet()) {
                if (chunk.getValue().entry() == Entry.ZEROED) {
                    decideZeroed(chunk.getKey(), chunk.getValue());
                }
            }
            addMissing(missing);
        }
        // Relinking and separating leave the old sectors behind.
        edits.shrink = !report.leavesAny() && !(unlisted.isEmpty() && overlaps.isEmpty());
        if (region.kind() == RegionKind.TERRAIN) {
            BitSet kept = (BitSet) current.slots.clone();
            kept.andNot(edits.removed);
            edits.saved.keySet().forEach(kept::set);
            missing.setTerrain(kept);
        }
    }

    private void examineFile() throws IOException {
        current.overlaps().forEach(error -> overlaps.put(Header.slot(error.x(), error.z()), error));
        boolean search = current.headerDamage != null;
        for (int slot : current.slots.stream().toArray()) {
            Facts facts = examiner.examine(new ChunkCopy.Listed(current, slot), region.kind());
            listed.put(slot, facts);
            search |= facts.error() != null || facts.has(ChunkFlaw.Kind.POI_RECORDS);
        }
        List<UnlistedChunk> found = List.of();
        if (search) {
            found = new UnlistedChunks()
                    .findAll(region.file(), region.kind(), chunk -> examiner.requireUndamaged(chunk, region.kind()));
        } else if (region.kind() == RegionKind.TERRAIN && Files.exists(region.file())) {
            found = new UnlistedChunks().findZeroed(region.file());
        }
        found.forEach(chunk -> unlisted.put(slotOf(chunk.position()), chunk));
    }

    private static int slotOf(ChunkPosition chunk) {
        return Header.slot(chunk.x(), chunk.z());
    }

    private boolean isPartlyInOtherFormat() {
        return request.world().isInOtherFormat(region)
                || (listed.values().stream().anyMatch(Facts::mayBeIntact) && region.hasOverflowFlags());
    }

    private void leaveAll() {
        String reason = "the region is wholly or partly in another format";
        if (current.headerDamage != null) {
            report.add(Finding.ofRegion(region.selected(), current.headerDamage), Remedy.LEFT, reason);
        }
        listed.forEach((slot, facts) -> {
            if (facts.error() != null) {
                report.add(findingOf(facts.error()), Remedy.LEFT, reason);
            }
            facts.flaws().forEach(flaw -> report.add(findingOf(slot, flaw), Remedy.LEFT, reason));
        });
        overlaps.values().forEach(overlap -> report.add(findingOf(overlap), Remedy.LEFT, reason));
        unlisted.values().stream()
                .filter(chunk -> chunk.entry() == Entry.ZEROED)
                .forEach(chunk -> report.add(Finding.ofChunk(region.selected(), chunk), Remedy.LEFT, reason));
    }

    private void decideListed(int slot, Facts facts) throws IOException {
        UnlistedChunk hidden = unlisted.get(slot);
        CorruptChunkException error = facts.error();
        if (error == null && hidden != null && facts.has(ChunkFlaw.Kind.POI_RECORDS)) {
            // The entry leads to another chunk's records.
            replace(slot, findingOf(slot, facts.flaws().getLast()));
        } else if (error == null) {
            CorruptChunkException overlap = overlaps.get(slot);
            if (overlap != null) {
                report.add(findingOf(overlap), Remedy.SEPARATED, "");
                edits.saved.put(slot, Source.WORLD);
            }
            mendFlaws(slot, Source.WORLD, facts);
        } else if (facts.mayBeIntact() && !(facts.newerGame() && hidden != null)) {
            String newer = "it is valid NBT from a newer game than Tagwalk knows, so it may well be sound";
            report.add(
                    findingOf(error),
                    Remedy.LEFT,
                    facts.newerGame() ? newer : findingOf(error).nextStep());
        } else if (facts.isMisplaced() && hidden == null && !holdsAnothersData(slot, facts)) {
            report.add(findingOf(error), Remedy.LEFT, "the game loads it where it is stored, so look at it there");
        } else {
            replace(slot, findingOf(error));
        }
    }

    /** Tells an entry that leads to a neighbour's data from a chunk that a tool has put here from elsewhere. */
    private boolean holdsAnothersData(int slot, Facts facts) {
        ChunkPosition named = Objects.requireNonNull(facts.named());
        int other = slotOf(named);
        Facts owner = listed.get(other);
        boolean ownerHasIt = owner == null
                ? unlisted.containsKey(other) && request.relink()
                : unlisted.containsKey(other) || owner.error() == null;
        return overlaps.containsKey(slot) || (named.equals(region.chunk(other)) && ownerHasIt);
    }

    private void decideZeroed(int slot, UnlistedChunk chunk) throws IOException {
        Finding finding = Finding.ofChunk(region.selected(), chunk);
        if (request.relink()) {
            replace(slot, finding);
        } else if (staysListedElsewhere(chunk.position())) {
            return; // It is reported there, as misplaced.
        } else if (request.dropUnlisted()) {
            edits.dropped.add(chunk);
            report.add(finding, Remedy.REMOVED, "");
        } else {
            report.add(finding, Remedy.LEFT, "add --relink, or --drop-unlisted if it was deleted on purpose");
        }
    }

    private boolean staysListedElsewhere(ChunkPosition chunk) {
        return listed.entrySet().stream()
                .anyMatch(other -> chunk.equals(other.getValue().named())
                        && !edits.saved.containsKey(other.getKey())
                        && !edits.removed.get(other.getKey()));
    }

    /** Finds a copy for a slot whose own chunk is lost, or else removes or leaves what is there. */
    private void replace(int slot, Finding finding) throws IOException {
        Facts theirs = examineBackup(slot);
        CopyChoice choice = CopyChoice.of(unlisted.get(slot), theirs, region.kind(), examiner);
        if (choice == null) {
            edits.removed.set(slot, giveUp(finding, whyNotFromBackup(theirs)) == Remedy.REMOVED);
        } else if (choice.isEarlierSave() && request.backup() == null && !request.relink() && !request.remove()) {
            // Once it is relinked, nothing shows that a backup may have a newer copy.
            String advice = "add --from BACKUP to get the newer of the two, or --relink to get this one";
            report.add(finding, Remedy.LEFT, "an earlier save of it is in the file; " + advice);
        } else {
            report.add(finding, choice.remedy(), choice.reason());
            take(slot, choice.source());
        }
    }

    /** Returns null if the backup lacks the chunk. One that cannot be opened stops the run, since it may have it. */
    private @Nullable Facts examineBackup(int slot) throws IOException {
        if (spareError != null && request.backup() != null) {
            throw Failure.of(
                    request.backup().folder,
                    "its copy of " + Formats.path(region.file()) + " cannot be read: " + Failure.reason(spareError)
                            + "; nothing was changed");
        }
        ChunkCopy copy = RegionEdits.listedIn(spare, slot);
        return copy == null ? null : examiner.examine(copy, region.kind());
    }

    private String whyNotFromBackup(@Nullable Facts theirs) {
        if (spare != null && spare.headerDamage != null) {
            return "the backup's file is damaged: " + Failure.reason(spare.headerDamage);
        } else if (theirs == null) {
            return request.backup() == null ? "" : "the backup does not have it";
        }
        return theirs.error() != null
                ? "the backup's copy cannot be used: " + theirs.error().reason()
                : "the backup's copy is an unfinished stub (" + theirs.stub() + "), with nothing that was built there";
    }

    /** Removes what nothing can replace, or leaves it and says how to go on. */
    private Remedy giveUp(Finding finding, String reason) {
        String advice = reason.isEmpty() ? "add --from BACKUP, or --remove" : reason + "; try another, or add --remove";
        Remedy remedy = request.remove() ? Remedy.REMOVED : Remedy.LEFT;
        report.add(finding, remedy, request.remove() ? reason : advice);
        return remedy;
    }

    private void take(int slot, Source source) throws IOException {
        edits.saved.put(slot, source);
        edits.usesBackup |= source.fromBackup();
        mendFlaws(slot, source, examiner.examine(source.open(slot, current, spare), region.kind()));
    }

    private void mendFlaws(int slot, Source source, Facts facts) throws IOException {
        if (facts.flaws().isEmpty()) {
            return;
        }
        ChunkMender mender = new ChunkMender(
                examiner, region.kind(), source.open(slot, current, spare), RegionEdits.listedIn(spare, slot));
        for (ChunkFlaw flaw : facts.flaws()) {
            ChunkMender.Result result = Objects.requireNonNull(mender.results.get(flaw.kind()));
            report.add(findingOf(slot, flaw), result.mended() ? Remedy.REWRITTEN : Remedy.LEFT, result.reason());
        }
        if (mender.mendsAny()) {
            edits.saved.put(slot, source.rewritten());
            edits.usesBackup |= spare != null;
        }
    }

    /** No entry of such a header can be trusted, so a new file gets every sound chunk that can be found. */
    private void rebuild(Finding finding) throws IOException {
        Map<Integer, Source> sources = new TreeMap<>();
        int unusable = 0;
        for (int slot = 0; slot < Header.SLOTS; slot++) {
            Facts theirs = examineBackup(slot);
            CopyChoice choice = CopyChoice.of(unlisted.get(slot), theirs, region.kind(), examiner);
            if (choice != null || (theirs != null && theirs.error() == null)) {
                sources.put(slot, choice == null ? Source.BACKUP : choice.source());
            } else if (theirs != null) {
                unusable++;
            }
        }
        long fromBackup = sources.values().stream().filter(Source::fromBackup).count();
        long relinked = sources.size() - fromBackup;
        String lacking = unusable == 0 ? "" : "the backup's copy has " + Formats.count(unusable, "unusable chunk");
        if (sources.isEmpty() || (relinked == 0 && unusable > 0 && !request.remove())) {
            edits.rebuild = giveUp(finding, unusable == 0 ? whyNotFromBackup(null) : lacking) == Remedy.REMOVED;
            return;
        }
        String parts = (relinked == 0 ? "" : Formats.count(relinked, "chunk") + " found in the file")
                + (relinked == 0 || fromBackup == 0 ? "" : " and ")
                + (fromBackup == 0 ? "" : Formats.count(fromBackup, "chunk") + " of the backup");
        report.add(
                finding,
                relinked == 0 ? Remedy.REPLACED : Remedy.RELINKED,
                "a new file gets " + parts + (unusable == 0 ? "" : "; " + lacking));
        edits.rebuild = true;
        for (Map.Entry<Integer, Source> source : sources.entrySet()) {
            take(source.getKey(), source.getValue());
        }
    }

    private void addMissing(MissingChunks missing) throws IOException {
        Exception unread = spare == null ? spareError : spare.headerDamage;
        if (unread != null) {
            report.warnings.add(Finding.warning(
                    region.file(),
                    region.dimension().id(),
                    "it was not compared with the backup's copy, which cannot be read: " + Failure.reason(unread)));
        } else if (spare != null) {
            BitSet known = current.deletedSlots();
            known.or(current.slots);
            unlisted.keySet().forEach(known::set);
            // A file of entities or POI can become empty through play, but then keeps its header.
            boolean fileLost =
                    known.isEmpty() && (region.kind() == RegionKind.TERRAIN || WorldScan.sizeOf(region.file()) == 0);
            for (int slot : missing.find(region, spare, known, fileLost, examiner, report).stream()
                    .toArray()) {
                take(slot, Source.BACKUP);
            }
        }
    }

    private Finding findingOf(CorruptChunkException error) {
        return Finding.ofChunk(region.selected(), error);
    }

    private Finding findingOf(int slot, ChunkFlaw flaw) {
        return Finding.ofChunk(region.selected(), region.chunk(slot), flaw);
    }

    @Override
    public void close() throws IOException {
        try (current) {
            if (spare != null) {
                spare.close();
            }
        }
    }
}
