package dev.tagwalk.cli.edit;

import dev.tagwalk.snbt.Snbt;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ByteArrayTag;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.DoubleTag;
import dev.tagwalk.tree.FloatTag;
import dev.tagwalk.tree.IntArrayTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.ListTag;
import dev.tagwalk.tree.LongArrayTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.ShortTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the VALUE of {@code set} in the light of the value that it replaces, so that a type changes only on request.
 */
final class ValueParser {
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(\\d[\\d_]*\\.?[\\d_]*|\\.\\d[\\d_]*)([eE][+-]?\\d{1,4})?");
    private static final Pattern OTHER_BASE =
            Pattern.compile("([+-]?)0(?:[xX]([\\da-fA-F][\\da-fA-F_]*)|[bB]([01][01_]*))");

    private ValueParser() {}

    /** Throws an {@link NbtException} if the text is no value, or a number does not fit the stored type. */
    static Tag parse(String text, Tag old) {
        String value = text.strip();
        boolean quoted = value.startsWith("\"") || value.startsWith("'");
        if (text.indexOf('\uFFFD') >= 0) {
            throw mismatch("text that the locale can decode; use a UTF-8 locale, or \\u escapes in quotes", text);
        }
        if (old instanceof StringTag && !quoted) {
            return new StringTag(text); // Even if it looks like SNBT, as a name in brackets or JSON text does.
        }
        BigDecimal number = bareNumber(value);
        if (number != null && old.type().isNumber()) {
            return convert(number, value, old.type());
        }
        Tag sequence = bareNumbers(value, old);
        if (sequence != null) {
            return sequence;
        }
        Tag tag = Snbt.fromString(value);
        if (tag instanceof StringTag && !quoted) {
            throw mismatch(old.type().describe() + ", or a string in quotes", value);
        }
        return tag;
    }

    /** Returns a number that has no suffix, or null for any other text. */
    private static @Nullable BigDecimal bareNumber(String text) {
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return text.equalsIgnoreCase("true") ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        Matcher based = OTHER_BASE.matcher(text);
        if (based.matches()) {
            boolean hex = based.group(2) != null;
            String digits = based.group(1) + based.group(hex ? 2 : 3).replace("_", "");
            return new BigDecimal(new BigInteger(digits, hex ? 16 : 2));
        }
        return DECIMAL.matcher(text).matches() ? new BigDecimal(text.replace("_", "")) : null;
    }

    /** Gives a list such as {@code [1,2,3]} the type of the stored array or list of numbers. Otherwise returns null. */
    private static @Nullable Tag bareNumbers(String text, Tag old) {
        TagType type = switch (old) {
            case ListTag list -> list.elementType();
            case ByteArrayTag _ -> TagType.BYTE;
            case IntArrayTag _ -> TagType.INT;
            case LongArrayTag _ -> TagType.LONG;
            default -> TagType.END;
        };
        if (!type.isNumber() || !text.startsWith("[") || !text.endsWith("]")) {
            return null;
        }
        String inside = text.substring(1, text.length() - 1).strip();
        ListTag list = new ListTag();
        for (String part : inside.isEmpty() ? new String[0] : inside.split(",", -1)) {
            BigDecimal number = bareNumber(part.strip());
            if (number == null) {
                return null;
            }
            list.add(convert(number, part.strip(), type));
        }
        return old instanceof ListTag ? list : toArray(list, old.type());
    }

    /** Returns an array of the given type with the integers of a list. */
    private static Tag toArray(ListTag list, TagType type) {
        if (type == TagType.BYTE_ARRAY) {
            byte[] bytes = new byte[list.size()];
            for (int index = 0; index < bytes.length; index++) {
                bytes[index] = list.getByte(index);
            }
            return new ByteArrayTag(bytes);
        }
        IntStream indexes = IntStream.range(0, list.size());
        return type == TagType.INT_ARRAY
                ? new IntArrayTag(indexes.map(list::getInt).toArray())
                : new LongArrayTag(indexes.mapToLong(list::getLong).toArray());
    }

    private static Tag convert(BigDecimal number, String text, TagType type) {
        String digits = number.signum() == 0 && text.startsWith("-") ? "-0" : number.toString();
        try {
            Tag tag = switch (type) {
                case BYTE -> new ByteTag(number.byteValueExact());
                case SHORT -> new ShortTag(number.shortValueExact());
                case INT -> new IntTag(number.intValueExact());
                case LONG -> new LongTag(number.longValueExact());
                case FLOAT -> new FloatTag(Float.parseFloat(digits));
                default -> new DoubleTag(Double.parseDouble(digits));
            };
            if (Double.isFinite(tag.reader().nextDouble())) {
                return tag;
            }
        } catch (ArithmeticException _) {
            // The message below serves for a fraction and for an overflow.
        }
        throw mismatch("a number that fits " + type.describe() + ", or one with a suffix to change the type", text);
    }

    private static NbtException mismatch(String expected, String text) {
        return new NbtException(NbtException.Kind.MISMATCH, expected, "'" + text + "'", "", -1);
    }
}
