package dev.tagwalk.internal.text;

import java.util.HexFormat;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** Escapes the characters that a terminal would obey or UTF-8 cannot hold, so that users' text stays text. */
public final class ControlCharacters {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private ControlCharacters() {}

    /**
     * Escapes a message for a log. There even the harmless invisible characters are shown, since they may be the fault.
     */
    public static String escapeInMessage(String message) {
        return escape(
                message,
                c -> isUnsafe(c) || Character.getType(c) == Character.FORMAT,
                c -> (Character.isBmpCodePoint(c) ? "\\u%04X" : "\\U%08X").formatted(c));
    }

    /** Returns text that stays on one line and that a terminal will not obey. Its escapes are also JSON's. */
    public static String escapeForTerminal(String text) {
        return escape(text, ControlCharacters::isUnsafe, c -> byLetterOr(c, "\\u%04x"::formatted));
    }

    private static String escape(String text, IntPredicate needsEscape, IntFunction<String> escape) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (needsEscape.test(c)) {
                out.append(escape.apply(c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.toString();
    }

    /** Returns whether a code point must be escaped. All that must are single chars. */
    public static boolean isUnsafe(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL, Character.SURROGATE, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                true;
            case Character.FORMAT -> changesWritingDirection(c) || c == BYTE_ORDER_MARK;
            default -> false;
        };
    }

    private static boolean changesWritingDirection(int c) {
        return c == 0x061C
                || c == 0x200E
                || c == 0x200F
                || (c >= 0x202A && c <= 0x202E)
                || (c >= 0x2066 && c <= 0x2069);
    }

    /** Returns the escape with which SNBT prints a character: a letter if it has one, or else its code. */
    public static String snbtEscape(char c) {
        return byLetterOr(c, code -> snbtCode((char) code));
    }

    /** Returns a character's code, as SNBT escapes it. */
    public static String snbtCode(char c) {
        return c <= 0xFF ? "\\x" + HEX.toHexDigits((byte) c) : "\\u" + HEX.toHexDigits(c);
    }

    private static String byLetterOr(int c, IntFunction<String> byCode) {
        return switch (c) {
            case '\b' -> "\\b";
            case '\t' -> "\\t";
            case '\n' -> "\\n";
            case '\f' -> "\\f";
            case '\r' -> "\\r";
            default -> byCode.apply(c);
        };
    }
}
