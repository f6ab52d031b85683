package dev.tagwalk.snbt;

import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException.Kind;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A sliding window on the string or stream that is being parsed. An index is valid until the next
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

    /** A string is copied in pieces of this size, which stay in the processor's cache. */
    private static final int PIECE_CHARS = 1024;

    /** The window slides this long before a piece ends, so that few tokens meet the end. */
    private static final int MARGIN_CHARS = 64;

    private static final int MAX_SHOWN_CHARS = 40;

    /**
     * The text so far, and then a NUL. No token goes on with a NUL, so a hot loop needs no test for the end: where it
     * stops at one, it asks {@link #charAt}, which may replace this array.
     */
    char[] chars = {0};

    int position;
    /** Gives the path of the value that is being read, for errors. */
    Supplier<String> path = () -> "";

    /** The input, unless there is a file. */
    private final String string;

    private final @Nullable TextFileReader file;
    private final long maxBytes;
    /** The index of the NUL in {@link #chars}. */
    private int limit;
    /** The index in the string of the window's first char. */
    private int stringStart;
    /** The index in the string up to which the limits allow it to be read. */
    private int stringEnd;
    /** In a file, the line and column of the window's first char. In a string they are counted only for an error. */
    private TextPosition origin = TextPosition.START;

    TextWindow(String text, int from, Limits limits) {
        string = text;
        file = null;
        maxBytes = limits.maxDocumentBytes();
        stringStart = from;
        stringEnd = from + (int) Math.min(text.length() - from, maxBytes);
        copyFromString();
    }

    TextWindow(InputStream in, Limits limits) {
        string = "";
        maxBytes = limits.maxDocumentBytes();
        file = new TextFileReader(in, maxBytes);
    }

    /** Returns the position as an index in the whole string. */
    int stringIndex() {
        return stringStart + position;
    }

    int peek() {
        return charAt(position);
    }

    /** Returns a char, or {@link #END}. */
    int charAt(int index) {
        return index < limit ? chars[index] : refillAndGet(index);
    }

    int codePointAt(int index) {
        int c = charAt(index);
        return c != END && Character.isHighSurrogate((char) c) && charAt(index + 1) != END
                ? Character.codePointAt(chars, index, limit)
                : c;
    }

    /** Returns a range of chars. They must have been read with {@link #charAt} already. */
    String slice(int from, int to) {
        return new String(chars, from, to - from);
    }

    private int refillAndGet(int index) {
        if (file != null && index - position > MAX_TOKEN_CHARS) {
            String expected = "a string or word of at most " + MAX_TOKEN_CHARS + " chars";
            throw error(Kind.LIMIT, expected, "a longer one", position);
        }
        while (index >= limit) {
            int before = limit;
            if (file != null) {
                setLimit(file.read(this, limit));
            } else if (stringStart + limit < stringEnd) {
                copyFromString();
            } else if (stringEnd < string.length()) {
                throw tooLong();
            }
            if (limit == before) {
                return END;
            }
        }
        return chars[index];
    }

    private void copyFromString() {
        int from = stringStart + limit;
        int count = Math.min(stringEnd - from, Math.max(PIECE_CHARS - limit, limit / 2));
        string.getChars(from, from + count, reserve(count), limit);
        setLimit(limit + count);
    }

    private void setLimit(int index) {
        limit = index;
        chars[limit] = 0;
    }

    /** Makes room for more text and the NUL after it, and returns the array. */
    char[] reserve(int count) {
        if (count >= chars.length - limit) {
            chars = Arrays.copyOf(chars, Math.max(limit + count + 1, limit + limit / 2));
        }
        return chars;
    }

    /** Allows the text before the position to be discarded. */
    void discardConsumed() {
        if (position >= PIECE_CHARS - MARGIN_CHARS && position >= limit - position) {
            slide();
        }
    }

    private void slide() {
        if (file == null) {
            stringStart += position;
        } else {
            origin = origin.after(chars, position);
        }
        System.arraycopy(chars, position, chars, 0, limit - position);
        setLimit(limit - position);
        position = 0;
        if (file == null) {
            copyFromString();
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
        TextPosition start = file == null ? TextPosition.in(string, stringStart) : origin;
        return new SnbtException(kind, expected, found, path.get(), start.after(chars, Math.min(index, limit)));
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
