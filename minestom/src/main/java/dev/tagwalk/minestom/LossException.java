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

    static LossException refusingToLoad(Loss loss, NbtException cause) {
        String alternative = "To keep the server running without the chunk, leave placeholders on.";
        return refusing("load", List.of(loss), alternative, cause);
    }

    /** The losses are those of one chunk. */
    static LossException refusingToSave(List<Loss> losses, @Nullable NbtException cause) {
        String alternative = "As a last resort, TagwalkLoader.Builder.acceptLoss lets a save destroy that data.";
        return refusing("save over", losses, alternative, cause);
    }

    private static LossException refusing(
            String verb, List<Loss> losses, String alternative, @Nullable NbtException cause) {
        String found = losses.stream().limit(LOSSES_SHOWN).map(Loss::describe).collect(Collectors.joining("; "))
                + (losses.size() > LOSSES_SHOWN ? "; and " + (losses.size() - LOSSES_SHOWN) + " more" : "");
        String remedies =
                losses.stream().map(loss -> loss.remedy(cause)).distinct().collect(Collectors.joining(" "));
        Loss first = losses.getFirst();
        String message = "refused to %s chunk %d, %d: %s. %s %s"
                .formatted(verb, first.chunkX(), first.chunkZ(), found, remedies, alternative);
        NbtException fault =
                cause != null ? cause : new NbtException(Kind.UNSUPPORTED, "a chunk that loads whole", found, "", -1);
        return new LossException(message, losses, fault, cause);
    }

    /** Returns the losses that were not accepted. They are not serialized. */
    public List<Loss> losses() {
        return losses == null ? List.of() : losses;
    }
}
