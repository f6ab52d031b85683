package dev.tagwalk.cli.file;

import dev.tagwalk.cli.console.JsonWriter;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;

/** Writes the NBT values that it visits as JSON, in bounded memory. */
final class JsonPrinter implements NbtVisitor {
    private static final int NUMBERS_PER_LINE = 8;

    private final JsonWriter json;
    private final boolean quoteLongs;

    JsonPrinter(JsonWriter json, boolean quoteLongs) {
        this.json = json;
        this.quoteLongs = quoteLongs;
    }

    @Override
    public Step visitAbsent() {
        json.nullValue();
        return Step.CONTINUE;
    }

    @Override
    public Step visitCompound() {
        json.beginObject();
        return Step.CONTINUE;
    }

    @Override
    public Step visitName(StringView name) {
        json.name(name.toString());
        return Step.CONTINUE;
    }

    @Override
    public Step visitCompoundEnd() {
        json.end();
        return Step.CONTINUE;
    }

    @Override
    public Step visitList(TagType elementType, int size) {
        json.beginArray(elementType.isNumber() ? numbersPerLine(size) : 1);
        return Step.CONTINUE;
    }

    @Override
    public Step visitListEnd() {
        json.end();
        return Step.CONTINUE;
    }

    @Override
    public Step visitArray(ArrayView array) {
        json.beginArray(numbersPerLine(array.length()));
        boolean quoted = quoteLongs && array.type() == TagType.LONG_ARRAY;
        for (int i = 0; i < array.length(); i++) {
            integer(array.get(i), quoted);
        }
        json.end();
        return Step.CONTINUE;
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
        json.value(value);
        return Step.CONTINUE;
    }

    @Override
    public Step visitDouble(double value) {
        json.value(value);
        return Step.CONTINUE;
    }

    @Override
    public Step visitString(StringView value) {
        json.value(value.toString());
        return Step.CONTINUE;
    }

    private Step integer(long value, boolean quoted) {
        if (quoted) {
            json.quotedValue(value);
        } else {
            json.value(value);
        }
        return Step.CONTINUE;
    }

    /** A few numbers, such as a position, stay on the line of their brackets. */
    private static int numbersPerLine(int size) {
        return size <= NUMBERS_PER_LINE ? 0 : NUMBERS_PER_LINE;
    }
}
