package dev.tagwalk.region;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.internal.io.AtomicFile;
import dev.tagwalk.internal.io.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.BitSet;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One region file that is open for writing. A save puts the chunk into free sectors and <em>stages</em> its entry. A
 * <em>commit</em> syncs the data, writes the header, syncs that, and only then frees the sectors of the old copies. The
 * durability decides when to commit, and whether to leave out the syncs.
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
    private final StampedLock readers;
    private final Disk.Handle file;
    private final ByteBuffer header = ByteBuffer.allocate(Header.SIZE);
    private final Sectors sectors = new Sectors();
    private final long[] committedRuns = new long[Header.SLOTS];
    private final long[] stagedRuns = new long[Header.SLOTS];
    private final BitSet staged = new BitSet();
    private boolean unsynced;
    private boolean nameSynced;
    private boolean closed;

    /** Set when a commit failed, after which nobody knows what the disk holds. */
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
                    int length = ByteBuffer.wrap(file.read(Header.position(entry), 4))
                            .getInt();
                    count = Header.trueCount(entry, length, size);
                }
                committedRuns[slot] = Sectors.run(Header.firstSector(entry), Math.max(count, 1));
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

    /** Saves whole sectors that start with a chunk's prefix. */
    synchronized void put(int slot, byte[] chunk) throws IOException {
        requireSound();
        stage(slot, store(chunk), chunk.length / Header.SECTOR);
        commitIfDue();
    }

    synchronized void delete(int slot) throws IOException {
        requireSound();
        if (Header.isPresent(Header.entry(header, slot))) {
            stage(slot, NO_RUN, 0);
            commitIfDue();
        }
    }

    /**
     * Saves a chunk in a file of its own, durably whatever the setting. If it is external already, the rename is the
     * moment of the save, and the old stub names the compression until the header changes. So that must stay the same.
     */
    synchronized void putExternal(int slot, Compression wanted, Function<Compression, byte[]> payloads)
            throws IOException {
        flush();
        Compression current = externalCompression(committedRuns[slot]);
        Compression compression = current != null ? current : wanted;
        byte[] stub = new byte[Header.SECTOR];
        ByteBuffer.wrap(stub).putInt(1).put((byte) (Header.id(compression) | Header.EXTERNAL));
        long run = store(stub);
        try {
            replaceExternal(externalFile(slot), payloads.apply(compression));
        } catch (IOException | RuntimeException e) {
            sectors.free(run);
            throw e;
        }
        stage(slot, run, 1);
        flush();
    }

    private void replaceExternal(Path target, byte[] payload) throws IOException {
        AtomicFile.replace(
                disk,
                target,
                target.getFileName() + ".tmp",
                readers.asWriteLock(),
                out -> out.write(0, payload, 0, payload.length));
    }

    private long store(byte[] chunk) throws IOException {
        long run = sectors.allocate(chunk.length / Header.SECTOR);
        try {
            if (Sectors.first(run) > LAST_SECTOR) {
                throw new IOException(folder.resolve(name.with(".mca")) + " has no free sectors left");
            }
            unsynced = true;
            file.write((long) Sectors.first(run) * Header.SECTOR, chunk, 0, chunk.length);
            return run;
        } catch (IOException e) {
            sectors.free(run);
            throw e;
        }
    }

    private void stage(int slot, long run, int count) {
        long entry = Header.entry(Instant.now().getEpochSecond(), Sectors.first(run), count);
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
            requireSound();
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
        if ((int) run != 1 || Sectors.first(run) < Header.SECTORS) {
            return null;
        }
        int id = file.read((long) Sectors.first(run) * Header.SECTOR, Header.PREFIX)[4] & 0xFF;
        return id >= Header.EXTERNAL ? Header.compression(id) : null;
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

    private void requireSound() throws IOException {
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
