package dev.tagwalk.internal.versions;

import dev.tagwalk.stream.NbtException;
import org.jspecify.annotations.Nullable;

/** A chunk is refused only because it is old. The game's own upgrade makes it readable. */
public final class NeedsUpgradeException extends NbtException {
    private static final long serialVersionUID = 1;

    public NeedsUpgradeException(String expected, String found, String path, long offset) {
        super(Kind.UNSUPPORTED, expected, found, path, offset);
    }

    /** Returns whether an error is one of these, or was caused by one. */
    public static boolean isCauseOf(@Nullable Throwable error) {
        return error != null && (error instanceof NeedsUpgradeException || isCauseOf(error.getCause()));
    }
}
