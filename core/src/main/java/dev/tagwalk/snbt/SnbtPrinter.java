package dev.tagwalk.snbt;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Prints the values that it visits as SNBT, in bounded memory whatever their size.
 *
 * {@snippet :
 * cursor.wrap(stream).accept(SnbtPrinter.pretty(System.out));
 * }
 *
 * <p>When a value is complete, all its text has reached the output, with no line break after it, and another value may
 * follow. A root's name is not printed, and an absent document prints nothing. A failing output throws {@link
 * java.io.UncheckedIOException}. After a walk that failed or stopped, call only {@link #flush()}.
 *
 * <p>Numbers and quotes are written as the game writes them, and keys keep their order. Strings always have quotes, so
 * none is mistaken for NaN or an infinity. These are always escaped: control characters (DEL and C1 too), bidirectional
 * controls, line and paragraph separators, U+FEFF and lone surrogates.
 *
 * <p>Binary NBT stores each element of a mixed list in a wrapper, {@code {"":1}}. Wrappers are not printed, with
 * two exceptions. One that the game would not have written, as in {@code [{"":1},{"":2}]} or {@code [{"":{a:1}}]},
 * stays so that the text converts back to the same bytes. One also stays if more than about a megabyte of text passes
 * before it has ended and its list is known to be mixed. The methods of {@link Snbt} have no such bound.
 *
 * <p>A printer belongs to one thread at a time.
 */
public final class SnbtPrinter implements NbtVisitor {
    /** An open list, array or compound. */
    private static final class Level {
        final boolean compound;
        /** How many elements share a line, a power of two; 0 if all stay on the line of the brackets. */
        final int perLine;

        @Nullable
        Level parent;

        long count;
        /** In a compound that is an element of a list: where it starts. Otherwise -1. */
        long start = -1;
        /** In a compound that looks like a wrapper so far: where its value starts. Otherwise -1. */
        long valueStart = -1;
        /** The type of a wrapper's value; in a list of compounds, that of its first element, unwrapped. */
        @Nullable
        TagType type;
        /** In a list of compounds: whether its elements, unwrapped, differ in type. */
        boolean mixed;

        Level(boolean compound, int perLine) {
            this.compound = compound;
            this.perLine = perLine;
        }
    }

    private static final int MAX_RUN = 128;

    private final PrintBuffer buffer;
    private final Utf8Builder text;
    private final boolean pretty;
    /** The innermost open level. */
    private @Nullable Level top;

    private int depth;
    private int indent;
    private String keyColor = "";
    private String stringColor = "";
    private String numberColor = "";

    SnbtPrinter(PrintBuffer buffer, boolean pretty) {
        this.buffer = buffer;
        this.pretty = pretty;
        text = buffer.text;
    }

    /** Returns a printer that puts each value on one line, with no spaces. The output is neither flushed nor closed. */
    public static SnbtPrinter compact(Appendable out) {
        return new SnbtPrinter(new PrintBuffer(new Utf8Builder(), out, PrintBuffer.MAX_HELD), false);
    }

    /** Returns a printer that gives each entry a line, and indents. The output is neither flushed nor closed. */
    public static SnbtPrinter pretty(Appendable out) {
        return new SnbtPrinter(new PrintBuffer(new Utf8Builder(), out, PrintBuffer.MAX_HELD), true);
    }

    /**
     * Colours the text for a terminal, and returns this printer. Each argument holds the parameters of an ANSI SGR
     * sequence, such as {@code 36} or {@code 1;34}, or is empty for no colour.
     *
     * @throws IllegalArgumentException if one holds anything but digits and semicolons
     */
    public SnbtPrinter useColors(String keys, String strings, String numbers) {
        keyColor = checkColor(keys);
        stringColor = checkColor(strings);
        numberColor = checkColor(numbers);
        return this;
    }

    private static String checkColor(String color) {
        if (!color.matches("[0-9;]*")) {
            throw new IllegalArgumentException("a colour is digits and semicolons, such as 1;34, but is " + color);
        }
        return color;
    }

    /** Writes the buffered text of an unfinished value to the output. */
    public void flush() {
        buffer.flush();
    }

    @Override
    public Step visitCompound() {
        beginValue(TagType.COMPOUND);
        Level level = new Level(true, 1);
        if (top != null && !top.compound) {
            level.start = buffer.offset();
        }
        push(level);
        text.appendAscii('{');
        return Step.CONTINUE;
    }

    @Override
    public Step visitName(StringView name) {
        Level level = Objects.requireNonNull(top);
        String key = name.toString();
        boolean wrapper = level.count == 0 && level.start >= 0 && key.isEmpty();
        if (wrapper) {
            level.count++;
        } else {
            if (level.valueStart >= 0) {
                level.valueStart = -1;
                buffer.cancelWrapper();
                indent++;
            }
            beginMember(level);
        }
        beginColor(keyColor);
        QuotedTextCache.print(text, key, true);
        endColor(keyColor);
        text.appendAscii(':');
        if (pretty) {
            text.appendAscii(' ');
        }
        if (wrapper) {
            level.valueStart = buffer.offset();
            buffer.openWrapper();
        }
        return Step.CONTINUE;
    }

    @Override
    public Step visitCompoundEnd() {
        Level level = pop();
        TagType unwrapped = TagType.COMPOUND;
        if (level.valueStart < 0) {
            close(level, '}');
        } else {
            text.appendAscii('}');
            unwrapped = level.type == null ? unwrapped : level.type;
            if (unwrapped == TagType.COMPOUND) {
                buffer.cancelWrapper();
            } else {
                buffer.closeWrapper(level.start, level.valueStart, depth);
            }
        }
        if (level.start >= 0) {
            unwrapIfMixed(Objects.requireNonNull(top), unwrapped);
        }
        return endValue();
    }

    /**
     * Removes a list's wrappers once it is known to be mixed. Until then they stay, because {@code [1,2]} would read
     * back as a list of ints and not of compounds.
     */
    private void unwrapIfMixed(Level list, TagType type) {
        list.type = list.type == null ? type : list.type;
        list.mixed |= list.type != type;
        if (list.mixed) {
            buffer.unwrap(depth);
        }
    }

    @Override
    public Step visitList(TagType elementType, int size) {
        beginValue(TagType.LIST);
        push(sequenceLevel(elementType, size));
        text.appendAscii('[');
        return Step.CONTINUE;
    }

    @Override
    public Step visitListEnd() {
        buffer.keepWrappers(depth);
        close(pop(), ']');
        return endValue();
    }

    @Override
    public Step visitArray(ArrayView value) {
        beginValue(value.type());
        TagType element = switch (value.type()) {
            case BYTE_ARRAY -> TagType.BYTE;
            case INT_ARRAY -> TagType.INT;
            default -> TagType.LONG;
        };
        char letter = element.name().charAt(0);
        Level level = sequenceLevel(element, value.length());
        text.appendAscii('[').appendAscii(letter).appendAscii(';');
        if (pretty && level.perLine == 0 && value.length() > 0) {
            text.appendAscii(' ');
        }
        // A run is printed in one go: a line, or one number if each has its own colour codes.
        int run = !numberColor.isEmpty() ? 1 : pretty && level.perLine > 0 ? level.perLine : MAX_RUN;
        for (int from = 0, length = value.length(); from < length; from = (int) level.count) {
            beginMember(level);
            int to = from + Math.min(run, length - from);
            beginColor(numberColor).appendElements(value, from, to, element == TagType.INT ? '\0' : letter, pretty);
            endColor(numberColor);
            level.count = to;
        }
        close(level, ']');
        return endValue();
    }

    @Override
    public Step visitByte(byte value) {
        beginNumber(TagType.BYTE).appendInteger(value).appendAscii('b');
        return endNumber();
    }

    @Override
    public Step visitShort(short value) {
        beginNumber(TagType.SHORT).appendInteger(value).appendAscii('s');
        return endNumber();
    }

    @Override
    public Step visitInt(int value) {
        beginNumber(TagType.INT).appendInteger(value);
        return endNumber();
    }

    @Override
    public Step visitLong(long value) {
        beginNumber(TagType.LONG).appendInteger(value).appendAscii('L');
        return endNumber();
    }

    @Override
    public Step visitFloat(float value) {
        beginNumber(TagType.FLOAT).appendFloat(value).appendAscii('f');
        return endNumber();
    }

    @Override
    public Step visitDouble(double value) {
        beginNumber(TagType.DOUBLE).appendDouble(value).appendAscii('d');
        return endNumber();
    }

    @Override
    public Step visitString(StringView value) {
        String decoded = value.toString(); // Invalid text throws here, before a colour is turned on.
        beginValue(TagType.STRING);
        QuotedTextCache.print(beginColor(stringColor), decoded, false);
        endColor(stringColor);
        return endValue();
    }

    private void push(Level level) {
        level.parent = top;
        top = level;
        depth++;
    }

    private Level pop() {
        Level level = Objects.requireNonNull(top);
        top = level.parent;
        depth--;
        return level;
    }

    private static Level sequenceLevel(TagType elementType, int size) {
        int perLine = switch (elementType) {
            case BYTE, SHORT -> 16;
            case INT, FLOAT -> 8;
            case LONG, DOUBLE -> 4;
            default -> 1;
        };
        return new Level(false, elementType.isNumber() && size <= perLine ? 0 : perLine);
    }

    private Utf8Builder beginNumber(TagType type) {
        beginValue(type);
        return beginColor(numberColor);
    }

    private Step endNumber() {
        endColor(numberColor);
        return endValue();
    }

    private void beginValue(TagType type) {
        Level level = top;
        if (level == null) {
            return;
        }
        if (level.compound) {
            level.type = type;
        } else {
            beginMember(level);
        }
    }

    private Step endValue() {
        if (top == null) {
            buffer.flush();
        } else {
            buffer.flushIfFull();
        }
        return Step.CONTINUE;
    }

    /** Prints what comes before an element or an entry. */
    private void beginMember(Level level) {
        buffer.flushIfFull();
        if (level.count > 0) {
            text.appendAscii(',');
        } else if (level.perLine > 0) {
            indent++;
        }
        if (pretty) {
            if (level.perLine > 0 && (level.count & (level.perLine - 1)) == 0) {
                newLine();
            } else if (level.count > 0) {
                text.appendAscii(' ');
            }
        }
        level.count++;
    }

    private void close(Level level, char bracket) {
        if (level.count > 0 && level.perLine > 0) {
            indent--;
            newLine();
        }
        text.appendAscii(bracket);
    }

    private void newLine() {
        if (pretty) {
            text.appendLineBreak(2 * indent);
        }
    }

    private Utf8Builder beginColor(String color) {
        return color.isEmpty() ? text : text.append("\033[").append(color).appendAscii('m');
    }

    private void endColor(String color) {
        if (!color.isEmpty()) {
            text.append("\033[0m");
        }
    }
}
