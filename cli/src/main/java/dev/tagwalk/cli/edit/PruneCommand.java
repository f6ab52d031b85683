package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Escapes;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.syntax.Subcommand;
import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.syntax.Values;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.RegionKind;
import java.io.IOException;
import java.nio.file.Files;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Removes the chunks that players have barely visited, with their entities and POI. */
public final class PruneCommand implements Subcommand {
    private static final Pattern TIME = Pattern.compile("(\\d{1,9})(?:\\.(\\d{1,9}))?([tsmhd])");
    private static final Map<String, Integer> TICKS = Map.of("t", 1, "s", 20, "m", 1200, "h", 72_000, "d", 1_728_000);

    private String time = "";
    private int margin = 2;
    private final ChangeOptions options = new ChangeOptions();

    private final Map<String, PruneTotals> byDimension = new LinkedHashMap<>();
    private long freedBytes;

    @Override
    public void declare(Syntax syntax) {
        syntax.describe(
                "Remove the chunks that players barely visited, with their entities and POI, and shrink the files.",
                "The spawn, force-loaded chunks and whatever cannot be read stay. The game generates a removed chunk anew.");
        syntax.examples(
                "tagwalk prune world --inhabited-below 60s",
                "tagwalk prune world --inhabited-below 5m --dimension end --apply");
        syntax.requiredOption(
                "--inhabited-below",
                "TIME",
                text -> time = text,
                "Remove a chunk if players spent less time near it than this, such as 60s, 5m, 2h or 100t (ticks).");
        syntax.option(
                "--margin",
                "CHUNKS",
                text -> margin = Values.integer(text),
                "Also keep the chunks this close to one that stays, from 0 to 32. Default: 2.");
        options.declare(syntax);
    }

    @Override
    public void run(Console console) {
        long threshold = ticks(time);
        if (margin < 0 || margin > PruneWindow.MAX_MARGIN) {
            throw Failure.usage("--margin must be from 0 to " + PruneWindow.MAX_MARGIN + ", but is " + margin);
        }
        ResultPrinter results = new ResultPrinter(console, "regions");
        WorldChange.run(options, console, change -> {
            PruneScan scan = new PruneScan(
                    change,
                    console,
                    threshold,
                    margin,
                    (region, verdicts) -> remove(region, verdicts, change, results));
            if (Files.notExists(options.world.resolve("level.dat"))) {
                console.note(Failure.about(options.world, "warning: there is no level.dat, so no spawn is kept"));
            }
            scan.run();
            change.commit(() -> freedBytes = change.applySaved(true));
            if (options.json) {
                results.endJson(json -> writeSummary(json, change));
            } else {
                printSummary(console, change);
            }
        });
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

    private void remove(RegionAddress region, RegionVerdicts verdicts, WorldChange change, ResultPrinter results)
            throws IOException {
        BitSet removed = verdicts.slotsWith(RegionVerdicts.Verdict.REMOVABLE);
        for (BitSet slots : verdicts.companions.values()) {
            slots.and(removed);
        }
        byDimension
                .computeIfAbsent(region.dimension().id(), _ -> new PruneTotals())
                .add(verdicts);
        if (removed.isEmpty()) {
            return;
        }
        if (options.apply) {
            for (RegionKind kind : RegionKind.values()) {
                BitSet slots = verdicts.companions.getOrDefault(kind, removed);
                if (!slots.isEmpty() && verdicts.damaged.contains(kind)) {
                    change.saveDamagedFile(region.withKind(kind));
                }
                try (RegionContents contents = new RegionContents(region.withKind(kind))) {
                    change.saveOld(region.withKind(kind), contents, slots);
                }
            }
        }
        if (options.json) {
            results.addJson(row -> {
                region.selected().writeTo(row);
                row.name("removed").beginArray();
                for (int slot = removed.nextSetBit(0); slot >= 0; slot = removed.nextSetBit(slot + 1)) {
                    ChunkPosition chunk = region.chunk(slot);
                    row.values(chunk.x(), chunk.z());
                }
                row.end();
            });
        }
    }

    private void writeSummary(JsonWriter json, WorldChange change) {
        json.name("dimensions").beginObject();
        byDimension.forEach((id, totals) -> {
            totals.writeTo(json.name(id).beginObject());
            json.end();
        });
        PruneTotals.sum(byDimension.values()).writeTo(json.end());
        change.writeOutcome(json.put("freedBytes", freedBytes));
    }

    private void printSummary(Console console, WorldChange change) {
        byDimension.forEach((id, totals) -> {
            console.out.line(Escapes.printable(id) + ": " + (options.apply ? "removed " : "would remove ")
                    + Formats.number(totals.removed()) + " of " + Formats.count(totals.chunks(), "chunk") + " ("
                    + Formats.bytes(totals.bytes) + "), with "
                    + Formats.number(totals.entityChunks) + " entity and "
                    + Formats.count(totals.poiChunks, "POI chunk"));
            console.out.line("  kept: " + totals.describeKept());
        });
        if (byDimension.isEmpty()) {
            console.out.line("No terrain could be read, so there is nothing to remove.");
        } else if (freedBytes > 0) {
            console.out.line("The region files are " + Formats.bytes(freedBytes) + " smaller.");
        }
        change.printOutcome(PruneTotals.sum(byDimension.values()).removed() > 0);
    }
}
