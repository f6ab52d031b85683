package dev.tagwalk.region;

import java.io.IOException;
import java.nio.file.Path;

/**
 * Processes the chunks that one thread of a {@link RegionScan} reads. Only that thread calls it, so it can keep its
 * results in plain fields. Each chunk ends in one call of {@link #accept} or of {@link #corrupt}. An exception from
 * either stops the scan.
 */
public interface ChunkWorker extends ChunkDecoder {
    /** Decodes a chunk, perhaps more than once. Work that must happen just once belongs in {@link #accept}. */
    @Override
    void decode(ChunkBuffer chunk);

    /** Takes the chunk that was last decoded. The buffer is good until this returns. */
    void accept(ChunkBuffer chunk);

    /** Receives the error for a chunk that could not be read or decoded. */
    void corrupt(CorruptChunkException error);

    /**
     * Receives a file whose chunks, or some of them, could not be reached. The cause is an {@link IOException}, or
     * an {@link dev.tagwalk.stream.NbtException} that names a damaged header or a format which Tagwalk does not
     * read.
     */
    void unreadable(Path file, Exception cause);

    /** Sees a region, which it must not close or keep, before any of its chunks. Only one worker sees each region. */
    default void opened(RegionFile region) throws IOException {}
}
