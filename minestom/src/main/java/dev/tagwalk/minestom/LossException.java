package dev.tagwalk.minestom;

import dev.tagwalk.stream.NbtException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A chunk was not loaded, or not saved, because of losses that have not been {@linkplain
 * TagwalkLoader.Builder#acceptLoss accepted}. The stored chunk is as it was. If it could not be read, the cause is the
 * reader's error, and the kind, path and offset are the cause's.
 */
public final class LossException extends NbtException {
    private static final long serialVersionUID = 1;
    private static final int LOSSES_SHOWN = 5;

    private final transient @Nullable List<Loss> losses;

    private LossException(String message, List<Loss> losses, NbtException fault, @Nullable NbtException cause) {
        super(message, fault.kind(), fault.expected(), fault.found(), fault.path(), fault.offset(), cause);
        this.losses = List.copyOf(losses);
    }

    /** The verb is what was refused, and the losses are those of one chunk. */
    static LossException refusing(String verb, List<Loss> losses, @Nullable NbtException cause) {
        String found = losses.stream().limit(LOSSES_SHOWN).map(Loss::describe).collect(Collectors.joining("; "))
                + (losses.size() > LOSSES_SHOWN ? "; and " + (losses.size() - LOSSES_SHOWN) + " more" : "");
        String message = "refused to %s chunk %d, %d: %s. To give that up, see TagwalkLoader.Builder.acceptLoss"
                .formatted(verb, losses.getFirst().chunkX(), losses.getFirst().chunkZ(), found);
        NbtException fault =
                cause != null ? cause : new NbtException(Kind.UNSUPPORTED, "a chunk that loads whole", found, "", -1);
        return new LossException(message, losses, fault, cause);
    }

    /** Returns the losses that were not accepted. They are not serialized. */
    public List<Loss> losses() {
        return losses == null ? List.of() : losses;
    }
}
