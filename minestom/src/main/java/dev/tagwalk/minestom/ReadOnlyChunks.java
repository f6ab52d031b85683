package dev.tagwalk.minestom;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import net.minestom.server.event.instance.InstanceChunkLoadEvent;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.ChunkLoader;
import net.minestom.server.instance.Instance;
import net.minestom.server.instance.InstanceContainer;
import org.jspecify.annotations.Nullable;

/** Makes the chunks of a loader read-only, because its folder cannot be written. Safe for many threads. */
final class ReadOnlyChunks {
    private final ChunkLoader loader;
    private final LossReporter reporter;
    private final Set<Instance> watched = Collections.newSetFromMap(new WeakHashMap<>());

    ReadOnlyChunks(ChunkLoader loader, LossReporter reporter) {
        this.loader = loader;
        this.reporter = reporter;
    }

    /** Marks a chunk that was just loaded. If there is none, it marks the one that Minestom will generate. */
    void mark(Instance instance, @Nullable Chunk chunk) {
        reporter.logOnce(
                "read-only folder",
                () -> "The folder cannot be written, so its chunks are read-only. To play on them without saving,"
                        + " build the loader with template(true).");
        if (chunk != null) {
            setReadOnly(chunk);
        } else if (instance instanceof InstanceContainer container) {
            watch(container);
        }
    }

    private static void setReadOnly(Chunk chunk) {
        chunk.lockWriteLock();
        try {
            chunk.setReadOnly(true);
        } finally {
            chunk.unlockWriteLock();
        }
    }

    @SuppressWarnings("ReferenceEquality") // The instance may have been given another loader since.
    private synchronized void watch(InstanceContainer instance) {
        if (watched.add(instance)) {
            instance.eventNode().addListener(InstanceChunkLoadEvent.class, event -> {
                if (instance.getChunkLoader() == loader) {
                    setReadOnly(event.getChunk());
                }
            });
        }
    }
}
