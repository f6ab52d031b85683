package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.edit.change.OrderedTasks;
import dev.tagwalk.cli.edit.change.Plan;
import dev.tagwalk.cli.edit.change.Progress;
import dev.tagwalk.cli.edit.change.Step;
import dev.tagwalk.cli.edit.repair.RepairReport.Remedy;
import dev.tagwalk.cli.edit.storage.Backup;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.world.DataFile;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.cli.world.WorldSelection;
import dev.tagwalk.internal.layout.DimensionIds;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.RegionScan;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Plans the repair of a world: first its small files, then its regions, several at a time. */
final class RepairPlanner {
    private final RepairRequest request;
    private final TargetWorld world;
    private final @Nullable Backup backup;
    private final int threads;

    private final List<Step> steps = new ArrayList<>();
    private final RepairReport report = new RepairReport();

    /** The terrain address of each place where the world or the backup has a region of any kind. */
    private final Set<RegionAddress> places = new TreeSet<>(RegionAddress.ORDER);

    RepairPlanner(RepairRequest request, int threads) {
        this.request = request;
        this.threads = threads;
        world = request.world();
        backup = request.backup();
    }

    /** Takes the names that {@code --dimension} gives. */
    Plan<RepairReport> plan(List<String> names, Progress progress) throws IOException {
        Set<String> ids = new LinkedHashSet<>(world.dimensions.keySet());
        ids.addAll(backup == null ? Set.of() : backup.dimensions.keySet());
        List<String> chosen = names.stream()
                .map(name -> WorldPaths.choose(name, ids, world.folder))
                .toList();
        Predicate<@Nullable String> wanted = id -> chosen.isEmpty() || (id != null && chosen.contains(id));

        List<DataFile> files = new ArrayList<>();
        if (hasRegions()) {
            WorldSelection selection = world.select(List.of());
            report.warnings.addAll(selection.warnings);
            selection.regions.stream()
                    .filter(region -> wanted.test(region.dimension()))
                    .forEach(this::addPlace);
            files.addAll(selection.dataFiles());
        }
        DataFileRepair.addLevel(request, files);
        files.removeIf(file -> !wanted.test(file.dimension()));
        if (backup != null) {
            addPlacesOf(backup, wanted);
        }

        OrderedTasks.forEach(files, threads, file -> DataFileRepair.plan(request, file), (_, plan) -> add(plan));
        try (ProgressDisplay task = progress.start(
                "Checking", places.stream().mapToLong(RepairPlanner::size).sum())) {
            OrderedTasks.forEach(List.copyOf(places), threads, this::planPlace, (place, plan) -> {
                add(plan);
                task.advance(size(place));
            });
        }
        return new Plan<>(steps, report);
    }

    private boolean hasRegions() throws IOException {
        for (Dimension dimension : world.dimensions.values()) {
            for (RegionKind kind : RegionKind.values()) {
                if (!RegionScan.of(dimension.regions(kind)).files().isEmpty()) {
                    return true;
                }
            }
        }
        return false;
    }

    private void addPlace(SelectedRegion region) {
        RegionAddress address = world.addressOf(region);
        if (address != null && address.file().equals(region.file())) {
            places.add(address.withKind(RegionKind.TERRAIN));
            return;
        }
        try {
            RegionFile.open(region.file()).close(); // This names the format.
            report.warnings.add(
                    Finding.warning(region.file(), region.dimension(), "left out: its name is not that of a region"));
        } catch (IOException | NbtException e) {
            report.add(Finding.ofRegion(region, e), Remedy.LEFT, "");
        }
    }

    private void addPlacesOf(Backup spare, Predicate<@Nullable String> wanted) {
        for (RegionAddress region : spare.regions()) {
            if (wanted.test(region.dimension().id())) {
                places.add(region.withKind(RegionKind.TERRAIN));
            }
        }
        if (DimensionIds.isBukkitPart(request.world().folder)) {
            return; // The other dimensions belong beside this folder.
        }
        for (Dimension dimension : spare.dimensions.values()) {
            if (wanted.test(dimension.id()) && spare.placeInWorld(dimension.id()) == null) {
                Path folder = dimension.folder();
                report.add(
                        Finding.missing(
                                folder,
                                dimension.id(),
                                null,
                                "the backup has the dimension " + dimension.id() + ", and the world lacks it"),
                        Remedy.LEFT,
                        "the two are laid out differently, so copy this folder to where the server looks for it");
            }
        }
    }

    private static long size(RegionAddress place) {
        return Arrays.stream(RegionKind.values())
                .mapToLong(kind -> WorldScan.sizeOf(place.withKind(kind).file()))
                .sum();
    }

    /** The terrain decides which missing entities and POI come back. It is written last, so a stopped run can go on. */
    private Plan<RepairReport> planPlace(RegionAddress place) throws IOException {
        List<Step> own = new ArrayList<>();
        RepairReport problems = new RepairReport();
        ChunkExaminer examiner = new ChunkExaminer();
        MissingChunks missing = new MissingChunks(request);
        for (RegionKind kind : RegionKind.values()) {
            Plan<RepairReport> plan = RegionRepair.plan(request, place.withKind(kind), examiner, missing);
            own.addAll(0, plan.steps());
            problems.addAll(plan.report());
        }
        return new Plan<>(own, problems);
    }

    private void add(Plan<RepairReport> part) {
        steps.addAll(part.steps());
        report.addAll(part.report());
    }
}
