package dev.tagwalk.region;

import dev.tagwalk.bind.Codec;
import dev.tagwalk.bind.Codecs;
import dev.tagwalk.internal.concurrent.Pool;
import dev.tagwalk.tree.CompoundTag;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a chunk as a tree, in a buffer from a pool, for {@link ChunkSource#readTree}. */
final class ChunkTreeReader implements ChunkDecoder {
    /** A buffer that has held a larger chunk is left to the garbage collector. */
    private static final int MAX_REUSED_BYTES = 1 << 20;

    private static final Codec<CompoundTag> COMPOUND = Codecs.tag(CompoundTag.class);
    private static final Pool<ChunkBuffer> BUFFERS = new Pool<>();

    private @Nullable CompoundTag tree;

    private ChunkTreeReader() {}

    static @Nullable CompoundTag read(ChunkSource source, int x, int z) throws IOException {
        ChunkBuffer idle = BUFFERS.take();
        ChunkBuffer buffer = idle != null ? idle : new ChunkBuffer();
        ChunkTreeReader reader = new ChunkTreeReader();
        boolean present = source.read(x, z, buffer, reader);
        if (buffer.size() <= MAX_REUSED_BYTES) {
            BUFFERS.give(buffer);
        }
        return present ? reader.tree : null;
    }

    @Override
    public void decode(ChunkBuffer chunk) {
        tree = COMPOUND.read(chunk.cursor());
        chunk.declared.read(tree);
    }
}
