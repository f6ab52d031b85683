package dev.tagwalk;

import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtVisitor;
import dev.tagwalk.stream.StringView;
import dev.tagwalk.stream.TagType;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to read a file, or its start, in one dialect. The wrong dialect misreads a length, and so sooner or later
 * takes ids and lengths for part of a name. Control characters in names are therefore the sign of a wrong dialect.
 */
final class DialectAttempt implements NbtVisitor {
    /** The most bytes that an empty compound takes in a network dialect. */
    private static final int EMPTY_NETWORK_ROOT = 3;

    final Dialect dialect;

    /** Why the file is not in this dialect, if it is not. */
    @Nullable
    NbtException error;

    /** Whether every name was text without control characters. */
    boolean clean = true;
    /**
     * How much of the first root looked right: the characters of its clean names, plus one for each list or compound.
     */
    long evidence;

    String rootName = "";

    private boolean inFirstRoot = true;

    /**
     * Reads all that the cursor has.
     *
     * @param whole false if that is only the start of the file, so that running out is no error
     */
    static DialectAttempt weigh(NbtCursor cursor, boolean whole, FileOptions options) {
        return new DialectAttempt(cursor, whole, options, true);
    }

    /** The same for a dialect that has no rival. It finds the same errors, but looks at no name and gathers no evidence. */
    static DialectAttempt checkStructure(NbtCursor cursor, boolean whole, FileOptions options) {
        return new DialectAttempt(cursor, whole, options, false);
    }

    private DialectAttempt(NbtCursor cursor, boolean whole, FileOptions options, boolean weighing) {
        dialect = cursor.dialect();
        try {
            TagType type = cursor.peek();
            rootName = isText(cursor.name()) ? cursor.name().toString() : "";
            readRoot(cursor, weighing);
            inFirstRoot = false;
            long end = cursor.offset();
            // The network dialects read the start of most files as an empty compound, and what follows as more roots.
            if (options.dialect == null && end <= EMPTY_NETWORK_ROOT && TrailingBytes.exist(cursor)) {
                throw TrailingBytes.error(end);
            }
            while (!options.trailingBytesIgnored && TrailingBytes.areAnotherRoot(cursor, type)) {
                readRoot(cursor, weighing);
            }
        } catch (NbtException e) {
            error = whole || e.kind() != NbtException.Kind.TRUNCATED ? e : null;
        }
    }

    private void readRoot(NbtCursor cursor, boolean weighing) {
        if (weighing) {
            cursor.accept(this);
        } else {
            cursor.skip();
        }
    }

    @Override
    public Step visitRoot(StringView name) {
        return visitName(name);
    }

    @Override
    public Step visitName(StringView name) {
        boolean text = isText(name);
        clean &= text;
        return addEvidence(text ? name.length() : 0);
    }

    @Override
    public Step visitCompound() {
        return addEvidence(clean ? 1 : 0);
    }

    @Override
    public Step visitList(TagType elementType, int size) {
        return addEvidence(clean ? 1 : 0);
    }

    private Step addEvidence(int amount) {
        evidence += inFirstRoot ? amount : 0;
        return Step.CONTINUE;
    }

    private static boolean isText(StringView name) {
        try {
            for (int i = 0, length = name.length(); i < length; i++) {
                if (name.charAt(i) < ' ') {
                    return false;
                }
            }
            return true;
        } catch (NbtException undecodable) {
            return false;
        }
    }
}
