package dev.tagwalk.internal.text;

import java.util.HexFormat;

/** Escapes the characters that a terminal would obey or UTF-8 cannot hold, so that users' text stays text. */
public final class ControlCharacters {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private ControlCharacters() {}

    /**
     * Escapes a message for a log. There even the harmless invisible characters are shown, since they may be the fault.
     */
    public static String escapeInMessage(String message) {
        StringBuilder out = new StringBuilder();
        message.codePoints().forEach(c -> {
            if (isUnsafe(c) || Character.getType(c) == Character.FORMAT) {
                out.append((Character.isBmpCodePoint(c) ? "\\u%04X" : "\\U%08X").formatted(c));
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

    /** Appends a character's code, as SNBT escapes it. */
    public static void appendSnbtCode(StringBuilder out, char c) {
        out.append(c <= 0xFF ? "\\x" + HEX.toHexDigits((byte) c) : "\\u" + HEX.toHexDigits(c));
    }
}
