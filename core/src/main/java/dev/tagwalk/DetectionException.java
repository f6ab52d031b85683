package dev.tagwalk;

import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtException;
import java.util.List;

/** A file that is something other than binary NBT, or that is NBT in more than one way. */
public final class DetectionException extends NbtException {
    private static final long serialVersionUID = 1;

    /** What the file is. */
    public enum Reason {
        /** It has no bytes, or none once decompressed. */
        EMPTY,
        /** It holds only zeros, as a file may after a crash. */
        ZEROS,
        /** It is a region file, which holds many documents. */
        REGION,
        /** It is text, such as SNBT. */
        TEXT,
        /** Dialects disagree about what it holds. Name one with {@link FileOptions#withDialect}. */
        AMBIGUOUS
    }

    private final Reason reason;
    private final Dialect[] dialects;

    DetectionException(Reason reason, String found) {
        this(reason, "binary NBT", found, List.of());
    }

    DetectionException(Reason reason, String expected, String found, List<Dialect> dialects) {
        super(kindOf(reason), expected, found, "", -1);
        this.reason = reason;
        this.dialects = dialects.toArray(Dialect[]::new);
    }

    private static Kind kindOf(Reason reason) {
        return switch (reason) {
            case EMPTY -> Kind.TRUNCATED;
            case ZEROS -> Kind.MALFORMED;
            case REGION, TEXT, AMBIGUOUS -> Kind.UNSUPPORTED;
        };
    }

    /** Returns what the file is. */
    public Reason reason() {
        return reason;
    }

    /** Returns the dialects that an ambiguous file may be in; empty for any other reason. */
    public List<Dialect> dialects() {
        return List.of(dialects);
    }
}
