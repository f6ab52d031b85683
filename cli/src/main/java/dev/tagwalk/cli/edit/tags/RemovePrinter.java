package dev.tagwalk.cli.edit.tags;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.edit.tags.RemoveReport.InChunk;
import dev.tagwalk.cli.world.FindingGroups;
import dev.tagwalk.path.PathChange;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.snbt.Snbt;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Prints what {@code remove} takes out: each value of a file or of one chunk, and otherwise a count for each chunk. */
record RemovePrinter(Console console, boolean json) {
    void print(RemoveReport report, FileChangeRunner.Result result) {
        FindingGroups.report(report.findings, console);
        ResultPrinter rows = new ResultPrinter(console, "removed");
        report.inFile.forEach(value -> print(null, value, rows));
        for (InChunk chunk : report.inChunks) {
            if (chunk.values().isEmpty()) {
                print(chunk, null, rows);
            }
            chunk.values().forEach(value -> print(chunk, value, rows));
        }
        if (json) {
            rows.endJson(members -> result.writeTo(members.put("values", report.values())
                    .put("chunks", report.inChunks.size())
                    .put("skipped", report.problems())));
            return;
        }
        console.out.line((result.outcome().applied() ? "Removed " : "Would remove ")
                + Formats.count(report.values(), "value")
                + (report.inChunks.isEmpty() ? "" : " from " + Formats.count(report.inChunks.size(), "chunk"))
                + (report.problems() == 0
                        ? "."
                        : "; skipped " + Formats.number(report.problems()) + " with problems."));
        result.printTo(console.out);
    }

    private void print(@Nullable InChunk chunk, @Nullable PathChange value, ResultPrinter rows) {
        if (json) {
            rows.addJson(row -> write(chunk, value, row));
            return;
        }
        String place = chunk == null
                ? ""
                : chunk.chunk().x() + " " + chunk.chunk().z() + " "
                        + Objects.requireNonNullElse(chunk.region().dimension(), "-") + " "
                        + Objects.requireNonNullElse(kindOf(chunk), "-") + " ";
        rows.addLine(Formats.printable(place
                + (value == null
                        ? Formats.count(Objects.requireNonNull(chunk).count(), "value")
                        : value.path() + ": " + SetCommand.brief(value.before()))));
    }

    private static void write(@Nullable InChunk chunk, @Nullable PathChange value, JsonWriter row) {
        if (chunk != null) {
            chunk.region()
                    .writeTo(row.put("x", chunk.chunk().x())
                            .put("z", chunk.chunk().z()));
            row.put("kind", kindOf(chunk));
        }
        if (value == null) {
            row.put("count", Objects.requireNonNull(chunk).count());
        } else {
            row.put("path", value.path()).put("snbt", Snbt.toCompactString(Objects.requireNonNull(value.before())));
        }
    }

    private static @Nullable String kindOf(InChunk chunk) {
        RegionKind kind = chunk.region().kind();
        return kind == null ? null : Formats.of(kind);
    }
}
