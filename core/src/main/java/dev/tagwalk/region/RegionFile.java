package dev.tagwalk.region;

import dev.tagwalk.internal.anvil.FileStorage;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.HeaderValidator;
import dev.tagwalk.internal.anvil.PendingEntries;
import dev.tagwalk.internal.anvil.RegionLocks;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.anvil.Storage;
import dev.tagwalk.internal.anvil.StoredChunk;
import dev.tagwalk.internal.layout.UnsupportedFormats;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The 32 by 32 chunks of one {@code .mca} file, on disk or in memory. It holds terrain, entities or points of interest
 * alike. Positions are those of the world, so region (1, 0) has the chunks from (32, 0) to (63, 31), and asking for any
 * other is an {@link IllegalArgumentException}. Safe for many threads. It never changes the file.
 */
public final class RegionFile implements ChunkSource {
    private static final int MAX_ATTEMPTS = 5;
    private static final int MAX_MOVES = 100;
    private static final long FIRST_PAUSE_NANOS = 1_000_000;

    /** A chunk with a younger timestamp may be saved again without getting another. */
    private static final long RECENT_SECONDS = 2;

    private final Storage storage;
    private final @Nullable Path file;
    private final RegionName name;
    private final boolean positionKnown;
    private final BitSet overflowed;
    private final StampedLock lock;

    /** Where each chunk was last seen. A read confirms the entry that it takes from here, so a stale one does no harm. */
    private final long[] lastSeen = new long[Header.SLOTS];

    RegionFile(Storage storage, @Nullable Path file, @Nullable RegionName name, BitSet overflowed) {
        this.storage = storage;
        this.file = file;
        this.name = name != null ? name : new RegionName(0, 0);
        this.overflowed = overflowed;
        positionKnown = name != null;
        lock = RegionLocks.of(this.name);
    }

    /**
     * Opens a file. A name like {@code r.1.-2.mca} gives the region; with any other it is taken for region (0, 0).
     *
     * @throws NbtException of kind {@code UNSUPPORTED} for a file in another format, such as Linear, and for an {@code
     *     .mca} that such a file has replaced
     */
    public static RegionFile open(Path file) throws IOException {
        UnsupportedFormats.refuse(file);
        RegionName name = RegionName.parse(file);
        return open(file, name, name == null ? new BitSet() : UnsupportedFormats.overflowed(file, name));
    }

    static RegionFile open(Path file, @Nullable RegionName name, BitSet overflowed) throws IOException {
        return new RegionFile(Storage.open(file), file, name, overflowed);
    }

    /**
     * Reads a region from an array, which is not copied. Its external chunks cannot be read, since it has no folder.
     */
    public static RegionFile wrap(byte[] bytes, int regionX, int regionZ) {
        return wrap(MemorySegment.ofArray(bytes), regionX, regionZ);
    }

    /** Reads a region from memory, which is not copied. Its external chunks cannot be read, since it has no folder. */
    public static RegionFile wrap(MemorySegment memory, int regionX, int regionZ) {
        RegionName name = new RegionName(regionX, regionZ);
        if (!name.isInRange()) {
            throw new IllegalArgumentException("no chunk is in region " + regionX + ", " + regionZ);
        }
        return new RegionFile(new Storage.InMemory(memory), null, name, new BitSet());
    }

    /** Returns the file, or null for a region in memory. */
    public @Nullable Path file() {
        return file;
    }

    /** Returns the region's x. Its first chunk is at 32 times that. */
    public int regionX() {
        return name.x();
    }

    /** Returns the region's z. Its first chunk is at 32 times that. */
    public int regionZ() {
        return name.z();
    }

    /**
     * Returns when a chunk was saved, in seconds since 1970, or -1 if it is absent. Only the header is read.
     */
    public long timestamp(int x, int z) throws IOException {
        long entry = Header.entry(readHeader(), slot(x, z));
        return Header.isPresent(entry) ? Header.timestamp(entry) : -1;
    }

    @Override
    public boolean read(int x, int z, ChunkBuffer into, ChunkDecoder decoder) throws IOException {
        return read(x, z, into, decoder, null, isLive());
    }

    /**
     * Reads a chunk.
     *
     * @param pending the entries of the writer that is asking, which has the file to itself; or null
     * @param live whether the file was written to just now
     */
    boolean read(int x, int z, ChunkBuffer into, ChunkDecoder decoder, @Nullable PendingEntries pending, boolean live)
            throws IOException {
        int slot = slot(x, z);
        into.busy.enter();
        try {
            return readSlot(slot, into, decoder, pending, live);
        } finally {
            into.busy.exit();
        }
    }

    private boolean readSlot(
            int slot, ChunkBuffer into, ChunkDecoder decoder, @Nullable PendingEntries pending, boolean live)
            throws IOException {
        for (int attempt = 1; ; attempt++) {
            into.begin(file, positionKnown, name.chunkX(slot), name.chunkZ(slot));
            try {
                if (!fetch(slot, into.stored, pending, live || attempt > 1)) {
                    return false;
                }
                into.decodeWith(decoder);
                if (!into.isMisplaced() || attempt == MAX_ATTEMPTS || isUnchanged(slot, into.stored, pending)) {
                    return true;
                }
            } catch (NbtException e) {
                if (attempt == MAX_ATTEMPTS || !awaitChange(slot, into.stored, pending, e, attempt)) {
                    throw into.fail(e);
                }
            }
        }
    }

    /**
     * Returns a chunk as it is stored, even if it is damaged, or null if it is absent. Nothing is verified, so a save
     * by another process can go unnoticed: hold the {@linkplain World#lock world's lock}.
     *
     * @throws NbtException of kind {@code LIMIT} if it takes over a quarter of the heap, or {@code UNSUPPORTED} if part
     *     of it is in a Paper overflow file
     */
    public @Nullable RawChunk readRaw(int x, int z) throws IOException {
        int slot = slot(x, z);
        if (overflowed.get(slot)) {
            throw UnsupportedFormats.overflow(name, x, z);
        }
        long stamp = lock.readLock();
        try {
            ByteBuffer header = ByteBuffer.allocate(Header.SECTOR + 4);
            storage.read(4L * slot, header, 0, header.capacity());
            long entry = Header.entry(header, 0);
            Path external = file != null && positionKnown ? externalFile(slot) : null;
            return Header.isPresent(entry) ? RawChunk.read(storage, x, z, entry, external) : null;
        } finally {
            lock.unlockRead(stamp);
        }
    }

    private int slot(int x, int z) {
        if (x >> 5 != name.x() || z >> 5 != name.z()) {
            throw new IllegalArgumentException(
                    "chunk %d, %d is not in region %d, %d".formatted(x, z, name.x(), name.z()));
        }
        return Header.slot(x, z);
    }

    /**
     * Copies a chunk from where it was last seen, and only then reads its header entry. If the entry has not changed,
     * the sectors belonged to the chunk the whole time. In the other order, a server could free and reuse them in
     * between.
     *
     * <p>A busy server can also move a chunk away and back within a second, which leaves the entry as it was. The copy
     * may then be torn, outdated or another chunk's. So if the file is in use, two copies in a row must agree.
     */
    private boolean fetch(int slot, StoredChunk stored, @Nullable PendingEntries pending, boolean live)
            throws IOException {
        long stamp = lock.readLock();
        try {
            // A writer moves every chunk that it saves, so its last place would hold other data.
            long expected = pending == null ? lastSeen[slot] : readEntry(slot, stored, pending);
            long previousCopy = StoredChunk.NO_FINGERPRINT;
            for (int move = 0; move < MAX_MOVES; move++) {
                NbtException damage = Header.isPresent(expected) ? copy(slot, expected, stored) : null;
                long entry = readEntry(slot, stored, pending);
                stored.entry = entry;
                lastSeen[slot] = entry;
                if (!Header.isPresent(entry)) {
                    return false;
                } else if (entry != expected) {
                    expected = entry;
                    previousCopy = StoredChunk.NO_FINGERPRINT;
                } else if (damage != null) {
                    throw damage;
                } else if (pending != null || !(live || isRecent(entry))) {
                    return true;
                } else {
                    long thisCopy = stored.fingerprint();
                    if (thisCopy == previousCopy) {
                        return true;
                    }
                    previousCopy = thisCopy;
                }
            }
            throw new FileSystemException(
                    String.valueOf(file),
                    null,
                    "chunk " + name.chunkX(slot) + ", " + name.chunkZ(slot)
                            + " is saved faster than it can be read; try again");
        } finally {
            lock.unlockRead(stamp);
        }
    }

    /** The file's date is not enough, because some systems update it late. A zip or an array has no other writer. */
    private boolean isRecent(long entry) {
        return storage instanceof FileStorage
                && Math.abs(System.currentTimeMillis() / 1000 - Header.timestamp(entry)) <= RECENT_SECONDS;
    }

    /** Reads the whole header as it is now. What a short file lacks counts as zero. */
    private ByteBuffer readHeader() throws IOException {
        ByteBuffer header = ByteBuffer.allocate(Header.SIZE);
        long stamp = lock.readLock();
        try {
            storage.read(0, header, 0, Header.SIZE);
            for (int slot = 0; slot < Header.SLOTS; slot++) {
                lastSeen[slot] = Header.entry(header, slot);
            }
            return header;
        } finally {
            lock.unlockRead(stamp);
        }
    }

    private @Nullable NbtException copy(int slot, long entry, StoredChunk stored) throws IOException {
        if (overflowed.get(slot)) {
            return UnsupportedFormats.overflow(name, name.chunkX(slot), name.chunkZ(slot));
        }
        try {
            stored.readSectors(storage, entry);
            if (stored.external) {
                stored.readExternal(externalFile(slot));
            }
            return null;
        } catch (NbtException e) {
            return e;
        }
    }

    private Path externalFile(int slot) {
        String external = name.externalName(slot);
        if (file == null || !positionKnown) {
            String found = file == null ? "a region in memory" : "a region file whose name gives no position";
            throw new NbtException(Kind.UNSUPPORTED, "the way to the external file " + external, found, "", -1);
        }
        return file.resolveSibling(external);
    }

    private long readEntry(int slot, StoredChunk stored, @Nullable PendingEntries pending) throws IOException {
        long held = pending == null ? PendingEntries.NONE : pending.get(name.chunkX(slot), name.chunkZ(slot));
        return held != PendingEntries.NONE ? held : stored.readEntry(storage, slot);
    }

    /** Reads the chunk again, and compares its bytes. */
    private boolean isUnchanged(int slot, StoredChunk stored, @Nullable PendingEntries pending) throws IOException {
        long before = stored.fingerprint();
        return fetch(slot, stored, pending, true) && stored.fingerprint() == before;
    }

    /** After a failed read, returns whether to try again. If the file is being written, it first waits a moment. */
    private boolean awaitChange(
            int slot, StoredChunk stored, @Nullable PendingEntries pending, NbtException failure, int attempt)
            throws IOException {
        if (readEntry(slot, stored, pending) != stored.entry) {
            return true;
        }
        if (failure.kind() == Kind.LIMIT || failure.kind() == Kind.UNSUPPORTED || !storage.isLive()) {
            return false;
        }
        // The game names an external file before it moves it into place, and some writers save in place.
        LockSupport.parkNanos(FIRST_PAUSE_NANOS << (attempt - 1));
        return true;
    }

    /**
     * Returns an error for each chunk whose sectors are also given to another. Such chunks may still be readable, so
     * nothing else reports them.
     */
    public List<CorruptChunkException> overlaps() throws IOException {
        SectorUsage overlaps = new SectorUsage(storage, file, name);
        ByteBuffer header = readHeader();
        List<CorruptChunkException> found = overlaps.find(header);
        for (int attempt = 1; attempt < MAX_ATTEMPTS && !found.isEmpty(); attempt++) {
            // A header that was read while a server wrote it can be part old and part new.
            ByteBuffer again = readHeader();
            if (again.equals(header)) {
                break;
            }
            header = again;
            found = overlaps.find(header);
        }
        return found;
    }

    /**
     * Returns the positions of the chunks, damaged ones included, in the order that reads the file from front to back.
     *
     * @throws NbtException if the header is cut short or is text, so that none of its entries can lead to a chunk
     */
    public List<ChunkPosition> chunks() throws IOException {
        return Arrays.stream(occupiedSlots())
                .mapToObj(slot -> new ChunkPosition(name.chunkX(slot), name.chunkZ(slot)))
                .toList();
    }

    /** Returns the positions that have no chunk because {@link RegionWriter#delete} deleted it. */
    public List<ChunkPosition> deletedChunks() throws IOException {
        ByteBuffer header = readHeader();
        return IntStream.range(0, Header.SLOTS)
                .filter(slot -> Header.entry(header, slot) == Header.DELETED_ENTRY)
                .mapToObj(slot -> new ChunkPosition(name.chunkX(slot), name.chunkZ(slot)))
                .toList();
    }

    /**
     * Returns the slots of {@link #chunks()} in the header. Slot
     * {@code s} is the chunk at {@code 32 * regionX() + s % 32}, {@code 32 * regionZ() + s / 32}.
     *
     * @throws NbtException if the header is cut short or is text, so that none of its entries can lead to a chunk
     */
    int[] occupiedSlots() throws IOException {
        return HeaderValidator.occupiedSlots(readHeader(), storage.size());
    }

    /**
     * Returns how many of the file's bytes lie in sectors that belong to neither the header nor a chunk. The game
     * leaves such gaps when a chunk moves or is removed. The padding in a chunk's last sector does not count.
     */
    public long unusedBytes() throws IOException {
        return new SectorUsage(storage, file, name).unusedBytes(readHeader());
    }

    boolean isLive() {
        return storage.isLive();
    }

    boolean isSequential() {
        return storage.isSequential();
    }

    void verifyFileChecksum() throws IOException {
        storage.verifyChecksum();
    }

    RegionName name() {
        return name;
    }

    /** Closes the file. Later reads throw an {@link IOException}. */
    @Override
    public void close() throws IOException {
        storage.close();
    }
}
