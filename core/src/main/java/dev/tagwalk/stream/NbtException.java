package dev.tagwalk.stream;

import dev.tagwalk.internal.text.ControlCharacters;
import dev.tagwalk.internal.text.PathSyntax;
import org.jspecify.annotations.Nullable;

/**
 * Data that cannot be read or written: what was expected, what was found and where. The message reads like {@code
 * Inventory[3].Count: expected a byte, found int 300 (at byte 812)}, with control characters escaped so that it is
 * safe to log.
 *
 * <p>A failure of the underlying file or stream is not bad data, and is never an {@code NbtException}.
 */
public class NbtException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What is wrong with the data. */
    public enum Kind {
        /** It breaks the rules of its format. */
        MALFORMED,
        /** It ends too early. */
        TRUNCATED,
        /** It is well formed, but not of the type, range or shape that was asked for. */
        MISMATCH,
        /** It passes one of the {@link Limits}, or does not fit the output. */
        LIMIT,
        /** It is in a format that is recognised but not read. */
        UNSUPPORTED
    }

    private final Kind kind;
    private final String expected;
    private final String found;
    private final String path;
    private final long offset;
    private @Nullable String setting;

    /** Creates an error at a path, which may be empty, and a byte offset, which is -1 if there is none. */
    public NbtException(Kind kind, String expected, String found, String path, long offset) {
        this(describe(expected, found, path, offset), kind, expected, found, path, offset, null);
    }

    /** For subclasses that write their own message. */
    protected NbtException(
            String message,
            Kind kind,
            String expected,
            String found,
            String path,
            long offset,
            @Nullable Throwable cause) {
        super(ControlCharacters.escapeInMessage(message), cause);
        this.kind = kind;
        this.expected = expected;
        this.found = found;
        this.path = path;
        this.offset = offset;
        setting = cause instanceof NbtException inner ? inner.setting : null;
    }

    /** Returns what is wrong. */
    public Kind kind() {
        return kind;
    }

    /** Returns what should have been there, such as {@code a byte}. */
    public String expected() {
        return expected;
    }

    /** Returns what was there, such as {@code int 300}. */
    public String found() {
        return found;
    }

    /** Returns the path of the value, such as {@code sections[3].block_states.data}; empty for the root. */
    public String path() {
        return path;
    }

    /** Returns the offset in bytes from the start of the input or output, or -1 if there is none. */
    public long offset() {
        return offset;
    }

    /**
     * Returns the setting that would let this data through, as the message names it: {@code Limits.maxDepth}, {@code
     * SnbtGrammar.CLASSIC} or {@code FileOptions.withTrailingBytesIgnored}. Returns null for other errors.
     */
    public @Nullable String setting() {
        return setting;
    }

    /** Records the {@linkplain #setting() setting} of an error that is about to be thrown, and returns this error. */
    public NbtException initSetting(String name) {
        setting = name;
        return this;
    }

    private static String describe(String expected, String found, String path, long offset) {
        return PathSyntax.describe(path, expected, found) + (offset < 0 ? "" : " (at byte " + offset + ")");
    }
}
