package dev.tagwalk.cli.edit.restore;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.edit.change.ChangeRunner;
import dev.tagwalk.cli.edit.change.Outcome;
import dev.tagwalk.cli.world.FindingGroups;

/** Prints what rolling an area back changes. */
record RollbackPrinter(Console console, boolean json) implements ChangeRunner.Printer<RollbackPlanner.Report> {
    @Override
    public void print(RollbackPlanner.Report report, Outcome outcome) {
        FindingGroups.report(report.findings, console);
        if (json) {
            ResultPrinter results = new ResultPrinter(console, "problems");
            report.findings.forEach(finding -> results.addJson(finding::writeTo));
            results.endJson(members -> {
                members.put("restored", report.replaced).put("removed", report.removed);
                members.put("unchanged", report.unchanged).put("entityChunks", report.entityChunks);
                outcome.writeTo(members.put("poiChunks", report.poiChunks));
            });
            return;
        }
        console.out.line((outcome.applied() ? "Rolled back " : "Would roll back ")
                + Formats.count(report.replaced, "chunk") + ", with " + Formats.number(report.entityChunks)
                + " entity and " + Formats.count(report.poiChunks, "POI chunk") + "; "
                + Formats.number(report.unchanged) + " already as in the backup.");
        if (report.removed > 0) {
            console.out.line((outcome.applied() ? "Removed " : "Would remove ") + Formats.count(report.removed, "chunk")
                    + " that the backup lacks, for the game to generate anew.");
        }
        outcome.printTo(console.out);
    }
}
