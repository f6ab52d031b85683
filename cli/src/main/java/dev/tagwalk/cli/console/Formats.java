package dev.tagwalk.cli.console;

import java.util.Locale;

/** Numbers and names as people read them, the same in every locale. */
public final class Formats {
    private Formats() {}

    public static String number(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    public static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns a constant as flags and JSON spell it, such as {@code java-network}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
