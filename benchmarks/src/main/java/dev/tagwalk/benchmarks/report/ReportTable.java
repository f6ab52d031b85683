package dev.tagwalk.benchmarks.report;

import java.util.ArrayList;
import java.util.List;

/** Rows of text, for a terminal or for Markdown. A heading that starts with {@code >} aligns its column right. */
public final class ReportTable {
    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    public ReportTable(String... headings) {
        this.headings = List.of(headings);
    }

    public ReportTable row(String... cells) {
        rows.add(List.of(cells));
        return this;
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    private List<String> titles() {
        return headings.stream().map(heading -> heading.replaceFirst("^>", "")).toList();
    }

    /** Returns the table with padded columns, in ASCII. */
    public String text() {
        var lines = new ArrayList<>(List.of(titles()));
        lines.addAll(rows);
        lines.replaceAll(line -> line.stream().map(ReportTable::plain).toList());
        var text = new StringBuilder();
        for (List<String> line : lines) {
            var padded = new StringBuilder();
            for (int column = 0; column < line.size(); column++) {
                String gap = " ".repeat(width(lines, column) - line.get(column).length());
                padded.append(headings.get(column).startsWith(">") ? gap + line.get(column) : line.get(column) + gap);
                padded.append("  ");
            }
            text.append(padded.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** Replaces the plus-minus and micro signs with ASCII, because a CI log's encoding may lack them. */
    public static String ascii(String text) {
        return text.replace("\u00b1", "+/-").replace("\u00b5", "u");
    }

    /** Returns a cell or a line for a terminal: in ASCII, with no Markdown and no control character. */
    public static String plain(String cell) {
        return ascii(cell).replaceAll("[`*]", "").replaceAll("\\p{Cc}", "?");
    }

    private static int width(List<List<String>> lines, int column) {
        return lines.stream().mapToInt(line -> line.get(column).length()).max().orElse(0);
    }

    String markdown() {
        var text = new StringBuilder(line(titles()));
        headings.forEach(heading -> text.append(heading.startsWith(">") ? "|--:" : "|---"));
        text.append("|\n");
        rows.forEach(row -> text.append(line(row)));
        return text.toString();
    }

    private static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
