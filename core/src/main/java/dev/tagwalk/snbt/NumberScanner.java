package dev.tagwalk.snbt;

import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.DoubleTag;
import dev.tagwalk.tree.FloatTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.ShortTag;
import dev.tagwalk.tree.Tag;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Scans one number at a time in the syntax of 1.21.5. That syntax includes every older way to write a number. */
final class NumberScanner {
    /**
     * The white space that is allowed between the parts of a number, as in {@code - 1 b}: none, any but line breaks, or
     * any.
     */
    enum Spacing {
        NONE,
        BLANKS,
        ANY
    }

    /** The index after what has been scanned. */
    int end;
    /** Whether there was white space inside. */
    boolean hasInnerSpace;

    private final TextWindow source;
    private final StringBuilder digits = new StringBuilder();
    private Spacing spacing = Spacing.NONE;
    private boolean negative;
    private boolean fractional;
    private boolean unsigned;
    private int radix;
    private @Nullable TagType suffix;

    NumberScanner(TextWindow source) {
        this.source = source;
    }

    static boolean canStartWith(int c) {
        return SnbtLexer.isDigit(c, 10) || c == '+' || c == '-' || c == '.';
    }

    /** Looks ahead from the position for the longest number, and returns whether there is one. */
    boolean scan(Spacing allowed) {
        spacing = allowed;
        hasInnerSpace = false;
        end = source.position;
        negative = take("+-") == '-';
        int afterSign = end;
        fractional = scanFraction();
        if (fractional) {
            return true;
        }
        end = afterSign;
        return scanInteger();
    }

    private boolean scanFraction() {
        digits.setLength(0);
        boolean whole = takeDigits(10);
        boolean point = take(".") != 0;
        digits.append('.');
        if (!(point && takeDigits(10)) && !whole) {
            return false;
        }
        boolean exponent = takeExponent();
        int letter = take("fFdD");
        suffix = letter == 0 ? null : letter == 'f' ? TagType.FLOAT : TagType.DOUBLE;
        return point || exponent || letter != 0;
    }

    private boolean takeExponent() {
        int before = end;
        int length = digits.length();
        if (take("eE") != 0) {
            digits.append(take("+-") == '-' ? "e-" : "e");
            if (takeDigits(10)) {
                return true;
            }
        }
        end = before;
        digits.setLength(length);
        return false;
    }

    private boolean scanInteger() {
        digits.setLength(0);
        radix = 10;
        if (take("0") == 0 ? !takeDigits(10) : !scanAfterZero()) {
            return false;
        }
        int before = end;
        int signedness = take("uUsS");
        int letter = take("bBsSiIlL");
        if (letter == 0) { // A lone "s" is a short.
            end = before;
            signedness = 0;
            letter = take("sS");
        }
        unsigned = signedness == 0 ? radix != 10 : signedness == 'u';
        suffix = switch (letter) {
            case 'b' -> TagType.BYTE;
            case 's' -> TagType.SHORT;
            case 'i' -> TagType.INT;
            case 'l' -> TagType.LONG;
            default -> null;
        };
        return true;
    }

    private boolean scanAfterZero() {
        if (take("xX") != 0) {
            radix = 16;
            return takeDigits(16);
        }
        int before = end;
        // Where commas are optional, "0b 1b" is two bytes.
        if (take("bB") != 0 && (spacing == Spacing.ANY || nextPartStart() == end) && takeDigits(2)) {
            radix = 2;
            return true;
        }
        end = before;
        digits.append('0');
        return !takeDigits(10);
    }

    /** Returns the index at which the next part would start. */
    private int nextPartStart() {
        int at = end;
        while (spacing != Spacing.NONE
                && Character.isWhitespace(source.charAt(at))
                && (spacing == Spacing.ANY || !SnbtLexer.isLineBreak(source.charAt(at)))) {
            at++;
        }
        return at;
    }

    /** Takes one of the chars and returns it in lower case, or returns 0. */
    private int take(String chars) {
        int at = nextPartStart();
        int c = source.charAt(at);
        if (c == TextWindow.END || chars.indexOf(c) < 0) {
            return 0;
        }
        hasInnerSpace |= at > end;
        end = at + 1;
        return Character.toLowerCase(c);
    }

    /** Takes a run of digits, which may have underscores inside. */
    private boolean takeDigits(int base) {
        int from = nextPartStart();
        if (!SnbtLexer.isDigit(source.charAt(from), base)) {
            return false;
        }
        hasInnerSpace |= from > end;
        for (int at = from, c = source.charAt(at); c == '_' || SnbtLexer.isDigit(c, base); c = source.charAt(++at)) {
            if (c != '_') {
                digits.append((char) c);
                end = at + 1;
            }
        }
        return true;
    }

    boolean isFractional() {
        return fractional;
    }

    boolean hasSuffix() {
        return suffix != null;
    }

    /** Returns the number that was scanned, whatever its size, in a form that {@link java.math.BigDecimal} reads. */
    String decimalText() {
        return (negative ? "-" : "") + (fractional ? digits : new BigInteger(digits.toString(), radix));
    }

    /** Returns the value that was scanned, or null if its type cannot hold it. */
    @Nullable
    Tag value(TagType defaultType) {
        TagType type = suffix == null ? defaultType : suffix;
        if (fractional) {
            String text = decimalText();
            return suffix == TagType.FLOAT
                    ? new FloatTag(Float.parseFloat(text))
                    : new DoubleTag(Double.parseDouble(text));
        }
        long magnitude;
        try {
            magnitude = Long.parseUnsignedLong(digits, 0, digits.length(), radix);
        } catch (NumberFormatException e) {
            return null;
        }
        if ((unsigned && negative) || Long.compareUnsigned(magnitude, maxValue(type) + (negative ? 1 : 0)) > 0) {
            return null;
        }
        long value = negative ? -magnitude : magnitude;
        return switch (type) {
            case BYTE -> new ByteTag((byte) value);
            case SHORT -> new ShortTag((short) value);
            case INT -> new IntTag((int) value);
            default -> new LongTag(value);
        };
    }

    /** Describes, for an error, the range of integers that {@link #value} accepts. */
    String describeRange(TagType defaultType) {
        TagType type = suffix == null ? defaultType : suffix;
        return type.describe() + " from " + (unsigned ? 0 : ~maxValue(type)) + " to "
                + Long.toUnsignedString(maxValue(type));
    }

    private long maxValue(TagType type) {
        return -1L >>> (Long.SIZE - bits(type) + (unsigned ? 0 : 1));
    }

    /** Returns the size of a number in bytes. */
    static int width(TagType number) {
        return bits(number) / Byte.SIZE;
    }

    static int bits(TagType type) {
        return switch (type) {
            case BYTE -> Byte.SIZE;
            case SHORT -> Short.SIZE;
            case INT, FLOAT -> Integer.SIZE;
            default -> Long.SIZE;
        };
    }
}
