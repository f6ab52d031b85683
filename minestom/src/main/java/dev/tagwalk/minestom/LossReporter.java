package dev.tagwalk.minestom;

import dev.tagwalk.chunk.ChunkWarning;
import dev.tagwalk.stream.NbtException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes losses to the user's listener, or logs them if there is none. Each cause is logged only once, because a cause
 * that affects one chunk often affects thousands. Safe for many threads.
 */
final class LossReporter {
    private static final System.Logger LOGGER = System.getLogger(TagwalkLoader.class.getName());
    private static final int MAX_CAUSES = 4096;

    private final String world;
    private final @Nullable Consumer<? super Loss> listener;
    private final Set<String> causes = ConcurrentHashMap.newKeySet();

    LossReporter(String world, @Nullable Consumer<? super Loss> listener) {
        this.world = world;
        this.listener = listener;
    }

    /**
     * Reports a loss. The outcome is a sentence for the log that says what happens to such chunks, or
     * null if the loss is not worth logging.
     */
    void report(Loss loss, @Nullable String outcome) {
        report(loss, null, outcome);
    }

    /** The same, with the reader's error if the chunk cannot be read. */
    void report(Loss loss, @Nullable NbtException error, @Nullable String outcome) {
        if (listener != null) {
            listener.accept(loss);
            return;
        }
        // An unsupported format is one cause, whichever region or block was found.
        String cause = error != null && loss.kind() == Loss.Kind.UNSUPPORTED ? error.expected() : loss.detail();
        if (outcome != null && isNew(loss.kind() + cause)) {
            log(loss + ". " + loss.remedy(error) + " " + outcome);
        }
    }

    /** Logs faults that lose no data. */
    void warn(int chunkX, int chunkZ, List<ChunkWarning> warnings) {
        for (ChunkWarning warning : warnings) {
            if (isNew(warning.group())) {
                log("chunk " + chunkX + ", " + chunkZ + ": " + warning + ". Such chunks are saved as usual.");
            }
        }
    }

    /** Logs a message, unless one with the same cause was logged. */
    void logOnce(String cause, Supplier<String> message) {
        if (isNew(cause)) {
            log(Loss.printable(message.get()));
        }
    }

    private boolean isNew(String cause) {
        if (causes.size() >= MAX_CAUSES) {
            causes.clear();
        }
        return !causes.contains(cause) && causes.add(cause);
    }

    private void log(String message) {
        LOGGER.log(System.Logger.Level.WARNING, () -> world + ": " + message);
    }
}
