package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.edit.change.ChangeOptions;
import dev.tagwalk.cli.edit.change.ChangeRunner;
import dev.tagwalk.cli.world.Area;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "prune",
        description = {
            "Remove the chunks that players barely visited, with their entities and POI, and shrink the files.",
            "The spawn, every chunk with a sign of a player, and whatever cannot be read stay. The game generates a removed chunk anew."
        },
        footer = {
            "  tagwalk prune world --inhabited-below 60s",
            "  tagwalk prune world --inhabited-below 5m --dimension end --apply"
        })
public final class PruneCommand implements Subcommand {
    private static final Pattern TIME = Pattern.compile("(\\d{1,9})(?:\\.(\\d{1,9}))?([tsmhd])");
    private static final Map<String, Integer> TICKS = Map.of("t", 1, "s", 20, "m", 1200, "h", 72_000, "d", 1_728_000);

    @Option(
            names = "--inhabited-below",
            paramLabel = "TIME",
            required = true,
            description =
                    "Remove a chunk if players spent less time near it than this, such as 60s, 5m, 2h or 100t (ticks).")
    private String time = "";

    @Option(
            names = "--margin",
            paramLabel = "CHUNKS",
            description = "Also keep the chunks this close to one that stays, from 0 to 32. Default: 2.")
    private int margin = 2;

    @Option(
            names = "--keep",
            paramLabel = "X1,Z1,X2,Z2",
            description = "Keep the chunks that this area of blocks touches, in every dimension. May be repeated.")
    private List<Area> keep = new ArrayList<>();

    @Mixin
    private final ChangeOptions options = new ChangeOptions();

    @Override
    public void run(Console console) {
        long threshold = ticks(time);
        if (margin < 0 || margin > ChunkSet.MAX_MARGIN) {
            throw Failure.usage("--margin must be from 0 to " + ChunkSet.MAX_MARGIN + ", but is " + margin);
        }
        PrunePlanner.Rules rules = new PrunePlanner.Rules(threshold, margin, keep);
        ChangeRunner.run(
                "prune",
                options,
                console,
                (world, progress) -> new PrunePlanner(world, rules, options.threads, progress).plan(options.dimensions),
                new PrunePrinter(console, options.json));
    }

    /** Rounds up, so that a time above zero always covers the chunks that were never visited. */
    private static long ticks(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            throw Failure.usage("--inhabited-below: expected a time with its unit, such as 60s, 5m, 2h or 100t, found '"
                    + text + "'");
        }
        long unit = Objects.requireNonNull(TICKS.get(time.group(3)));
        String decimals = Objects.requireNonNullElse(time.group(2), "0");
        return unit * Long.parseLong(time.group(1))
                + Math.ceilDiv(unit * Long.parseLong(decimals), Math.powExact(10L, decimals.length()));
    }
}
