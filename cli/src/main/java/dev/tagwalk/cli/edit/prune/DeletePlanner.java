package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.edit.change.OrderedTasks;
import dev.tagwalk.cli.edit.change.Plan;
import dev.tagwalk.cli.edit.change.Progress;
import dev.tagwalk.cli.edit.change.Step;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Plans to delete an area or a dimension. */
record DeletePlanner(TargetWorld world, Selection selection) {
    /** The chunks that some areas touch, or all others. */
    record Selection(List<Area> areas, boolean outside) {
        BitSet slotsOf(RegionAddress region) {
            BitSet slots = new BitSet();
            areas.forEach(area -> slots.or(region.slotsIn(area)));
            if (outside) {
                slots.flip(0, Header.SLOTS);
            }
            return slots;
        }
    }

    /**
     * What is deleted.
     *
     * @param dragonFight the files in which the fight is reset
     * @param findings the regions that are left, because they cannot be changed
     */
    record Report(Map<String, Removals> dimensions, List<Path> dragonFight, List<Finding> findings) {}

    private record RegionPlan(Removals removals, @Nullable Finding obstacle) {}

    /** Takes the names that {@code --dimension} gives. */
    Plan<Report> plan(List<String> wanted, int threads, Progress progress) throws IOException {
        Report report = new Report(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>());
        for (String name : wanted) {
            report.dimensions.put(WorldPaths.choose(name, world.dimensions.keySet(), world.folder), new Removals());
        }
        world.findOtherFormats();
        List<RegionAddress> regions = world.regions().stream()
                .filter(region ->
                        report.dimensions.containsKey(region.dimension().id()))
                .map(region -> region.withKind(RegionKind.TERRAIN))
                .distinct()
                .filter(region -> !selection.slotsOf(region).isEmpty())
                .toList();
        List<Step> steps = new ArrayList<>();
        long bytes = RegionAddress.sizeOf(regions);
        try (ProgressDisplay task = progress.start("Reading", bytes)) {
            OrderedTasks.forEach(regions, threads, this::plan, (region, part) -> {
                Objects.requireNonNull(report.dimensions.get(region.dimension().id()))
                        .add(part.removals);
                steps.addAll(part.removals.steps);
                if (part.obstacle != null) {
                    report.findings.add(part.obstacle);
                }
                task.advance(WorldScan.sizeOf(region.file()));
            });
        }
        Dimension end = world.dimensions.get(DimensionIds.END);
        if (end != null && report.dimensions.containsKey(end.id()) && deletesCentre(end)) {
            for (Step reset : DragonFight.reset(world, end)) {
                steps.add(reset);
                report.dragonFight.add(reset.file());
            }
        }
        return new Plan<>(steps, report);
    }

    /** The game builds the exit portal, at chunk 0, 0, only at the start of a fight. */
    private boolean deletesCentre(Dimension end) throws IOException {
        RegionAddress centre = new RegionAddress(end, RegionKind.TERRAIN, 0, 0);
        return selection.slotsOf(centre).get(0) && plan(centre).obstacle == null;
    }

    /** A region's terrain, entities and POI are left together if one of their files cannot be changed. */
    private RegionPlan plan(RegionAddress terrain) throws IOException {
        BitSet slots = selection.slotsOf(terrain);
        boolean whole = slots.cardinality() == Header.SLOTS;
        Removals removals = new Removals();
        for (RegionKind kind : Plan.KIND_ORDER) {
            RegionAddress region = terrain.withKind(kind);
            try (RegionContents contents = whole ? new RegionContents(region) : world.openToChange(region)) {
                world.requireAnvil(region);
                if (!whole) {
                    removals.addChunks(region, contents, slots);
                } else if (Files.exists(region.file())) {
                    removals.addFile(region, contents);
                }
            } catch (NbtException e) {
                return new RegionPlan(new Removals(), Finding.ofRegion(region.selected(), e));
            }
        }
        return new RegionPlan(removals, null);
    }
}
