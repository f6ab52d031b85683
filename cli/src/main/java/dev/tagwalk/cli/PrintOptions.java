package dev.tagwalk.cli;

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
        boolean colored = color == When.ALWAYS || (color == When.AUTO && console.wantsColor());
        Colors colors = colored ? Colors.TERMINAL : Colors.NONE;
        if (format == Format.JSON) {
            return new JsonPrinter(console.out, !compact, quoteLongs, colors);
        }
        if (quoteLongs) {
            throw Failure.usage("--quote-longs needs --format json");
        }
        SnbtPrinter printer = compact ? SnbtPrinter.compact(console.out) : SnbtPrinter.pretty(console.out);
        return printer.useColors(colors.keys(), colors.strings(), colors.numbers());
    }
}
