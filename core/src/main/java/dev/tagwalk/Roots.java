package dev.tagwalk;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.TagType;

/** What may follow a root. */
final class Roots {
    private Roots() {}

    /** Returns whether any byte follows the root that was just read. The cursor is of no use afterwards. */
    static boolean hasMoreBytes(NbtCursor cursor) {
        long end = cursor.offset();
        try {
            return cursor.hasNext();
        } catch (NbtException e) {
            if (cursor.mismatch("", "").offset() == end) {
                throw e; // No byte came, so the error is the stream's own, such as a bad checksum.
            }
            return true;
        }
    }

    /** Returns whether a file has another root. Only one of the first root's type is more than stray bytes. */
    static boolean hasAnother(NbtCursor cursor, TagType type) {
        long end = cursor.offset();
        if (!cursor.hasNext()) {
            return false;
        }
        if (cursor.peek() != type || type == TagType.END) {
            throw trailing(end);
        }
        return true;
    }

    static NbtException trailing(long end) {
        return new NbtException(NbtException.Kind.MALFORMED, "the end of the input", "bytes after the root", "", end);
    }
}
