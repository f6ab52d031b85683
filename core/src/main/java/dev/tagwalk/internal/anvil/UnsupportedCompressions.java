package dev.tagwalk.internal.anvil;

import dev.tagwalk.internal.bytes.BigEndian;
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
    private static final int LONGEST_NAME = 255;

    private UnsupportedCompressions() {}

    /** Throws if a payload is in such a compression. */
    static void refuse(ByteBuffer bytes, int offset, int length) {
        int magic = length < Integer.BYTES ? 0 : bytes.getInt(offset);
        if (magic == ZSTD_MAGIC || magic == LZ4_FRAME_MAGIC) {
            throw unsupported(magic == ZSTD_MAGIC ? "zstd compression" : "the LZ4 frame format");
        }
    }

    /** Returns whether a payload that starts a sector is in such a compression, or in a custom one that names itself. */
    static boolean opensAs(int id, byte[] sector, int payload) {
        int magic = BigEndian.getInt(sector, payload);
        if (magic == ZSTD_MAGIC || magic == LZ4_FRAME_MAGIC) {
            return true;
        }
        int nameLength = magic >>> Short.SIZE;
        return id == Header.CUSTOM && nameLength > 0 && nameLength <= LONGEST_NAME;
    }

    private static NbtException unsupported(String found) {
        return new NbtException(Kind.UNSUPPORTED, "gzip, zlib, the game's LZ4 or no compression", found, "", -1);
    }
}
