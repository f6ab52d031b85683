package dev.tagwalk.cli.find;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** What {@code find --block} asks for. */
sealed interface BlockQuery {
    Pattern NUMERIC = Pattern.compile("(\\d+)(?::(\\d+))?");
    Pattern NAMED = Pattern.compile("((?:[\\w.*?-]+:)?[\\w./*?-]+)\\s*(?:\\[([^\\[\\]]*)])?");
    Pattern PROPERTY = Pattern.compile("\\s*([^\\s=\"']+)\\s*=\\s*([\"']?)([^\\s=\"']+)\\2\\s*");

    /** The game's own limits are 4095 and 15, but mods extend them. */
    int MAX_ID = (1 << 27) - 1;

    int MAX_DATA = 65535;

    /** Whether a stored state is the one asked for, from least to most so. */
    enum Verdict {
        NO,
        /** The file leaves out a property that was asked about: it has its default, which only the game knows. */
        UNKNOWN,
        YES
    }

    /** A block from 1.13 on. The properties that it does not name may have any value. */
    record Named(NamePattern name, Map<String, String> properties) implements BlockQuery {
        boolean isEverything() {
            return name.isEverything() && properties.isEmpty();
        }

        Verdict match(String storedName, Map<String, String> stored) {
            if (!name.matches(storedName)) {
                return Verdict.NO;
            }
            Verdict match = Verdict.YES;
            for (Map.Entry<String, String> wanted : properties.entrySet()) {
                String value = stored.get(wanted.getKey());
                if (value == null) {
                    match = Verdict.UNKNOWN;
                } else if (!value.equalsIgnoreCase(wanted.getValue())) {
                    return Verdict.NO;
                }
            }
            return match;
        }
    }

    /** A block from before 1.13. A data value of -1 is any. */
    record Numeric(int id, int data) implements BlockQuery {
        boolean matches(int storedId, int storedData) {
            return id == storedId && (data < 0 || data == storedData);
        }
    }

    private static BlockQuery parse(String text) {
        Matcher numeric = NUMERIC.matcher(text.strip());
        if (numeric.matches()) {
            String data = numeric.group(2);
            return new Numeric(
                    upTo(MAX_ID, numeric.group(1), "an id"), data == null ? -1 : upTo(MAX_DATA, data, "a data value"));
        }
        Matcher named = NAMED.matcher(text.strip());
        if (!named.matches()) {
            throw new TypeConversionException(
                    "expected a block such as chest, *_ore, oak_log[axis=y], 54 or 35:14, found '" + text + "'");
        }
        String properties = named.group(2);
        return new Named(
                new NamePattern(named.group(1)),
                properties == null || properties.isBlank() ? Map.of() : parseAll(properties));
    }

    private static Map<String, String> parseAll(String text) {
        Map<String, String> properties = new HashMap<>();
        for (String pair : text.split(",", -1)) {
            Matcher property = PROPERTY.matcher(pair);
            if (!property.matches()) {
                throw new TypeConversionException("expected a property such as axis=y, found '" + pair + "'");
            }
            if (properties.put(property.group(1).toLowerCase(Locale.ROOT), property.group(3)) != null) {
                throw new TypeConversionException("the property " + property.group(1) + " is given twice");
            }
        }
        return properties;
    }

    private static int upTo(int max, String digits, String what) {
        if (digits.length() > 9 || Integer.parseInt(digits) > max) {
            throw new TypeConversionException("expected " + what + " from 0 to " + max + ", found " + digits);
        }
        return Integer.parseInt(digits);
    }

    /** Reads the value of {@code --block}. */
    final class Converter implements ITypeConverter<BlockQuery> {
        @Override
        public BlockQuery convert(String text) {
            return parse(text);
        }
    }
}
