package dev.tagwalk.internal.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Tells when a file or folder last changed. It uses a {@link File}, which does not allocate, unless the locale cannot
 * encode the path.
 */
public final class FileClock {
    /** The version of a file that changed so recently that a second change might leave its date the same. */
    public static final long UNSETTLED = -1;

    private static final long LIVE_MILLIS = 2000;

    // How far a date can lag behind the clock: on file systems that keep whole seconds, and on the others.
    private static final long COARSE_TICK_MILLIS = 2000;
    private static final long FINE_TICK_MILLIS = 20;

    private final Path path;
    private final @Nullable File file;

    public FileClock(Path path) {
        this.path = path;
        boolean nameable = path.getFileSystem().equals(FileSystems.getDefault())
                && path.toString().indexOf('\uFFFD') < 0;
        file = nameable ? path.toAbsolutePath().toFile() : null;
    }

    public boolean exists() {
        return file != null ? file.exists() : Files.exists(path);
    }

    /** Returns milliseconds since 1970, or 0 if the file cannot be reached. */
    public long lastModified() {
        try {
            return file != null
                    ? file.lastModified()
                    : Files.getLastModifiedTime(path).toMillis();
        } catch (IOException e) {
            return 0;
        }
    }

    /** Returns whether a file with this date may still be in the middle of being written. */
    public static boolean isLive(long modified) {
        return Math.abs(System.currentTimeMillis() - modified) < LIVE_MILLIS;
    }

    /** Returns a value for {@link #isUnchangedSince}. */
    public long version() {
        return versionOf(lastModified());
    }

    public static long versionOf(long modified) {
        long tick = modified % 1000 == 0 ? COARSE_TICK_MILLIS : FINE_TICK_MILLIS;
        return Math.abs(System.currentTimeMillis() - modified) < tick ? UNSETTLED : modified;
    }

    /** Returns whether a file has the same content as when a version was taken, or a folder the same names. */
    public boolean isUnchangedSince(long version) {
        return version != UNSETTLED && version == lastModified();
    }
}
