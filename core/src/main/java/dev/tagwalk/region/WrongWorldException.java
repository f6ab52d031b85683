package dev.tagwalk.region;

import java.nio.file.FileSystemException;
import java.nio.file.Path;

/**
 * A path that was given as a world is something else, or the world cannot have the dimension that was asked for. {@link
 * #getFile()} is that path, and {@link #getReason()} says what was found.
 */
public final class WrongWorldException extends FileSystemException {
    private static final long serialVersionUID = 1;

    WrongWorldException(Path world, String reason) {
        super(world.toString(), null, reason);
    }
}
