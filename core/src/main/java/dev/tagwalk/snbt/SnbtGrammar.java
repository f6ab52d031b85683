package dev.tagwalk.snbt;

/**
 * The grammars in which SNBT is written. Each allows one trailing comma, and lets the last of two equal keys win. None
 * allows a comment at the end of a line.
 */
public enum SnbtGrammar {
    /**
     * The default: {@link #MODERN}, with what {@link #CLASSIC} and {@link #FTB} add to it. Everything that
     * {@link SnbtPrinter} prints reads back under this grammar.
     *
     * <p>Where the three disagree, {@code MODERN} decides, so {@code 1e3} is a double, {@code 128b} is an error and
     * {@code null} is a string. There are two exceptions. NaN and the infinities are numbers. A number ends at a line
     * break or at a space after {@code 0b}, so {@code [0b 1b]} is two bytes.
     *
     * <p>White space may replace a comma, but a string without quotes needs a comma or a line break after it:
     * {@code [hello world]} is an error. An array takes any number that fits exactly.
     */
    ANY,
    /**
     * Java Edition from 1.21.5: mixed lists, escapes, hexadecimal, binary and unsigned integers, {@code bool()} and
     * {@code uuid()}. A bare value that starts like a number must be one, so {@code 007}, {@code 1a},
     * {@code -Infinityf} and {@code 1.0e999} are errors. An array takes integers that are no wider than its own.
     *
     * <p>The escapes are a backslash followed by a quote, a backslash, one of {@code b t n f r s}, {@code x}, {@code u}
     * or {@code U} with 2, 4 or 8 hexadecimal digits, or {@code N{SNOWMAN}}.
     *
     * <p>As in the game, white space is skipped inside a number ({@code - 1 b} is -1b, and {@code [0b 1b]} is one byte
     * in binary), after a backslash, and around the braces of a named escape. {@code bool(x)} tests the low byte of the
     * whole part, so {@code bool(0.5)} and {@code bool(256)} are {@code 0b}.
     */
    MODERN,
    /**
     * Java Edition before 1.21.5. A bare value that is not a valid number, such as {@code 128b} or {@code 1e3}, is a
     * string, and {@code 1.0e999} is infinity. Only the backslash and the enclosing quote can be escaped. An array
     * takes only elements of its own type.
     */
    CLASSIC,
    /**
     * The quests and configs of FTB's mods. Numbers are as in {@link #CLASSIC}, plus NaN and the infinities, which may
     * be written with the infinity sign. An entry whose value is {@code null}, {@code end} or {@code END} is absent.
     *
     * <p>It allows missing commas, comment lines that start with {@code #} or {@code //}, {@code =} for {@code :},
     * empty keys, any letter in a bare word, and array types in lower case. An array takes any number that fits
     * exactly. A string may have the escapes {@code b t n f r}, but no raw line break.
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
