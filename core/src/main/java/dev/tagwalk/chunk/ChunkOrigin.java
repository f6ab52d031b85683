package dev.tagwalk.chunk;

import dev.tagwalk.region.ChunkSource;
import org.jspecify.annotations.Nullable;

/** Where a reader's chunk came from. A {@link ChunkWriter} needs that to know whether it may skip a save. */
final class ChunkOrigin {
    /** Null unless the reader itself read the chunk. */
    @Nullable
    ChunkSource source;

    /** Whether the chunk names another position than the one at which it is stored. */
    boolean misplaced;
    /** Whether an edit of the chunk has been saved, so that the source may now hold another. */
    boolean replaced;

    void clear() {
        source = null;
        misplaced = false;
        replaced = false;
    }
}
