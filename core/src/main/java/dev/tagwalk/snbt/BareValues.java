package dev.tagwalk.snbt;

import dev.tagwalk.snbt.NumberLiteral.Spacing;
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

/** Decides what a value without quotes or brackets is, which is where the grammars differ most. */
final class BareValues {
    private static final Pattern CLASSIC_NUMBER = Pattern.compile("""
            [-+]? (?: (?:0|[1-9]\\d*+) [bsl]?
                    | (?:\\d++\\.\\d*+|\\.\\d++) (?:e[-+]?\\d++)? [fd]?
                    | \\d++ (?:e[-+]?\\d++)? [fd] )
            """, Pattern.COMMENTS | Pattern.CASE_INSENSITIVE);

    private static final Pattern NOT_FINITE = Pattern.compile("(?:NaN|([-+]?)(?:Infinity|\\x{221E}))(?:([fF])|[dD])?");

    private final Source source;
    private final Lexer lexer;
    private final SnbtGrammar grammar;
    private final NumberLiteral literal;
    private final Matcher classicNumber = CLASSIC_NUMBER.matcher("");
    private final Matcher notFinite = NOT_FINITE.matcher("");

    BareValues(Source source, Lexer lexer, SnbtGrammar grammar) {
        this.source = source;
        this.lexer = lexer;
        this.grammar = grammar;
        literal = new NumberLiteral(source);
    }

    /** Reads a number, a boolean or a bare string. An integer with no suffix has the given type. */
    Tag read(String expected, TagType unsuffixed) {
        String word = lexer.peekWord(expected);
        Tag value = grammar.hasFtb() ? notFinite(word) : null;
        if (value == null && NumberLiteral.canStartWith(word.charAt(0))) {
            if (grammar.hasModern()) {
                return readModernNumber(word, unsuffixed);
            }
            value = classicNumber(word, unsuffixed);
        }
        source.position += word.length();
        if (value != null) {
            return value;
        }
        boolean ascii = word.length() <= 5 && word.chars().allMatch(Lexer::isPlain); // A long s also matches "s".
        boolean yes = ascii && word.equalsIgnoreCase("true");
        return yes || (ascii && word.equalsIgnoreCase("false")) ? ByteTag.of(yes) : new StringTag(word);
    }

    private @Nullable Tag notFinite(String word) {
        if (!notFinite.reset(word).matches()) {
            return null;
        }
        String sign = notFinite.group(1);
        double value = sign == null ? Double.NaN : Double.parseDouble(sign + "Infinity");
        return notFinite.group(2) != null ? new FloatTag((float) value) : new DoubleTag(value);
    }

    private @Nullable Tag classicNumber(String word, TagType unsuffixed) {
        return classicNumber.reset(word).matches() && literal.scan(Spacing.NONE) ? literal.value(unsuffixed) : null;
    }

    private Tag readModernNumber(String word, TagType unsuffixed) {
        int start = source.position;
        boolean found = scanWhole(grammar == SnbtGrammar.MODERN ? Spacing.ANY : Spacing.BLANKS);
        if (grammar == SnbtGrammar.ANY && literal.spaced && !(found && endsValue(lexer.spaceEnd(literal.end)))) {
            found = scanWhole(Spacing.NONE); // The blank stood for a comma, as in {a: 1 b: 2}.
        }
        if (!found) {
            String expected = "a number (quote text that starts like one; SnbtGrammar.CLASSIC takes it bare)";
            throw source.malformed(expected, start, start + word.length());
        }
        Tag value = literal.value(unsuffixed);
        if (value == null) {
            throw source.malformed(literal.describeRange(unsuffixed), start, literal.end);
        }
        if (literal.isFractional() && Double.isInfinite(toDouble(value))) {
            throw source.malformed("a number that " + value.type().describe() + " can hold", start, literal.end);
        }
        source.position = literal.end;
        return value;
    }

    private boolean scanWhole(Spacing spacing) {
        return literal.scan(spacing) && lexer.wordEnd(literal.end) == literal.end;
    }

    private boolean endsValue(int index) {
        int c = source.charAt(index);
        return c == Source.END || c == ',' || c == ']' || c == '}' || c == ')';
    }

    /** Reads an element of an array of bytes, ints or longs. */
    long readElement(TagType type) {
        int start = source.position;
        boolean numeral = NumberLiteral.canStartWith(source.peek());
        Tag value = read(type.describe() + " or ']'", grammar == SnbtGrammar.CLASSIC ? TagType.INT : type);
        TagType found = value.type();
        boolean fits = switch (grammar) {
            case CLASSIC -> found == type;
            case MODERN -> numeral && found.isInteger() && NumberLiteral.bits(found) <= NumberLiteral.bits(type);
            case ANY, FTB -> found.isNumber() && isExact(value, type);
        };
        if (!fits) {
            throw source.malformed(type.describe(), start, source.position);
        }
        return toLong(value);
    }

    private static boolean isExact(Tag number, TagType type) {
        double real = toDouble(number);
        boolean whole = number.type().isInteger() || (real == Math.rint(real) && real >= -0x1p63 && real < 0x1p63);
        int spare = Long.SIZE - NumberLiteral.bits(type);
        return whole && (toLong(number) << spare >> spare) == toLong(number);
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
