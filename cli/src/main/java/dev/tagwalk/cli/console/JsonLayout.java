package dev.tagwalk.cli.console;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** Writes what stands between the tokens of a {@link JsonWriter}: separators, indentation and the start of a colour. */
final class JsonLayout implements PrettyPrinter {
    static final String END_COLOR = "\033[0m";

    /** An open object or array. */
    private static final class Level {
        /** How many elements share a line; 0 if all stay on the line of the brackets. */
        final int perLine;

        long count;

        Level(int perLine) {
            this.perLine = perLine;
        }
    }

    /** How many elements share a line in the next object or array that is begun. */
    int nextPerLine;

    private final boolean pretty;
    private final Deque<Level> levels = new ArrayDeque<>();
    private String nextColor = "";

    JsonLayout(boolean pretty) {
        this.pretty = pretty;
    }

    /** Starts a colour at the next token, after the separator that the generator will ask for first. */
    void startColor(JsonGenerator out, String color) throws IOException {
        nextColor = color;
        if (levels.isEmpty()) {
            writeColor(out);
        }
    }

    @Override
    public void writeRootValueSeparator(JsonGenerator out) {}

    @Override
    public void writeStartObject(JsonGenerator out) throws IOException {
        open(out, '{');
    }

    @Override
    public void beforeObjectEntries(JsonGenerator out) throws IOException {
        separate(out);
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
        separate(out);
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
        out.writeRaw(pretty ? ": " : ":");
        writeColor(out);
    }

    @Override
    public void writeEndObject(JsonGenerator out, int members) throws IOException {
        close(out, '}');
    }

    @Override
    public void writeStartArray(JsonGenerator out) throws IOException {
        open(out, '[');
    }

    @Override
    public void beforeArrayValues(JsonGenerator out) throws IOException {
        separate(out);
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
        separate(out);
    }

    @Override
    public void writeEndArray(JsonGenerator out, int elements) throws IOException {
        close(out, ']');
    }

    private void open(JsonGenerator out, char bracket) throws IOException {
        Level outer = levels.peek();
        levels.push(new Level(!pretty || (outer != null && outer.perLine == 0) ? 0 : nextPerLine));
        out.writeRaw(bracket);
    }

    private void close(JsonGenerator out, char bracket) throws IOException {
        Level level = levels.pop();
        if (level.count > 0 && level.perLine > 0) {
            newLine(out);
        }
        out.writeRaw(bracket);
    }

    private void separate(JsonGenerator out) throws IOException {
        Level level = levels.element();
        if (level.count > 0) {
            out.writeRaw(',');
        }
        if (level.perLine > 0 && level.count % level.perLine == 0) {
            newLine(out);
        } else if (pretty && level.count > 0) {
            out.writeRaw(' ');
        }
        level.count++;
        writeColor(out);
    }

    private void newLine(JsonGenerator out) throws IOException {
        out.writeRaw('\n');
        out.writeRaw("  ".repeat(levels.size()));
    }

    private void writeColor(JsonGenerator out) throws IOException {
        if (!nextColor.isEmpty()) {
            out.writeRaw("\033[" + nextColor + "m");
            nextColor = "";
        }
    }
}
