package dev.tagwalk.snbt;

import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException.Kind;
import java.io.InputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The text that is being parsed: a whole string, or a sliding window on a stream. An index is valid until the next
 * {@link #discardConsumed()}, which is called only between tokens.
 */
final class TextWindow {
    static final int END = -1;
    static final char BOM = 0xFEFF;
    static final String END_OF_TEXT = "the end of the text";

    /**
     * Limits the window, so that a missing quote cannot load all of a huge file. A string in binary NBT is far shorter.
     */
    private static final int MAX_TOKEN_CHARS = 1 << 22;

    private static final int MIN_DISCARD_CHARS = 8192;
    private static final int MAX_SHOWN_CHARS = 40;

    int position;
    /** Gives the path of the value that is being read, for errors. */
    Supplier<String> path = () -> "";

    private final CharSequence text;
    private final @Nullable TextFileDecoder decoder;
    private final long maxBytes;
    /** The index up to which {@link #text} may be read. */
    private int limit;
    /** The line and column of index 0. */
    private TextPosition origin = new TextPosition();

    TextWindow(String text, int from, Limits limits) {
        this.text = text;
        decoder = null;
        maxBytes = limits.maxDocumentBytes();
        position = from;
        limit = from + (int) Math.min(text.length() - from, maxBytes);
    }

    @SuppressWarnings("UnnecessaryStringBuilder") // The window grows and slides.
    TextWindow(InputStream in, Limits limits) {
        text = new StringBuilder();
        maxBytes = limits.maxDocumentBytes();
        decoder = new TextFileDecoder(in, maxBytes);
    }

    int peek() {
        return charAt(position);
    }

    /** Returns a char, or {@link #END}. */
    int charAt(int index) {
        return index < limit ? text.charAt(index) : refillAndGet(index);
    }

    int codePointAt(int index) {
        int c = charAt(index);
        return c != END && Character.isHighSurrogate((char) c) && charAt(index + 1) != END
                ? Character.codePointAt(text, index)
                : c;
    }

    /** Returns a range of chars. They must have been read with {@link #charAt} already. */
    String slice(int from, int to) {
        return text.subSequence(from, to).toString();
    }

    private int refillAndGet(int index) {
        if (decoder != null && text instanceof StringBuilder window) {
            if (index - position > MAX_TOKEN_CHARS) {
                throw error(
                        Kind.LIMIT,
                        "a string or word of at most " + MAX_TOKEN_CHARS + " chars",
                        "a longer one",
                        position);
            }
            while (index >= limit && decoder.read(window, this)) {
                limit = window.length();
            }
        } else if (limit < text.length()) {
            throw tooLong();
        }
        return index < limit ? text.charAt(index) : END;
    }

    /** Allows the text before the position to be discarded. */
    void discardConsumed() {
        if (position >= MIN_DISCARD_CHARS && text instanceof StringBuilder window) {
            origin = origin.after(window, position);
            window.delete(0, position);
            limit -= position;
            position = 0;
        }
    }

    SnbtException tooLong() {
        String expected = "a document of at most " + maxBytes + " bytes (Limits.maxDocumentBytes)";
        return errorAtEnd(Kind.LIMIT, expected, "a longer one");
    }

    /** Returns an error just after the text that has been read so far. */
    SnbtException errorAtEnd(Kind kind, String expected, String found) {
        return error(kind, expected, found, limit);
    }

    SnbtException error(Kind kind, String expected, String found, int index) {
        return new SnbtException(kind, expected, found, path.get(), origin.after(text, Math.min(index, limit)));
    }

    /** Returns an error that shows the text between two indexes. */
    SnbtException malformed(String expected, int from, int to) {
        return error(Kind.MALFORMED, expected, excerpt(from, to), from);
    }

    /** Quotes and shortens a range of the text, for an error. */
    String excerpt(int from, int to) {
        return excerpt(slice(from, Math.min(to, limit)));
    }

    static String excerpt(String text) {
        return "'" + (text.length() > MAX_SHOWN_CHARS ? text.substring(0, MAX_SHOWN_CHARS) + "..." : text) + "'";
    }
}
