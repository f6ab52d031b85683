package dev.tagwalk.cli.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.tagwalk.internal.text.ControlCharacters;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes all the JSON that the command prints, through Jackson's streaming generator. It adds the layout, optional
 * colours, and escapes for the characters that a terminal would obey.
 *
 * {@snippet :
 * JsonWriter json = new JsonWriter(console.out).beginObject().put("chunks", 12).name("largest").beginArray();
 * json.beginRow().put("x", 3).put("z", -7).end(); // One line.
 * json.end().end();
 * }
 *
 * <p>Text reaches the target when the outermost value ends, or on {@link #flush}. No line break follows that value.
 */
public final class JsonWriter {
    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            .characterEscapes(new TerminalSafeEscapes())
            .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
            .streamWriteConstraints(StreamWriteConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .build();

    private interface Write {
        void run() throws IOException;
    }

    private final JsonGenerator generator;
    private final JsonLayout layout;
    private final Colors colors;

    /** Creates a writer that indents, without colours. */
    public JsonWriter(Appendable target) {
        this(target, true, Colors.NONE);
    }

    /** Creates a writer. Unless it is {@code pretty}, it writes no spaces and no line breaks. */
    public JsonWriter(Appendable target, boolean pretty, Colors colors) {
        this.colors = colors;
        layout = new JsonLayout(pretty);
        try {
            generator = FACTORY.createGenerator(new AppendingWriter(target)).setPrettyPrinter(layout);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Begins an object with one member on each line. */
    public JsonWriter beginObject() {
        layout.nextPerLine = 1;
        return write(generator::writeStartObject);
    }

    /** Begins an object that stays on one line, with all that is in it. */
    public JsonWriter beginRow() {
        layout.nextPerLine = 0;
        return write(generator::writeStartObject);
    }

    /** Begins an array with one element on each line. */
    public JsonWriter beginArray() {
        return beginArray(1);
    }

    /** Begins an array with this many elements on each line or, if that is 0, all on the line of its brackets. */
    public JsonWriter beginArray(int perLine) {
        layout.nextPerLine = perLine;
        return write(generator::writeStartArray);
    }

    /** Ends the innermost object or array. */
    public JsonWriter end() {
        return write(generator.getOutputContext().inObject() ? generator::writeEndObject : generator::writeEndArray);
    }

    /** Writes the name of a member, whose value must follow. */
    public JsonWriter name(String name) {
        return token(colors.keys(), () -> generator.writeFieldName(wellFormed(name)));
    }

    public JsonWriter value(@Nullable String text) {
        return text == null ? nullValue() : token(colors.strings(), () -> generator.writeString(wellFormed(text)));
    }

    public JsonWriter value(long number) {
        return token(colors.numbers(), () -> generator.writeNumber(number));
    }

    /** Writes the shortest number that reads back the same, or a string for NaN and the infinities. */
    public JsonWriter value(float number) {
        return token(colors.numbers(), () -> generator.writeNumber(number));
    }

    /** Writes the shortest number that reads back the same, or a string for NaN and the infinities. */
    public JsonWriter value(double number) {
        return token(colors.numbers(), () -> generator.writeNumber(number));
    }

    public JsonWriter value(boolean flag) {
        return token(colors.numbers(), () -> generator.writeBoolean(flag));
    }

    /** Writes an array of numbers on one line, without colours. */
    public JsonWriter values(int... numbers) {
        layout.nextPerLine = 0;
        return write(() -> generator.writeArray(numbers, 0, numbers.length));
    }

    /** Writes a number as a string, for readers that would round it. */
    public JsonWriter quotedValue(long number) {
        return token(colors.numbers(), () -> generator.writeString(Long.toString(number)));
    }

    public JsonWriter nullValue() {
        return token(colors.numbers(), generator::writeNull);
    }

    /** Writes a value that another {@code JsonWriter} made, or a piece of one. */
    public JsonWriter copyValue(String json, boolean isFirstPiece) {
        return write(isFirstPiece ? () -> generator.writeRawValue(json) : () -> generator.writeRaw(json));
    }

    public JsonWriter put(String name, @Nullable String text) {
        return name(name).value(text);
    }

    public JsonWriter put(String name, long number) {
        return name(name).value(number);
    }

    public JsonWriter put(String name, boolean flag) {
        return name(name).value(flag);
    }

    /** Writes a path as {@link Formats#path} spells it. */
    public JsonWriter put(String name, Path file) {
        return put(name, Formats.path(file));
    }

    /** Writes an integer, or null. */
    public JsonWriter putNullable(String name, @Nullable Number integer) {
        return integer == null ? name(name).nullValue() : put(name, integer.longValue());
    }

    /** Passes all that has been written to the target. */
    public void flush() {
        write(generator::flush);
    }

    private JsonWriter token(String color, Write token) {
        if (color.isEmpty()) {
            return write(token);
        }
        return write(() -> {
            layout.startColor(generator, color);
            token.run();
            generator.writeRaw(JsonLayout.END_COLOR);
        });
    }

    private JsonWriter write(Write step) {
        try {
            step.run();
            if (generator.getOutputContext().inRoot()) {
                generator.flush();
            }
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Replaces each lone surrogate with U+FFFD, since jq and other JSON readers refuse its escape. */
    private static String wellFormed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                int[] points = text.codePoints()
                        .map(c -> Character.getType(c) == Character.SURROGATE ? 0xFFFD : c)
                        .toArray();
                return new String(points, 0, points.length);
            }
        }
        return text;
    }

    private static final class TerminalSafeEscapes extends CharacterEscapes {
        private static final long serialVersionUID = 1;
        private static final int DELETE = 0x7F;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes[DELETE] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int c) {
            // Jackson also asks about each half of a surrogate pair.
            return ControlCharacters.isUnsafe(c) && !Character.isSurrogate((char) c)
                    ? new SerializedString(Formats.printable(Character.toString(c)))
                    : null;
        }
    }

    /** The target decides when its own text is sent, so flushing this does nothing. */
    private static final class AppendingWriter extends Writer {
        private final Appendable target;

        AppendingWriter(Appendable target) {
            this.target = target;
        }

        @Override
        public void write(char[] chars, int offset, int length) throws IOException {
            target.append(new String(chars, offset, length));
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
