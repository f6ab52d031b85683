package dev.tagwalk.region;

import dev.tagwalk.stream.NbtException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One chunk that is there but cannot be trusted. The message reads like {@code region/r.0.0.mca: chunk 3, 7: expected
 * more zlib data, found the end of the input (at byte 812)}. The kind, path and offset are those of the cause.
 */
public final class CorruptChunkException extends NbtException {
    private static final long serialVersionUID = 1;

    /** In which way the chunk is wrong. */
    public enum Problem {
        /** Its bytes cannot be read or decoded. */
        DAMAGED,
        /** It may well be sound, but is stored in a way that Tagwalk does not read. */
        UNSUPPORTED,
        /** It may well be sound, but passes one of the {@link dev.tagwalk.stream.Limits} or does not fit the heap. */
        TOO_LARGE,
        /** It can be read, but names another position than the one at which it is stored. */
        MISPLACED,
        /** It shares sectors with another chunk, so saving either can destroy the other. */
        OVERLAPPING;

        static Problem of(NbtException cause) {
            return switch (cause.kind()) {
                case UNSUPPORTED -> UNSUPPORTED;
                case LIMIT -> TOO_LARGE;
                case MALFORMED, TRUNCATED, MISMATCH -> DAMAGED;
            };
        }
    }

    private final Problem problem;
    private final transient @Nullable Path file;
    private final int x;
    private final int z;
    private final String reason;

    /** Creates an error for the chunk at a position, in a file or, if that is null, in memory. */
    CorruptChunkException(Problem problem, @Nullable Path file, int x, int z, NbtException cause) {
        super(
                (file == null ? "" : file + ": ") + "chunk " + x + ", " + z + ": " + cause.getMessage(),
                cause.kind(),
                cause.expected(),
                cause.found(),
                cause.path(),
                cause.offset(),
                cause);
        this.problem = problem;
        this.file = file;
        this.x = x;
        this.z = z;
        reason = String.valueOf(cause.getMessage());
    }

    /** Returns in which way the chunk is wrong. */
    public Problem problem() {
        return problem;
    }

    /** Returns the region file, or null for a region in memory. */
    public @Nullable Path file() {
        return file;
    }

    /** Returns the x at which the chunk is stored, in chunks. */
    public int x() {
        return x;
    }

    /** Returns the z at which the chunk is stored, in chunks. */
    public int z() {
        return z;
    }

    /** Returns the message without the file and position. */
    public String reason() {
        return reason;
    }
}
