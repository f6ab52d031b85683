package dev.tagwalk.snbt;

/** The grammars in which SNBT is written. */
public enum SnbtGrammar {
    /**
     * The default: {@link #MODERN}, with what {@link #CLASSIC} and {@link #FTB} add to it. Where they disagree, {@code
     * MODERN} decides, so {@code 1e3} is a double, {@code 128b} is an error and {@code null} is a string. There are two
     * exceptions: NaN and the infinities are numbers, and a number ends at a line break or at a blank after {@code 0b}.
     * All that {@link SnbtPrinter} prints reads back under this grammar.
     */
    ANY,
    /**
     * Java Edition from 1.21.5: mixed lists, escapes, hexadecimal, binary and unsigned integers, {@code bool()} and
     * {@code uuid()}. A bare value that starts like a number must be one.
     */
    MODERN,
    /**
     * Java Edition before 1.21.5. A bare value that is not a valid number, such as {@code 128b} or {@code 1e3}, is a
     * string, and only the backslash and the enclosing quote can be escaped.
     */
    CLASSIC,
    /**
     * The quests and configs of FTB's mods: optional commas, comment lines, {@code =} for {@code :}, empty keys, NaN
     * and infinities. An entry whose value is {@code null}, {@code end} or {@code END} is absent.
     */
    FTB;

    /** Returns whether 1.21.5's numbers, escapes, operations and mixed lists are read. */
    boolean hasModern() {
        return this == ANY || this == MODERN;
    }

    /** Returns whether FTB's additions to the syntax are read. */
    boolean hasFtb() {
        return this == ANY || this == FTB;
    }
}
