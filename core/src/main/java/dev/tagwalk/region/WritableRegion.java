package dev.tagwalk.region;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.internal.io.AtomicFile;
import dev.tagwalk.internal.io.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One region file that is open for writing. A save puts the chunk into free sectors and <em>stages</em> its entry. A
 * <em>commit</em> syncs the data, writes the header, syncs that, and only then frees the sectors of the old copies. The
 * durability decides when to commit, and whether to leave out the syncs.
 *
 * <p>An external chunk has its data in a {@code .mcc} file, and only a <em>stub</em> in the region: a prefix that names
 * the compression.
 */
@SuppressWarnings("ByteBufferBackingArray") // Our own buffers, each of a whole array.
final class WritableRegion implements Closeable {
    private static final int LAST_SECTOR = (1 << 24) - 1;
    private static final long NO_RUN = 0;
    private static final int SECTORS_PER_COPY = 64;

    private final Disk disk;
    private final Path folder;
    private final RegionName name;
    private final Durability durability;
    private final PendingEntries pending;
    /** Held for writing while entries change, to keep out the readers in this process. */
    private final StampedLock readers;

    private final Disk.Handle file;
    private final ByteBuffer header = ByteBuffer.allocate(Header.SIZE);
    private final SectorAllocator sectors = new SectorAllocator();
    /** Each slot's sectors according to the header on disk. */
    private final long[] committedRuns = new long[Header.SLOTS];
    /** The new sectors of the slots in {@link #staged}. */
    private final long[] stagedRuns = new long[Header.SLOTS];

    private final BitSet staged = new BitSet();
    private boolean unsynced;
    private boolean nameSynced;
    private boolean closed;

    /** Why a commit failed. From then on the content of the disk is unknown, so every save is refused. */
    private volatile @Nullable IOException broken;

    WritableRegion(Disk disk, Path folder, RegionName name, Durability durability, PendingEntries pending)
            throws IOException {
        this.disk = disk;
        this.folder = folder;
        this.name = name;
        this.durability = durability;
        this.pending = pending;
        readers = RegionLocks.of(name);
        file = disk.open(folder.resolve(name.with(".mca")), Disk.Mode.OPEN_OR_CREATE);
        try {
            load();
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    private void load() throws IOException {
        long size = file.size();
        header.put(0, file.read(0, Header.SIZE));
        for (int slot = 0; slot < Header.SLOTS; slot++) {
            long entry = Header.entry(header, slot);
            if (Header.isPresent(entry)) {
                int count = Header.count(entry);
                if (count == Header.MAX_COUNT) {
                    count = Header.trueCount(entry, storedLength(entry), size);
                }
                committedRuns[slot] = SectorAllocator.run(Header.firstSector(entry), Math.max(count, 1));
                sectors.reserve(committedRuns[slot]);
            }
        }
        int padding = Math.floorMod(-size, Header.SECTOR);
        if (padding > 0) {
            file.write(size, new byte[padding], 0, padding);
        }
        // The last writer may have died with its header only in the page cache, and the one on the disk may still name
        // sectors that look free here.
        if (size >= Header.SIZE && durability != Durability.UNSYNCED) {
            file.sync();
        }
        file.write(0, header.array(), 0, Header.SIZE);
        if (durability != Durability.UNSYNCED) {
            file.sync();
        }
    }

    private int storedLength(long entry) throws IOException {
        return ByteBuffer.wrap(file.read(Header.position(entry), 4)).getInt();
    }

    /** Saves whole sectors that start with a chunk's prefix. */
    synchronized void put(int slot, byte[] chunk) throws IOException {
        requireUsable();
        stage(slot, store(chunk), chunk.length / Header.SECTOR, now());
        commitIfDue();
    }

    synchronized void delete(int slot) throws IOException {
        requireUsable();
        if (Header.isPresent(Header.entry(header, slot))) {
            stage(slot, NO_RUN, 0, Header.DELETED);
            commitIfDue();
        }
    }

    /**
     * Saves a chunk in a file of its own, durably whatever the setting. A chunk that is external already keeps its
     * compression, because the old stub describes the new file from the rename until the header changes.
     */
    synchronized void putExternal(int slot, Compression wanted, Function<Compression, byte[]> payloads)
            throws IOException {
        flush();
        Compression current = externalCompression(committedRuns[slot]);
        Compression compression = current != null ? current : wanted;
        byte[] stub = new byte[Header.SECTOR];
        ByteBuffer.wrap(stub).putInt(1).put((byte) (Header.id(compression) | Header.EXTERNAL));
        putWithFile(slot, stub, 1, now(), payloads.apply(compression));
    }

    /** Saves a chunk's sectors, sector count, timestamp and external file unchanged. */
    synchronized void putRaw(int slot, RawChunk chunk) throws IOException {
        requireUsable();
        if (chunk.external == null && !Header.isStub(chunk.sectors)) {
            stage(slot, store(chunk.sectors), chunk.count, chunk.timestamp());
            commitIfDue();
            return;
        }
        flush();
        Compression current = externalCompression(committedRuns[slot]);
        if (current != null && (chunk.external == null || current != stubCompression(chunk.sectors))) {
            delete(slot); // The old stub must never describe a file in another compression.
            flush();
        }
        putWithFile(slot, chunk.sectors, chunk.count, chunk.timestamp(), chunk.external);
    }

    /** Replaces a chunk's external file, or deletes it if the payload is null, and then commits the chunk's sectors. */
    private void putWithFile(int slot, byte[] stub, int count, long timestamp, byte @Nullable [] payload)
            throws IOException {
        long run = store(stub);
        try {
            replaceExternal(externalFile(slot), payload);
        } catch (IOException | RuntimeException e) {
            sectors.free(run);
            throw e;
        }
        stage(slot, run, count, timestamp);
        flush();
    }

    private void replaceExternal(Path target, byte @Nullable [] payload) throws IOException {
        if (payload == null) {
            disk.delete(target);
            disk.syncFolder(folder);
            return;
        }
        AtomicFile.replace(
                disk,
                target,
                target.getFileName() + ".tmp",
                readers.asWriteLock(),
                out -> out.write(0, payload, 0, payload.length));
    }

    /**
     * Moves the chunks together, so that no sector is unused or shared, and cuts off the rest of the file. Each move is
     * an ordinary save, which never writes over a sector that the header names. So the chunks that lie where others
     * have to go are first moved out of the way, and a crash at any point only leaves the file larger than it could be.
     */
    synchronized void shrink() throws IOException {
        unsynced = true; // With UNSYNCED, not even the header that was found at the start is known to be durable.
        flush();
        List<Integer> slots = slotsWithSectors();
        List<Integer> moving = new ArrayList<>();
        int packedEnd = Header.SECTORS;
        for (int slot : slots) {
            if (!moving.isEmpty() || SectorAllocator.first(committedRuns[slot]) != packedEnd) {
                moving.add(slot);
            }
            packedEnd += SectorAllocator.count(committedRuns[slot]);
        }
        for (int slot : moving) {
            if (SectorAllocator.first(committedRuns[slot]) < packedEnd) {
                move(slot, packedEnd);
            }
        }
        flush();
        for (int slot : moving) {
            move(slot, Header.SECTORS);
        }
        flush();
        int end = Header.SECTORS;
        for (int slot : slots) {
            end = Math.max(end, SectorAllocator.end(committedRuns[slot]));
        }
        file.truncate((long) end * Header.SECTOR);
        unsynced = true;
        flush();
    }

    /**
     * Returns the chunks that have sectors in the file, from front to back. If a damaged chunk's length reaches past
     * its sector count, those further sectors are reserved for it, so that they move with it.
     */
    private List<Integer> slotsWithSectors() throws IOException {
        long size = file.size();
        List<Integer> slots = new ArrayList<>();
        for (int slot : Header.slotsBySector(header)) {
            long entry = Header.entry(header, slot);
            if (Header.pointsIntoFile(entry, size)) {
                slots.add(slot);
                sectors.free(committedRuns[slot]);
                int count = Header.sectorsToCopy(entry, storedLength(entry), size);
                committedRuns[slot] = SectorAllocator.run(Header.firstSector(entry), count);
                sectors.reserve(committedRuns[slot]);
            }
        }
        return slots;
    }

    /** Copies a chunk to the first free sectors at or after {@code from}, and stages it with its old timestamp. */
    private void move(int slot, int from) throws IOException {
        int count = SectorAllocator.count(committedRuns[slot]);
        long source = position(committedRuns[slot]);
        long run = store(count, from, target -> {
            for (long done = 0; done < count; done += SECTORS_PER_COPY) {
                int length = (int) Math.min(count - done, SECTORS_PER_COPY) * Header.SECTOR;
                long offset = done * Header.SECTOR;
                file.write(target + offset, file.read(source + offset, length), 0, length);
            }
        });
        long entry = Header.entry(header, slot);
        stage(slot, run, Header.count(entry), Header.timestamp(entry));
    }

    private long store(byte[] chunk) throws IOException {
        return store(
                chunk.length / Header.SECTOR, Header.SECTORS, target -> file.write(target, chunk, 0, chunk.length));
    }

    /** Allocates a run, has it filled by an action that is given its position in the file, and returns it. */
    private long store(int count, int from, IoAction<Long> fill) throws IOException {
        long run = sectors.allocate(count, from);
        try {
            if (SectorAllocator.first(run) > LAST_SECTOR) {
                throw new IOException(folder.resolve(name.with(".mca")) + " has no free sectors left");
            }
            unsynced = true;
            fill.apply(position(run));
            return run;
        } catch (IOException e) {
            sectors.free(run);
            throw e;
        }
    }

    private static long position(long run) {
        return (long) SectorAllocator.first(run) * Header.SECTOR;
    }

    private static long now() {
        return Instant.now().getEpochSecond();
    }

    private void stage(int slot, long run, int count, long timestamp) {
        long entry = Header.entry(timestamp, SectorAllocator.first(run), count);
        Header.putEntry(header, slot, entry);
        if (durability == Durability.ON_FLUSH) {
            long stamp = readers.writeLock();
            try {
                pending.put(name.chunkX(slot), name.chunkZ(slot), entry);
            } finally {
                readers.unlockWrite(stamp);
            }
        }
        if (staged.get(slot)) {
            free(stagedRuns[slot]); // No header on disk ever named it.
        }
        staged.set(slot);
        stagedRuns[slot] = run;
    }

    private void commitIfDue() throws IOException {
        if (durability != Durability.ON_FLUSH) {
            commit(durability == Durability.EACH_WRITE);
        }
    }

    synchronized void flush() throws IOException {
        if (!closed || broken != null) {
            requireUsable();
            if (unsynced || !staged.isEmpty()) {
                commit(true);
            }
        }
    }

    private void commit(boolean durably) throws IOException {
        try {
            if (durably && unsynced) {
                file.sync();
            }
            if (!staged.isEmpty()) {
                publishHeader();
                if (durably) {
                    file.sync();
                }
            }
            if (durably && !nameSynced) {
                disk.syncFolder(folder);
                nameSynced = true;
            }
        } catch (IOException e) {
            // After a failed sync the system may drop the pages and report success next time, so there is no retry.
            broken = e;
            throw e;
        }
        unsynced = !durably;
        releaseOldCopies();
    }

    private void publishHeader() throws IOException {
        long stamp = readers.writeLock();
        try {
            file.write(0, header.array(), 0, Header.SIZE);
            if (durability == Durability.ON_FLUSH) {
                staged.stream().forEach(slot -> pending.remove(name.chunkX(slot), name.chunkZ(slot)));
            }
        } finally {
            readers.unlockWrite(stamp);
        }
    }

    private void releaseOldCopies() {
        for (int slot = staged.nextSetBit(0); slot >= 0; slot = staged.nextSetBit(slot + 1)) {
            long old = committedRuns[slot];
            committedRuns[slot] = stagedRuns[slot];
            free(old);
            try {
                if (externalCompression(old) != null && externalCompression(committedRuns[slot]) == null) {
                    disk.delete(externalFile(slot));
                }
            } catch (IOException e) {
                // The save itself is complete, and nothing reads an external file that no stub names.
            }
        }
        staged.clear();
    }

    private void free(long run) {
        if (run != NO_RUN) {
            sectors.free(run);
        }
    }

    /** Returns the compression that the stub in a run names, or null if the run holds no stub. */
    private @Nullable Compression externalCompression(long run) throws IOException {
        if (SectorAllocator.count(run) != 1 || SectorAllocator.first(run) < Header.SECTORS) {
            return null;
        }
        return stubCompression(file.read(position(run), Header.PREFIX));
    }

    private static @Nullable Compression stubCompression(byte[] prefix) {
        return Header.isStub(prefix) ? Header.compression(prefix[Header.PREFIX - 1]) : null;
    }

    private Path externalFile(int slot) {
        return folder.resolve(Header.externalName(name.chunkX(slot), name.chunkZ(slot)));
    }

    /** Gives up the saves that no header names yet. Flushing and closing then throw instead of writing the header. */
    synchronized void abandonStagedSaves(IOException reason) {
        if (!staged.isEmpty() && broken == null) {
            broken = reason;
        }
    }

    boolean isBroken() {
        return broken != null;
    }

    private void requireUsable() throws IOException {
        if (broken != null) {
            String message =
                    "an earlier save to %s failed, and saves since the last flush may be lost; open a new writer"
                            .formatted(folder.resolve(name.with(".mca")));
            throw new IOException(message, broken);
        }
    }

    /** Flushes and closes. */
    @Override
    public synchronized void close() throws IOException {
        try (file) {
            flush();
        } catch (IOException e) {
            broken = broken != null ? broken : e; // A network file system may report a lost write only at the close.
            throw e;
        } finally {
            closed = true;
        }
    }
}
