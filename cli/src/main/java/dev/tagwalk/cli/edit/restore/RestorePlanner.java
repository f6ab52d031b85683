package dev.tagwalk.cli.edit.restore;

import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.edit.change.Plan;
import dev.tagwalk.cli.edit.change.Progress;
import dev.tagwalk.cli.edit.change.Step;
import dev.tagwalk.cli.edit.change.UndoFolder;
import dev.tagwalk.cli.edit.change.UndoIndex;
import dev.tagwalk.cli.edit.change.WorldIdentity;
import dev.tagwalk.cli.edit.prune.PlayedChunks;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionFiles;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Plans to undo a run, from its undo folder. */
final class RestorePlanner {
    private final TargetWorld world;
    private final UndoFolder undo;
    private final UndoIndex index;
    private final @Nullable Area area;
    private final boolean overwrite;
    private final PlayedChunks playedChunks;

    private final List<Step> steps = new ArrayList<>();
    private final RestoreReport report = new RestoreReport();

    /** Takes the area to restore, or null for all. */
    RestorePlanner(TargetWorld world, UndoFolder undo, @Nullable Area area, boolean overwrite) throws IOException {
        this.area = area;
        this.world = world;
        this.undo = undo;
        this.overwrite = overwrite;
        index = UndoIndex.read(undo);
        playedChunks = new PlayedChunks(world);
    }

    /** Fails if the undo folder is of another world. */
    void requireSameWorld() throws IOException {
        WorldIdentity recorded = index.world;
        String difference = recorded == null ? null : recorded.difference(world, !index.files.isEmpty());
        if (recorded != null && difference != null) {
            throw Failure.of(
                    world.folder,
                    "the undo folder is of " + recorded.folder() + ", and this is another world: " + difference
                            + "; nothing was changed. If it is the same world after all, add --same-world");
        }
    }

    /** Takes the names that {@code --dimension} gives. */
    Plan<RestoreReport> plan(List<String> wanted, Progress progress) throws IOException {
        Set<String> ids = new LinkedHashSet<>();
        index.regions.keySet().forEach(key -> ids.add(key.dimension()));
        List<String> chosen = wanted.stream()
                .map(name -> WorldPaths.choose(name, ids, undo.root()))
                .toList();
        boolean leavesSomeOut = !chosen.isEmpty() && ids.retainAll(chosen);
        Set<RegionAddress> regions = regionsOf(ids);
        world.findOtherFormats();
        try (ProgressDisplay task = progress.start(
                "Comparing", regions.stream().mapToLong(this::size).sum())) {
            for (RegionAddress region : regions) {
                try {
                    plan(region);
                } catch (NbtException e) {
                    report.unreadable.add(Finding.ofRegion(region.selected(), e));
                }
                task.advance(size(region));
            }
        }
        if (area == null && !leavesSomeOut) {
            for (Map.Entry<String, Long> file : index.files.entrySet()) {
                planFile(file.getKey(), file.getValue());
            }
        }
        return new Plan<>(steps, report);
    }

    /** Returns the terrain address of each region that the undo folder has chunks of, of any kind. */
    private Set<RegionAddress> regionsOf(Set<String> ids) {
        Set<RegionAddress> regions = new TreeSet<>(RegionAddress.ORDER);
        for (UndoIndex.Key key : index.regions.keySet()) {
            if (ids.contains(key.dimension()) && (area == null || area.touchesRegion(key.x(), key.z()))) {
                Dimension dimension = world.dimensions.get(key.dimension());
                if (dimension == null) {
                    throw Failure.of(
                            undo.root(),
                            "it has chunks of " + key.dimension()
                                    + ", which this world lacks; pick others with --dimension");
                }
                regions.add(new RegionAddress(dimension, RegionKind.TERRAIN, key.x(), key.z()));
            }
        }
        return regions;
    }

    private long size(RegionAddress region) {
        UndoIndex.Entry entry = index.regions.get(UndoIndex.Key.of(region));
        return entry == null ? 0 : WorldScan.sizeOf(RegionFiles.in(undo.before(region, entry.form()), region));
    }

    /** A chunk's terrain, entities and POI are restored or left together, or they would not match. */
    private void plan(RegionAddress region) throws IOException {
        RegionUndo terrain = compare(region);
        List<RegionUndo> kinds = List.of(
                compare(region.withKind(RegionKind.POI)), compare(region.withKind(RegionKind.ENTITIES)), terrain);
        BitSet outside = new BitSet();
        if (area != null) {
            outside.set(0, Header.SLOTS);
            outside.andNot(region.slotsIn(area));
        }
        BitSet played = new BitSet();
        kinds.forEach(kind -> played.or(kind.savedSince));
        played.andNot(outside);
        // The old terrain of these comes back, so the entities and POI of the new terrain must go.
        BitSet generatedAgain = (BitSet) terrain.removedByRun.clone();
        generatedAgain.and(terrain.savedSince);
        generatedAgain.andNot(outside);
        BitSet unplayed = playedChunks.onlyGenerated(region, generatedAgain);
        played.andNot(unplayed);
        report.regenerated += unplayed.cardinality();
        for (RegionUndo kind : kinds) {
            BitSet slots = (BitSet) kind.savedSince.clone();
            slots.and(played);
            if (!slots.isEmpty()) {
                report.played.add(new RestoreReport.Played(kind.region, slots));
            }
            kind.clear(generatedAgain);
            kind.skip(outside);
            kind.skip(overwrite ? new BitSet() : played);
            Step step = kind.step();
            if (step != null) {
                steps.add(step);
                report.wholeFiles += kind.restoresWholeFile() ? 1 : 0;
                report.chunks += kind.restoresWholeFile() ? 0 : kind.restoring.cardinality();
            }
        }
    }

    private RegionUndo compare(RegionAddress region) throws IOException {
        world.requireAnvil(region);
        try (SavedRegion saved = new SavedRegion(region, undo, index.regions.get(UndoIndex.Key.of(region)))) {
            saved.requireIntact();
            return new RegionUndo(region, saved);
        }
    }

    private void planFile(String name, long checksum) throws IOException {
        Path file = world.fileNamed(name);
        Path before = undo.before(name);
        if (RegionFiles.checksum(List.of(before)) != checksum) {
            throw UndoIndex.damaged(before, "this file is missing or has changed");
        }
        if (RegionFiles.same(file, before)) {
            return;
        }
        boolean changedSince = !RegionFiles.same(file, undo.written(name));
        if (changedSince) {
            report.changedFiles.add(file);
        }
        if (overwrite || !changedSince) {
            steps.add(new Step.ReplaceFile(file, Files.exists(before) ? out -> Files.copy(before, out) : null));
            report.wholeFiles++;
        }
    }
}
