package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.edit.change.ChangeRunner;
import dev.tagwalk.cli.edit.change.Outcome;
import dev.tagwalk.cli.world.FindingGroups;
import java.nio.file.Path;

/** Prints what {@code delete} deletes. */
record DeletePrinter(Console console, boolean json) implements ChangeRunner.Printer<DeletePlanner.Report> {
    @Override
    public void print(DeletePlanner.Report report, Outcome outcome) {
        FindingGroups.report(report.findings(), console);
        if (json) {
            Removals sum = new Removals();
            report.dimensions().values().forEach(sum::add);
            RemovalPrinter.listRegions(console, sum).endJson(members -> {
                members.name("dimensions").beginObject();
                report.dimensions().forEach((id, removals) -> {
                    RemovalPrinter.writeTotals(members.name(id).beginObject(), removals);
                    members.end();
                });
                RemovalPrinter.writeTotals(members.end(), sum);
                members.put("leftRegions", report.findings().size());
                outcome.writeTo(
                        members.put("dragonFightReset", !report.dragonFight().isEmpty()));
            });
            return;
        }
        report.dimensions()
                .forEach((id, removals) -> console.out.line(Formats.printable(id) + ": "
                        + (outcome.applied() ? "deleted " : "would delete ")
                        + Formats.count(removals.terrainChunks, "chunk") + RemovalPrinter.describeRest(removals)));
        for (Path file : report.dragonFight()) {
            console.out.line(Formats.printable(
                    (outcome.applied() ? "Reset" : "Would reset") + " the dragon fight in " + Formats.path(file)));
        }
        if (!report.findings().isEmpty()) {
            console.out.line("Left " + Formats.count(report.findings().size(), "region") + " that cannot be changed.");
        }
        outcome.printTo(console.out);
    }
}
