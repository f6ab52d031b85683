package dev.tagwalk.cli.file;

import dev.tagwalk.cli.console.Colors;
import dev.tagwalk.cli.console.Console;
import dev.tagwalk.cli.console.Failure;
import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.snbt.SnbtPrinter;
import dev.tagwalk.stream.NbtVisitor;
import picocli.CommandLine.Option;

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

    @Option(names = "--format", paramLabel = "FORMAT", description = "snbt (the default) or json.")
    Format format = Format.SNBT;

    @Option(names = "--compact", description = "Print each value on one line, with no spaces.")
    boolean compact;

    @Option(
            names = "--quote-longs",
            description = "In JSON, print longs as strings, for readers that round numbers beyond 2^53.")
    boolean quoteLongs;

    @Option(
            names = "--color",
            paramLabel = "WHEN",
            description = "auto, always or never. Default: auto, which is on a terminal unless NO_COLOR is set.")
    When color = When.AUTO;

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
