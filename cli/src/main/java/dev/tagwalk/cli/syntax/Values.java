package dev.tagwalk.cli.syntax;

import dev.tagwalk.cli.console.Formats;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.StringJoiner;

/** Reads the values that many arguments take. Each method throws an {@link InvalidValueException} for other text. */
public final class Values {
    private Values() {}

    public static int integer(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException _) {
            throw new InvalidValueException("expected a whole number that fits 32 bits, found '" + text + "'");
        }
    }

    public static Path path(String text) {
        if (text.isEmpty()) {
            throw new InvalidValueException("expected a path, found an empty argument");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new InvalidValueException("'" + text + "' is no path in this locale: " + e.getReason());
        }
    }

    /** Returns the constant that {@link Formats#of} spells this way, in either case and with - or _. */
    public static <E extends Enum<E>> E constant(Class<E> type, String text) {
        StringJoiner names = new StringJoiner(", ");
        for (E constant : type.getEnumConstants()) {
            if (Formats.of(constant).equalsIgnoreCase(text.replace('_', '-'))) {
                return constant;
            }
            names.add(Formats.of(constant));
        }
        throw new InvalidValueException("expected one of " + names + ", found '" + text + "'");
    }
}
