package dev.tagwalk.snbt;

import dev.tagwalk.internal.text.ControlCharacters;

/** Spells keys and strings as the game does, and also escapes what a terminal would obey or UTF-8 cannot hold. */
final class Quoting {
    private Quoting() {}

    static void appendKey(StringBuilder out, String key) {
        if (isBare(key)) {
            out.append(key);
        } else {
            appendQuoted(out, key);
        }
    }

    private static boolean isBare(String key) {
        int length = key.length();
        if (length == 0 || Lexer.isDigit(key.charAt(0), 10) || key.charAt(0) == '+' || key.charAt(0) == '-') {
            return false;
        }
        for (int i = 0; i < length; i++) {
            if (!Lexer.isPlain(key.charAt(i))) {
                return false;
            }
        }
        String word = length == 4 ? "true" : length == 5 ? "false" : "";
        return word.isEmpty() || !word.equalsIgnoreCase(key);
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

    private static char quoteFor(String text) {
        for (int i = 0, length = text.length(); i < length; i++) {
            if (Lexer.isQuote(text.charAt(i))) {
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
