package dev.tagwalk.cli.find;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.world.RegionBounds;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldOptions;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.cli.world.WorldSelection;
import dev.tagwalk.region.RegionKind;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "find",
        description = {
            "Print where blocks, entities or items are.",
            "--block, --entity and --item may each be repeated, and they may be combined."
        },
        footer = {
            "  tagwalk find world --block '*_ore'",
            "  tagwalk find world --entity villager --dimension overworld",
            "  tagwalk find world --block chest --bounds -500,-500,499,499",
            "  tagwalk find backup.zip --item elytra --json"
        })
public final class FindCommand implements Subcommand {

    @Mixin
    private final Queries queries = new Queries();

    @Mixin
    private final WorldOptions options = new WorldOptions();

    @Override
    public void run(Console console) {
        if (queries.kinds().isEmpty()) {
            throw Failure.usage("say what to find with --block, --entity or --item; see 'tagwalk find --help'");
        }
        WorldSelection selection = options.select(console, queries.onlyBlocks());
        List<SelectedRegion> regions = selection.regions.stream()
                .filter(region -> region.kind() != RegionKind.POI)
                .toList();
        if (regions.isEmpty()) {
            throw Failure.of(options.paths.getFirst(), "this holds only points of interest; give the world's folder");
        }
        ResultPrinter results = new ResultPrinter(console, "matches");
        MatchPrinter printer = new MatchPrinter(
                results,
                options,
                new PlayerNames(queries.onlyBlocks() ? List.of() : selection.worldFolders(), console));
        GapCounts gaps = new GapCounts("chunk");
        WorldScan scan = RegionBounds.scanWithin(queries.bounds, console, regions, selection.warnings, options.threads);
        scan.run("Searching", () -> new ChunkSearch(queries, printer, gaps));
        FileSearch files = new FileSearch(console, queries, selection, printer);
        if (!queries.onlyBlocks()) {
            files.run(options.threads);
        }

        if (options.json) {
            files.unreadable.forEach(file -> scan.unreadable.add(new SelectedRegion(file, null, null)));
            results.endJson(json -> {
                scan.writeTotals(json, scan.chunks);
                json.put("players", files.players).put("dataFiles", files.dataFiles);
                json.put("unsearched", gaps.total() + files.playerGaps.total() + files.dataGaps.total());
            });
        }
        console.out.flush();
        gaps.explain(console);
        files.playerGaps.explain(console);
        files.dataGaps.explain(console);
        if (!options.json && results.count() == 0) {
            console.note("no such " + queries.kinds() + " in " + Formats.count(scan.chunks, "chunk")
                    + (files.players == 0 ? "" : " and " + Formats.count(files.players, "player"))
                    + (files.dataFiles == 0 ? "" : " and " + Formats.count(files.dataFiles, "data file"))
                    + (queries.bounds == null ? "" : " within the bounds")
                    + (console.status() == 0 ? "" : " that could be read"));
        } else if (!options.json && printer.stacks > 0) {
            console.hint(Formats.count(printer.items, "item") + " in " + Formats.count(printer.stacks, "stack"));
        }
    }
}
