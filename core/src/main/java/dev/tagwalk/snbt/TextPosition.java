package dev.tagwalk.snbt;

/**
 * A line and column. LF, CR and CRLF each end a line.
 *
 * @param index the number of chars before it
 * @param previous the last of them
 */
record TextPosition(long line, long column, long index, char previous) {
    static final TextPosition START = new TextPosition(1, 1, 0, '\0');

    private static final int PIECE = 8192;

    /** Returns the position of an index in a string. */
    static TextPosition in(String text, int index) {
        TextPosition position = START;
        char[] piece = new char[Math.min(index, PIECE)];
        while (position.index < index) {
            int from = (int) position.index;
            int count = Math.min(index - from, PIECE);
            text.getChars(from, from + count, piece, 0);
            position = position.after(piece, count);
        }
        return position;
    }

    /** Returns the position that is reached from this one by reading the first {@code count} chars of {@code text}. */
    TextPosition after(char[] text, int count) {
        long newLine = line;
        long newColumn = column;
        for (int i = 0; i < count; i++) {
            char c = text[i];
            if (c > '\r' && c < Character.MIN_LOW_SURROGATE) {
                newColumn++;
                continue;
            }
            char before = i == 0 ? previous : text[i - 1];
            if (c == '\r' || (c == '\n' && before != '\r')) {
                newLine++;
                newColumn = 1;
            } else if (c != '\n' && !Character.isSurrogatePair(before, c) && !(c == TextWindow.BOM && newColumn == 1)) {
                newColumn++;
            }
        }
        return new TextPosition(newLine, newColumn, index + count, count == 0 ? previous : text[count - 1]);
    }
}
