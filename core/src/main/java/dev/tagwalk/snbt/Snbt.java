package dev.tagwalk.snbt;

import dev.tagwalk.internal.concurrent.Pool;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.tree.Tag;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Reads and prints SNBT, the text form of NBT that commands and data packs use.
 *
 * {@snippet :
 * Tag item = Snbt.fromString("{id: stone, count: 64}");
 * String text = Snbt.toCompactString(item);
 * }
 *
 * <p>Unless told otherwise, reading uses {@link SnbtGrammar#ANY} and {@link Limits#DEFAULT}. Bad text throws
 * {@link SnbtException}. Bytes are UTF-8, or UTF-16 that starts with a byte-order mark, and their CRLF reads as LF,
 * inside strings too. A {@code String} is read unchanged, except that a leading byte-order mark is skipped. Each of its
 * chars counts as a byte of {@link Limits#maxDocumentBytes()}.
 *
 * <p>Bytes are decoded as they are parsed, so only the tree and the current token are in memory. A lone CR in a string
 * is kept. A byte that is not UTF-8 is an error of kind {@code UNSUPPORTED}.
 * {@link Limits#maxDepth()} counts open lists, compounds and operations. Raising
 * it cannot overflow the stack.
 *
 * <p>What is printed reads back to an equal tag. To print without a tree, use {@link SnbtPrinter}. All methods are
 * thread-safe, and a tree does not refer to its input.
 */
public final class Snbt {
    /**
     * A value that was read from part of a string.
     *
     * @param tag the value
     * @param end the index just after its last character
     */
    public record Parsed(Tag tag, int end) {}

    /** Reused, since allocating and growing a builder is a large part of printing. */
    private static final Pool<Utf8Builder> BUILDERS = new Pool<>();

    private static final int MAX_POOLED_BYTES = 1 << 19;

    private Snbt() {}

    /** Reads text that holds one value. */
    public static Tag fromString(String text) {
        return fromString(text, SnbtGrammar.ANY, Limits.DEFAULT);
    }

    /** Reads text that holds one value. */
    public static Tag fromString(String text, SnbtGrammar grammar, Limits limits) {
        return new SnbtParser(new TextWindow(text, 0, limits), grammar, limits).readDocument();
    }

    /**
     * Reads text that is to replace another value, the model. A boolean, or a number without a suffix, takes the type
     * of the number that the model has in the same place: with the model {@code [0.5d]}, {@code [1,2]} is a list of
     * doubles. A list takes the type of an array likewise. All else is read as written.
     *
     * @throws SnbtException if the text is bad, or a number does not fit the model's type
     */
    public static Tag fromStringLike(String text, Tag model) {
        return new SnbtParser(new TextWindow(text, 0, Limits.DEFAULT), SnbtGrammar.ANY, Limits.DEFAULT).readLike(model);
    }

    /** Reads the value at an index, after any white space, and leaves the text that follows it. */
    public static Parsed fromStringAt(String text, int index) {
        return fromStringAt(text, index, SnbtGrammar.ANY, Limits.DEFAULT);
    }

    /**
     * Reads the value at an index, after any white space, and leaves the text that follows it. An error's position
     * counts from the start of the whole text.
     */
    public static Parsed fromStringAt(String text, int index, SnbtGrammar grammar, Limits limits) {
        TextWindow source = new TextWindow(text, Objects.checkFromToIndex(index, text.length(), text.length()), limits);
        Tag tag = new SnbtParser(source, grammar, limits).readValue();
        return new Parsed(tag, source.stringIndex());
    }

    /** Reads the bytes of a text file. */
    public static Tag fromSlice(byte[] bytes) {
        return fromSlice(bytes, SnbtGrammar.ANY, Limits.DEFAULT);
    }

    /** Reads the bytes of a text file. */
    public static Tag fromSlice(byte[] bytes, SnbtGrammar grammar, Limits limits) {
        return decode(new ByteArrayInputStream(bytes), grammar, limits);
    }

    /** Reads a stream to its end, and does not close it. It needs no buffering of its own. */
    public static Tag fromStream(InputStream in) throws IOException {
        return fromStream(in, SnbtGrammar.ANY, Limits.DEFAULT);
    }

    /** Reads a stream to its end, and does not close it. It needs no buffering of its own. */
    public static Tag fromStream(InputStream in, SnbtGrammar grammar, Limits limits) throws IOException {
        try {
            return decode(in, grammar, limits);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Reads a text file. */
    public static Tag fromFile(Path file) throws IOException {
        return fromFile(file, SnbtGrammar.ANY, Limits.DEFAULT);
    }

    /** Reads a text file. */
    public static Tag fromFile(Path file, SnbtGrammar grammar, Limits limits) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return fromStream(in, grammar, limits);
        }
    }

    private static Tag decode(InputStream in, SnbtGrammar grammar, Limits limits) {
        return new SnbtParser(new TextWindow(in, limits), grammar, limits).readDocument();
    }

    /** Prints on one line, with no spaces. */
    public static String toCompactString(Tag tag) {
        return print(tag, false);
    }

    /** Prints with a line for each entry, indented, and no line break at the end. */
    public static String toPrettyString(Tag tag) {
        return print(tag, true);
    }

    private static String print(Tag tag, boolean pretty) {
        Utf8Builder text = Objects.requireNonNullElseGet(BUILDERS.take(), Utf8Builder::new);
        tag.accept(new SnbtPrinter(new PrintBuffer(text, null, Integer.MAX_VALUE), pretty));
        String printed = text.toString();
        if (text.capacity() <= MAX_POOLED_BYTES) {
            text.truncate(0);
            BUILDERS.give(text);
        }
        return printed;
    }
}
