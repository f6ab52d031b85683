package dev.tagwalk.cli.console;

import dev.tagwalk.region.CorruptChunkException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Objects;

/** Ends a command with one message and an exit status. */
public final class Failure extends RuntimeException {
    public static final int BAD_DATA = 1;
    public static final int BAD_USAGE = 2;
    public static final String OUT_OF_MEMORY = "out of memory; give the JVM more, as with JAVA_OPTS=-Xmx2g";

    private static final long serialVersionUID = 1;

    public final int status;

    private Failure(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    public static Failure usage(String message) {
        return new Failure(BAD_USAGE, message);
    }

    public static Failure badData(String message) {
        return new Failure(BAD_DATA, message);
    }

    public static Failure of(Object file, String message) {
        return new Failure(BAD_DATA, about(file, message));
    }

    public static Failure of(Object file, Throwable cause) {
        return of(file, cause, "");
    }

    /** Takes the file that was worked on, and words to add. A chunk's error knows its own region file. */
    public static Failure of(Object file, Throwable cause, String addition) {
        Path region = cause instanceof CorruptChunkException e ? e.file() : null;
        return of(region != null ? region : file, reason(cause) + addition);
    }

    /** Puts the file's name before a message. */
    public static String about(Object file, String message) {
        return (file instanceof Path path ? Formats.path(path) : file) + ": " + message;
    }

    /** Says what went wrong in words. The JDK's file errors often hold only a path. */
    public static String reason(Throwable error) {
        return switch (error) {
            case UncheckedIOException e -> reason(Objects.requireNonNull(e.getCause()));
            case CorruptChunkException e -> "chunk " + e.x() + ", " + e.z() + ": " + e.reason();
            case OutOfMemoryError _ -> OUT_OF_MEMORY;
            case FileSystemException e when e.getReason() != null -> e.getReason();
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case NotDirectoryException _ -> "not a folder";
            default -> Objects.requireNonNullElse(error.getMessage(), error.toString());
        };
    }
}
