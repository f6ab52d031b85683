package dev.tagwalk.region;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Decompressor;
import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.region.CorruptChunkException.Problem;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Room for one chunk, which a {@link ChunkSource} fills with uncompressed NBT.
 *
 * {@snippet :
 * if (source.read(x, z, chunk)) {
 *     cursor.wrap(chunk.array(), 0, chunk.size());
 * }
 * }
 *
 * <p>Reuse it: once warm, a read allocates nothing, unless the chunk is external or huge. Its contents are good until the next read into it. It belongs to
 * one thread at a time, and needs no closing.
 */
public final class ChunkBuffer {
    final StoredChunk stored;

    private final Decompressor decompressor;
    private @Nullable Path file;
    private boolean positionKnown;
    private int x;
    private int z;
    private boolean declared;
    private int declaredX;
    private int declaredZ;
    private int size;

    /** Creates a buffer with the default limits and the {@linkplain DeflateEngine#preferred preferred} engine. */
    public ChunkBuffer() {
        this(Limits.DEFAULT, DeflateEngine.preferred());
    }

    /**
     * Creates a buffer for chunks of up to {@link Limits#maxInflatedBytes()}, or a quarter of the heap if that is less.
     *
     * @throws IllegalStateException if the engine is not available
     */
    public ChunkBuffer(Limits limits, DeflateEngine engine) {
        decompressor = new Decompressor(limits, engine);
        stored = new StoredChunk(decompressor.maxSize());
    }

    /** Returns the array that starts with the chunk's NBT. It may be another array after each read. */
    public byte[] array() {
        return decompressor.array();
    }

    /** Returns the size of the chunk's NBT, which is 0 after a read that gave none. */
    public int size() {
        return size;
    }

    /** Returns the x at which the chunk is stored, in chunks. */
    public int x() {
        return x;
    }

    /** Returns the z at which the chunk is stored, in chunks. */
    public int z() {
        return z;
    }

    /** Returns the region file, or null for a region in memory. */
    public @Nullable Path file() {
        return file;
    }

    /** Returns when the chunk was saved, in seconds since 1970, as far as its writer kept that up to date. */
    public long timestamp() {
        return Header.timestamp(stored.entry);
    }

    /** Returns how the chunk is compressed in its file. */
    public Compression compression() {
        return stored.compression;
    }

    /** Returns whether the chunk is stored in a {@code .mcc} file of its own. */
    public boolean isExternal() {
        return stored.external;
    }

    /** Returns the engine that inflates into this buffer. */
    public DeflateEngine engine() {
        return decompressor.engine();
    }

    /**
     * Takes note of the position that the chunk's own data names. A {@link ChunkDecoder} calls this. If it is another
     * position than was asked for, the source checks whether the chunk was moved under it, and if so reads again.
     */
    public void declarePosition(int chunkX, int chunkZ) {
        declaredX = chunkX;
        declaredZ = chunkZ;
        declared = true;
    }

    /**
     * Returns whether the {@linkplain #declarePosition declared position} is another than the stored one. The game
     * loads such a chunk where it is stored. If the file's name gives no region, only the place within it is compared.
     */
    public boolean isMisplaced() {
        int difference = (declaredX ^ x) | (declaredZ ^ z);
        return declared && (positionKnown ? difference : difference & 31) != 0;
    }

    /** Throws a {@link CorruptChunkException} if the chunk {@linkplain #isMisplaced is misplaced}. */
    public void requireInPlace() {
        if (isMisplaced()) {
            String found = "one that says it is at " + declaredX + ", " + declaredZ;
            NbtException cause =
                    new NbtException(NbtException.Kind.MISMATCH, "the chunk at " + x + ", " + z, found, "", -1);
            throw new CorruptChunkException(Problem.MISPLACED, file, x, z, cause);
        }
    }

    /** Returns whether the chunk's own data shows it to be the right one, and a checksum shows it to be whole. */
    boolean isConfirmed() {
        return declared && !isMisplaced() && stored.compression != Compression.NONE;
    }

    /** Empties this buffer for a read. */
    void begin(@Nullable Path from, boolean known, int chunkX, int chunkZ) {
        file = from;
        positionKnown = known;
        x = chunkX;
        z = chunkZ;
        size = 0;
        declared = false;
        stored.clear();
    }

    void inflate() {
        try {
            size = decompress();
        } catch (NbtException e) {
            if (!stored.restoreChecksumByte()) {
                throw e;
            }
            size = decompress();
        }
    }

    private int decompress() {
        return decompressor.decompress(stored.compression, stored.bytes(), stored.start, stored.readable);
    }

    CorruptChunkException fail(NbtException cause) {
        size = 0;
        return cause instanceof CorruptChunkException corrupt
                ? corrupt
                : new CorruptChunkException(Problem.DAMAGED, file, x, z, cause);
    }
}
