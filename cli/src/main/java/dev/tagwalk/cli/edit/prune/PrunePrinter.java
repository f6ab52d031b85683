package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.edit.change.ChangeRunner;
import dev.tagwalk.cli.edit.change.Outcome;
import dev.tagwalk.cli.world.FindingGroups;
import java.util.List;

/** Prints what {@code prune} removes, why it keeps the rest, and what it cannot see. */
record PrunePrinter(Console console, boolean json) implements ChangeRunner.Printer<PruneReport> {
    private static final List<String> UNSEEN = List.of(
            "builds and digging where nobody stayed, if they use only blocks of the terrain or of a structure there",
            "what mods and plugins keep, such as their blocks, claims, homes and ships");

    @Override
    public void print(PruneReport report, Outcome outcome) {
        FindingGroups.report(report.findings, console);
        PruneReport.Totals sum = report.sum();
        if (json) {
            RemovalPrinter.listRegions(console, sum.removals).endJson(members -> {
                members.name("dimensions").beginObject();
                report.dimensions.forEach((id, totals) -> {
                    write(members.name(id).beginObject(), totals);
                    members.put("leftAloneBecause", report.leftAlone.get(id)).end();
                });
                write(members.end(), sum);
                members.name("cannotSee").beginArray();
                UNSEEN.forEach(members::value);
                outcome.writeTo(members.end());
            });
            return;
        }
        report.dimensions.forEach((id, totals) -> {
            String doubt = report.leftAlone.get(id);
            console.out.line(Formats.printable(
                    id + ": " + (doubt != null ? "left alone: " + doubt : describe(totals, outcome.applied()))));
            if (doubt == null) {
                totals.kept.forEach(
                        (reason, count) -> console.out.line("  kept " + Formats.number(count) + " " + reason.text));
            }
        });
        if (report.dimensions.isEmpty()) {
            console.out.line("The world has no terrain, so there is nothing to remove.");
        }
        if (sum.removals.terrainChunks > 0) {
            console.out.line("Prune cannot see these, so protect them with --keep:");
            UNSEEN.forEach(line -> console.out.line("  " + line));
        }
        outcome.printTo(console.out);
    }

    private static String describe(PruneReport.Totals totals, boolean applied) {
        return (applied ? "removed " : "would remove ") + Formats.number(totals.removals.terrainChunks) + " of "
                + Formats.count(totals.chunks(), "chunk") + RemovalPrinter.describeRest(totals.removals);
    }

    private static void write(JsonWriter json, PruneReport.Totals totals) {
        RemovalPrinter.writeTotals(json.put("chunks", totals.chunks()), totals.removals);
        json.name("kept").beginRow();
        for (KeepReason reason : KeepReason.values()) {
            json.put(reason.key, totals.kept.getOrDefault(reason, 0L));
        }
        json.end();
    }
}
