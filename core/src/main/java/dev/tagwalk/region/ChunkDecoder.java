package dev.tagwalk.region;

/** The caller's step from inflated bytes to whatever it wants of a chunk. */
@FunctionalInterface
public interface ChunkDecoder {
    /**
     * Decodes a chunk, on the thread that asked for it, and throws {@link dev.tagwalk.stream.NbtException} if it is
     * bad. It may be called again for the same chunk, so each call must start afresh. Only the last call counts.
     */
    void decode(ChunkBuffer chunk);
}
