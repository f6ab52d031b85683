package dev.tagwalk.region;

import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.Storage;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A chunk exactly as it is stored: its timestamp, its sectors and its {@code .mcc} file if there is one. Nothing in it
 * has been inflated or verified, so it may be damaged or in an unknown compression. {@link RegionFile#readRaw} reads
 * one, and {@link RegionWriter#putRaw} saves it at the position that it was read from. Immutable and thread-safe.
 */
@SuppressWarnings("ByteBufferBackingArray") // Our own buffers, each of a whole array.
public final class RawChunk {
    final int x;
    final int z;
    /** The sector count for the header. There are more sectors than that if the chunk runs on past them. */
    final int count;

    final byte[] sectors;
    final byte @Nullable [] external;

    private final long timestamp;

    private RawChunk(int x, int z, long timestamp, int count, byte[] sectors, byte @Nullable [] external) {
        this.x = x;
        this.z = z;
        this.timestamp = timestamp;
        this.count = count;
        this.sectors = sectors;
        this.external = external;
    }

    /**
     * Copies what a header entry names. An entry that points outside the file gives one sector of zeros, which is just
     * as damaged.
     *
     * @param externalFile where the chunk's {@code .mcc} file would be, or null if the region has no folder
     */
    static RawChunk read(Storage storage, int x, int z, long entry, @Nullable Path externalFile) throws IOException {
        ByteBuffer sectors = ByteBuffer.allocate(Header.SECTOR);
        int count = 1;
        long size = storage.size();
        if (Header.pointsIntoFile(entry, size)) {
            count = Header.count(entry);
            storage.read(Header.position(entry), sectors, 0, Header.PREFIX);
            sectors = allocate((long) Header.sectorsToCopy(entry, sectors.getInt(0), size) * Header.SECTOR);
            storage.read(Header.position(entry), sectors, 0, sectors.capacity());
        }
        // Even a chunk that looks inline may have been external before its prefix or header entry was damaged. Its file
        // then holds all that is left of it.
        byte[] external = externalFile == null ? null : readIfPresent(externalFile);
        return new RawChunk(x, z, Header.timestamp(entry), count, sectors.array(), external);
    }

    private static byte @Nullable [] readIfPresent(Path file) throws IOException {
        try (Storage storage = Storage.open(file)) {
            ByteBuffer bytes = allocate(storage.size());
            storage.read(0, bytes, 0, bytes.capacity());
            return bytes.array();
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    private static ByteBuffer allocate(long size) {
        if (size > Math.min(Runtime.getRuntime().maxMemory() / 4, Integer.MAX_VALUE - 8)) {
            throw new NbtException(
                    Kind.LIMIT, "a chunk that fits a quarter of the heap (see -Xmx)", size + " bytes stored", "", -1);
        }
        return ByteBuffer.allocate((int) size);
    }

    /** Returns whether the region has only a stub for the chunk, whose data is in a {@code .mcc} file. */
    public boolean isExternal() {
        return Header.isStub(sectors);
    }

    /** Returns when the chunk was saved, in seconds since 1970. */
    public long timestamp() {
        return timestamp;
    }

    /** Returns this chunk without the sectors that its header entry claims beyond its length. */
    public RawChunk trimmed() {
        // One byte more than the length says, since old versions of Querz/NBT declare one too few.
        long needed = Math.ceilDiv(ByteBuffer.wrap(sectors).getInt(0) + 5L, Header.SECTOR);
        return needed < 1 || needed >= count
                ? this
                : new RawChunk(
                        x, z, timestamp, (int) needed, Arrays.copyOf(sectors, (int) needed * Header.SECTOR), external);
    }

    /**
     * Returns whether another chunk is stored as the same bytes, whatever its timestamp. The padding of the last sector
     * counts too. Null is no chunk at all.
     */
    public boolean hasSameBytes(@Nullable RawChunk other) {
        return other != null
                && count == other.count
                && Arrays.equals(sectors, other.sectors)
                && (looksInline() || Arrays.equals(external, other.external));
    }

    /** An external file beside such a chunk is not read, and so is no part of its bytes. */
    private boolean looksInline() {
        return ByteBuffer.wrap(sectors).getInt(0) > 1 && !Header.isStub(sectors);
    }
}
