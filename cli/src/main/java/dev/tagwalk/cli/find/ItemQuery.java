package dev.tagwalk.cli.find;

import java.util.regex.Matcher;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** What {@code find --item} asks for. */
sealed interface ItemQuery {
    boolean matches(TagSummary item);

    /** An item from 1.8 on. */
    record ByName(NamePattern pattern) implements ItemQuery {
        @Override
        public boolean matches(TagSummary item) {
            if (item.name == null) {
                return pattern.isEverything();
            }
            String later = OldItemIds.laterName(item);
            return pattern.matches(item.name) || (later != null && pattern.matches(later));
        }
    }

    /** An item from before 1.8. A damage value of -1 is any. */
    record ByNumber(long id, long damage) implements ItemQuery {
        @Override
        public boolean matches(TagSummary item) {
            return item.number != null
                    && item.number == id
                    && (damage < 0 || damage == (item.damage == null ? 0 : item.damage));
        }
    }

    private static ItemQuery parse(String text) {
        Matcher numeric = BlockQuery.NUMERIC.matcher(text.strip());
        if (!numeric.matches()) {
            return new ByName(NamePattern.parse(text, "an item such as diamond, *_shulker_box, 264 or 35:14"));
        }
        try {
            String damage = numeric.group(2);
            return new ByNumber(Integer.parseInt(numeric.group(1)), damage == null ? -1 : Integer.parseInt(damage));
        } catch (NumberFormatException _) {
            throw new TypeConversionException("expected numbers that fit 32 bits, found " + text);
        }
    }

    /** Reads the value of {@code --item}. */
    final class Converter implements ITypeConverter<ItemQuery> {
        @Override
        public ItemQuery convert(String text) {
            return parse(text);
        }
    }
}
