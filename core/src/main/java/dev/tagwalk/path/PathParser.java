package dev.tagwalk.path;

import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.snbt.SnbtException;
import dev.tagwalk.snbt.SnbtGrammar;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses the game's path syntax.
 *
 * <pre>
 * path   = ( filter | member | index ) { "." member | ["."] index } ["."]
 * member = name [ filter ]
 * index  = "[" [ integer | filter ] "]"
 * </pre>
 */
final class PathParser {
    /** Evaluation recurses by step, and the game's data is no deeper. */
    private static final int MAX_STEPS = 512;

    private static final int END = -1;

    private final String text;
    private final List<PathStep> steps = new ArrayList<>();
    private int at;

    private PathParser(String text) {
        this.text = text;
    }

    static List<PathStep> parse(String text) {
        return new PathParser(text).path();
    }

    private List<PathStep> path() {
        if (peek() == '{') {
            filter();
        } else {
            memberOrIndex();
        }
        while (peek() != END) {
            if (peek() != '[') {
                expect('.', "'.', '[' or the end");
            }
            if (peek() != END) {
                memberOrIndex();
            }
        }
        return List.copyOf(steps);
    }

    private void memberOrIndex() {
        if (steps.size() >= MAX_STEPS) {
            throw error("at most " + MAX_STEPS + " steps", "more", at, null);
        }
        if (peek() == '[') {
            index();
        } else {
            steps.add(new PathStep.Member(name()));
            if (peek() == '{') {
                filter();
            }
        }
    }

    private String name() {
        int start = at;
        String name = peek() == '"' || peek() == '\'' ? quoted() : bare();
        if (name.isEmpty()) {
            throw at == start ? unexpected("a name") : error("a name", "an empty one", start, null);
        }
        try {
            return Names.of(name).get(0);
        } catch (IllegalArgumentException e) {
            throw error("a name of at most 65535 bytes", "a longer one", start, e);
        }
    }

    private String bare() {
        int start = at;
        while (peek() != END && PathSyntax.isBare(peek())) {
            at++;
        }
        return text.substring(start, at);
    }

    private String quoted() {
        char quote = text.charAt(at++);
        StringBuilder name = new StringBuilder();
        for (; peek() != quote && peek() != END; at++) {
            if (peek() == '\\') {
                at++;
                if (peek() != quote && peek() != '\\') {
                    throw unexpected("\\ or " + quote + " after a backslash");
                }
            }
            name.append(text.charAt(at));
        }
        expect(quote, "the closing " + quote);
        return name.toString();
    }

    private void index() {
        at++;
        if (peek() == ']' || peek() == '{') {
            steps.add(new PathStep.Every());
            if (peek() == '{') {
                filter();
            }
        } else {
            steps.add(new PathStep.Index(integer()));
        }
        expect(']', "']'");
    }

    private int integer() {
        int start = at;
        at += peek() == '-' ? 1 : 0;
        if (!isDigit(peek())) {
            throw unexpected(at == start ? "an index, a filter or ']'" : "a digit");
        }
        while (isDigit(peek())) {
            at++;
        }
        try {
            return Integer.parseInt(text, start, at, 10);
        } catch (NumberFormatException e) {
            throw error("an index that fits an int", "a larger one", start, e);
        }
    }

    private void filter() {
        try {
            Snbt.Parsed parsed = readFilter();
            steps.add(new PathStep.Match(new TagFilter(parsed.tag())));
            at = parsed.end();
        } catch (SnbtException e) {
            // A path offers no choice of grammar.
            String expected = "SnbtGrammar.CLASSIC".equals(e.setting())
                    ? "a number (quote text that starts like one)"
                    : e.expected();
            throw error(expected, e.found(), (int) e.index(), e);
        } catch (IllegalArgumentException e) {
            throw error("a filter whose keys take at most 65535 bytes", "a longer key", at, e);
        }
    }

    /**
     * Tries the game's grammar first, so that a filter means the same as in the game, where {@code NaN} is a string.
     */
    private Snbt.Parsed readFilter() {
        try {
            return Snbt.fromStringAt(text, at, SnbtGrammar.MODERN, Limits.DEFAULT);
        } catch (SnbtException e) {
            return Snbt.fromStringAt(text, at);
        }
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private int peek() {
        return at < text.length() ? text.charAt(at) : END;
    }

    private void expect(char c, String expected) {
        if (peek() != c) {
            throw unexpected(expected);
        }
        at++;
    }

    private PathSyntaxException unexpected(String expected) {
        String found = peek() == END ? "the end" : "'" + Character.toString(text.codePointAt(at)) + "'";
        return error(expected, found, at, null);
    }

    private PathSyntaxException error(String expected, String found, int index, @Nullable Throwable cause) {
        return new PathSyntaxException(expected, found, text.codePointCount(0, index) + 1, cause);
    }
}
