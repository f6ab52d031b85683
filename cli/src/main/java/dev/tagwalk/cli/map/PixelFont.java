package dev.tagwalk.cli.map;

import java.util.List;

/** The few letters that a legend needs, drawn here because a server may have no fonts. All are shown as capitals. */
final class PixelFont {
    static final int HEIGHT = 7;
    /** A letter's width, with the gap after it. */
    static final int ADVANCE = 6;

    private static final String LETTERS = "0124568<+ABCDEHIKLMNORSTUWZ";
    private static final List<String> ROWS = """
            .###. ..#.. .###. #..#. ##### .###. .###. ..... ..... ..#.. ####. .#### ####. ##### #...# .###. #...# #.... #...# #...# .###. ####. .#### ##### #...# #...# #####
            #...# .##.. #...# #..#. #.... #.... #...# ...#. ..#.. .#.#. #...# #.... #...# #.... #...# ..#.. #..#. #.... ##.## ##..# #...# #...# #.... ..#.. #...# #...# ....#
            #...# #.#.. ....# #..#. ####. #.... #...# ..#.. ..#.. #...# #...# #.... #...# #.... #...# ..#.. #.#.. #.... #.#.# ##..# #...# #...# #.... ..#.. #...# #...# ...#.
            #...# ..#.. ..##. ##### ....# ####. .###. .#... ##### #...# ####. #.... #...# ####. ##### ..#.. ##... #.... #...# #.#.# #...# ####. .###. ..#.. #...# #...# ..#..
            #...# ..#.. .#... ...#. ....# #...# #...# ..#.. ..#.. ##### #...# #.... #...# #.... #...# ..#.. #.#.. #.... #...# #..## #...# #..#. ....# ..#.. #...# #.#.# .#...
            #...# ..#.. #.... ...#. ....# #...# #...# ...#. ..#.. #...# #...# #.... #...# #.... #...# ..#.. #..#. #.... #...# #..## #...# #...# ....# ..#.. #...# ##.## #....
            .###. ##### ##### ...#. ####. .###. .###. ..... ..... #...# ####. .#### ####. ##### #...# .###. #...# ##### #...# #...# .###. #...# ####. ..#.. .###. #...# #####
            """.lines().toList();

    private PixelFont() {}

    /** Returns whether a pixel of a line of text is set. The text's top left corner is at 0, 0. */
    static boolean isSet(String text, int x, int y) {
        if (x < 0 || x >= ADVANCE * text.length() || x % ADVANCE == ADVANCE - 1 || y < 0 || y >= HEIGHT) {
            return false;
        }
        char letter = Character.toUpperCase(text.charAt(x / ADVANCE));
        int index = LETTERS.indexOf(letter);
        if (index < 0 && letter != ' ') {
            throw new IllegalArgumentException("the font has no " + letter);
        }
        return index >= 0 && ROWS.get(y).charAt(ADVANCE * index + x % ADVANCE) == '#';
    }
}
