package dev.tagwalk.region;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.internal.anvil.ExternalFiles;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.OutsideChanges;
import dev.tagwalk.internal.anvil.PendingEntries;
import dev.tagwalk.internal.anvil.RegionLocks;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.anvil.SectorAllocator;
import dev.tagwalk.internal.io.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Arrays;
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
 * <p>If another program has changed the file, the next save opens it again. Saves that are staged at that moment are
 * lost, and so the region refuses to go on.
 */
@SuppressWarnings("ByteBufferBackingArray") // Our own buffers, each of a whole array.
final class WritableRegion implements Closeable {
    private static final int LAST_SECTOR = (1 << 24) - 1;
    private static final long NO_RUN = 0;

    private final Disk disk;
    private final Path folder;
    private final RegionName name;
    private final Durability durability;
    private final PendingEntries pending;
    /** Held for writing while entries change, to keep out the readers in this process. */
    private final StampedLock readers;

    private final Path path;
    private final ExternalFiles externalFiles;
    private Disk.Handle file;
    private OutsideChanges outside;
    private final ByteBuffer header = ByteBuffer.allocate(Header.SIZE);
    private final byte[] prefix = new byte[Header.PREFIX];
    private SectorAllocator sectors = new SectorAllocator();
    /** Each slot's sectors according to the header on disk. */
    private final long[] committedRuns = new long[Header.SLOTS];
    /** The new sectors of the slots in {@link #staged}. */
    private final long[] stagedRuns = new long[Header.SLOTS];

    private final BitSet staged = new BitSet(Header.SLOTS);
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
        path = folder.resolve(name.fileName());
        externalFiles = new ExternalFiles(disk, folder, name);
        open();
    }

    private void open() throws IOException {
        file = disk.open(path, Disk.Mode.OPEN_OR_CREATE);
        try {
            outside = new OutsideChanges(folder, path, file);
            load();
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    private void load() throws IOException {
        nameSynced = false;
        long size = file.size();
        header.put(0, file.read(0, Header.SIZE));
        reserveSectors();
        int padding = Math.floorMod(-size, Header.SECTOR);
        if (padding > 0) {
            file.write(size, new byte[padding], 0, padding);
        }
        // The last writer may have died with its header only in the page cache, and the one on the disk may still name
        // sectors that look free here.
        if (size >= Header.SIZE && durability != Durability.UNSYNCED) {
            file.sync();
        }
        writeHeader();
        if (durability != Durability.UNSYNCED) {
            file.sync();
        }
    }

    /** Works out which sectors are taken. Nothing may be staged. */
    private void reserveSectors() throws IOException {
        sectors = new SectorAllocator();
        Arrays.fill(committedRuns, NO_RUN);
        for (int slot = 0; slot < Header.SLOTS; slot++) {
            long entry = Header.entry(header, slot);
            if (Header.isPresent(entry)) {
                int count = Header.sectorsTaken(entry, file);
                committedRuns[slot] = SectorAllocator.run(Header.firstSector(entry), Math.max(count, 1));
                sectors.reserve(committedRuns[slot]);
            }
        }
        UnlistedChunks.runsInFreeSectors(path, header).forEach(sectors::reserve);
    }

    private void writeHeader() throws IOException {
        file.write(0, header.array(), 0, Header.SIZE);
        outside.headerWritten(header.array());
    }

    /** Saves whole sectors that start with a chunk's prefix. */
    synchronized void put(int slot, byte[] chunk, int length) throws IOException {
        requireCurrentFile();
        stage(slot, store(chunk, length), length / Header.SECTOR, now());
        commitIfDue();
    }

    /** Deletes the chunk that a slot lists or, if {@code listed} is false, marks an empty slot as deleted. */
    synchronized void delete(int slot, boolean listed) throws IOException {
        requireCurrentFile();
        if (Header.isPresent(Header.entry(header, slot)) == listed) {
            stage(slot, NO_RUN, 0, Header.DELETED);
            commitIfDue();
        }
    }

    /** Saves a chunk in a file of its own, durably whatever the setting. */
    synchronized void putExternal(int slot, Compression wanted, Function<Compression, byte[]> payloads)
            throws IOException {
        requireCurrentFile();
        flush();
        Compression current = externalCompression(committedRuns[slot]);
        Compression compression = current != null ? current : wanted;
        putWithFile(slot, ExternalFiles.stub(compression), 1, now(), payloads.apply(compression));
    }

    /** Saves a chunk's sectors, sector count, timestamp and external file. */
    synchronized void putRaw(int slot, RawChunk chunk) throws IOException {
        requireCurrentFile();
        if (!Header.isStub(chunk.sectors)) {
            stage(slot, store(chunk.sectors, chunk.sectors.length), chunk.count, chunk.timestamp());
            commitIfDue();
            if (chunk.external != null) {
                flush(); // From here on no stub names the file.
                externalFiles.replace(slot, chunk.external);
            }
            return;
        }
        flush();
        Compression current = externalCompression(committedRuns[slot]);
        Compression wanted = ExternalFiles.compressionOf(chunk.sectors);
        if (chunk.external != null && current != null && wanted != null && current != wanted) {
            byte[] payload = externalFiles.recompress(slot, chunk.external, wanted, current);
            if (payload != null) {
                putWithFile(slot, ExternalFiles.stub(current), 1, chunk.timestamp(), payload);
                return;
            }
        }
        putWithFile(slot, chunk.sectors, chunk.count, chunk.timestamp(), chunk.external);
    }

    /** Replaces a chunk's external file, or deletes it if the payload is null, and then commits the chunk's sectors. */
    private void putWithFile(int slot, byte[] stub, int count, long timestamp, byte @Nullable [] payload)
            throws IOException {
        long run = store(stub, stub.length);
        try {
            externalFiles.replace(slot, payload);
        } catch (IOException | RuntimeException e) {
            sectors.free(run);
            throw e;
        }
        stage(slot, run, count, timestamp);
        flush();
    }

    /** Carries out a {@link ShrinkPlan}, and cuts off the rest of the file. */
    synchronized void shrink() throws IOException {
        requireCurrentFile();
        unsynced = true; // With UNSYNCED, not even the header that was found at the start is known to be durable.
        flush();
        ShrinkPlan plan = new ShrinkPlan(path, header);
        for (List<ShrinkPlan.Move> round : plan.rounds) {
            for (ShrinkPlan.Move move : round) {
                copy(move);
            }
            flush();
        }
        file.truncate(plan.size());
        unsynced = true;
        flush();
        reserveSectors();
    }

    /** Copies a chunk, and stages it with its old sector count and timestamp if it has an entry. */
    private void copy(ShrinkPlan.Move move) throws IOException {
        requireAddressable(move.to());
        unsynced = true;
        move.copy(file);
        if (move.slot() != ShrinkPlan.UNLISTED) {
            long entry = Header.entry(header, move.slot());
            sectors.reserve(move.to());
            stage(move.slot(), move.to(), Header.count(entry), Header.timestamp(entry));
        }
    }

    /** Writes whole sectors to a new run, and returns it. */
    private long store(byte[] chunk, int length) throws IOException {
        long run = sectors.allocate(length / Header.SECTOR, Header.SECTORS);
        try {
            requireAddressable(run);
            unsynced = true;
            file.write(SectorAllocator.position(run), chunk, 0, length);
            return run;
        } catch (IOException e) {
            sectors.free(run);
            throw e;
        }
    }

    private void requireAddressable(long run) throws IOException {
        if (SectorAllocator.first(run) > LAST_SECTOR) {
            throw new IOException(path + " has no free sectors left");
        }
    }

    private static long now() {
        return System.currentTimeMillis() / 1000;
    }

    private void stage(int slot, long run, int count, long timestamp) throws IOException {
        outside.sectorsStaged(slot, run);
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
                if (outside.hasChanged() || !outside.areIntact(staged, stagedRuns)) {
                    throw lostToOutsideChange();
                }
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
            writeHeader();
            if (durability == Durability.ON_FLUSH) {
                forgetPending();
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
                    externalFiles.delete(slot);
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
        file.read(SectorAllocator.position(run), prefix, Header.PREFIX);
        return ExternalFiles.compressionOf(prefix);
    }

    private void forgetPending() {
        for (int slot = staged.nextSetBit(0); slot >= 0; slot = staged.nextSetBit(slot + 1)) {
            pending.remove(name.chunkX(slot), name.chunkZ(slot));
        }
    }

    /** Throws unless a chunk's staged copy, if it has one, is still in the file. */
    synchronized void requireStagedCopy(int slot) throws IOException {
        if (staged.get(slot) && !closed && (outside.hasChanged() || !outside.isIntact(slot, stagedRuns[slot]))) {
            throw lostToOutsideChange();
        }
    }

    /** Opens the file again if another program has changed it. */
    private void requireCurrentFile() throws IOException {
        requireUsable();
        if (!outside.hasChanged()) {
            return;
        }
        if (!staged.isEmpty()) {
            throw lostToOutsideChange();
        }
        if (!outside.hasComeToRest()) {
            throw new FileSystemException(
                    path.toString(), null, "another program is writing to it; nothing was saved, so try again");
        }
        try {
            file.close();
            open();
        } catch (IOException e) {
            broken = e;
            throw e;
        }
    }

    private IOException lostToOutsideChange() {
        IOException error = new FileSystemException(
                path.toString(),
                null,
                "another program replaced or rewrote it, and the saves since the last flush are lost;"
                        + " open a new writer, and repeat them");
        abandonStagedSaves(error);
        return error;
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
                            .formatted(path);
            throw new IOException(message, broken);
        }
    }

    /** Flushes and closes. */
    @Override
    public synchronized void close() throws IOException {
        try (var _ = file) {
            flush();
        } catch (IOException e) {
            broken = broken != null ? broken : e; // A network file system may report a lost write only at the close.
            throw e;
        } finally {
            closed = true;
        }
    }
}
