package dev.tagwalk.internal.detect;

import dev.tagwalk.stream.Dialect;
import java.util.List;

/** A file that is not binary NBT in exactly one way. The front door turns this into its public exception. */
public final class UndetectableException extends Exception {
    private static final long serialVersionUID = 1;

    /** What the file is. */
    public enum Reason {
        EMPTY,
        ZEROS,
        REGION,
        TEXT,
        AMBIGUOUS
    }

    public final Reason reason;
    public final String found;
    /** The dialects that an ambiguous file may be in. */
    public final transient List<Dialect> dialects;

    UndetectableException(Reason reason, String found) {
        this(reason, found, List.of());
    }

    UndetectableException(Reason reason, String found, List<Dialect> dialects) {
        super(found);
        this.reason = reason;
        this.found = found;
        this.dialects = dialects;
    }
}
