package dev.tagwalk.cli.console;

/** The parameters of the ANSI sequences that colour printed values. An empty one is no colour. */
public record Colors(String keys, String strings, String numbers) {
    public static final Colors NONE = new Colors("", "", "");
    public static final Colors TERMINAL = new Colors("36", "32", "33");
}
