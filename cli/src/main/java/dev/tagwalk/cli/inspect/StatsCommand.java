package dev.tagwalk.cli.inspect;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.world.WorldOptions;
import dev.tagwalk.cli.world.WorldScan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "stats",
        description = "Show what makes a world big or slow, and where.",
        footer = {"  tagwalk stats world", "  tagwalk stats backup.zip --dimension nether --top 20"})
public final class StatsCommand implements Subcommand {
    private static final int MAX_TOP = 1000;

    @Mixin
    private final WorldOptions options = new WorldOptions();

    @Option(
            names = "--top",
            paramLabel = "N",
            description = "How many of the largest and most crowded chunks to list. Default: 5.")
    private int top = 5;

    @Override
    public void run(Console console) {
        if (top < 0 || top > MAX_TOP) {
            throw Failure.usage("--top must be from 0 to " + MAX_TOP + ", but is " + top);
        }
        WorldScan scan = new WorldScan(console, options.select(console, false), options.threads);
        WorldStatistics total = new WorldStatistics(top);
        scan.run("Measuring", () -> new WorldStatistics(top)).forEach(total::add);
        StatsReport report = new StatsReport(total, scan);
        if (options.json) {
            report.writeJson(new JsonWriter(console.out));
        } else {
            report.printTables(console.out);
        }
    }
}
