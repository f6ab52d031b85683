package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.RawChunk;
import dev.tagwalk.region.UnlistedChunk;
import java.io.IOException;
import java.nio.file.FileSystemException;

/** One copy of a chunk that {@code repair} can read: the world's, the backup's, or one that no entry leads to. */
sealed interface ChunkCopy {
    /** Throws a {@link dev.tagwalk.region.CorruptChunkException} if the chunk or the decoder fails. */
    void read(ChunkBuffer buffer, ChunkDecoder decoder) throws IOException;

    RawChunk raw() throws IOException;

    record Listed(RegionContents region, int slot) implements ChunkCopy {
        @Override
        public void read(ChunkBuffer buffer, ChunkDecoder decoder) throws IOException {
            if (!region.read(slot, buffer, decoder)) {
                throw new FileSystemException(region.path.toString(), null, "another program has just changed it");
            }
        }

        @Override
        public RawChunk raw() throws IOException {
            return region.requireRaw(slot).trimmed();
        }
    }

    record Unlisted(UnlistedChunk chunk) implements ChunkCopy {
        @Override
        public void read(ChunkBuffer buffer, ChunkDecoder decoder) throws IOException {
            chunk.read(buffer, decoder);
        }

        @Override
        public RawChunk raw() throws IOException {
            return chunk.readRaw();
        }
    }
}
