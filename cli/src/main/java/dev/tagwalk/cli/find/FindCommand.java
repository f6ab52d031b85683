package dev.tagwalk.cli.find;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Escapes;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.find.Finder.Gap;
import dev.tagwalk.cli.find.Finder.Hits;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.cli.world.WorldOptions;
import dev.tagwalk.cli.world.WorldScan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "find",
        description = "Print the world coordinates of a block.",
        footer = {"%nExample:", "  tagwalk find world --block spawner"})
public final class FindCommand implements Subcommand {
    @Option(
            names = "--block",
            paramLabel = "NAME",
            required = true,
            description = "A block such as chest, minecraft:chest or 'oak_log[axis=y]'; before 1.13, an id such as 54"
                    + " or 35:14. May be repeated.")
    List<BlockQuery> queries = new ArrayList<>();

    @Mixin
    final WorldOptions options = new WorldOptions();

    @Override
    public void run(Console console) {
        WorldScan sweep = new WorldScan(console, options.select(console, true), options.threads);
        ResultPrinter results = new ResultPrinter(console, "matches");
        List<Finder> finders = sweep.run("Searching", () -> new Finder(queries, hits -> print(hits, results)));

        if (options.json) {
            long unsearched =
                    finders.stream().mapToLong(finder -> finder.unsearched).sum();
            results.endJson(json -> {
                sweep.writeTotals(json, sweep.chunks);
                json.put("unsearched", unsearched);
            });
        }
        console.out.flush();
        for (Gap gap : Gap.values()) {
            long chunks = finders.stream()
                    .mapToLong(finder -> finder.gaps.getOrDefault(gap, 0L))
                    .sum();
            if (chunks > 0) {
                console.note(Formats.count(chunks, "chunk") + " " + explain(gap));
            }
        }
        if (!options.json && results.count() == 0) {
            console.note("no such block in " + Formats.count(sweep.chunks, "chunk")
                    + (console.status() == 0 ? "" : " that could be read"));
        }
    }

    private void print(Hits hits, ResultPrinter results) {
        String rest = " " + Escapes.printable(hits.state() + " " + where(hits.region()));
        BitSet cells = hits.cells();
        for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
            long x = hits.x() + (cell & 15);
            int y = hits.y() + (cell >> 8);
            long z = hits.z() + (cell >> 4 & 15);
            if (options.json) {
                results.addJson(json -> hits.region()
                        .writeTo(json.put("x", x).put("y", y).put("z", z).put("block", hits.state())));
            } else {
                results.addLine(x + " " + y + " " + z + rest);
            }
        }
    }

    /** With several paths, a dimension alone would not tell which world is meant. */
    private String where(SelectedRegion region) {
        String dimension = region.dimension() == null ? "-" : region.dimension();
        return options.paths.size() > 1 ? dimension + " " + Formats.path(region.file()) : dimension;
    }

    private static String explain(Gap gap) {
        return switch (gap) {
            case NUMERIC_IDS ->
                "from before 1.13 could not be searched by name; add the block's numeric id, as in --block 54";
            case NAMES ->
                "from 1.13 or later could not be searched by numeric id; add the block's name, as in --block chest";
            case OMITTED_PROPERTIES ->
                "could not be searched in full: the block is stored there without a property that you gave, as some"
                        + " versions store defaults; leave the property out to see those blocks";
        };
    }
}
