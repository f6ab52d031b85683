package dev.tagwalk.snbt;

import dev.tagwalk.internal.text.ControlCharacters;

/**
 * Quotes keys and strings as the game does. It also escapes control characters and lone surrogates, so that the text is
 * safe on a terminal and is valid UTF-8.
 */
final class StringQuoting {
    private StringQuoting() {}

    static void appendKey(StringBuilder out, String key) {
        if (isBare(key)) {
            out.append(key);
        } else {
            appendQuoted(out, key);
        }
    }

    private static boolean isBare(String key) {
        int length = key.length();
        if (length == 0 || SnbtLexer.isDigit(key.charAt(0), 10) || key.charAt(0) == '+' || key.charAt(0) == '-') {
            return false;
        }
        for (int i = 0; i < length; i++) {
            if (!SnbtLexer.isWordChar(key.charAt(i))) {
                return false;
            }
        }
        return !key.equalsIgnoreCase("true") && !key.equalsIgnoreCase("false");
    }

    static void appendQuoted(StringBuilder out, String text) {
        char quote = quoteFor(text);
        out.append(quote);
        for (int i = 0, length = text.length(); i < length; ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (c == quote || c == '\\') {
                out.append('\\').append((char) c);
            } else if ((c >= ' ' && c <= '~') || !ControlCharacters.isUnsafe(c)) {
                out.appendCodePoint(c);
            } else {
                appendEscape(out, (char) c);
            }
        }
        out.append(quote);
    }

    /** Picks the kind of quote that differs from the first quote in the text. */
    private static char quoteFor(String text) {
        for (int i = 0, length = text.length(); i < length; i++) {
            if (SnbtLexer.isQuote(text.charAt(i))) {
                return text.charAt(i) == '"' ? '\'' : '"';
            }
        }
        return '"';
    }

    private static void appendEscape(StringBuilder out, char c) {
        int named = "\b\t\n\f\r".indexOf(c);
        if (named >= 0) {
            out.append('\\').append("btnfr".charAt(named));
        } else {
            ControlCharacters.appendSnbtCode(out, c);
        }
    }
}
