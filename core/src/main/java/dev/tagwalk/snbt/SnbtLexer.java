package dev.tagwalk.snbt;

import dev.tagwalk.stream.NbtException.Kind;
import java.util.function.IntPredicate;

/** Reads white space, comments, words and quoted strings. */
final class SnbtLexer {
    /** What lay between two tokens. */
    enum Gap {
        NONE,
        BLANK,
        LINE_BREAK
    }

    private static final int INFINITY_SIGN = 0x221E;
    private static final boolean[] WORD_CHARS = asciiTable(c -> isAsciiLetterOrDigit(c) || "_-.+".indexOf(c) >= 0);

    private final TextWindow source;
    private final SnbtGrammar grammar;

    SnbtLexer(TextWindow source, SnbtGrammar grammar) {
        this.source = source;
        this.grammar = grammar;
    }

    /** Returns a test's answer for each ASCII char. */
    static boolean[] asciiTable(IntPredicate test) {
        boolean[] table = new boolean[0x80];
        for (int c = 0; c < table.length; c++) {
            table[c] = test.test(c);
        }
        return table;
    }

    static boolean isLineBreak(int c) {
        return c == '\n' || c == '\r';
    }

    static boolean isQuote(int c) {
        return c == '"' || c == '\'';
    }

    static boolean isDigit(int c, int radix) {
        return c >= 0 && c < 0x80 && Character.digit(c, radix) >= 0;
    }

    /** Returns whether the game allows a character in a word without quotes. */
    static boolean isWordChar(int c) {
        return c >= 0 && c < WORD_CHARS.length && WORD_CHARS[c];
    }

    private static boolean isAsciiLetterOrDigit(int c) {
        return isDigit(c, Character.MAX_RADIX);
    }

    /** Skips the byte-order marks, white space and comments before the first token. */
    void skipStart() {
        while (source.peek() == TextWindow.BOM) {
            source.position++;
        }
        skipAnySpace(Gap.LINE_BREAK);
    }

    /** Skips white space and comments. It may move the window, which makes all earlier indexes invalid. */
    Gap skipSpace() {
        return isVisibleAscii(source.chars[source.position]) ? Gap.NONE : skipIndent();
    }

    private static boolean isVisibleAscii(char c) {
        return c > ' ' && c <= '~';
    }

    /** Skips the usual white space in one run. */
    private Gap skipIndent() {
        char[] chars = source.chars;
        int at = source.position;
        boolean lineBreak = false;
        char c = chars[at];
        for (; c == ' ' || c == '\n' || c == '\t'; c = chars[++at]) {
            lineBreak |= c == '\n';
        }
        Gap gap = lineBreak ? Gap.LINE_BREAK : at > source.position ? Gap.BLANK : Gap.NONE;
        source.position = at;
        return isVisibleAscii(c) && c != '#' && c != '/' ? gap : skipAnySpace(gap);
    }

    private Gap skipAnySpace(Gap before) {
        Gap gap = before;
        boolean inComment = false;
        for (; ; source.position++) {
            source.discardConsumed();
            int c = source.peek();
            if (isLineBreak(c)) {
                gap = Gap.LINE_BREAK;
                inComment = false;
            } else if (Character.isWhitespace(c)) {
                gap = gap == Gap.NONE ? Gap.BLANK : gap;
            } else if (c != TextWindow.END
                    && (inComment || (gap == Gap.LINE_BREAK && grammar.hasFtb() && atComment()))) {
                inComment = true;
            } else {
                return gap;
            }
        }
    }

    private boolean atComment() {
        return source.peek() == '#' || (source.peek() == '/' && source.charAt(source.position + 1) == '/');
    }

    /** Looks ahead: returns the first index from this one that is not white space. */
    int spaceEnd(int index) {
        int at = index;
        while (Character.isWhitespace(source.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Looks ahead: returns the first index from this one that is not in a bare word. */
    int wordEnd(int index) {
        char[] chars = source.chars;
        int at = index;
        char c = chars[at];
        while (isWordChar(c)) {
            c = chars[++at];
        }
        return c != 0 && c <= '~' ? at : anyWordEnd(at);
    }

    private int anyWordEnd(int index) {
        int at = index;
        for (int c = source.codePointAt(at); isWordChar(c) || isFtbLetter(c); c = source.codePointAt(at)) {
            at += Character.charCount(c);
        }
        return at;
    }

    private boolean isFtbLetter(int c) {
        return c >= 0x80
                && grammar.hasFtb()
                && (Character.isAlphabetic(c) || Character.isDigit(c) || c == INFINITY_SIGN);
    }

    /** Consumes the next char if it is {@code c}, and returns whether it was. */
    boolean take(char c) {
        boolean found = source.peek() == c;
        if (found) {
            source.position++;
        }
        return found;
    }

    /** Consumes a separator and the space after it, and returns true, if the window has it at the position. */
    boolean takeWithSpace(char separator) {
        char[] chars = source.chars;
        int at = source.position;
        if (chars[at] != separator) {
            return false;
        }
        source.position = at + 1;
        if (!isVisibleAscii(chars[at + 1])) {
            var _ = skipIndent();
        }
        return true;
    }

    /** Returns the bare word at the position, without moving. */
    String peekWord(String expected) {
        int end = wordEnd(source.position);
        if (end == source.position) {
            throw unexpected(expected);
        }
        return source.slice(source.position, end);
    }

    /** Reads the string whose opening quote is at the position. */
    String readQuoted() {
        char[] chars = source.chars;
        char quote = chars[source.position];
        int start = source.position + 1;
        int at = start;
        char c = chars[at];
        while (c != quote && c != '\\' && c >= ' ') {
            c = chars[++at];
        }
        if (c != quote) {
            return readRestOfQuoted(at, quote);
        }
        source.position = at + 1;
        return source.slice(start, at);
    }

    /** Goes on from an escape, a control character or the end of the window. */
    private String readRestOfQuoted(int from, int quote) {
        int start = source.position + 1;
        StringBuilder out = new StringBuilder(from - start + 64).append(source.chars, start, from - start);
        int at = from;
        for (int c = source.charAt(at); c != quote; c = source.charAt(at)) {
            if (c == TextWindow.END || (grammar == SnbtGrammar.FTB && isLineBreak(c))) {
                throw unclosedString(at);
            } else if (c == '\\') {
                at = readEscape(at, quote, out);
            } else {
                out.append((char) c);
                at++;
            }
        }
        source.position = at + 1;
        return out.toString();
    }

    private SnbtException unclosedString(int at) {
        boolean truncated = source.charAt(at) == TextWindow.END;
        return source.error(
                truncated ? Kind.TRUNCATED : Kind.MALFORMED,
                "a closing quote for " + source.excerpt(source.position, at),
                truncated ? TextWindow.END_OF_TEXT : "a line break",
                source.position);
    }

    /** Appends what the escape at an index stands for, and returns the index after it. */
    private int readEscape(int start, int quote, StringBuilder out) {
        int letter = grammar.hasModern() ? spaceEnd(start + 1) : start + 1; // From 1.21.5 the game skips blanks here.
        int c = source.charAt(letter);
        String escapeLetters = grammar.hasModern() ? "btnfrs'\"xuUN" : grammar == SnbtGrammar.FTB ? "btnfr\"" : "";
        if (c == TextWindow.END) {
            throw unclosedString(letter);
        } else if (c != '\\' && c != quote && escapeLetters.indexOf(c) < 0) {
            String expected = "an escape that the " + grammar + " grammar has (a backslash is \\\\)";
            throw source.malformed(expected, start, letter + 1);
        }
        return switch (c) {
            case 'x' -> readHexEscape(start, letter + 1, 2, out);
            case 'u' -> readHexEscape(start, letter + 1, 4, out);
            case 'U' -> readHexEscape(start, letter + 1, 8, out);
            case 'N' -> readNamedEscape(start, spaceEnd(letter + 1), out);
            default -> {
                int control = "btnfrs".indexOf(c);
                out.append(control < 0 ? (char) c : "\b\t\n\f\r ".charAt(control));
                yield letter + 1;
            }
        };
    }

    private int readHexEscape(int start, int first, int digits, StringBuilder out) {
        int end = first + digits;
        for (int at = first; at < end; at++) {
            if (!isDigit(source.charAt(at), 16)) {
                throw badEscape("an escape with " + digits + " hexadecimal digits", start, at);
            }
        }
        long point = Long.parseLong(source.slice(first, end), 16);
        if (point > Character.MAX_CODE_POINT) {
            throw source.malformed("a code point up to 10FFFF", start, end);
        }
        out.appendCodePoint((int) point);
        return end;
    }

    private int readNamedEscape(int start, int brace, StringBuilder out) {
        String expected = "a Unicode name, as in \\N{SNOWMAN}";
        if (source.charAt(brace) != '{') {
            throw badEscape(expected, start, brace);
        }
        int end = brace + 1;
        while (isAsciiLetterOrDigit(source.charAt(end)) || source.charAt(end) == ' ' || source.charAt(end) == '-') {
            end++;
        }
        int closingBracket = spaceEnd(end);
        if (source.charAt(closingBracket) != '}') {
            throw badEscape(expected, start, closingBracket);
        }
        try {
            out.appendCodePoint(Character.codePointOf(source.slice(brace + 1, end)));
        } catch (IllegalArgumentException e) {
            throw source.malformed(expected, start, closingBracket + 1);
        }
        return closingBracket + 1;
    }

    private SnbtException badEscape(String expected, int start, int at) {
        return source.charAt(at) == TextWindow.END ? unclosedString(at) : source.malformed(expected, start, at + 1);
    }

    /** Returns an error about the token at the position. */
    SnbtException unexpected(String expected) {
        int at = source.position;
        int c = source.codePointAt(at);
        if (c == TextWindow.END) {
            return source.error(Kind.TRUNCATED, expected, TextWindow.END_OF_TEXT, at);
        }
        int end = wordEnd(at);
        String found = source.excerpt(at, end > at ? end : at + Character.charCount(c));
        if (atComment()) {
            found += grammar.hasFtb() ? " (a comment needs a line of its own)" : " (only FTB files have comments)";
        } else if (c == 0) {
            found += " (U+0000 NULL; a file must be " + TextFileReader.ENCODINGS + ")";
        } else if (end == at && (c < ' ' || c > '~')) {
            String name = Character.getName(c);
            found += " (U+%04X%s)".formatted(c, name == null ? "" : " " + name);
        }
        return source.error(Kind.MALFORMED, expected, found, at);
    }
}
