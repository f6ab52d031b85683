package dev.tagwalk.path;

import dev.tagwalk.stream.NbtCursor;

/** Finds the wrappers, {@code {"":value}}, in which a list of compounds holds its other values. */
final class Wrappers {
    private Wrappers() {}

    /**
     * If the compound at the cursor is a wrapper, opens it, moves to its value and returns true; the caller then closes
     * it. Otherwise does not move. Of an ordinary compound it reads only the first name.
     */
    static boolean open(NbtCursor cursor) {
        cursor.mark();
        cursor.beginCompound();
        int unnamed = 0;
        for (; cursor.hasNext() && cursor.name().isEmpty(); unnamed++) {
            cursor.skip();
        }
        boolean wrapper = unnamed > 0 && !cursor.hasNext();
        cursor.rewind();
        cursor.unmark();
        if (wrapper) {
            cursor.beginCompound();
            for (int duplicate = 1; duplicate < unnamed; duplicate++) {
                cursor.skip();
            }
        }
        return wrapper;
    }
}
