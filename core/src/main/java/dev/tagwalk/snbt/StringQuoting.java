package dev.tagwalk.snbt;

import dev.tagwalk.internal.text.ControlCharacters;

/**
 * Quotes keys and strings as the game does. It also escapes control characters and lone surrogates, so that the text is
 * safe on a terminal and is valid UTF-8.
 */
final class StringQuoting {
    private static final boolean[] WORD_CHARS = SnbtLexer.asciiTable(SnbtLexer::isWordChar);
    /** The chars that need no escape and have no say in the kind of quote. */
    private static final boolean[] PLAIN_CHARS =
            SnbtLexer.asciiTable(c -> c >= ' ' && c <= '~' && c != '\\' && !SnbtLexer.isQuote(c));

    private StringQuoting() {}

    static void appendKey(Utf8Builder out, String key) {
        if (key.isEmpty() || looksLikeValue(key) || !out.appendIfAllowed(key, WORD_CHARS)) {
            appendQuoted(out, key);
        }
    }

    private static boolean looksLikeValue(String key) {
        char first = key.charAt(0);
        return switch (first) {
            case 't', 'T' -> key.equalsIgnoreCase("true");
            case 'f', 'F' -> key.equalsIgnoreCase("false");
            default -> first <= '9' && first != '.';
        };
    }

    static void appendQuoted(Utf8Builder out, String text) {
        int start = out.length();
        if (out.appendAscii('"').appendIfAllowed(text, PLAIN_CHARS)) {
            out.appendAscii('"');
        } else {
            out.truncate(start);
            appendEscaped(out, text);
        }
    }

    private static void appendEscaped(Utf8Builder out, String text) {
        char quote = quoteFor(text);
        out.appendAscii(quote);
        for (int i = 0, length = text.length(); i < length; ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (c == quote || c == '\\') {
                out.appendAscii('\\').appendAscii((char) c);
            } else if (c >= ' ' && c <= '~') {
                out.appendAscii((char) c);
            } else if (!ControlCharacters.isUnsafe(c)) {
                out.appendCodePoint(c);
            } else {
                out.append(ControlCharacters.snbtEscape((char) c));
            }
        }
        out.appendAscii(quote);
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
}
