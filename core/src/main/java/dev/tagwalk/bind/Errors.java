package dev.tagwalk.bind;

import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtException;
import org.jspecify.annotations.Nullable;

/** Words and restates the errors of codecs. */
final class Errors {
    private static final int LONGEST_TEXT = 80;
    private static final int LONGEST_CHOICE = 200;

    /** An error with a cause, which the public constructor does not take. */
    private static final class Caused extends NbtException {
        private static final long serialVersionUID = 1;

        Caused(NbtException error, Throwable cause) {
            super(
                    String.valueOf(error.getMessage()),
                    error.kind(),
                    error.expected(),
                    error.found(),
                    error.path(),
                    error.offset(),
                    cause);
        }
    }

    private Errors() {}

    static String quote(CharSequence text) {
        return PathSyntax.quote(shorten(text, LONGEST_TEXT));
    }

    static String oneOf(Names names) {
        return "one of " + shorten(names.toString(), LONGEST_CHOICE);
    }

    private static String shorten(CharSequence text, int length) {
        return text.length() > length ? text.subSequence(0, length) + "..." : text.toString();
    }

    /** Restates a reader's or writer's mismatch, which knows the place, as a limit. */
    static NbtException limit(NbtException error) {
        return new NbtException(NbtException.Kind.LIMIT, error.expected(), error.found(), error.path(), error.offset());
    }

    static NbtException causedBy(NbtException error, @Nullable Throwable cause) {
        return cause == null ? error : new Caused(error, cause);
    }

    /** Moves an error in a value that was put aside to where that value belongs: {@code place}, then {@code step}. */
    static NbtException within(NbtException place, String step, NbtException error) {
        String outer = place.path() + step;
        String inner = error.path();
        String path = outer.isEmpty() || inner.isEmpty() || inner.startsWith("[") ? outer + inner : outer + "." + inner;
        NbtException moved = new NbtException(error.kind(), error.expected(), error.found(), path, place.offset());
        return causedBy(moved, error.getCause());
    }
}
