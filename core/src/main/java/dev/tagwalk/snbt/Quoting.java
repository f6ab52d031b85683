package dev.tagwalk.snbt;

import java.util.HexFormat;

/** Spells keys and strings as the game does, and also escapes what a terminal would obey or UTF-8 cannot hold. */
final class Quoting {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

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
            } else if ((c >= ' ' && c <= '~') || !needsEscape(c)) {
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

    /** All of these lie in the basic plane. */
    private static boolean needsEscape(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL, Character.SURROGATE, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                true;
            case Character.FORMAT -> isBidiControl(c) || c == Source.BOM;
            default -> false;
        };
    }

    private static boolean isBidiControl(int c) {
        return c == 0x061C
                || c == 0x200E
                || c == 0x200F
                || (c >= 0x202A && c <= 0x202E)
                || (c >= 0x2066 && c <= 0x2069);
    }

    private static void appendEscape(StringBuilder out, char c) {
        int named = "\b\t\n\f\r".indexOf(c);
        out.append('\\');
        if (named >= 0) {
            out.append("btnfr".charAt(named));
        } else if (c <= 0xFF) {
            out.append('x').append(HEX.toHexDigits((byte) c));
        } else {
            out.append('u').append(HEX.toHexDigits(c));
        }
    }
}
