package dev.tagwalk.minestom;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Logs each cause once, since one that spoils a chunk tends to spoil thousands. */
final class LossLog implements Consumer<Loss> {
    private static final System.Logger LOGGER = System.getLogger(TagwalkLoader.class.getName());
    private static final int MAX_CAUSES = 4096;

    private final String world;
    private final Set<String> causes = ConcurrentHashMap.newKeySet();

    LossLog(String world) {
        this.world = world;
    }

    @Override
    public void accept(Loss loss) {
        if (causes.size() >= MAX_CAUSES) {
            causes.clear();
        }
        if (causes.add(loss.kind() + loss.detail())) {
            LOGGER.log(
                    System.Logger.Level.WARNING,
                    () -> world + ": " + loss + ". Such chunks are not saved over unless the loss is accepted.");
        }
    }
}
