package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkWarning;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Logs each cause once, since one that spoils a chunk tends to spoil thousands. */
final class LossReporter implements Consumer<Loss> {
    private static final System.Logger LOGGER = System.getLogger(TagwalkLoader.class.getName());
    private static final int MAX_CAUSES = 4096;

    private final String world;
    private final Set<String> causes = ConcurrentHashMap.newKeySet();

    LossReporter(String world) {
        this.world = world;
    }

    @Override
    public void accept(Loss loss) {
        // A format is one cause, whichever region or byte the detail names.
        String cause = loss.kind() == Loss.Kind.UNSUPPORTED ? loss.detail().replaceAll("-?\\d+", "") : loss.detail();
        if (isNew(loss.kind() + cause)) {
            log(loss + ". Such chunks are not saved over unless the loss is accepted.");
        }
    }

    /** Logs a fault that a save repairs or keeps, so that nothing has to be accepted. */
    void warn(int chunkX, int chunkZ, ChunkWarning warning) {
        if (isNew(warning.group())) {
            log("chunk " + chunkX + ", " + chunkZ + ": " + warning + ". Such chunks are saved as usual.");
        }
    }

    private boolean isNew(String cause) {
        if (causes.size() >= MAX_CAUSES) {
            causes.clear();
        }
        return causes.add(cause);
    }

    private void log(String message) {
        LOGGER.log(System.Logger.Level.WARNING, () -> world + ": " + message);
    }
}
