package dev.tagwalk.cli.console;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prints a command's results as they come: as lines of text, or as the array that opens its JSON object. */
public final class ResultPrinter {
    private final Console console;
    private final String arrayName;
    private @Nullable JsonWriter json;
    private long count;

    /** Takes the name of the JSON member that holds the results. Nothing is printed yet. */
    public ResultPrinter(Console console, String arrayName) {
        this.console = console;
        this.arrayName = arrayName;
    }

    /** Returns how many results have been printed. */
    public long count() {
        return count;
    }

    /** Prints a result as a line of text, which the caller has made {@linkplain Formats#printable printable}. */
    public void addLine(CharSequence line) {
        console.out.line(line);
        count++;
    }

    /** Prints a result as a JSON object on one line, given what writes its members. */
    public void addJson(Consumer<JsonWriter> members) {
        members.accept(json().beginRow());
        json().end().flush();
        count++;
    }

    /** Ends the array, and then the JSON object, given what writes its other members. */
    public void endJson(Consumer<JsonWriter> members) {
        members.accept(json().end());
        json().end();
        console.out.endLine();
    }

    /** Returns the writer, which is inside the array of results until {@link #endJson}. */
    public JsonWriter json() {
        if (json == null) {
            json = new JsonWriter(console.out).beginObject().name(arrayName).beginArray();
        }
        return json;
    }
}
