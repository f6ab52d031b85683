package dev.tagwalk;

import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.NbtException;
import java.util.List;

/** A file that is something other than binary NBT, or that is NBT in more than one way. */
public final class DetectionException extends NbtException {
    private static final long serialVersionUID = 1;

    /** What the file is. */
    public enum Problem {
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

    private final Problem problem;
    private final Dialect[] dialects;

    DetectionException(Problem problem, String found) {
        this(problem, found, List.of());
    }

    DetectionException(Problem problem, String found, List<Dialect> dialects) {
        super(kindOf(problem), problem == Problem.AMBIGUOUS ? "a file in one dialect" : "binary NBT", found, "", -1);
        this.problem = problem;
        this.dialects = dialects.toArray(Dialect[]::new);
    }

    private static Kind kindOf(Problem problem) {
        return switch (problem) {
            case EMPTY -> Kind.TRUNCATED;
            case ZEROS -> Kind.MALFORMED;
            case REGION, TEXT, AMBIGUOUS -> Kind.UNSUPPORTED;
        };
    }

    /** Returns what the file is. */
    public Problem problem() {
        return problem;
    }

    /** Returns the dialects that an ambiguous file may be in; empty for any other problem. */
    public List<Dialect> dialects() {
        return List.of(dialects);
    }
}
