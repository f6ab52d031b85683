package dev.tagwalk.region;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Tells when a file last changed. It uses a {@link File}, which does not allocate, unless the locale cannot encode the
 * path.
 */
final class FileClock {
    private final Path path;
    private final @Nullable File file;

    FileClock(Path path) {
        this.path = path;
        boolean nameable = path.getFileSystem().equals(FileSystems.getDefault())
                && path.toString().indexOf('\uFFFD') < 0;
        file = nameable ? path.toFile() : null;
    }

    boolean exists() {
        return file != null ? file.exists() : Files.exists(path);
    }

    /** Returns milliseconds since 1970, or 0 if the file cannot be reached. */
    long lastModified() {
        try {
            return file != null
                    ? file.lastModified()
                    : Files.getLastModifiedTime(path).toMillis();
        } catch (IOException e) {
            return 0;
        }
    }
}
