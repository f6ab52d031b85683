package dev.tagwalk.snbt;

import dev.tagwalk.stream.NbtException.Kind;

/** Reads white space, comments, words and quoted strings. */
final class Lexer {
    /** What lay between two tokens. */
    enum Gap {
        NONE,
        BLANK,
        LINE_BREAK
    }

    private static final int INFINITY = 0x221E;

    private final Source source;
    private final SnbtGrammar grammar;
    private final StringBuilder scratch = new StringBuilder();

    Lexer(Source source, SnbtGrammar grammar) {
        this.source = source;
        this.grammar = grammar;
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

    /** Returns whether the game takes a character in a bare word. */
    static boolean isPlain(int c) {
        return isDigit(c, 36) || c == '_' || c == '-' || c == '.' || c == '+';
    }

    /** Skips what may come before the first token. */
    void skipStart() {
        while (source.peek() == Source.BOM) {
            source.position++;
        }
        skipSpace(Gap.LINE_BREAK);
    }

    /** Skips white space and comments. Indexes taken before it are no longer good. */
    Gap skipSpace() {
        return skipSpace(Gap.NONE);
    }

    private Gap skipSpace(Gap before) {
        Gap gap = before;
        boolean inComment = false;
        for (; ; source.position++) {
            source.release();
            int c = source.peek();
            if (isLineBreak(c)) {
                gap = Gap.LINE_BREAK;
                inComment = false;
            } else if (Character.isWhitespace(c)) {
                gap = gap == Gap.NONE ? Gap.BLANK : gap;
            } else if (c != Source.END && (inComment || (gap == Gap.LINE_BREAK && grammar.hasFtb() && atComment()))) {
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
        int at = index;
        for (int c = source.codePointAt(at); isPlain(c) || isFtbLetter(c); c = source.codePointAt(at)) {
            at += Character.charCount(c);
        }
        return at;
    }

    private boolean isFtbLetter(int c) {
        return c >= 0x80 && grammar.hasFtb() && (Character.isAlphabetic(c) || Character.isDigit(c) || c == INFINITY);
    }

    boolean take(char c) {
        boolean found = source.peek() == c;
        if (found) {
            source.position++;
        }
        return found;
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
        int quote = source.peek();
        scratch.setLength(0);
        int at = source.position + 1;
        for (int c = source.charAt(at); c != quote; c = source.charAt(at)) {
            if (c == Source.END || (grammar == SnbtGrammar.FTB && isLineBreak(c))) {
                throw unclosed(at);
            } else if (c == '\\') {
                at = readEscape(at, quote);
            } else {
                scratch.append((char) c);
                at++;
            }
        }
        source.position = at + 1;
        return scratch.toString();
    }

    private SnbtException unclosed(int at) {
        boolean cut = source.charAt(at) == Source.END;
        return source.error(
                cut ? Kind.TRUNCATED : Kind.MALFORMED,
                "a closing quote for " + source.show(source.position, at),
                cut ? Source.END_OF_TEXT : "a line break",
                source.position);
    }

    /** Appends what the escape at an index stands for, and returns the index after it. */
    private int readEscape(int start, int quote) {
        int letter = grammar.hasModern() ? spaceEnd(start + 1) : start + 1; // From 1.21.5 the game skips blanks here.
        int c = source.charAt(letter);
        String known = grammar.hasModern() ? "btnfrs'\"xuUN" : grammar == SnbtGrammar.FTB ? "btnfr\"" : "";
        if (c == Source.END) {
            throw unclosed(letter);
        } else if (c != '\\' && c != quote && known.indexOf(c) < 0) {
            String expected = "an escape that the " + grammar + " grammar has (a backslash is \\\\)";
            throw source.malformed(expected, start, letter + 1);
        }
        return switch (c) {
            case 'x' -> readHex(start, letter + 1, 2);
            case 'u' -> readHex(start, letter + 1, 4);
            case 'U' -> readHex(start, letter + 1, 8);
            case 'N' -> readNamed(start, spaceEnd(letter + 1));
            default -> {
                int control = "btnfrs".indexOf(c);
                scratch.append(control < 0 ? (char) c : "\b\t\n\f\r ".charAt(control));
                yield letter + 1;
            }
        };
    }

    private int readHex(int start, int first, int digits) {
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
        scratch.appendCodePoint((int) point);
        return end;
    }

    private int readNamed(int start, int brace) {
        String expected = "a Unicode name, as in \\N{SNOWMAN}";
        if (source.charAt(brace) != '{') {
            throw badEscape(expected, start, brace);
        }
        int end = brace + 1;
        while (isDigit(source.charAt(end), 36) || source.charAt(end) == ' ' || source.charAt(end) == '-') {
            end++;
        }
        int closer = spaceEnd(end);
        if (source.charAt(closer) != '}') {
            throw badEscape(expected, start, closer);
        }
        try {
            scratch.appendCodePoint(Character.codePointOf(source.slice(brace + 1, end)));
        } catch (IllegalArgumentException e) {
            throw source.malformed(expected, start, closer + 1);
        }
        return closer + 1;
    }

    private SnbtException badEscape(String expected, int start, int at) {
        return source.charAt(at) == Source.END ? unclosed(at) : source.malformed(expected, start, at + 1);
    }

    /** Returns an error about the token at the position. */
    SnbtException unexpected(String expected) {
        int at = source.position;
        int c = source.codePointAt(at);
        if (c == Source.END) {
            return source.error(Kind.TRUNCATED, expected, Source.END_OF_TEXT, at);
        }
        int end = wordEnd(at);
        String found = source.show(at, end > at ? end : at + Character.charCount(c));
        if (atComment()) {
            found += grammar.hasFtb() ? " (a comment needs a line of its own)" : " (only FTB files have comments)";
        } else if (end == at && (c < ' ' || c > '~')) {
            String name = Character.getName(c);
            found += " (U+%04X%s)".formatted(c, name == null ? "" : " " + name);
        }
        return source.error(Kind.MALFORMED, expected, found, at);
    }
}
