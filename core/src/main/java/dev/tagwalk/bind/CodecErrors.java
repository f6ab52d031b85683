package dev.tagwalk.bind;

import dev.tagwalk.internal.text.PathSyntax;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtException;
import org.jspecify.annotations.Nullable;

/** Builds the errors of codecs, and the text in them. */
final class CodecErrors {
    private static final int MAX_QUOTED_CHARS = 80;
    private static final int MAX_CHOICES_CHARS = 200;

    /** An error with a cause, which the public constructor does not take. */
    private static final class ErrorWithCause extends NbtException {
        private static final long serialVersionUID = 1;

        ErrorWithCause(NbtException error, Throwable cause) {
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

    private CodecErrors() {}

    static String quote(CharSequence text) {
        return PathSyntax.quote(shorten(text, MAX_QUOTED_CHARS));
    }

    static String oneOf(Names names) {
        return "one of " + shorten(names.toString(), MAX_CHOICES_CHARS);
    }

    private static String shorten(CharSequence text, int length) {
        return text.length() > length ? text.subSequence(0, length) + "..." : text.toString();
    }

    /** Turns a mismatch into a {@code LIMIT} error. Only a reader's or writer's mismatch knows the path and offset. */
    static NbtException asLimit(NbtException error) {
        return new NbtException(NbtException.Kind.LIMIT, error.expected(), error.found(), error.path(), error.offset());
    }

    static NbtException causedBy(NbtException error, @Nullable Throwable cause) {
        return cause == null ? error : new ErrorWithCause(error, cause);
    }

    /**
     * Gives an error in a buffered copy the position of the original value. {@code place} is the same error as the real
     * reader or writer words it. The new path is its path, then {@code step}, then the error's own path.
     */
    static NbtException relocate(NbtException place, String step, NbtException error) {
        String outer = place.path() + step;
        String inner = error.path();
        String path = outer.isEmpty() || inner.isEmpty() || inner.startsWith("[") ? outer + inner : outer + "." + inner;
        NbtException moved = new NbtException(error.kind(), place.expected(), place.found(), path, place.offset());
        return causedBy(moved, error.getCause());
    }
}
