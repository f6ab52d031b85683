package dev.tagwalk.minestom;

import dev.tagwalk.internal.lock.SessionLock;
import dev.tagwalk.region.WorldLockedException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Keeps other programs out of a world whose chunks are loaded, since their lock would refuse our saves. */
final class WorldClaim {
    private WorldClaim() {}

    /**
     * Takes the lock of the world around a folder of regions. All loaders in this JVM share it.
     *
     * @throws WorldLockedException if another program has it
     */
    static Closeable take(Path regions) throws IOException {
        return SessionLock.acquireWorlds(List.of(regions), WorldClaim::refusal);
    }

    private static IOException refusal(Path file, String reason) {
        return new WorldLockedException(
                file,
                reason + ", so edits could not be saved. Stop it, or build the loader with template(true) to play"
                        + " without saving");
    }
}
