package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Escapes;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.ProgressDisplay;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.syntax.Values;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Puts back what an earlier run replaced or removed. It goes through the undo folder twice: first to report and to save
 * what it will replace, then to write.
 */
public final class RestoreCommand implements Subcommand {
    private final ChangeOptions options = new ChangeOptions();
    private Path source = Path.of(".");
    private boolean overwrite;

    private final ChunkBuffer buffer = new ChunkBuffer();
    private long restored;
    private long restoredFiles;
    private long played;
    private long unreadable;

    @Override
    public void declare(Syntax syntax) {
        syntax.describe(
                "Put back what a prune, repair or restore replaced or removed.",
                "A chunk that the game has saved since is reported and left, unless --overwrite is given.");
        syntax.examples("tagwalk restore world world-undo-20260131-180000 --apply");
        options.declare(syntax);
        syntax.parameter("UNDO_DIR", text -> source = Values.path(text), "The undo folder that the earlier run wrote.");
        syntax.flag(
                "--overwrite",
                () -> overwrite = true,
                "Also replace the chunks that were played since. They go to this run's own undo folder.");
    }

    @Override
    public void run(Console console) {
        ResultPrinter results = new ResultPrinter(console, "played");
        UndoFolder undo = new UndoFolder(source);
        WorldChange.run(options, console, change -> {
            List<RegionAddress> regions = list(undo, change);
            var _ = change.select(List.of());
            long bytes = 0;
            for (RegionAddress region : regions) {
                bytes += savedSize(undo, region);
            }
            List<RegionAddress> changing = new ArrayList<>();
            try (ProgressDisplay progress = new ProgressDisplay(console, "Comparing", bytes)) {
                for (RegionAddress region : regions) {
                    if (prepare(region, undo, change, console, results)) {
                        changing.add(region);
                    }
                    console.sendResults();
                    progress.advance(savedSize(undo, region));
                }
            }
            long total = bytes;
            change.commit(() -> {
                try (ProgressDisplay progress = new ProgressDisplay(console, "Writing", total)) {
                    for (RegionAddress region : changing) {
                        withPlans(region, undo, RestorePlan::apply);
                        progress.advance(savedSize(undo, region));
                    }
                }
            });
            printSummary(change, console, results);
        });
    }

    /** Returns the terrain address of each region that the undo folder has chunks of, of any kind. */
    private List<RegionAddress> list(UndoFolder undo, WorldChange change) throws IOException {
        List<String> ids = undo.dimensionIds();
        List<String> wanted = options.dimensions.stream()
                .map(name -> WorldPaths.choose(name, ids, source))
                .toList();
        List<RegionAddress> regions = new ArrayList<>();
        for (String id : wanted.isEmpty() ? ids : new LinkedHashSet<>(wanted)) {
            Dimension dimension = change.dimensions.get(id);
            if (dimension == null) {
                throw Failure.of(
                        source, "it has chunks of " + id + ", which this world lacks; pick others with --dimension");
            }
            Set<RegionAddress> found =
                    new TreeSet<>(Comparator.comparingInt(RegionAddress::x).thenComparingInt(RegionAddress::z));
            for (RegionKind kind : RegionKind.values()) {
                try (Stream<RegionAddress> saved = undo.regions(dimension, kind)) {
                    saved.forEach(region -> found.add(region.withKind(RegionKind.TERRAIN)));
                }
            }
            regions.addAll(found);
        }
        return regions;
    }

    /** Returns the size of a region's terrain in the undo folder, by which progress is measured. */
    private static long savedSize(UndoFolder undo, RegionAddress region) throws IOException {
        Path file = undo.before(region).resolve(RegionAddress.fileName(region.x(), region.z()));
        return Files.exists(file) ? Files.size(file) : 0;
    }

    /** Reports on a region and saves what will be replaced. Returns whether the region can be restored. */
    private boolean prepare(
            RegionAddress region, UndoFolder undo, WorldChange change, Console console, ResultPrinter results)
            throws IOException {
        try {
            for (RegionKind kind : RegionKind.values()) {
                if (change.isInOtherFormat(region.withKind(kind))) {
                    throw new NbtException(
                            NbtException.Kind.UNSUPPORTED, "only .mca files", "the region in another format", "", -1);
                }
            }
            withPlans(region, undo, plan -> {
                plan.requireIntactUndo(buffer);
                plan.saveReplaced(change, buffer);
                plan.played.stream().forEach(slot -> printPlayed(plan.region, slot, results));
                restoredFiles += plan.restoresWholeFile() ? 1 : 0;
                restored += plan.restoresWholeFile() ? 0 : plan.restoring.cardinality();
            });
            return true;
        } catch (NbtException e) {
            unreadable++;
            console.note(Failure.about(
                    region.dimension().folder(),
                    "region " + region.x() + ", " + region.z() + " is not restored: " + Failure.reason(e)
                            + "; see 'tagwalk check'"));
            return false;
        }
    }

    private interface PlanAction {
        void run(RestorePlan plan) throws IOException;
    }

    /**
     * A chunk's terrain, entities and POI are left together if any of them was played since, or they would not match.
     */
    private void withPlans(RegionAddress region, UndoFolder undo, PlanAction action) throws IOException {
        try (RestorePlan terrain = new RestorePlan(region, undo);
                RestorePlan entities = new RestorePlan(region.withKind(RegionKind.ENTITIES), undo);
                RestorePlan poi = new RestorePlan(region.withKind(RegionKind.POI), undo)) {
            List<RestorePlan> plans = List.of(terrain, entities, poi);
            BitSet skipped = new BitSet();
            if (!overwrite) {
                plans.forEach(plan -> skipped.or(plan.played));
            }
            for (RestorePlan plan : plans) {
                plan.skip(skipped);
                action.run(plan);
            }
        }
    }

    private void printPlayed(RegionAddress region, int slot, ResultPrinter results) {
        played++;
        ChunkPosition chunk = region.chunk(slot);
        if (options.json) {
            results.addJson(
                    row -> region.selected().writeTo(row.put("x", chunk.x()).put("z", chunk.z())));
        } else {
            results.addLine(Escapes.printable(Formats.path(region.file()) + ": chunk " + chunk.x() + ", " + chunk.z()
                    + " at blocks " + 16L * chunk.x() + ", " + 16L * chunk.z() + " was played since; "
                    + (overwrite ? "to be overwritten" : "none of its terrain, entities and POI is restored")));
        }
    }

    private void printSummary(WorldChange change, Console console, ResultPrinter results) {
        long left = overwrite ? 0 : played;
        if (left + unreadable > 0) {
            console.markBadData();
        }
        if (options.json) {
            results.endJson(json -> change.writeOutcome(json.put("restored", restored)
                    .put("restoredFiles", restoredFiles)
                    .put("left", left)
                    .put("unreadableRegions", unreadable)));
            return;
        }
        console.out.line((options.apply ? "Restored " : "Would restore ")
                + Formats.count(restored, "chunk")
                + (restoredFiles == 0 ? "" : " and " + Formats.count(restoredFiles, "whole file"))
                + (left == 0 ? "." : "; " + Formats.number(left) + " played since, which --overwrite would replace."));
        change.printOutcome(restored + restoredFiles > 0, "To get back what this replaced");
    }
}
