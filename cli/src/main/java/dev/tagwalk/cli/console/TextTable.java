package dev.tagwalk.cli.console;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A table for people, with columns as wide as their cells. Cells may hold any text; it is escaped. */
public final class TextTable {
    /** A longer cell pushes only its own row out of line. */
    private static final int MAX_WIDTH = 52;

    private final List<String[]> rows = new ArrayList<>();
    private final boolean[] alignsRight;
    private final int[] widths;

    /** Takes the titles. One that starts with {@code >} is that of a column of numbers, which align to the right. */
    public TextTable(String... titles) {
        alignsRight = new boolean[titles.length];
        widths = new int[titles.length];
        String[] plain = new String[titles.length];
        for (int i = 0; i < titles.length; i++) {
            alignsRight[i] = titles[i].startsWith(">");
            plain[i] = titles[i].substring(alignsRight[i] ? 1 : 0);
        }
        add(plain);
    }

    public void add(String... cells) {
        String[] row = new String[cells.length];
        for (int i = 0; i < cells.length; i++) {
            row[i] = Formats.printable(cells[i]);
            widths[i] = Math.max(widths[i], Math.min(row[i].length(), MAX_WIDTH));
        }
        rows.add(row);
    }

    /** Prints the table and an empty line, or nothing if it has no rows. */
    public void print(StandardOutput out) {
        if (rows.size() == 1) {
            return;
        }
        for (String[] row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int i = 0; i < row.length; i++) {
                String padding = " ".repeat(Math.max(0, widths[i] - row[i].length()));
                line.add(alignsRight[i] ? padding + row[i] : row[i] + padding);
            }
            out.line(line.toString().stripTrailing());
        }
        out.line("");
    }
}
