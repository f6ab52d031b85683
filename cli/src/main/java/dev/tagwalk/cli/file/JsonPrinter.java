package dev.tagwalk.cli.file;

import dev.tagwalk.cli.console.Colors;
import dev.tagwalk.cli.console.Escapes;
import dev.tagwalk.cli.console.StandardOutput;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import java.util.ArrayDeque;
import java.util.Deque;

/** Prints the values that it visits as JSON, in bounded memory, with no line break after them. */
final class JsonPrinter implements NbtVisitor {
    private static final int NUMBERS_PER_LINE = 8;

    /** An open object or array. */
    private static final class Level {
        final boolean object;
        /** How many elements share a line; 0 if all stay on the line of the brackets. */
        final int perLine;

        long count;

        Level(boolean object, int perLine) {
            this.object = object;
            this.perLine = perLine;
        }

        static Level ofNumbers(int size) {
            return new Level(false, size <= NUMBERS_PER_LINE ? 0 : NUMBERS_PER_LINE);
        }
    }

    private final StandardOutput out;
    private final boolean pretty;
    private final boolean quoteLongs;
    private final Colors colors;
    private final Deque<Level> levels = new ArrayDeque<>();
    private final StringBuilder token = new StringBuilder();

    JsonPrinter(StandardOutput out, boolean pretty, boolean quoteLongs, Colors colors) {
        this.out = out;
        this.pretty = pretty;
        this.quoteLongs = quoteLongs;
        this.colors = colors;
    }

    @Override
    public Step visitAbsent() {
        return value(colors.numbers(), token().append("null"));
    }

    @Override
    public Step visitCompound() {
        return open('{', new Level(true, 1));
    }

    @Override
    public Step visitName(StringView name) {
        StringBuilder key = Escapes.appendJson(token(), name.toString());
        separate(levels.element());
        print(colors.keys(), key);
        out.append(pretty ? ": " : ":");
        return Step.CONTINUE;
    }

    @Override
    public Step visitCompoundEnd() {
        return close('}');
    }

    @Override
    public Step visitList(TagType elementType, int size) {
        return open('[', elementType.isNumber() ? Level.ofNumbers(size) : new Level(false, 1));
    }

    @Override
    public Step visitListEnd() {
        return close(']');
    }

    @Override
    public Step visitArray(ArrayView array) {
        open('[', Level.ofNumbers(array.length()));
        boolean quoted = quoteLongs && array.type() == TagType.LONG_ARRAY;
        for (int i = 0; i < array.length(); i++) {
            integer(array.get(i), quoted);
        }
        return close(']');
    }

    @Override
    public Step visitByte(byte value) {
        return integer(value, false);
    }

    @Override
    public Step visitShort(short value) {
        return integer(value, false);
    }

    @Override
    public Step visitInt(int value) {
        return integer(value, false);
    }

    @Override
    public Step visitLong(long value) {
        return integer(value, quoteLongs);
    }

    @Override
    public Step visitFloat(float value) {
        return number(token().append(value), !Float.isFinite(value));
    }

    @Override
    public Step visitDouble(double value) {
        return number(token().append(value), !Double.isFinite(value));
    }

    @Override
    public Step visitString(StringView value) {
        return value(colors.strings(), Escapes.appendJson(token(), value.toString()));
    }

    private StringBuilder token() {
        token.setLength(0);
        return token;
    }

    private Step integer(long value, boolean quoted) {
        return number(token().append(value), quoted);
    }

    private Step number(StringBuilder digits, boolean quoted) {
        return value(colors.numbers(), quoted ? digits.insert(0, '"').append('"') : digits);
    }

    private Step value(String color, CharSequence text) {
        beginValue();
        print(color, text);
        return Step.CONTINUE;
    }

    private void print(String color, CharSequence text) {
        if (color.isEmpty()) {
            out.append(text);
        } else {
            out.append("\033[" + color + "m" + text + "\033[0m");
        }
    }

    private Step open(char bracket, Level level) {
        beginValue();
        out.append(bracket);
        levels.push(level);
        return Step.CONTINUE;
    }

    private Step close(char bracket) {
        Level level = levels.pop();
        if (level.count > 0 && level.perLine > 0) {
            newLine();
        }
        out.append(bracket);
        return Step.CONTINUE;
    }

    private void beginValue() {
        Level level = levels.peek();
        if (level != null && !level.object) {
            separate(level);
        }
    }

    private void separate(Level level) {
        if (level.count > 0) {
            out.append(',');
        }
        if (pretty && level.perLine > 0 && level.count % level.perLine == 0) {
            newLine();
        } else if (pretty && level.count > 0) {
            out.append(' ');
        }
        level.count++;
    }

    private void newLine() {
        if (pretty) {
            out.append('\n').append("  ".repeat(levels.size()));
        }
    }
}
