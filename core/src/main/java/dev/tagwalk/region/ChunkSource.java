package dev.tagwalk.region;

import dev.tagwalk.tree.CompoundTag;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Chunks by position: one {@link RegionFile}, a {@link RegionFolder} or a {@link RegionWriter}. A source is safe for
 * any number of threads, each with its own {@link ChunkBuffer}. An interrupt neither stops a read nor is cleared by it.
 *
 * <p>A read sees every save that was finished when it began, even one by a running server. A chunk that fails while its
 * file is being written is read again, up to five times in about 15 ms.
 */
public interface ChunkSource extends Closeable {
    /**
     * Reads and inflates a chunk, given in chunk coordinates, and returns false if it is absent.
     *
     * @throws CorruptChunkException if the chunk is damaged, or is stored in a way that Tagwalk does not read
     * @throws IOException if the file system fails, or this source is closed
     */
    default boolean read(int x, int z, ChunkBuffer into) throws IOException {
        return read(x, z, into, _ -> {});
    }

    /**
     * Reads, inflates and decodes a chunk, and returns false if it is absent. The decoder's errors then name the chunk.
     *
     * @throws CorruptChunkException if the chunk is damaged, or is stored in a way that Tagwalk does not read, or the
     *     decoder throws an {@link dev.tagwalk.stream.NbtException}
     * @throws IOException if the file system fails, or this source is closed
     */
    boolean read(int x, int z, ChunkBuffer into, ChunkDecoder decoder) throws IOException;

    /**
     * Reads a terrain, entity or POI chunk as a new tree, or returns null if it is absent. Nothing but its NBT is
     * checked. {@link RegionWriter#putTree} saves it again.
     *
     * @throws CorruptChunkException if the chunk is damaged, or is stored in a way that Tagwalk does not read
     * @throws IOException if the file system fails, or this source is closed
     */
    default @Nullable CompoundTag readTree(int x, int z) throws IOException {
        return ChunkTreeReader.read(this, x, z);
    }
}
