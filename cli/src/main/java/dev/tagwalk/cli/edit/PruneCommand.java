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
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Removes the chunks that players have barely visited, with their entities and POI. */
public final class PruneCommand implements Subcommand {
    private static final Pattern TIME = Pattern.compile("(\\d{1,9})(?:\\.(\\d{1,9}))?([tsmhd])");
    private static final Map<String, Integer> TICKS = Map.of("t", 1, "s", 20, "m", 1200, "h", 72_000, "d", 1_728_000);

    private String time = "";
    private int margin = 2;
    private final ChangeOptions options = new ChangeOptions();

    /** What is removed from one dimension, or from all. */
    @SuppressWarnings("EnumOrdinal") // It only indexes an array in memory.
    private static final class Totals {
        /** The number of terrain chunks by the ordinal of their verdict. */
        final long[] terrain = new long[RegionVerdicts.Verdict.values().length];

        final Map<RegionKind, Long> companions = new EnumMap<>(RegionKind.class);
        long bytes;

        void add(RegionVerdicts region, BitSet removed) {
            for (RegionVerdicts.Verdict verdict : region.verdicts) {
                if (verdict != null) {
                    terrain[verdict.ordinal()]++;
                }
            }
            region.companions.forEach((kind, slots) -> companions.merge(kind, (long) slots.cardinality(), Long::sum));
            for (int slot = removed.nextSetBit(0); slot >= 0; slot = removed.nextSetBit(slot + 1)) {
                bytes += region.sizes[slot];
            }
        }

        long count(RegionVerdicts.Verdict verdict) {
            return terrain[verdict.ordinal()];
        }

        long removed() {
            return count(RegionVerdicts.Verdict.REMOVABLE);
        }

        long chunks() {
            return Arrays.stream(terrain).sum();
        }

        void writeTo(JsonWriter json) {
            json.put("chunks", chunks()).put("removed", removed()).put("removedBytes", bytes);
            json.put("removedEntityChunks", companions.getOrDefault(RegionKind.ENTITIES, 0L));
            json.put("removedPoiChunks", companions.getOrDefault(RegionKind.POI, 0L));
            json.name("kept").beginRow();
            json.put("inhabited", count(RegionVerdicts.Verdict.INHABITED));
            json.put("spawnOrForced", count(RegionVerdicts.Verdict.PROTECTED));
            json.put("margin", count(RegionVerdicts.Verdict.MARGIN));
            json.put("unknownTime", count(RegionVerdicts.Verdict.UNKNOWN_TIME));
            json.put("unreadable", count(RegionVerdicts.Verdict.UNREADABLE)).end();
        }

        String describeKept() {
            StringJoiner kept = new StringJoiner(", ").setEmptyValue("none");
            for (RegionVerdicts.Verdict verdict : RegionVerdicts.Verdict.values()) {
                long count = count(verdict);
                String reason = switch (verdict) {
                    case INHABITED -> "inhabited";
                    case PROTECTED -> "at the spawn or force-loaded";
                    case MARGIN -> "in the margin";
                    case UNKNOWN_TIME -> "with no known time";
                    case UNREADABLE -> "not readable";
                    case REMOVABLE -> "";
                };
                if (count > 0 && !reason.isEmpty()) {
                    kept.add(Formats.number(count) + " " + reason);
                }
            }
            return kept.toString();
        }
    }

    private final Map<String, Totals> byDimension = new LinkedHashMap<>();
    private final Totals all = new Totals();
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
        verdicts.companions.values().forEach(slots -> slots.and(removed));
        byDimension.computeIfAbsent(region.dimension().id(), _ -> new Totals()).add(verdicts, removed);
        all.add(verdicts, removed);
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
                    row.beginArray().value(chunk.x()).value(chunk.z()).end();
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
        all.writeTo(json.end());
        change.writeOutcome(json.put("freedBytes", freedBytes));
    }

    private void printSummary(Console console, WorldChange change) {
        byDimension.forEach((id, totals) -> {
            console.out.line(Escapes.printable(id) + ": " + (options.apply ? "removed " : "would remove ")
                    + Formats.number(totals.removed()) + " of " + Formats.count(totals.chunks(), "chunk") + " ("
                    + Formats.bytes(totals.bytes) + "), with "
                    + Formats.number(totals.companions.getOrDefault(RegionKind.ENTITIES, 0L)) + " entity and "
                    + Formats.count(totals.companions.getOrDefault(RegionKind.POI, 0L), "POI chunk"));
            console.out.line("  kept: " + totals.describeKept());
        });
        if (byDimension.isEmpty()) {
            console.out.line("No terrain could be read, so there is nothing to remove.");
        } else if (freedBytes > 0) {
            console.out.line("The region files are " + Formats.bytes(freedBytes) + " smaller.");
        }
        change.printOutcome(all.removed() > 0);
    }
}
