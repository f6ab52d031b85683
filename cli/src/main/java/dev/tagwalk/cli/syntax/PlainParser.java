package dev.tagwalk.cli.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for a correct command line made of parameters, {@code --flag}, {@code --option value} and
 * {@code --option=value}. It leaves all else to {@link FullParser}, whose start takes a fifth of a second.
 */
public final class PlainParser {
    private PlainParser() {}

    /** Takes the words after the command's name, and returns the values of each argument, or null to decline. */
    public static @Nullable List<List<String>> parse(Syntax syntax, List<String> words) {
        List<Argument> arguments = syntax.arguments;
        List<List<String>> values = new ArrayList<>();
        while (values.size() < arguments.size()) {
            values.add(new ArrayList<>());
        }
        for (int at = 0; at < words.size(); at++) {
            String word = words.get(at);
            boolean isOption = word.startsWith("-") && word.length() > 1;
            int equals = isOption ? word.indexOf('=') : -1;
            String name = !isOption ? "" : equals < 0 ? word : word.substring(0, equals);
            int index = findWithRoom(arguments, values, name);
            if (index < 0) {
                return null;
            }
            String value;
            if (!isOption) {
                value = word;
            } else if (arguments.get(index).isFlag()) {
                value = equals < 0 ? "" : null;
            } else if (equals >= 0) {
                value = plain(word.substring(equals + 1));
            } else {
                value = ++at < words.size() ? plain(words.get(at)) : null;
            }
            if (value == null) {
                return null;
            }
            values.get(index).add(value);
        }
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).count().required && values.get(i).isEmpty()) {
                return null;
            }
        }
        return values;
    }

    /** Returns the index of the first argument of that name that can take another value, or -1. */
    private static int findWithRoom(List<Argument> arguments, List<List<String>> values, String name) {
        for (int i = 0; i < arguments.size(); i++) {
            Argument argument = arguments.get(i);
            if (argument.name().equals(name)
                    && (argument.count().repeated || values.get(i).isEmpty())) {
                return i;
            }
        }
        return -1;
    }

    /** Returns an option's value, or null if it is empty or could be another option. */
    private static @Nullable String plain(String value) {
        boolean negative = value.length() > 1 && Character.isDigit(value.charAt(1));
        return value.isEmpty() || (value.startsWith("-") && !negative) ? null : value;
    }
}
