package dev.tagwalk.cli.edit.restore;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.edit.change.ChangeRunner;
import dev.tagwalk.cli.edit.change.Outcome;
import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.region.ChunkPosition;
import java.nio.file.Path;

/** Prints what undoing a run puts back, and what it leaves. */
record RestorePrinter(Console console, boolean json, boolean overwrite) implements ChangeRunner.Printer<RestoreReport> {
    @Override
    public void print(RestoreReport report, Outcome outcome) {
        long left = overwrite ? 0 : report.changedSince();
        if (left + report.unreadable.size() > 0) {
            console.markBadData();
        }
        for (Finding region : report.unreadable) {
            console.note(Failure.about(
                    region.file(),
                    "its terrain, entities and POI are not restored: " + region.cause() + "; see 'tagwalk check'"));
        }
        ResultPrinter results = new ResultPrinter(console, "played");
        for (RestoreReport.Played played : report.played) {
            played.slots().stream().forEach(slot -> printPlayed(played.region(), slot, results));
        }
        if (json) {
            results.endJson(members -> {
                members.name("changedFiles").beginArray();
                report.changedFiles.forEach(file -> members.value(Formats.path(file)));
                members.end().put("restored", report.chunks).put("restoredFiles", report.wholeFiles);
                members.put("regenerated", report.regenerated).put("left", left);
                outcome.writeTo(members.put("unreadableRegions", report.unreadable.size()));
            });
            return;
        }
        for (Path file : report.changedFiles) {
            results.addLine(Formats.printable(
                    Formats.path(file) + " has changed since; " + (overwrite ? "to be overwritten" : "it is left")));
        }
        console.out.line((outcome.applied() ? "Restored " : "Would restore ")
                + Formats.count(report.chunks, "chunk")
                + (report.wholeFiles == 0 ? "" : " and " + Formats.count(report.wholeFiles, "whole file"))
                + (report.regenerated == 0
                        ? ""
                        : ", in place of " + Formats.number(report.regenerated) + " that the game had generated again")
                + (left == 0 ? "." : "; " + Formats.number(left) + " played since, which --overwrite would replace."));
        outcome.printTo(console.out);
    }

    private void printPlayed(RegionAddress region, int slot, ResultPrinter results) {
        ChunkPosition chunk = region.chunk(slot);
        if (json) {
            results.addJson(
                    row -> region.selected().writeTo(row.put("x", chunk.x()).put("z", chunk.z())));
        } else {
            results.addLine(Formats.printable(Formats.path(region.file()) + ": chunk " + chunk.x() + ", " + chunk.z()
                    + " at blocks " + 16L * chunk.x() + ", " + 16L * chunk.z() + " was played since; "
                    + (overwrite ? "to be overwritten" : "none of its terrain, entities and POI is restored")));
        }
    }
}
