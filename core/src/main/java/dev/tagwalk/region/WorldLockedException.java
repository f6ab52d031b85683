package dev.tagwalk.region;

import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** A {@link RegionWriter} or a lock was refused, because the game or another writer has the world. */
public final class WorldLockedException extends FileSystemException {
    private static final long serialVersionUID = 1;

    /** Creates an error for a lock file or a folder, with who has it in words. */
    public WorldLockedException(Path file, String reason) {
        super(file.toString(), null, reason);
    }
}
