package dev.tagwalk.internal.text;

/** Writes the paths in errors, in the game's path syntax. */
public final class PathSyntax {
    private static final int MAX_SHOWN = 240;
    private static final int SHOWN_START = 120;
    private static final int SHOWN_END = 100;

    private PathSyntax() {}

    /** Returns whether a character can stand in a key that has no quotes. */
    public static boolean isBare(int character) {
        return " \"'[]{}.".indexOf(character) < 0;
    }

    /** Returns a key as a step of a path: in quotes if it needs them. */
    public static String key(String key) {
        return !key.isEmpty() && key.chars().allMatch(PathSyntax::isBare) ? key : quote(key);
    }

    /** Returns text in double quotes, with a backslash before each quote and backslash in it. */
    public static String quote(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** Returns an error's message, up to its position. The middle of a very long path is left out. */
    public static String describe(String path, String expected, String found) {
        int size = path.length();
        String shown =
                size > MAX_SHOWN ? path.substring(0, SHOWN_START) + " ... " + path.substring(size - SHOWN_END) : path;
        return (path.isEmpty() ? "" : shown + ": ") + "expected " + expected + ", found " + found;
    }
}
