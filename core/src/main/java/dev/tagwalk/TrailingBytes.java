package dev.tagwalk;

import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;

/** Decides whether the bytes after a root are another root, or an error. */
final class TrailingBytes {
    static final String IGNORE_OPTION = "FileOptions.withTrailingBytesIgnored";

    private TrailingBytes() {}

    /** Returns whether any byte follows the root that was just read. The cursor cannot be used afterwards. */
    static boolean exist(NbtCursor cursor) {
        long end = cursor.offset();
        try {
            return cursor.hasNext();
        } catch (NbtException e) {
            if (cursor.offset() == end) {
                throw e; // No byte was read, so the error comes from the stream, such as a bad checksum.
            }
            return true;
        }
    }

    /** Returns whether a file has another root. It must have the first root's type, and anything else is an error. */
    static boolean areAnotherRoot(NbtCursor cursor, TagType type) {
        long end = cursor.offset();
        try {
            if (!cursor.hasNext()) {
                return false;
            }
        } catch (NbtException e) {
            if (e.kind() == Kind.LIMIT || cursor.offset() == end) {
                throw e;
            }
            throw errorInFile(e.kind(), end); // The kind is kept, since a truncated root may be a valid one.
        }
        if (cursor.peek() != type || type == TagType.END) {
            throw errorInFile(Kind.MALFORMED, end);
        }
        return true;
    }

    private static NbtException errorInFile(Kind kind, long end) {
        String found = "bytes after the root, which the game ignores; " + IGNORE_OPTION + " does too";
        return new NbtException(kind, "the end of the input", found, "", end).initSetting(IGNORE_OPTION);
    }

    /** Returns the error for bytes after a document that should have been the whole input. */
    static NbtException error(long end) {
        return new NbtException(Kind.MALFORMED, "the end of the input", "bytes after the root", "", end);
    }
}
