package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.edit.change.OrderedTasks;
import dev.tagwalk.cli.edit.change.Plan;
import dev.tagwalk.cli.edit.change.Progress;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.world.Area;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.cli.world.WorldSelection;
import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.internal.layout.WorldFiles;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionKind;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Plans a prune, one dimension at a time. It first judges every chunk, since what stays depends on the neighbours and
 * on the dimension as a whole, and then works out the steps.
 */
final class PrunePlanner {
    /**
     * What the user asks for.
     *
     * @param limit the time in ticks from which a chunk counts as inhabited
     * @param margin in chunks
     */
    record Rules(long limit, int margin, List<Area> keep) {}

    /** The game's overworld and Nether have no empty chunks. With this many, the world was generated as a void. */
    private static final int VOID_CHUNKS = 16;

    private final TargetWorld world;
    private final Rules rules;
    private final int threads;
    private final Progress progress;
    private final PruneReport report = new PruneReport();
    private final Queue<PlayerSignReader> idleReaders = new ConcurrentLinkedQueue<>();

    PrunePlanner(TargetWorld world, Rules rules, int threads, Progress progress) {
        this.world = world;
        this.rules = rules;
        this.threads = threads;
        this.progress = progress;
    }

    /** Takes the names that {@code --dimension} gives. */
    Plan<PruneReport> plan(List<String> wanted) throws IOException {
        WorldSelection selection = world.select(wanted);
        report.findings.addAll(selection.warnings);
        if (Files.notExists(WorldFiles.level(world.folder))) {
            report.findings.add(Finding.warning(world.folder, null, "there is no level.dat, so no spawn is kept"));
        }
        Set<RegionAddress> regions = new TreeSet<>(RegionAddress.ORDER);
        for (SelectedRegion file : selection.regions) {
            RegionAddress region = world.addressOf(file);
            if (region == null) {
                report.findings.add(
                        Finding.warning(file.file(), file.dimension(), "its name gives no region, so it is left"));
            } else if (region.kind() == RegionKind.TERRAIN) {
                regions.add(region);
            }
        }
        PlayerPlaces players = new PlayerPlaces(world);
        report.findings.addAll(players.findings);
        for (Dimension dimension : world.dimensions.values()) {
            List<RegionAddress> own = regions.stream()
                    .filter(region -> region.dimension().equals(dimension))
                    .toList();
            if (!own.isEmpty()) {
                plan(dimension, own, players.in(dimension.id()));
            }
        }
        return new Plan<>(report.sum().removals.steps, report);
    }

    private void plan(Dimension dimension, List<RegionAddress> regions, ChunkSet players) throws IOException {
        ProtectedChunks fixed = new ProtectedChunks(world, dimension);
        report.findings.addAll(fixed.warnings);
        List<PruneCandidates> all = judge(regions);
        String doubt = TimeCounting.doubt(world, dimension);
        if (doubt == null && all.stream().noneMatch(region -> region.kept.containsKey(KeepReason.INHABITED))) {
            doubt = "none of its chunks reaches the limit, so the time may never have been counted";
        }
        PruneReport.Totals totals = new PruneReport.Totals();
        report.dimensions.put(dimension.id(), totals);
        if (doubt != null) {
            report.leftAlone.put(dimension.id(), doubt);
            all.forEach(region -> region.keep(region.removable, KeepReason.LEFT_ALONE));
        } else {
            keepPlaces(all, KeepReason.SPAWN_OR_FORCED, fixed.chunks);
            keepPlaces(all, KeepReason.PLAYER, players);
            ChunkSet centre = endCentre(dimension);
            keepPlaces(all, KeepReason.END, centre);
            keepIslands(dimension, all);
            keepAreasAndMargin(all, List.of(fixed.chunks, players, centre));
            OrderedTasks.forEach(all, threads, this::planRemovals, (_, removals) -> totals.removals.add(removals));
        }
        for (PruneCandidates region : all) {
            for (Map.Entry<KeepReason, Integer> kept : region.kept.entrySet()) {
                totals.kept.merge(kept.getKey(), (long) kept.getValue(), Long::sum);
            }
        }
    }

    private List<PruneCandidates> judge(List<RegionAddress> regions) throws IOException {
        List<PruneCandidates> all = new ArrayList<>();
        long bytes = RegionAddress.sizeOf(regions);
        try (ProgressDisplay task = progress.start("Reading", bytes)) {
            OrderedTasks.forEach(regions, threads, this::judge, (region, candidates) -> {
                all.add(candidates);
                report.findings.addAll(candidates.findings);
                task.advance(WorldScan.sizeOf(region.file()));
            });
        }
        return all;
    }

    private PruneCandidates judge(RegionAddress region) {
        PlayerSignReader signs =
                Objects.requireNonNullElseGet(idleReaders.poll(), () -> new PlayerSignReader(rules.limit));
        PruneCandidates candidates = PruneCandidates.read(world, region, signs);
        idleReaders.add(signs);
        return candidates;
    }

    private static void keepPlaces(List<PruneCandidates> all, KeepReason reason, ChunkSet places) {
        all.forEach(region -> region.keep(places.near(region.terrain, 0), reason));
    }

    /** The game places the exit portal and the ring of gateways only once. The arrival platform is at x = 100. */
    private static ChunkSet endCentre(Dimension dimension) {
        ChunkSet centre = new ChunkSet();
        if (dimension.id().equals(DimensionIds.END)) {
            centre.addSquare(0, 0, 7);
        }
        return centre;
    }

    /** In a void, as of a minigame or a skyblock server, someone placed every block. */
    private static void keepIslands(Dimension dimension, List<PruneCandidates> all) {
        boolean hasGround =
                dimension.id().equals(DimensionIds.OVERWORLD) || dimension.id().equals(DimensionIds.NETHER);
        if (hasGround && all.stream().mapToLong(region -> region.voidChunks).sum() >= VOID_CHUNKS) {
            all.forEach(region -> region.keep(region.withBlocks, KeepReason.BLOCK));
        }
    }

    /** A place has its margin even if its own chunk was never saved. */
    private void keepAreasAndMargin(List<PruneCandidates> all, List<ChunkSet> places) {
        ChunkSet anchors = new ChunkSet();
        places.forEach(anchors::addAll);
        all.forEach(region -> anchors.add(region.terrain, region.anchors));
        for (PruneCandidates region : all) {
            rules.keep.forEach(area -> region.keep(region.terrain.slotsIn(area), KeepReason.AREA));
            if (!region.removable.isEmpty()) {
                region.keep(anchors.near(region.terrain, rules.margin), KeepReason.MARGIN);
            }
        }
    }

    private Removals planRemovals(PruneCandidates candidates) throws IOException {
        Removals removals = new Removals();
        if (!candidates.removable.isEmpty() || candidates.findings.stream().allMatch(found -> found.chunk() != null)) {
            for (RegionKind kind : Plan.KIND_ORDER) {
                RegionAddress region = candidates.terrain.withKind(kind);
                try (RegionContents contents = new RegionContents(region)) {
                    removals.addChunks(region, contents, candidates.removable);
                }
            }
        }
        return removals;
    }
}
