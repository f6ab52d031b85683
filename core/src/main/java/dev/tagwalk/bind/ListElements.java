package dev.tagwalk.bind;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtReader;
import dev.tagwalk.stream.TagType;

/**
 * Reads the elements of lists. A mixed list stores an element in a wrapper, {@code {"":value}}, which is removed here.
 */
final class ListElements {
    private ListElements() {}

    static <T> T read(NbtReader list, Codec<T> element) {
        if (list.peek() == TagType.COMPOUND) {
            if (!(list instanceof NbtCursor cursor)) {
                return BufferedValues.read(list, copy -> read(copy, element));
            }
            if (cursor.beginWrapper()) {
                T value = element.read(cursor);
                cursor.endCompound();
                return value;
            }
        }
        return element.read(list);
    }

    /** Returns whether the compound at the cursor is a wrapper, and does not move. */
    static boolean isWrapper(NbtCursor cursor) {
        cursor.mark();
        boolean wrapper = cursor.beginWrapper();
        cursor.rewind();
        cursor.unmark();
        return wrapper;
    }
}
