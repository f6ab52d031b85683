package dev.tagwalk.snbt;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import java.util.ArrayDeque;
import java.util.Deque;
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
 * stays so that the text converts back to the same bytes. One also stays if more than about a million chars pass
 * before it has ended and its list is known to be mixed. The methods of {@link Snbt} have no such bound.
 *
 * <p>A printer belongs to one thread at a time.
 */
public final class SnbtPrinter implements NbtVisitor {
    /** An open list, array or compound. */
    private static final class Level {
        final boolean compound;
        /** How many elements share a line; 0 if all stay on the line of the brackets. */
        final int perLine;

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

    private final PrintBuffer buffer;
    private final StringBuilder text;
    private final boolean pretty;
    private final Deque<Level> levels = new ArrayDeque<>();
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
        return new SnbtPrinter(new PrintBuffer(out, PrintBuffer.MAX_HELD), false);
    }

    /** Returns a printer that gives each entry a line, and indents. The output is neither flushed nor closed. */
    public static SnbtPrinter pretty(Appendable out) {
        return new SnbtPrinter(new PrintBuffer(out, PrintBuffer.MAX_HELD), true);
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
        if (!levels.isEmpty() && !levels.element().compound) {
            level.start = buffer.offset();
        }
        levels.push(level);
        text.append('{');
        return Step.CONTINUE;
    }

    @Override
    public Step visitName(StringView name) {
        Level level = levels.element();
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
        StringQuoting.appendKey(text, key);
        endColor(keyColor);
        text.append(pretty ? ": " : ":");
        if (wrapper) {
            level.valueStart = buffer.offset();
            buffer.openWrapper();
        }
        return Step.CONTINUE;
    }

    @Override
    public Step visitCompoundEnd() {
        Level level = levels.pop();
        TagType unwrapped = TagType.COMPOUND;
        if (level.valueStart < 0) {
            close(level, '}');
        } else {
            text.append('}');
            unwrapped = level.type == null ? unwrapped : level.type;
            if (unwrapped == TagType.COMPOUND) {
                buffer.cancelWrapper();
            } else {
                buffer.closeWrapper(level.start, level.valueStart, levels.size());
            }
        }
        if (level.start >= 0) {
            unwrapIfMixed(levels.element(), unwrapped);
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
            buffer.unwrap(levels.size());
        }
    }

    @Override
    public Step visitList(TagType elementType, int size) {
        beginValue(TagType.LIST);
        levels.push(sequenceLevel(elementType, size));
        text.append('[');
        return Step.CONTINUE;
    }

    @Override
    public Step visitListEnd() {
        buffer.keepWrappers(levels.size());
        close(levels.pop(), ']');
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
        text.append('[').append(letter).append(pretty && level.perLine == 0 && value.length() > 0 ? "; " : ";");
        for (int i = 0; i < value.length(); i++) {
            long number = value.get(i);
            beginMember(level);
            beginColor(numberColor).append(number);
            if (element != TagType.INT) {
                text.append(letter);
            }
            endColor(numberColor);
        }
        close(level, ']');
        return endValue();
    }

    @Override
    public Step visitByte(byte value) {
        beginNumber(TagType.BYTE).append(value).append('b');
        return endNumber();
    }

    @Override
    public Step visitShort(short value) {
        beginNumber(TagType.SHORT).append(value).append('s');
        return endNumber();
    }

    @Override
    public Step visitInt(int value) {
        beginNumber(TagType.INT).append(value);
        return endNumber();
    }

    @Override
    public Step visitLong(long value) {
        beginNumber(TagType.LONG).append(value).append('L');
        return endNumber();
    }

    @Override
    public Step visitFloat(float value) {
        beginNumber(TagType.FLOAT).append(value).append('f');
        return endNumber();
    }

    @Override
    public Step visitDouble(double value) {
        beginNumber(TagType.DOUBLE).append(value).append('d');
        return endNumber();
    }

    @Override
    public Step visitString(StringView value) {
        String decoded = value.toString(); // Invalid text throws here, before a colour is turned on.
        beginValue(TagType.STRING);
        StringQuoting.appendQuoted(beginColor(stringColor), decoded);
        endColor(stringColor);
        return endValue();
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

    private StringBuilder beginNumber(TagType type) {
        beginValue(type);
        return beginColor(numberColor);
    }

    private Step endNumber() {
        endColor(numberColor);
        return endValue();
    }

    private void beginValue(TagType type) {
        Level level = levels.peek();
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
        if (levels.isEmpty()) {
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
            text.append(',');
        } else if (level.perLine > 0) {
            indent++;
        }
        if (level.perLine > 0 && level.count % level.perLine == 0) {
            newLine();
        } else if (pretty && level.count > 0) {
            text.append(' ');
        }
        level.count++;
    }

    private void close(Level level, char bracket) {
        if (level.count > 0 && level.perLine > 0) {
            indent--;
            newLine();
        }
        text.append(bracket);
    }

    private void newLine() {
        if (pretty) {
            text.append('\n').repeat(' ', 2 * indent);
        }
    }

    private StringBuilder beginColor(String color) {
        return color.isEmpty() ? text : text.append("\033[").append(color).append('m');
    }

    private void endColor(String color) {
        if (!color.isEmpty()) {
            text.append("\033[0m");
        }
    }
}
