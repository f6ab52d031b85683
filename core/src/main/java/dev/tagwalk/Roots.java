package dev.tagwalk;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;

/** What may follow a root. */
final class Roots {
    static final String IGNORE_OPTION = "FileOptions.withTrailingBytesIgnored";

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
        try {
            if (!cursor.hasNext()) {
                return false;
            }
        } catch (NbtException e) {
            if (e.kind() == Kind.LIMIT || cursor.mismatch("", "").offset() == end) {
                throw e;
            }
            throw trailingInFile(e.kind(), end); // If they are cut short, they may be the start of another root.
        }
        if (cursor.peek() != type || type == TagType.END) {
            throw trailingInFile(Kind.MALFORMED, end);
        }
        return true;
    }

    private static NbtException trailingInFile(Kind kind, long end) {
        String found = "bytes after the root, which the game ignores; " + IGNORE_OPTION + " does too";
        return new NbtException(kind, "the end of the input", found, "", end);
    }

    static NbtException trailing(long end) {
        return new NbtException(Kind.MALFORMED, "the end of the input", "bytes after the root", "", end);
    }
}
