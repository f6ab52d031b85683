package dev.tagwalk.snbt;

import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.stream.NbtException;

/**
 * Text that cannot be read as SNBT. The message reads like {@code Items[0].Count: expected a byte from -128 to 127,
 * found '300b' (at line 3, column 16)}. {@link #found()} holds the offending text, and {@link #offset()} is -1.
 */
public final class SnbtException extends NbtException {
    private static final long serialVersionUID = 1;

    private final long line;
    private final long column;
    private final long index;

    SnbtException(Kind kind, String expected, String found, String path, TextPosition position) {
        super(describe(expected, found, path, position), kind, expected, found, path, -1, null);
        line = position.line();
        column = position.column();
        index = position.index();
    }

    /** Returns the line, counted from 1. */
    public long line() {
        return line;
    }

    /** Returns the column, in code points counted from 1. */
    public long column() {
        return column;
    }

    /** Returns the index of the offending char: in the string that was given, or else in the decoded text. */
    public long index() {
        return index;
    }

    private static String describe(String expected, String found, String path, TextPosition position) {
        return PathSyntax.describe(path, expected, found) + " (at line " + position.line() + ", column "
                + position.column() + ")";
    }
}
