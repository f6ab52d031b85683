package dev.tagwalk.snbt;

import dev.tagwalk.snbt.NumberScanner.Spacing;
import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.DoubleTag;
import dev.tagwalk.tree.FloatTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.ShortTag;
import dev.tagwalk.tree.StringTag;
import dev.tagwalk.tree.Tag;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a value that has no quotes or brackets: a number, a boolean or a string. The grammars differ most here. */
final class BareValueReader {
    private static final Pattern CLASSIC_NUMBER = Pattern.compile("""
            [-+]? (?: (?:0|[1-9]\\d*+) [bsl]?
                    | (?:\\d++\\.\\d*+|\\.\\d++) (?:e[-+]?\\d++)? [fd]?
                    | \\d++ (?:e[-+]?\\d++)? [fd] )
            """, Pattern.COMMENTS | Pattern.CASE_INSENSITIVE);

    private static final Pattern NOT_FINITE = Pattern.compile("(?:NaN|([-+]?)(?:Infinity|\\x{221E}))(?:([fF])|[dD])?");

    private final TextWindow source;
    private final SnbtLexer lexer;
    private final SnbtGrammar grammar;
    private final NumberScanner scanner;

    BareValueReader(TextWindow source, SnbtLexer lexer, SnbtGrammar grammar) {
        this.source = source;
        this.lexer = lexer;
        this.grammar = grammar;
        scanner = new NumberScanner(source);
    }

    /**
     * Reads a number, a boolean or a bare string.
     *
     * @param expected what the error says was expected if there is no word here
     * @param defaultType the type of an integer that has no suffix
     */
    Tag read(String expected, TagType defaultType) {
        String word = lexer.peekWord(expected);
        Tag value = grammar.hasFtb() ? notFinite(word) : null;
        if (value == null && NumberScanner.canStartWith(word.charAt(0))) {
            if (grammar.hasModern()) {
                return readModernNumber(word, defaultType);
            }
            value = classicNumber(word, defaultType);
        }
        source.position += word.length();
        if (value != null) {
            return value;
        }
        boolean isTrue = word.equalsIgnoreCase("true");
        // Only ASCII counts, and equalsIgnoreCase also matches the letter U+017F to "s".
        boolean isFalse = word.equalsIgnoreCase("false") && SnbtLexer.isWordChar(word.charAt(3));
        return isTrue || isFalse ? ByteTag.of(isTrue) : new StringTag(word);
    }

    private static @Nullable Tag notFinite(String word) {
        if ("NI+-\u221E".indexOf(word.charAt(0)) < 0) {
            return null;
        }
        Matcher notFinite = NOT_FINITE.matcher(word);
        if (!notFinite.matches()) {
            return null;
        }
        String sign = notFinite.group(1);
        double value = sign == null ? Double.NaN : Double.parseDouble(sign + "Infinity");
        return notFinite.group(2) != null ? new FloatTag((float) value) : new DoubleTag(value);
    }

    private @Nullable Tag classicNumber(String word, TagType defaultType) {
        return CLASSIC_NUMBER.matcher(word).matches() && scanner.scan(Spacing.NONE) ? scanner.value(defaultType) : null;
    }

    private Tag readModernNumber(String word, TagType defaultType) {
        int start = source.position;
        boolean found = scanWhole(grammar == SnbtGrammar.MODERN ? Spacing.ANY : Spacing.BLANKS);
        if (grammar == SnbtGrammar.ANY && scanner.hasInnerSpace && !(found && endsValue(lexer.spaceEnd(scanner.end)))) {
            found = scanWhole(Spacing.NONE); // The space separates two entries, as in {a: 1 b: 2}.
        }
        if (!found) {
            String expected = "a number (quote text that starts like one; SnbtGrammar.CLASSIC takes it bare)";
            throw source.malformed(expected, start, start + word.length()).initSetting("SnbtGrammar.CLASSIC");
        }
        Tag value = scanner.value(defaultType);
        if (value == null) {
            throw source.malformed(scanner.describeRange(defaultType), start, scanner.end);
        }
        if (scanner.isFractional() && Double.isInfinite(toDouble(value))) {
            throw source.malformed("a number that " + value.type().describe() + " can hold", start, scanner.end);
        }
        source.position = scanner.end;
        return value;
    }

    /** Scans a number, and returns false if there is none or if more of a word follows it. */
    private boolean scanWhole(Spacing spacing) {
        return scanner.scan(spacing) && lexer.wordEnd(scanner.end) == scanner.end;
    }

    private boolean endsValue(int index) {
        int c = source.charAt(index);
        return c == TextWindow.END || c == ',' || c == ']' || c == '}' || c == ')';
    }

    /** Reads as {@link #read} does, but a boolean, or a number without a suffix, becomes a number of the given type. */
    Tag readAs(TagType type) {
        int start = source.position;
        String decimal;
        if (NumberScanner.canStartWith(source.peek()) && scanWhole(Spacing.NONE)) {
            if (scanner.hasSuffix()) {
                return read("a value", type);
            }
            decimal = scanner.decimalText();
            source.position = scanner.end;
        } else {
            Tag value = read("a value", TagType.INT);
            if (!(value instanceof ByteTag(byte truth)) || NumberScanner.canStartWith(source.charAt(start))) {
                boolean isBare = value instanceof DoubleTag && "dD".indexOf(source.charAt(source.position - 1)) < 0;
                return isBare && type == TagType.FLOAT ? new FloatTag((float) toDouble(value)) : value;
            }
            decimal = Byte.toString(truth);
        }
        Tag number = ModelTypes.number(decimal, type);
        if (number == null) {
            throw source.malformed("a number that fits " + type.describe(), start, source.position);
        }
        return number;
    }

    /** Reads an element of an array of bytes, ints or longs. */
    long readElement(TagType type, TagType defaultType) {
        int start = source.position;
        boolean startsLikeNumber = NumberScanner.canStartWith(source.peek());
        Tag value = read(type.describe() + " or ']'", defaultType);
        TagType found = value.type();
        boolean fits = switch (grammar) {
            case CLASSIC -> found == type;
            case MODERN ->
                startsLikeNumber && found.isInteger() && NumberScanner.bits(found) <= NumberScanner.bits(type);
            case ANY, FTB -> found.isNumber() && fitsExactly(value, type);
        };
        if (!fits) {
            throw source.malformed(type.describe(), start, source.position);
        }
        return toLong(value);
    }

    /** Returns whether an integer of the given type can hold the number with no loss. */
    private static boolean fitsExactly(Tag number, TagType type) {
        double real = toDouble(number);
        boolean whole = number.type().isInteger() || (real == Math.rint(real) && real >= -0x1p63 && real < 0x1p63);
        int unusedBits = Long.SIZE - NumberScanner.bits(type);
        return whole && (toLong(number) << unusedBits >> unusedBits) == toLong(number);
    }

    private static long toLong(Tag number) {
        return number instanceof LongTag(long value) ? value : (long) toDouble(number);
    }

    static double toDouble(Tag number) {
        return switch (number) {
            case ByteTag tag -> tag.value();
            case ShortTag tag -> tag.value();
            case IntTag tag -> tag.value();
            case LongTag tag -> (double) tag.value();
            case FloatTag tag -> tag.value();
            default -> ((DoubleTag) number).value();
        };
    }
}
