package dev.tagwalk.cli.edit.restore;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.edit.change.Plan;
import dev.tagwalk.cli.edit.change.Progress;
import dev.tagwalk.cli.edit.change.Step;
import dev.tagwalk.cli.edit.storage.Backup;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.ChunkVerifier;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Plans to make an area as it is in a backup. A chunk that the backup lacks is removed. A chunk's terrain, entities and
 * POI are rolled back together, or left together if the backup has a damaged copy of one.
 */
final class RollbackPlanner {
    /** What is rolled back. */
    static final class Report {
        /** What cannot be read or changed, and so is left. */
        final List<Finding> findings = new ArrayList<>();

        // These count terrain.
        long replaced;
        long removed;
        long unchanged;

        // These count chunks that are replaced or removed.
        long entityChunks;
        long poiChunks;
    }

    /**
     * How one file differs from the backup's within the area.
     *
     * @param same the slots that hold a chunk and do not differ
     * @param inBackup all slots that hold a chunk in the backup
     */
    private record Difference(RegionAddress region, BitSet slots, BitSet same, BitSet inBackup, Path source) {}

    private final TargetWorld world;
    private final Backup backup;
    private final Area area;
    private final ChunkBuffer buffer = new ChunkBuffer();
    private final ChunkVerifier verifier = new ChunkVerifier();

    private final List<Step> steps = new ArrayList<>();
    private final Report report = new Report();

    RollbackPlanner(TargetWorld world, Backup backup, Area area) {
        this.world = world;
        this.backup = backup;
        this.area = area;
    }

    /** Takes the names that {@code --dimension} gives. */
    Plan<Report> plan(List<String> wanted, Progress progress) throws IOException {
        List<String> ids = new ArrayList<>();
        for (String name : wanted) {
            ids.add(WorldPaths.choose(name, backup.dimensions.keySet(), backup.folder));
            if (backup.placeInWorld(ids.getLast()) == null) {
                throw Failure.of(world.folder, "it lacks " + ids.getLast() + "; let the game create it first");
            }
        }
        world.findOtherFormats();
        Set<RegionAddress> regions = new TreeSet<>(RegionAddress.ORDER);
        Stream.concat(world.regions().stream(), backup.regions().stream())
                .filter(region -> ids.contains(region.dimension().id()) && area.touchesRegion(region.x(), region.z()))
                .forEach(region -> regions.add(region.withKind(RegionKind.TERRAIN)));
        long bytes = RegionAddress.sizeOf(regions);
        try (ProgressDisplay task = progress.start("Comparing", bytes)) {
            for (RegionAddress region : regions) {
                plan(region);
                task.advance(WorldScan.sizeOf(region.file()));
            }
        }
        if (report.replaced + report.unchanged == 0 && report.findings.isEmpty()) {
            throw Failure.of(
                    backup.folder,
                    "it has no chunk in this area; nothing was changed. To clear it, use 'tagwalk delete'");
        }
        return new Plan<>(steps, report);
    }

    private void plan(RegionAddress terrain) throws IOException {
        BitSet usable = terrain.slotsIn(area);
        List<Difference> differences = new ArrayList<>();
        for (RegionKind kind : Plan.KIND_ORDER) {
            RegionAddress region = terrain.withKind(kind);
            Path failing = region.file();
            try (RegionContents current = world.openToChange(region)) {
                failing = backup.folder;
                try (RegionContents old = backup.open(region)) {
                    failing = old == null ? failing : old.path;
                    differences.add(old == null ? removal(region, current) : compare(region, current, old, usable));
                }
            } catch (NbtException e) {
                report.findings.add(Finding.ofRegion(
                        new SelectedRegion(failing, kind, region.dimension().id()), e));
                return;
            }
        }
        differences.forEach(difference -> add(difference, usable));
    }

    private static Difference removal(RegionAddress region, RegionContents current) {
        return new Difference(region, current.slots, new BitSet(), new BitSet(), region.folder());
    }

    /** Takes the slots whose copy in the backup is not sound out of {@code usable}. */
    private Difference compare(RegionAddress region, RegionContents current, RegionContents old, BitSet usable)
            throws IOException {
        if (old.headerDamage != null) {
            throw old.headerDamage;
        }
        BitSet differing = new BitSet();
        BitSet same = new BitSet();
        for (int slot : usable.stream().toArray()) {
            if (current.hasSameChunk(old, slot)) {
                same.set(slot, old.slots.get(slot));
                continue;
            }
            CorruptChunkException damage = old.verify(slot, buffer, verifier);
            if (damage != null) {
                SelectedRegion file = new SelectedRegion(
                        old.path, region.kind(), region.dimension().id());
                Finding found = Finding.ofChunk(file, damage);
                report.findings.add(new Finding(
                        found.type(),
                        found.file(),
                        found.dimension(),
                        found.chunk(),
                        found.cause(),
                        found.group(),
                        "the world keeps its own chunk there; try another backup"));
                usable.clear(slot);
            }
            differing.set(slot);
        }
        return new Difference(region, differing, same, old.slots, WorldPaths.parent(old.path));
    }

    private void add(Difference difference, BitSet usable) {
        BitSet slots = (BitSet) difference.slots.clone();
        slots.and(usable);
        Step.ChangeChunks step =
                Step.ChangeChunks.copying(difference.region, slots, difference.inBackup, difference.source);
        if (!slots.isEmpty()) {
            steps.add(step);
        }
        switch (difference.region.kind()) {
            case TERRAIN -> {
                report.replaced += step.replaced().cardinality();
                report.removed += step.removed().cardinality();
                report.unchanged += difference.same.cardinality();
            }
            case ENTITIES -> report.entityChunks += slots.cardinality();
            case POI -> report.poiChunks += slots.cardinality();
        }
    }
}
