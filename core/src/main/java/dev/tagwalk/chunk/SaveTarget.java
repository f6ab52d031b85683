package dev.tagwalk.chunk;

import dev.tagwalk.internal.encode.ChunkDraft;
import dev.tagwalk.internal.encode.ChunkOutput;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkSource;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a save can be skipped. That a chunk is unchanged is not enough: it may be on its way to another world,
 * or an earlier edit of it may have been saved.
 */
final class SaveTarget {
    private @Nullable ChunkOrigin readersOrigin;
    // What the reader knew at the start. It may have loaded other chunks since.
    private @Nullable ChunkSource source;
    private boolean replaced;

    private @Nullable ChunkBuffer buffer;

    /** Starts on a chunk. A new one has no origin. */
    void start(@Nullable ChunkOrigin origin) {
        readersOrigin = origin;
        source = origin == null ? null : origin.source;
        replaced = origin != null && origin.replaced;
    }

    /** Returns whether a target holds the encoded chunk. It reads the target unless the origin tells. */
    @SuppressWarnings("ReferenceEquality") // The same object shows where the chunk came from.
    boolean holdsAlready(ChunkSource target, ChunkDraft chunk, boolean changed, ChunkOutput encoded)
            throws IOException {
        if (source == target && !replaced) {
            return !changed;
        }
        if (buffer == null) {
            buffer = new ChunkBuffer();
        }
        return target.read(chunk.x, chunk.z, buffer)
                && Arrays.equals(buffer.array(), 0, buffer.size(), encoded.bytes, 0, encoded.size);
    }

    void noteWrite() {
        replaced = true;
        if (readersOrigin != null) {
            readersOrigin.replaced = true;
        }
    }
}
