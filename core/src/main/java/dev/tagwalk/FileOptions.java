package dev.tagwalk;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How to read a file: the limits, and what is known and so need not be detected. Immutable and thread-safe. */
public final class FileOptions {
    /** Detects everything, within {@link Limits#DEFAULT}. */
    public static final FileOptions DEFAULT = new FileOptions(null, null, Limits.DEFAULT, false);

    final @Nullable Dialect dialect;
    final @Nullable Compression compression;
    final Limits limits;
    final boolean trailingBytesIgnored;

    private FileOptions(
            @Nullable Dialect dialect, @Nullable Compression compression, Limits limits, boolean trailingBytesIgnored) {
        this.dialect = dialect;
        this.compression = compression;
        this.limits = Objects.requireNonNull(limits);
        this.trailingBytesIgnored = trailingBytesIgnored;
    }

    /** Returns these options with the dialect given, or detected if null. A {@code level.dat} header is still found. */
    public FileOptions withDialect(@Nullable Dialect dialect) {
        return new FileOptions(dialect, compression, limits, trailingBytesIgnored);
    }

    /** Returns these options with the compression given, or detected if null. */
    public FileOptions withCompression(@Nullable Compression compression) {
        return new FileOptions(dialect, compression, limits, trailingBytesIgnored);
    }

    /** Returns these options with other limits. */
    public FileOptions withLimits(Limits limits) {
        return new FileOptions(dialect, compression, limits, trailingBytesIgnored);
    }

    /**
     * Returns these options reading only the first root and ignoring whatever follows it, further roots included, as
     * the game does. Checksums are still verified. By default, bytes after the roots are an error, since they can be a
     * sign of damage.
     */
    public FileOptions withTrailingBytesIgnored(boolean ignored) {
        return new FileOptions(dialect, compression, limits, ignored);
    }
}
