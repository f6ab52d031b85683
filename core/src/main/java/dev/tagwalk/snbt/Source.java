package dev.tagwalk.snbt;

import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException.Kind;
import java.io.InputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The text being parsed, by index: a whole string, or a window on a stream. An index is good until the next {@link
 * #release()}, which only happens between tokens.
 */
final class Source {
    static final int END = -1;
    static final char BOM = 0xFEFF;
    static final String END_OF_TEXT = "the end of the text";

    /** Bounds the window, so that a missing quote cannot swallow a huge file. Binary NBT holds far less. */
    private static final int MAX_TOKEN = 1 << 22;

    private static final int SLIDE = 8192;
    private static final int SHOWN = 40;

    int position;
    /** Spells the path of the value being read. */
    Supplier<String> path = () -> "";

    private final CharSequence text;
    private final @Nullable Decoder decoder;
    private final long maxBytes;
    /** The index up to which {@link #text} may be read. */
    private int limit;
    /** The place of index 0. */
    private Place origin = new Place();

    Source(String text, int from, Limits limits) {
        this.text = text;
        decoder = null;
        maxBytes = limits.maxDocumentBytes();
        position = from;
        limit = from + (int) Math.min(text.length() - from, maxBytes);
    }

    @SuppressWarnings("UnnecessaryStringBuilder") // It is the window.
    Source(InputStream in, Limits limits) {
        text = new StringBuilder();
        maxBytes = limits.maxDocumentBytes();
        decoder = new Decoder(in, maxBytes);
    }

    int peek() {
        return charAt(position);
    }

    /** Returns a char, or {@link #END}. */
    int charAt(int index) {
        return index < limit ? text.charAt(index) : fetch(index);
    }

    int codePointAt(int index) {
        int c = charAt(index);
        return c != END && Character.isHighSurrogate((char) c) && charAt(index + 1) != END
                ? Character.codePointAt(text, index)
                : c;
    }

    /** Returns chars that have been looked at. */
    String slice(int from, int to) {
        return text.subSequence(from, to).toString();
    }

    private int fetch(int index) {
        if (decoder != null && text instanceof StringBuilder window) {
            if (index - position > MAX_TOKEN) {
                throw error(
                        Kind.LIMIT, "a string or word of at most " + MAX_TOKEN + " chars", "a longer one", position);
            }
            while (index >= limit && decoder.read(window, this)) {
                limit = window.length();
            }
        } else if (limit < text.length()) {
            throw tooLong();
        }
        return index < limit ? text.charAt(index) : END;
    }

    /** Lets go of what lies before the position. */
    void release() {
        if (position >= SLIDE && text instanceof StringBuilder window) {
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
        return error(Kind.MALFORMED, expected, show(from, to), from);
    }

    String show(int from, int to) {
        return show(slice(from, Math.min(to, limit)));
    }

    static String show(String text) {
        return "'" + (text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text) + "'";
    }
}
