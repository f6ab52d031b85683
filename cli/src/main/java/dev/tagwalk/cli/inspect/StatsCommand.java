package dev.tagwalk.cli.inspect;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.syntax.Values;
import dev.tagwalk.cli.world.WorldOptions;
import dev.tagwalk.cli.world.WorldScan;

public final class StatsCommand implements Subcommand {
    private static final int MAX_TOP = 1000;

    private final WorldOptions options = new WorldOptions();
    private int top = 5;

    @Override
    public void declare(Syntax syntax) {
        syntax.describe("Show what makes a world big or slow, and where.");
        syntax.examples("tagwalk stats world", "tagwalk stats backup.zip --dimension nether --top 20");
        options.declare(syntax);
        syntax.option(
                "--top",
                "N",
                text -> top = Values.integer(text),
                "How many of the largest and most crowded chunks to list. Default: 5.");
    }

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
