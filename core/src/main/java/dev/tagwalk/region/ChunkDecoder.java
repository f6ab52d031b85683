package dev.tagwalk.region;

/** Reads what the caller wants from a chunk's inflated bytes. */
@FunctionalInterface
public interface ChunkDecoder {
    /**
     * Decodes a chunk, on the thread that asked for it, and throws {@link dev.tagwalk.stream.NbtException} if it is
     * bad. It may be called again for the same chunk, so each call must start afresh. Only the last call counts.
     */
    void decode(ChunkBuffer chunk);
}
