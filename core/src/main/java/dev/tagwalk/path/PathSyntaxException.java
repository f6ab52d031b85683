package dev.tagwalk.path;

import dev.tagwalk.stream.NbtException;
import org.jspecify.annotations.Nullable;

/**
 * Text that is not a path. The message reads like {@code expected ']' in a path, found 'x' (at column 8)}. {@link
 * #path()} is empty and {@link #offset()} is -1, as no data is involved.
 */
public final class PathSyntaxException extends NbtException {
    private static final long serialVersionUID = 1;

    private final int column;

    PathSyntaxException(String expected, String found, int column, @Nullable Throwable cause) {
        String message = "expected " + expected + " in a path, found " + found + " (at column " + column + ")";
        super(message, Kind.MALFORMED, expected, found, "", -1, cause);
        this.column = column;
    }

    /** Returns the place of the offending text, in code points from the start of the path, counted from 1. */
    public int column() {
        return column;
    }
}
