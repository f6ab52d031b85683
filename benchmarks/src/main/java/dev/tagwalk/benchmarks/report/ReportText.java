package dev.tagwalk.benchmarks.report;

import java.util.Locale;

/** Numbers and text as reports show them, the same in every locale. */
public final class ReportText {
    private ReportText() {}

    /** Formats a value with three significant digits. Digits before the decimal point are never dropped. */
    public static String number(double value) {
        return withDecimalsOf(value, value);
    }

    /** Formats a value with as many decimals as {@link #number} would give to {@code model}. */
    static String withDecimalsOf(double value, double model) {
        int decimals = model > 0 ? Math.clamp(2 - (long) Math.floor(Math.log10(model)), 0, 6) : 0;
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    /** Returns a ratio as a change in percent: 1.2 is +20.0%. */
    static String change(double ratio) {
        return String.format(Locale.ROOT, "%+.1f%%", 100 * (ratio - 1));
    }

    public static String whole(double value) {
        return String.format(Locale.ROOT, "%,.0f", value);
    }

    /** Makes text safe in Markdown and a terminal. */
    static String escape(String text) {
        var escaped = new StringBuilder();
        text.codePoints().forEach(point -> {
            if ("<>&\"'|`*_[]\\".indexOf(point) >= 0) {
                escaped.append("&#").append(point).append(';');
            } else {
                escaped.appendCodePoint(Character.isISOControl(point) ? '?' : point);
            }
        });
        return escaped.toString();
    }
}
