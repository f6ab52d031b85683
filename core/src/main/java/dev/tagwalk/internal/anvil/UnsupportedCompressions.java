package dev.tagwalk.internal.anvil;

import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import java.nio.ByteBuffer;

/**
 * Recognises the compressions that server forks and tools use inside {@code .mca} files, and that the game does not
 * read. They choose their own ids, or reuse the game's, so only the payload's first bytes tell.
 */
final class UnsupportedCompressions {
    private static final int ZSTD_MAGIC = 0x28B52FFD;
    private static final int LZ4_FRAME_MAGIC = 0x04224D18;

    private UnsupportedCompressions() {}

    /** Throws if a payload is in such a compression. */
    static void refuse(ByteBuffer bytes, int offset, int length) {
        int magic = length < Integer.BYTES ? 0 : bytes.getInt(offset);
        if (magic == ZSTD_MAGIC || magic == LZ4_FRAME_MAGIC) {
            throw unsupported(magic == ZSTD_MAGIC ? "zstd compression" : "the LZ4 frame format");
        }
    }

    private static NbtException unsupported(String found) {
        return new NbtException(Kind.UNSUPPORTED, "gzip, zlib, the game's LZ4 or no compression", found, "", -1);
    }
}
