package dev.tagwalk.cli;

/** The parameters of the ANSI sequences that colour printed values. An empty one is no colour. */
record Colors(String keys, String strings, String numbers) {
    static final Colors NONE = new Colors("", "", "");
    static final Colors TERMINAL = new Colors("36", "32", "33");
}
