package dev.tagwalk.snbt;

/** A line and column. LF, CR and CRLF each end a line. */
final class TextPosition {
    long line = 1;
    long column = 1;
    long index;

    private char previous;

    /** Returns the position that is reached from this one by reading the first {@code count} chars of {@code text}. */
    TextPosition after(CharSequence text, int count) {
        TextPosition position = new TextPosition();
        position.line = line;
        position.column = column;
        position.index = index;
        position.previous = previous;
        for (int i = 0; i < count; i++) {
            position.advance(text.charAt(i));
        }
        return position;
    }

    private void advance(char c) {
        if (c == '\r' || (c == '\n' && previous != '\r')) {
            line++;
            column = 1;
        } else if (c != '\n' && !Character.isSurrogatePair(previous, c) && !(c == TextWindow.BOM && column == 1)) {
            column++;
        }
        previous = c;
        index++;
    }
}
