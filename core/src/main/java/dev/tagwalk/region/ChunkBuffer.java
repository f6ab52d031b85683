package dev.tagwalk.region;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Decompressor;
import dev.tagwalk.compress.DeflateEngine;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.StoredChunk;
import dev.tagwalk.internal.check.BusyFlag;
import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.compress.DecompressorAccess;
import dev.tagwalk.internal.cursor.CursorAccess;
import dev.tagwalk.region.CorruptChunkException.Problem;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A reusable buffer for one chunk, which a {@link ChunkSource} fills with uncompressed NBT.
 *
 * {@snippet :
 * if (source.read(x, z, chunk)) {
 *     chunk.cursor().beginCompound();
 * }
 * }
 *
 * <p>Reuse it: once warm, a read allocates nothing, unless the chunk is external or huge. Its contents are good until
 * the next read into it. It belongs to one thread at a time, and needs no closing.
 */
public final class ChunkBuffer {
    final BusyFlag busy = new BusyFlag("ChunkBuffer");
    final StoredChunk stored;
    final DeclaredPosition declared = new DeclaredPosition();

    private final Decompressor decompressor;
    private final DecompressorAccess decompressorAccess = DecompressorAccess.get();
    private final NbtCursor cursor;
    private final CursorAccess cursorAccess;
    /** Null unless this buffer is for head reads. */
    private final @Nullable HeadReadStream head;

    private @Nullable Path file;

    private int x;
    private int z;

    /** How much of the chunk has been inflated. */
    private int size;
    /** Whether there is more to inflate, or a checksum to verify. */
    private boolean partial;

    /** Creates a buffer with the default limits and the {@linkplain DeflateEngine#preferred preferred} engine. */
    public ChunkBuffer() {
        this(Limits.DEFAULT, new Decompressor(), false);
    }

    /**
     * Creates a buffer for chunks of up to {@link Limits#maxInflatedBytes()}, or a quarter of the heap if that is less.
     * It uses the given engine from the start.
     *
     * @throws IllegalStateException if the engine is not available
     */
    public ChunkBuffer(Limits limits, DeflateEngine engine) {
        this(limits, new Decompressor(limits, engine), false);
    }

    private ChunkBuffer(Limits limits, Decompressor decompressor, boolean headReads) {
        this.decompressor = decompressor;
        stored = new StoredChunk(decompressor.maxSize());
        cursor = new NbtCursor(Dialect.JAVA, limits);
        cursorAccess = CursorAccess.of(cursor);
        head = headReads ? new HeadReadStream(this) : null;
    }

    /** As {@link #ChunkBuffer()}, with other limits. */
    public static ChunkBuffer withLimits(Limits limits) {
        return new ChunkBuffer(limits, new Decompressor(limits), false);
    }

    /** As {@link #forHeadReads(Limits)}, with the default limits. */
    public static ChunkBuffer forHeadReads() {
        return forHeadReads(Limits.DEFAULT);
    }

    /**
     * Creates a buffer that inflates a chunk only as far as its {@link #cursor()} goes. That is several times as fast
     * for a tag that comes before the blocks, and works wherever the tag is.
     *
     * <p><b>A chunk that is not read to its end is not checksummed.</b> Damage further on goes unnoticed, and damage in
     * the part that is read can give a wrong value instead of an error. Call {@link #size()} to verify a chunk before
     * you change or delete anything because of what it says.
     *
     * <p>Use the cursor within a {@link ChunkDecoder}. The source then reports damage that the cursor meets, reads
     * again if a server was saving the chunk, and verifies the checksum if the decoder closed the root.
     */
    public static ChunkBuffer forHeadReads(Limits limits) {
        return new ChunkBuffer(limits, new Decompressor(limits, DeflateEngine.JAVA), true);
    }

    /**
     * Returns this buffer's one cursor, at the start of the chunk's NBT. It is good until the next read. Views that are
     * kept from it are copies.
     */
    public NbtCursor cursor() {
        if (head != null && partial) {
            cursor.wrap(head.rewind());
        } else {
            cursor.wrap(inflated(), 0, size);
        }
        cursorAccess.denyBorrowing();
        cursorAccess.expireWith(Lifetime.ofContent(this));
        return cursor;
    }

    /**
     * Returns the array that starts with the chunk's NBT. It may be another array after each read.
     *
     * @throws CorruptChunkException as {@link #size()} does
     */
    public byte[] array() {
        inflateTo(Integer.MAX_VALUE);
        return inflated();
    }

    /**
     * Returns the size of the chunk's NBT, which is 0 after a read that gave none. A buffer {@linkplain #forHeadReads
     * for head reads} first inflates the rest of the chunk and verifies it.
     *
     * @throws CorruptChunkException if that finds damage
     */
    public int size() {
        return inflateTo(Integer.MAX_VALUE);
    }

    /** Returns the size of the chunk as stored, in its region or its own file: compressed, and without padding. */
    public int storedSize() {
        return stored.size();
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

    /**
     * Records the position that the chunk's own data names. A {@link ChunkDecoder} calls this. If it differs from the
     * position that was asked for, the source checks whether a server has moved the chunk meanwhile, and if so reads
     * again.
     */
    public void declarePosition(int chunkX, int chunkZ) {
        declared.set(chunkX, chunkZ);
    }

    /**
     * Returns whether the {@linkplain #declarePosition declared position} differs from the stored one. The game
     * loads such a chunk where it is stored. If the file's name gives no region, only the place within it is compared.
     */
    public boolean isMisplaced() {
        return declared.isMisplaced();
    }

    /** Returns the {@linkplain #declarePosition declared position}, or null if there is none. */
    public @Nullable ChunkPosition declaredPosition() {
        return declared.position();
    }

    /**
     * Returns whether the length before the chunk's data reaches past its sectors or its file. Minestom's can, by up to
     * four bytes. Tagwalk reads such a chunk, but the game takes it for absent.
     */
    public boolean overrunsSectors() {
        return stored.overruns();
    }

    /** Throws a {@link CorruptChunkException} if the chunk {@linkplain #isMisplaced is misplaced}. */
    public void requireInPlace() {
        if (isMisplaced()) {
            String found = "one that says it is at " + declared;
            NbtException cause =
                    new NbtException(NbtException.Kind.MISMATCH, "the chunk at " + x + ", " + z, found, "", -1);
            throw new CorruptChunkException(Problem.MISPLACED, file, x, z, cause);
        }
    }

    /** Empties this buffer for a read. */
    void begin(@Nullable Path from, boolean known, int chunkX, int chunkZ) {
        Lifetime.endContent(this, "the next read into its ChunkBuffer");
        file = from;

        x = chunkX;
        z = chunkZ;
        size = 0;
        partial = false;
        declared.expect(chunkX, chunkZ, known);
        stored.clear();
    }

    /** Inflates the stored bytes, or as many as the decoder asks for, and has it decode them. */
    void decodeWith(ChunkDecoder decoder) {
        startInflating();
        if (head == null) {
            inflateTo(Integer.MAX_VALUE);
            decoder.decode(this);
            return;
        }
        head.rewind();
        decoder.decode(this);
        // The decoder reached the end of the root, and may conclude that a key is missing. Damage can also end the root
        // early, so verify the checksum.
        if (head.isStarted() && cursorAccess.depth() == 0) {
            inflateTo(Integer.MAX_VALUE);
        }
    }

    private void startInflating() {
        decompressorAccess.start(decompressor, stored.compression, stored.bytes(), stored.start, stored.readable);
        partial = true;
    }

    /**
     * Inflates until there are {@code goal} bytes or the chunk is whole and verified, and returns how many there are.
     */
    int inflateTo(int goal) {
        if (partial) {
            try {
                size = decompressTo(goal);
            } catch (NbtException e) {
                throw corrupt(e);
            }
            partial = size >= goal;
        }
        return size;
    }

    private int decompressTo(int goal) {
        try {
            return decompressorAccess.decompressTo(decompressor, goal);
        } catch (NbtException e) {
            if (!stored.restoreChecksumByte()) {
                throw e;
            }
            startInflating();
            return decompressorAccess.decompressTo(decompressor, goal);
        }
    }

    /** Returns the array that starts with what has been inflated so far. */
    byte[] inflated() {
        return decompressor.array();
    }

    CorruptChunkException fail(NbtException cause) {
        size = 0;
        partial = false;
        return corrupt(cause);
    }

    private CorruptChunkException corrupt(NbtException cause) {
        return cause instanceof CorruptChunkException corrupt
                ? corrupt
                : new CorruptChunkException(Problem.of(cause), file, x, z, cause);
    }
}
