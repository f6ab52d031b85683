package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Formats;
import dev.tagwalk.cli.console.ResultPrinter;
import dev.tagwalk.cli.edit.change.ChangeRunner;
import dev.tagwalk.cli.edit.change.Outcome;
import dev.tagwalk.cli.edit.repair.RepairReport.Decision;
import dev.tagwalk.cli.edit.repair.RepairReport.Remedy;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.FindingGroups;
import java.util.EnumMap;
import java.util.Map;
import java.util.StringJoiner;

/** Prints what {@code repair} does about each problem. JSON lists every one, and text folds hundreds of like ones. */
record RepairPrinter(Console console, boolean json) implements ChangeRunner.Printer<RepairReport> {
    @Override
    public void print(RepairReport report, Outcome outcome) {
        if (report.leavesAny()) {
            console.markBadData();
        }
        FindingGroups.report(report.warnings, console);

        ResultPrinter results = new ResultPrinter(console, "problems");
        FindingGroups lines = new FindingGroups((line, count) -> results.addLine(Formats.printable(line.text(count))));
        Map<Remedy, Long> counts = new EnumMap<>(Remedy.class);
        report.forEach(decision -> {
            counts.merge(decision.remedy(), 1L, Long::sum);
            if (json) {
                printJson(decision, results);
            } else {
                lines.add(lineOf(decision, outcome));
            }
        });
        lines.flush();

        if (json) {
            results.endJson(members -> {
                for (Remedy remedy : Remedy.values()) {
                    members.put(Formats.of(remedy), counts.getOrDefault(remedy, 0L));
                }
                outcome.writeTo(members);
            });
            return;
        }
        StringJoiner summary = new StringJoiner(", ").setEmptyValue("Nothing to repair.");
        counts.forEach((remedy, count) -> summary.add(Formats.number(count) + " " + describe(remedy, outcome)));
        console.out.line(summary.toString());
        outcome.printTo(console.out);
    }

    private static void printJson(Decision decision, ResultPrinter results) {
        results.addJson(row -> {
            row.put("problem", Formats.of(decision.problem().type())).put("action", Formats.of(decision.remedy()));
            decision.problem().writeTo(row);
            row.put("reason", decision.reason().isEmpty() ? null : decision.reason());
        });
    }

    private static Finding lineOf(Decision decision, Outcome outcome) {
        Finding problem = decision.problem();
        String step =
                describe(decision.remedy(), outcome) + (decision.reason().isEmpty() ? "" : ": " + decision.reason());
        return new Finding(
                problem.type(),
                problem.file(),
                problem.dimension(),
                problem.chunk(),
                problem.cause(),
                problem.group() + step,
                step);
    }

    private static String describe(Remedy remedy, Outcome outcome) {
        return outcome.applied() || remedy == Remedy.LEFT ? remedy.words : "to be " + remedy.words;
    }
}
