package dev.tagwalk.cli.edit.tags;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.edit.change.Progress;
import dev.tagwalk.cli.edit.storage.TargetWorld;
import dev.tagwalk.cli.file.InputOptions;
import dev.tagwalk.cli.world.ChunkLookup;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldPaths;
import dev.tagwalk.cli.world.WorldSelection;
import dev.tagwalk.path.NbtPath;
import dev.tagwalk.path.PathChange;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.RegionKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "remove",
        description = {
            "Remove the values at a path from a file, a chunk or every chunk.",
            "The rest keeps its bytes. In a world, the old file or chunks go to an undo folder; elsewhere, a copy stays"
                    + " beside the file."
        },
        footer = {
            "  tagwalk remove world 'Entities[{id:\"minecraft:item\"}]' --each-chunk --apply",
            "  tagwalk remove world 'block_entities[{x:52,y:64,z:-100}].Items' --chunk 3,-7",
            "  tagwalk remove player.dat 'Inventory[{Slot:0b}]' --apply"
        })
public final class RemoveCommand implements Subcommand {

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "A binary NBT or SNBT file. For chunks, a world, a folder of regions or a region file.")
    private Path file = Path.of(".");

    @Parameters(
            index = "1",
            paramLabel = "PATH",
            description = "A path as in the game's /data command. Every match is removed.")
    private String text = "";

    @Option(
            names = "--each-chunk",
            description =
                    "Remove from every terrain, entity and POI chunk of FILE, in all dimensions unless --dimension names some.")
    private boolean eachChunk;

    @Option(names = "--apply", description = "Remove them. Without this, only report what would go.")
    private boolean apply;

    @Mixin
    private final FileChangeRunner change = new FileChangeRunner("remove", true);

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads search. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private final InputOptions input = new InputOptions();

    @Override
    public void run(Console console) {
        NbtPath path = InputOptions.compile(text);
        if (threads < 1) {
            throw Failure.usage("--threads must be at least 1, but is " + threads);
        }
        if (eachChunk) {
            input.requireEachChunk(file);
        } else if (input.chunk == null && Files.isDirectory(file)) {
            throw Failure.usage(Failure.about(file, "this is a folder; add --chunk X,Z or --each-chunk"));
        }
        change.options.apply = apply;
        change.options.threads = threads;
        change.run(
                file,
                console,
                (world, progress) -> eachChunk
                        ? planEachChunk(path, world, progress)
                        : requireMatch(
                                input.chunk != null
                                        ? planChunk(path, input.chunk, world, progress, console)
                                        : planFile(path, console)),
                new RemovePrinter(console, json)::print);
    }

    /** In one file or chunk, no match is more likely a mistake than a job that is already done. */
    private FilePlan<RemoveReport> requireMatch(FilePlan<RemoveReport> plan) {
        if (plan.report().values() == 0 && plan.report().problems() == 0) {
            throw Failure.of(file, "nothing below the root matches " + text + "; nothing was changed");
        }
        return plan;
    }

    private FilePlan<RemoveReport> planFile(NbtPath path, Console console) throws IOException {
        FilePlan<List<PathChange>> plan = FileEdit.plan(file, input, console, path::remove);
        RemoveReport report = new RemoveReport();
        report.inFile.addAll(plan.report());
        return plan.withReport(report);
    }

    private FilePlan<RemoveReport> planEachChunk(NbtPath path, @Nullable TargetWorld world, Progress progress)
            throws IOException {
        WorldSelection selection = new WorldSelection(List.of(file), input.dimensions, false);
        FilePlan<RemoveReport> plan =
                new RemovePlanner(path, input.limits(), world, null).plan(selection.regions, threads, progress);
        plan.report().findings.addAll(0, selection.warnings);
        return plan;
    }

    /** In a world, a position has up to three chunks: its terrain, its entities and its POI. */
    private FilePlan<RemoveReport> planChunk(
            NbtPath path, ChunkLookup at, @Nullable TargetWorld world, Progress progress, Console console)
            throws IOException {
        input.read(file, console, false, _ -> {}); // For the same errors and advice as the other commands give.
        ChunkPosition chunk = new ChunkPosition(at.x(), at.z());
        Path region = ChunkEdit.regionOf(at, file, input.dimension());
        ChunkEdit.requireName(region, chunk);
        Path folder = WorldPaths.parent(region);
        String dimension = WorldPaths.dimensionOfRegions(folder);
        List<SelectedRegion> regions = !Files.isDirectory(file) || Files.isSameFile(file, folder)
                ? List.of(new SelectedRegion(region, RegionKind.ofFolder(folder), dimension))
                : new WorldSelection(List.of(file), dimension == null ? List.of() : List.of(dimension), false)
                        .regions.stream()
                                .filter(other -> other.file().endsWith(region.getFileName()))
                                .toList();
        return new RemovePlanner(path, input.limits(), world, chunk).plan(regions, threads, progress);
    }
}
