package dev.tagwalk.snbt;

import dev.tagwalk.stream.TagType;
import dev.tagwalk.tree.ByteTag;
import dev.tagwalk.tree.DoubleTag;
import dev.tagwalk.tree.FloatTag;
import dev.tagwalk.tree.IntTag;
import dev.tagwalk.tree.LongTag;
import dev.tagwalk.tree.ShortTag;
import dev.tagwalk.tree.Tag;
import java.util.stream.DoubleStream;

/**
 * Reads, in one pass, the numbers on which all grammars agree: a minus sign, decimal digits, a fraction and a suffix, as
 * programs print them. It leaves every other spelling, and every error, to {@link BareValueReader}.
 */
final class PlainNumberReader {
    /** So many digits cannot overflow an unsigned long. */
    private static final int MAX_DIGITS = 19;

    /** The bit by which an ASCII letter's cases differ. */
    private static final int LOWER_CASE = 0x20;

    /** A double holds each of these exactly. */
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> power * 10).limit(MAX_DIGITS).toArray();

    /** The bits of a double that a float drops. */
    private static final long DROPPED_BITS = (1L << 29) - 1;

    /** The type of the number that was scanned. */
    TagType type = TagType.INT;
    /** Its value if it is an integer, and otherwise its digits without the sign and the point. */
    long value;
    /** The index after it. */
    int end;

    private final TextWindow source;
    private final SnbtGrammar grammar;
    private int digitsEnd;
    private int fractionDigits;

    PlainNumberReader(TextWindow source, SnbtGrammar grammar) {
        this.source = source;
        this.grammar = grammar;
    }

    /** Looks ahead from the position, and returns whether a plain number is there that fits its type. */
    boolean scan(TagType defaultType) {
        char[] chars = source.chars;
        boolean negative = chars[source.position] == '-';
        int first = source.position + (negative ? 1 : 0);
        int at = first;
        long digits = 0;
        char c = chars[at];
        for (; c >= '0' && c <= '9'; c = chars[++at]) {
            digits = digits * 10 + (c - '0');
        }
        int whole = at - first;
        int fraction = 0;
        boolean point = c == '.';
        if (point) {
            for (c = chars[++at]; c >= '0' && c <= '9'; c = chars[++at]) {
                digits = digits * 10 + (c - '0');
                fraction++;
            }
        }
        if (!isPlain(chars, first, whole, digits) || whole + fraction > MAX_DIGITS || digits < 0) {
            return false;
        }
        TagType suffix = switch (c) {
            case 'b', 'B' -> TagType.BYTE;
            case 's', 'S' -> TagType.SHORT;
            case 'l', 'L' -> TagType.LONG;
            case 'f', 'F' -> TagType.FLOAT;
            case 'd', 'D' -> TagType.DOUBLE;
            default -> null;
        };
        TagType found = suffix != null ? suffix : point ? TagType.DOUBLE : defaultType;
        type = found;
        end = suffix != null ? at + 1 : at;
        if (found == TagType.FLOAT || found == TagType.DOUBLE) {
            value = digits;
            digitsEnd = at;
            fractionDigits = fraction;
            return endsAt(chars, end);
        }
        value = negative ? -digits : digits;
        return !point && fits(value, found) && endsAt(chars, end);
    }

    /**
     * Adds array elements for as long as each is a plain integer that fits, with the array's suffix and a comma after
     * it. Returns how many it added. Nearly all the text of a chunk is read here.
     */
    int readElements(ArrayBuilder array, int maxCount) {
        TagType element = array.element;
        int suffix = element == TagType.BYTE ? 'b' : element == TagType.LONG ? 'l' : 0;
        int unusedBits = Long.SIZE - NumberScanner.bits(element);
        char[] chars = source.chars;
        int next = source.position;
        int count = 0;
        for (; count < maxCount; count++) {
            int at = next;
            char c = chars[at];
            while (c == ' ' || c == '\n') {
                c = chars[++at];
            }
            int sign = c == '-' ? 1 : 0;
            at += sign;
            int first = at;
            long digits = 0;
            for (c = chars[at]; c >= '0' && c <= '9'; c = chars[++at]) {
                digits = digits * 10 + (c - '0');
            }
            long signed = (digits ^ -sign) + sign;
            if (!isPlain(chars, first, at - first, digits)
                    || (signed << unusedBits >> unusedBits) != signed
                    || (suffix != 0 && (chars[at++] | LOWER_CASE) != suffix)
                    || chars[at] != ',') {
                break;
            }
            array.add(signed);
            next = at + 1;
        }
        source.position = next;
        return count;
    }

    /** Returns whether there are digits before any point, which start with no needless zero and did not overflow. */
    private static boolean isPlain(char[] chars, int first, int count, long digits) {
        return count == 1 || (count > 1 && count <= MAX_DIGITS && digits >= 0 && chars[first] != '0');
    }

    private static boolean fits(long value, TagType type) {
        return type == TagType.LONG
                || value == (type == TagType.INT ? (int) value : type == TagType.BYTE ? (byte) value : (short) value);
    }

    /** Returns whether no grammar could continue the number. From 1.21.5 it may go on after white space. */
    private boolean endsAt(char[] chars, int index) {
        for (int at = index; ; at++) {
            char c = chars[at];
            if (c == ',' || c == '}' || c == ']' || (c == '\n' && grammar != SnbtGrammar.MODERN)) {
                return true;
            } else if (c != ' ' && c != '\n') {
                return false;
            }
        }
    }

    /** Moves past the number that was scanned, and returns it. */
    Tag take() {
        Tag tag = switch (type) {
            case BYTE -> new ByteTag((byte) value);
            case SHORT -> new ShortTag((short) value);
            case INT -> new IntTag((int) value);
            case LONG -> new LongTag(value);
            case FLOAT -> new FloatTag(toFloat());
            default -> new DoubleTag(toDouble());
        };
        source.position = end;
        return tag;
    }

    /** One division of two exact doubles is rounded correctly. */
    private double toDouble() {
        if (value > 1L << 53) {
            return Double.parseDouble(source.slice(source.position, digitsEnd));
        }
        double magnitude = (double) value / POWERS_OF_TEN[fractionDigits];
        return source.chars[source.position] == '-' ? -magnitude : magnitude;
    }

    /** Rounding twice is wrong only if the double is exactly halfway between two floats. */
    private float toFloat() {
        double wide = toDouble();
        boolean halfway = (Double.doubleToRawLongBits(wide) & DROPPED_BITS) == (DROPPED_BITS + 1) / 2;
        return halfway ? Float.parseFloat(source.slice(source.position, digitsEnd)) : (float) wide;
    }
}
