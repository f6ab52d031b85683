package dev.tagwalk.region;

import dev.tagwalk.region.CorruptChunkException.Problem;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * The 32 by 32 chunks of one {@code .mca} file, on disk or in memory. It holds terrain, entities or points of interest
 * alike. Positions are those of the world, so region (1, 0) has the chunks from (32, 0) to (63, 31), and asking for any
 * other is an {@link IllegalArgumentException}. Safe for many threads. It never changes the file.
 */
public final class RegionFile implements ChunkSource {
    private static final int ATTEMPTS = 5;
    private static final int MOVES = 100;
    private static final long FIRST_PAUSE_NANOS = 1_000_000;

    private final Storage storage;
    private final @Nullable Path file;
    private final RegionName name;
    private final boolean positionKnown;
    private final BitSet overflowed;
    private final StampedLock lock;

    /** Where each chunk was last seen. Only guesses, checked by every read, so races on them are harmless. */
    private final long[] guesses = new long[Header.SLOTS];

    private RegionFile(Storage storage, @Nullable Path file, @Nullable RegionName name, BitSet overflowed) {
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
     * @throws NbtException of kind {@code UNSUPPORTED} for a McRegion, Linear or Paper overflow file
     */
    public static RegionFile open(Path file) throws IOException {
        NbtException foreign = Foreign.describe(file);
        if (foreign != null) {
            throw foreign;
        }
        RegionName name = RegionName.parse(file);
        BitSet overflowed = name == null ? new BitSet() : Foreign.overflowed(file, name);
        return new RegionFile(new FileStorage(file), file, name, overflowed);
    }

    /** Reads a region from an array, which is not copied. Its external chunks are corrupt, having no folder. */
    public static RegionFile wrap(byte[] bytes, int regionX, int regionZ) {
        return wrap(MemorySegment.ofArray(bytes), regionX, regionZ);
    }

    /** Reads a region from memory, which is not copied. Its external chunks are corrupt, having no folder. */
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
     * Returns when a chunk was saved, in seconds since 1970, or -1 if it is absent. Only the header is read, so this is
     * a cheap way to find the chunks that changed.
     */
    public long timestamp(int x, int z) throws IOException {
        long entry = Header.entry(readHeader(), slot(x, z));
        return Header.isPresent(entry) ? Header.timestamp(entry) : -1;
    }

    @Override
    public boolean read(int x, int z, ChunkBuffer into, ChunkDecoder decoder) throws IOException {
        return read(x, z, into, decoder, null);
    }

    boolean read(int x, int z, ChunkBuffer into, ChunkDecoder decoder, @Nullable PendingEntries pending)
            throws IOException {
        int slot = slot(x, z);
        for (int attempt = 1; ; attempt++) {
            into.begin(file, positionKnown, x, z);
            try {
                if (!fetch(slot, into.stored, pending)) {
                    return false;
                }
                into.inflate();
                decoder.decode(into);
                if (!into.isMisplaced() || attempt == ATTEMPTS || isUnchanged(slot, into.stored, pending)) {
                    return true;
                }
            } catch (NbtException e) {
                if (attempt == ATTEMPTS || !awaitChange(slot, into.stored, pending, e, attempt)) {
                    throw into.fail(e);
                }
            }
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
     * Copies a chunk from where it was last seen, and only then reads its entry. If that is still the same, the sectors
     * were the chunk's all along. Reading the entry first would leave a gap in which they could be freed and reused.
     */
    private boolean fetch(int slot, StoredChunk stored, @Nullable PendingEntries pending) throws IOException {
        long stamp = lock.readLock();
        try {
            long guess = guesses[slot];
            for (int move = 0; move < MOVES; move++) {
                NbtException damage = Header.isPresent(guess) ? copy(slot, guess, stored) : null;
                long entry = readEntry(slot, stored, pending);
                stored.entry = entry;
                if (entry == guess || !Header.isPresent(entry)) {
                    if (damage != null && entry == guess) {
                        throw damage;
                    }
                    guesses[slot] = entry;
                    return Header.isPresent(entry);
                }
                guess = entry;
            }
            throw new NbtException(Kind.MALFORMED, "a chunk that stays in place", "one that keeps moving", "", -1);
        } finally {
            lock.unlockRead(stamp);
        }
    }

    private @Nullable NbtException copy(int slot, long entry, StoredChunk stored) throws IOException {
        if (overflowed.get(slot)) {
            return Foreign.overflow(name, name.chunkX(slot), name.chunkZ(slot));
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
        String external = Header.externalName(name.chunkX(slot), name.chunkZ(slot));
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

    /** Compares the bytes too, since a chunk can leave its sectors and come back within one timestamp. */
    private boolean isUnchanged(int slot, StoredChunk stored, @Nullable PendingEntries pending) throws IOException {
        long before = stored.fingerprint();
        return fetch(slot, stored, pending) && stored.fingerprint() == before;
    }

    /** Returns whether another attempt could go better, and first gives a writer time to finish if there is one. */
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
     * Returns an error for each chunk whose sectors are also given to another. Such chunks may well read today, so
     * nothing else reports them.
     */
    public List<CorruptChunkException> overlaps() throws IOException {
        ByteBuffer header = readHeader();
        List<CorruptChunkException> found = findOverlaps(header);
        for (int attempt = 1; attempt < ATTEMPTS && !found.isEmpty(); attempt++) {
            // A header that was read while a server wrote it can be part old and part new.
            ByteBuffer again = readHeader();
            if (again.equals(header)) {
                break;
            }
            header = again;
            found = findOverlaps(header);
        }
        return found;
    }

    private List<CorruptChunkException> findOverlaps(ByteBuffer header) throws IOException {
        int[] slots = slotsBySector(header);
        CorruptChunkException[] bySlot = new CorruptChunkException[Header.SLOTS];
        int furthest = -1;
        int furthestEnd = 0;
        for (int slot : slots) {
            long entry = Header.entry(header, slot);
            int first = Header.firstSector(entry);
            if (first < Header.SECTORS || Header.count(entry) == 0) {
                continue;
            }
            if (first < furthestEnd) {
                bySlot[slot] = overlap(slot, furthest, first);
                bySlot[furthest] = overlap(furthest, slot, first);
            }
            int end = first + sectorCount(entry);
            if (end > furthestEnd) {
                furthest = slot;
                furthestEnd = end;
            }
        }
        List<CorruptChunkException> found = new ArrayList<>();
        for (CorruptChunkException overlap : bySlot) {
            if (overlap != null) {
                found.add(overlap);
            }
        }
        return List.copyOf(found);
    }

    private int sectorCount(long entry) throws IOException {
        if (Header.count(entry) < Header.MAX_COUNT) {
            return Header.count(entry);
        }
        ByteBuffer length = ByteBuffer.allocate(4);
        storage.read(Header.position(entry), length, 0, 4);
        return Header.trueCount(entry, length.getInt(0), storage.size());
    }

    private CorruptChunkException overlap(int slot, int other, int sector) {
        String found = "sector %d shared with chunk %d, %d".formatted(sector, name.chunkX(other), name.chunkZ(other));
        NbtException cause = new NbtException(Kind.MALFORMED, "sectors of its own", found, "", -1);
        return new CorruptChunkException(Problem.OVERLAPPING, file, name.chunkX(slot), name.chunkZ(slot), cause);
    }

    /** Returns the slots that hold a chunk, in the order that reads the file from front to back. */
    int[] occupiedSlots() throws IOException {
        return slotsBySector(readHeader());
    }

    RegionName name() {
        return name;
    }

    private static int[] slotsBySector(ByteBuffer header) {
        long[] keys = new long[Header.SLOTS];
        int count = 0;
        for (int slot = 0; slot < Header.SLOTS; slot++) {
            long entry = Header.entry(header, slot);
            if (Header.isPresent(entry)) {
                keys[count++] = Header.key(Header.firstSector(entry), slot);
            }
        }
        Arrays.sort(keys, 0, count);
        int[] slots = new int[count];
        Arrays.setAll(slots, index -> (int) keys[index]);
        return slots;
    }

    /** Reads the whole header, and refreshes the guesses from it. What a short file lacks counts as zero. */
    private ByteBuffer readHeader() throws IOException {
        ByteBuffer header = ByteBuffer.allocate(Header.SIZE);
        long stamp = lock.readLock();
        try {
            storage.read(0, header, 0, Header.SIZE);
        } finally {
            lock.unlockRead(stamp);
        }
        Arrays.setAll(guesses, slot -> Header.entry(header, slot));
        return header;
    }

    /** Closes the file. Later reads throw an {@link IOException}. */
    @Override
    public void close() throws IOException {
        storage.close();
    }
}
