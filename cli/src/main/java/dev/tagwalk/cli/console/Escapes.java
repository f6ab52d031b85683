package dev.tagwalk.cli.console;

import java.util.HexFormat;

/** Keeps text from files, and files' names, from being taken for anything but text. */
public final class Escapes {
    private static final HexFormat HEX = HexFormat.of();

    private Escapes() {}

    /** Returns text that stays on one line and that a terminal will not obey. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (isHazard(c) || isSurrogate(c)) {
                appendEscape(out, c);
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.toString();
    }

    /** Replaces each lone surrogate with U+FFFD, since jq and other JSON readers refuse its escape. */
    static String wellFormed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                int[] points =
                        text.codePoints().map(c -> isSurrogate(c) ? 0xFFFD : c).toArray();
                return new String(points, 0, points.length);
            }
        }
        return text;
    }

    /** Controls, line breaks, and the marks that reorder text. All lie in the basic plane. */
    static boolean isHazard(int c) {
        return Character.isISOControl(c)
                || c == 0x061C
                || c == 0x200E
                || c == 0x200F
                || (c >= 0x2028 && c <= 0x202E)
                || (c >= 0x2066 && c <= 0x2069)
                || c == 0xFEFF;
    }

    private static boolean isSurrogate(int c) {
        return c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
    }

    private static void appendEscape(StringBuilder out, int c) {
        int named = "\b\t\n\f\r".indexOf(c);
        if (named >= 0) {
            out.append('\\').append("btnfr".charAt(named));
        } else {
            out.append("\\u").append(HEX.toHexDigits((char) c));
        }
    }
}
