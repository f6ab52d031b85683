package dev.tagwalk.cli.inspect;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.console.Subcommand;
import dev.tagwalk.cli.world.ChunkChecker;
import dev.tagwalk.cli.world.DataFile;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.FindingGroups;
import dev.tagwalk.cli.world.WorldOptions;
import dev.tagwalk.cli.world.WorldScan;
import dev.tagwalk.cli.world.WorldSelection;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description = "List what is wrong with a world's chunks and files, each with its cause.",
        footer = {"  tagwalk check world", "  tagwalk check backup.zip --json"})
public final class CheckCommand implements Subcommand {

    @Mixin
    private final WorldOptions options = new WorldOptions();

    @Override
    public void run(Console console) {
        WorldSelection selection = options.select(console, false);
        List<DataFile> files = selection.dataFiles();
        Report report = new Report(console, options.json);
        check(files, report, console);
        WorldScan scan = new WorldScan(console, selection, options.threads);
        scan.run("Checking", () -> new ChunkChecker(report), report);
        report.end(scan, files.size());
    }

    private void check(List<DataFile> files, Report report, Console console) {
        DataFile.readAll(files, options.threads, file -> Optional.ofNullable(file.check()), found -> {
            found.ifPresent(report);
            console.sendResults();
        });
    }

    /** Prints findings. JSON lists every problem, so that a script can act on each; all else is folded. */
    private static final class Report implements Consumer<Finding> {
        private final Console console;
        private final boolean json;
        private final ResultPrinter results;
        private final FindingGroups like = new FindingGroups(this::print);
        private final List<Map.Entry<Finding, Long>> jsonWarnings = new ArrayList<>();
        private final Map<Finding.Type, Long> problems = new EnumMap<>(Finding.Type.class);
        private long warnings;

        Report(Console console, boolean json) {
            this.console = console;
            this.json = json;
            results = new ResultPrinter(console, "problems");
        }

        @Override
        public void accept(Finding finding) {
            if (finding.type() == Finding.Type.WARNING) {
                warnings++;
                like.add(finding);
                return;
            }
            console.markBadData();
            problems.merge(finding.type(), 1L, Long::sum);
            if (json) {
                results.addJson(row -> finding.writeTo(row.put("problem", Formats.of(finding.type()))));
            } else {
                like.add(finding);
            }
        }

        private void print(Finding finding, long count) {
            if (json) {
                jsonWarnings.add(Map.entry(finding, count));
            } else {
                results.addLine(Formats.printable(finding.text(count)));
            }
        }

        void end(WorldScan scan, int files) {
            like.flush();
            if (json) {
                results.endJson(out -> {
                    out.name("warnings").beginArray();
                    for (Map.Entry<Finding, Long> warning : jsonWarnings) {
                        warning.getKey().writeTo(out.beginRow());
                        out.put("count", warning.getValue()).end();
                    }
                    scan.writeTotals(out.end(), scan.chunks);
                    out.put("files", files);
                });
                return;
            }
            StringJoiner counts = new StringJoiner(", ").setEmptyValue("no problems");
            problems.forEach((type, count) -> counts.add(Formats.number(count) + " " + Formats.of(type)));
            console.out.line(Formats.count(scan.chunks + scan.corrupt + scan.unsupportedChunks, "chunk") + " in "
                    + Formats.count(scan.regions.size(), "region")
                    + (files == 0 ? "" : ", and " + Formats.count(files, "other file")) + ": " + counts
                    + (warnings == 0 ? "" : ", " + Formats.count(warnings, "warning")));
        }
    }
}
