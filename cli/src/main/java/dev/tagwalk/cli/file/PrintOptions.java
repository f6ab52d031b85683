package dev.tagwalk.cli.file;

import dev.tagwalk.cli.console.Colors;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.cli.syntax.Syntax;
import dev.tagwalk.cli.syntax.Values;
import dev.tagwalk.snbt.SnbtPrinter;
import dev.tagwalk.stream.NbtVisitor;

/** How {@code dump} and {@code get} print values. */
final class PrintOptions {
    enum Format {
        SNBT,
        JSON
    }

    enum When {
        AUTO,
        ALWAYS,
        NEVER
    }

    Format format = Format.SNBT;
    boolean compact;
    boolean quoteLongs;
    When color = When.AUTO;

    void declare(Syntax syntax) {
        syntax.option(
                "--format",
                "FORMAT",
                text -> format = Values.constant(Format.class, text),
                "snbt (the default) or json.");
        syntax.flag("--compact", () -> compact = true, "Print each value on one line, with no spaces.");
        syntax.flag(
                "--quote-longs",
                () -> quoteLongs = true,
                "In JSON, print longs as strings, for readers that round numbers beyond 2^53.");
        syntax.option(
                "--color",
                "WHEN",
                text -> color = Values.constant(When.class, text),
                "auto, always or never. Default: auto, which is on a terminal unless NO_COLOR is set.");
    }

    /** Returns a visitor that prints one value after another, with no line break after them. */
    NbtVisitor printer(Console console) {
        return format == Format.JSON
                ? new JsonPrinter(new JsonWriter(console.out, !compact, colors(console)), quoteLongs)
                : snbtPrinter(console.out, compact, console);
    }

    NbtVisitor snbtPrinter(Appendable out, boolean oneLine, Console console) {
        if (quoteLongs) {
            throw Failure.usage("--quote-longs needs --format json");
        }
        Colors colors = colors(console);
        SnbtPrinter printer = oneLine ? SnbtPrinter.compact(out) : SnbtPrinter.pretty(out);
        return printer.useColors(colors.keys(), colors.strings(), colors.numbers());
    }

    private Colors colors(Console console) {
        return color == When.ALWAYS || (color == When.AUTO && console.wantsColor()) ? Colors.TERMINAL : Colors.NONE;
    }
}
