package dev.tagwalk.cli.console;

/** Prints results as they come: as lines, or as the array that opens a JSON object. */
public final class ResultPrinter {
    private final Console console;
    private final boolean json;
    private final String opening;
    /** The last JSON result waits to learn if a comma follows, as the progress bar needs whole lines above it. */
    private String held = "";

    private long count;

    public ResultPrinter(Console console, boolean json, String key) {
        this.console = console;
        this.json = json;
        opening = "{\n  \"" + key + "\": [\n";
    }

    public long count() {
        return count;
    }

    /** Takes a line of text, or the members of a JSON object. */
    public void add(String result) {
        if (json) {
            console.result(count == 0 ? opening : held + ",\n");
            held = "    {" + result + "}";
        } else {
            console.result(result + "\n");
        }
        count++;
    }

    /** Ends the JSON object with its other members. */
    public void endJson(String members) {
        console.out.line((count == 0 ? opening.strip() : held + "\n  ") + "],\n" + members + "\n}");
    }
}
