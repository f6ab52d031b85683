package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Escapes;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.syntax.Values;
import dev.tagwalk.cli.world.ChunkVerifier;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.cli.world.ZipArchives;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.Dimension;
import dev.tagwalk.region.Durability;
import dev.tagwalk.region.RegionFile;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.region.RegionWriter;
import dev.tagwalk.region.World;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Replaces or removes damaged chunks, and separates overlapping ones. */
public final class RepairCommand implements Subcommand {
    private @Nullable Path backup;
    private boolean remove;
    private final ChangeOptions options = new ChangeOptions();

    private final Map<RepairPlanner.Remedy, Long> counts = new EnumMap<>(RepairPlanner.Remedy.class);

    @Override
    public void declare(Syntax syntax) {
        syntax.describe(
                "Replace damaged chunks from a backup or remove them, and separate chunks that overlap.",
                "A chunk in an unsupported format is never changed.");
        syntax.examples(
                "tagwalk repair world --from backup.zip", "tagwalk repair world --from backups/world --remove --apply");
        syntax.option(
                "--from",
                "BACKUP",
                text -> backup = Values.path(text),
                "An earlier copy of the world, which may be zipped.");
        syntax.flag(
                "--remove",
                () -> remove = true,
                "Remove the damaged chunks that no backup replaces. The game generates them anew.");
        options.declare(syntax);
    }

    @Override
    public void run(Console console) {
        ResultPrinter results = new ResultPrinter(console, "problems");
        RepairPlanner.Listener report = (problem, remedy, reason) -> print(problem, remedy, reason, results);
        WorldChange.run(options, console, change -> {
            RepairPlanner planner = new RepairPlanner(change, openBackup(console), remove, report);
            for (RegionAddress region : findProblems(change, console, report)) {
                planner.plan(region);
                console.sendResults();
            }
            change.commit(() -> {
                var _ = change.applySaved(false);
                for (RegionAddress region : planner.overlapping) {
                    try (RegionWriter writer = RegionWriter.open(region.folder(), Durability.ON_FLUSH)) {
                        writer.shrinkRegion(region.x(), region.z());
                    }
                }
            });
            printSummary(change, console, results);
        });
    }

    private @Nullable Map<String, Dimension> openBackup(Console console) throws IOException {
        if (backup == null) {
            return null;
        }
        Path folder = ZipArchives.resolve(backup, console);
        Map<String, Dimension> dimensions = new HashMap<>();
        WorldPaths.dimensions(World.at(folder), folder).forEach(dimension -> dimensions.put(dimension.id(), dimension));
        if (dimensions.isEmpty()) {
            throw Failure.of(folder, "expected a copy of the world for --from, found no dimension with regions");
        }
        OptionalLong seed = WorldSeed.of(options.world);
        OptionalLong backupSeed = WorldSeed.of(folder);
        if (seed.isPresent() && backupSeed.isPresent() && !seed.equals(backupSeed)) {
            throw Failure.of(
                    folder,
                    "expected a copy of this world for --from, found one with another seed; if you changed the seed yourself, give a copy that has only the backup's region folders");
        }
        return dimensions;
    }

    /** Returns the regions that need a closer look, and reports the files that cannot be repaired at all. */
    private Set<RegionAddress> findProblems(WorldChange change, Console console, RepairPlanner.Listener report) {
        Set<RegionAddress> found = new LinkedHashSet<>();
        Consumer<Finding> listener = finding -> {
            Path folder = WorldPaths.parent(finding.file());
            RegionAddress region = change.addressOf(
                    new SelectedRegion(finding.file(), RegionKind.ofFolder(folder), finding.dimension()));
            if (finding.type() == Finding.Type.WARNING) {
                console.note(finding.text(1));
            } else if (region != null
                    && region.file().equals(finding.file())
                    && (finding.chunk() != null || finding.type() == Finding.Type.DAMAGED)) {
                found.add(region);
            } else {
                report.decided(finding, RepairPlanner.Remedy.LEFT, "");
            }
        };
        new WorldScan(console, change.select(options.dimensions), options.threads)
                .run("Checking", () -> new ProblemFinder(listener), listener);
        return found;
    }

    /** The scan itself reports the chunks that cannot be read. This adds those that overlap or are misplaced. */
    private static final class ProblemFinder implements WorldScan.Worker {
        private final ChunkVerifier verifier = new ChunkVerifier();
        private final Consumer<Finding> listener;

        ProblemFinder(Consumer<Finding> listener) {
            this.listener = listener;
        }

        @Override
        public void opened(SelectedRegion region, RegionFile file, Executor reports) throws IOException {
            file.overlaps()
                    .forEach(overlap -> reports.execute(() -> listener.accept(Finding.ofChunk(region, overlap))));
        }

        @Override
        public ChunkDecoder decoder(SelectedRegion region) {
            return chunk -> {
                verifier.inspect(chunk, region.kind());
                chunk.requireInPlace();
            };
        }

        @Override
        public void accept(SelectedRegion region, ChunkBuffer chunk, Executor reports) {}
    }

    private void print(Finding problem, RepairPlanner.Remedy remedy, String reason, ResultPrinter results) {
        counts.merge(remedy, 1L, Long::sum);
        if (options.json) {
            results.addJson(row -> {
                problem.writeTo(row.put("problem", Formats.of(problem.type())).put("action", Formats.of(remedy)));
                row.put("reason", reason.isEmpty() ? null : reason);
            });
            return;
        }
        String step = describe(remedy) + (reason.isEmpty() ? "" : ": " + reason);
        Finding line = new Finding(
                problem.type(), problem.file(), problem.dimension(), problem.chunk(), problem.cause(), "", step);
        results.addLine(Escapes.printable(line.text(1)));
    }

    private static String describe(RepairPlanner.Remedy remedy) {
        return switch (remedy) {
            case REPLACED -> "to be taken from the backup";
            case REMOVED -> "to be removed";
            case SEPARATED -> "to be separated";
            case LEFT -> "left as it is";
        };
    }

    private void printSummary(WorldChange change, Console console, ResultPrinter results) {
        long left = counts.getOrDefault(RepairPlanner.Remedy.LEFT, 0L);
        if (left > 0) {
            console.markBadData();
        }
        if (options.json) {
            results.endJson(json -> {
                for (RepairPlanner.Remedy remedy : RepairPlanner.Remedy.values()) {
                    json.put(Formats.of(remedy), counts.getOrDefault(remedy, 0L));
                }
                change.writeOutcome(json);
            });
            return;
        }
        StringJoiner summary = new StringJoiner(", ").setEmptyValue("Nothing to repair.");
        counts.forEach((remedy, count) -> summary.add(Formats.number(count) + " "
                + (options.apply ? describe(remedy).replace("to be ", "") : describe(remedy))));
        console.out.line(summary.toString());
        change.printOutcome(results.count() > left);
    }
}
