package dev.tagwalk.snbt;

/** A line and column. LF, CR and CRLF each end a line. */
final class Place {
    long line = 1;
    long column = 1;
    long index;

    private char previous;

    /** Returns the place that lies the first {@code count} chars of {@code text} further on. */
    Place after(CharSequence text, int count) {
        Place place = new Place();
        place.line = line;
        place.column = column;
        place.index = index;
        place.previous = previous;
        for (int i = 0; i < count; i++) {
            place.pass(text.charAt(i));
        }
        return place;
    }

    private void pass(char c) {
        if (c == '\r' || (c == '\n' && previous != '\r')) {
            line++;
            column = 1;
        } else if (c != '\n' && !Character.isSurrogatePair(previous, c) && !(c == Source.BOM && column == 1)) {
            column++;
        }
        previous = c;
        index++;
    }
}
