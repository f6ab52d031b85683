package dev.tagwalk.region;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Compressor;
import dev.tagwalk.internal.anvil.ExternalFiles;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.PendingEntries;
import dev.tagwalk.internal.anvil.RegionName;
import dev.tagwalk.internal.anvil.Storage;
import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.concurrent.Pool;
import dev.tagwalk.internal.io.Disk;
import dev.tagwalk.internal.io.IoAction;
import dev.tagwalk.internal.layout.FolderCheck;
import dev.tagwalk.internal.layout.UnsupportedFormats;
import dev.tagwalk.internal.lock.SessionLock;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import dev.tagwalk.tree.CompoundTag;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Saves chunks in a folder of regions, and reads them back. A save never touches the chunk's current copy, and readers
 * in this process always get a whole old or a whole new chunk. {@link Durability} says what survives a crash.
 *
 * <p>Safe for many threads, which compress in parallel. An interrupt does not stop a save. While open, it holds the
 * world's {@code session.lock}, as the game does.
 *
 * <p>Unlike the game, it never saves over a terrain chunk that a damaged header {@linkplain UnlistedChunks does not list}.
 *
 * <p>A sync holds up only the saves to its own region. With more than 256 regions open, the least recently used is
 * flushed and closed.
 *
 * <p>A save that throws leaves the chunk old or new. If only its data could not be written, as on a full disk, it can
 * be tried again. If a header or a sync failed, that region refuses saves and flushes until a new writer is opened.
 *
 * <p>If another program replaces or rewrites a region, as restoring a backup does, the next save goes to the new file.
 * If that cost saves which were not flushed, the region refuses in the same way.
 */
public final class RegionWriter implements ChunkSource, Flushable {
    private static final int OPEN_FILES = 256;
    private static final int MAX_INLINE = Header.MAX_COUNT * Header.SECTOR - Header.PREFIX;

    private final Path folder;
    private final int maxInline;
    private final RegionFolder reader;
    private final SessionLock session;
    private final PendingEntries pending = new PendingEntries();
    private final @Nullable RegionKind kind;
    private final Pool<ChunkValidator> validators = new Pool<>();
    private final Pool<Compressor> compressors = new Pool<>();
    private final Pool<byte[]> sectorBuffers = new Pool<>();

    private final OpenRegions regions;

    /** Each save holds the read lock and closing takes the write lock, so closing waits for the saves. */
    private final StampedLock lifetime = new StampedLock();

    private boolean closed;

    RegionWriter(Disk disk, Path folder, Durability durability, int maxOpenFiles, int maxInline) throws IOException {
        this.folder = folder.toAbsolutePath();
        this.maxInline = maxInline;
        Objects.requireNonNull(durability);
        regions = new OpenRegions(maxOpenFiles, name -> open(disk, name, durability));
        FolderCheck.requireWritable(folder);
        kind = RegionKind.ofFolder(folder);
        reader = new RegionFolder(folder, RegionFolder.DEFAULT_OPEN_FILES);
        session = SessionLock.acquire(folder, disk, WorldLockedException::new);
    }

    /**
     * Opens a folder of regions, such as {@link Dimension#terrain()}, and creates it if need be.
     *
     * @throws FileSystemException if it is a world or a dimension, or the world keeps that dimension elsewhere
     * @throws WorldLockedException if the folder has a writer, someone else holds its world's {@code session.lock}, or
     *     a server from before that lock seems to be running
     */
    public static RegionWriter open(Path folder, Durability durability) throws IOException {
        return new RegionWriter(new Disk(), folder, durability, OPEN_FILES, MAX_INLINE);
    }

    /** Saves a tree as a chunk, as {@link #put(int, int, byte[], int, int)} would save its bytes. */
    public void putTree(int x, int z, CompoundTag chunk) throws IOException {
        NbtWriter nbt = new NbtWriter();
        chunk.write(nbt);
        put(x, z, nbt.array(), 0, (int) nbt.size());
    }

    /** Saves a chunk's uncompressed NBT with zlib, as the game does by default. */
    public void put(int x, int z, byte[] nbt, int offset, int length) throws IOException {
        put(x, z, nbt, offset, length, Compression.ZLIB);
    }

    /**
     * Saves a chunk's uncompressed NBT. Once warm this allocates nothing, unless it syncs or the chunk is huge. One that
     * takes more than 255 sectors goes to a {@code .mcc} file, durably at once. If it had one before, it keeps the
     * compression that it had.
     *
     * @throws NbtException if the bytes are not a whole, uncompressed compound
     * @throws IllegalArgumentException if they name another position, or are of another {@link RegionKind} than the
     *     folder
     * @throws FileSystemException if the region is wholly or partly in a format that Tagwalk does not read
     */
    public void put(int x, int z, byte[] nbt, int offset, int length, Compression compression) throws IOException {
        ChunkValidator validator = Objects.requireNonNullElseGet(validators.take(), ChunkValidator::new);
        validator.check(kind, x, z, nbt, offset, length);
        validators.give(validator);

        int slot = Header.slot(x, z);
        Compressor compressor = Objects.requireNonNullElseGet(compressors.take(), Compressor::new);
        int size = compressor.compress(compression, nbt, offset, length);
        if (size > maxInline) {
            byte[] payload = Arrays.copyOf(compressor.array(), size);
            Function<Compression, byte[]> payloads =
                    used -> used == compression ? payload : ExternalFiles.compress(used, nbt, offset, length);
            change(x, z, region -> region.putExternal(slot, compression, payloads));
            return;
        }
        // The result is copied, so that threads which wait for the disk do not each hold a compressor.
        int padded = Math.ceilDiv(Header.PREFIX + size, Header.SECTOR) * Header.SECTOR;
        byte[] sectors = takeSectorBuffer(padded);
        BigEndian.putInt(sectors, 0, size + 1);
        sectors[Header.PREFIX - 1] = (byte) Header.id(compression);
        System.arraycopy(compressor.array(), 0, sectors, Header.PREFIX, size);
        Arrays.fill(sectors, Header.PREFIX + size, padded, (byte) 0);
        if (length <= MAX_INLINE) {
            compressors.give(compressor); // A compressor with a large buffer is not kept.
        }
        long stamp = enter();
        try (OpenRegions.Entry entry = regions.acquire(x, z)) {
            session.requireHeld();
            entry.region().put(slot, sectors, padded);
        } finally {
            lifetime.unlockRead(stamp);
            sectorBuffers.give(sectors);
        }
    }

    private byte[] takeSectorBuffer(int size) {
        byte[] idle = sectorBuffers.take();
        return idle != null && idle.length >= size ? idle : new byte[2 * Integer.highestOneBit(size)];
    }

    /**
     * Saves a chunk from {@link RegionFile#readRaw} at the position that it had, with its bytes and timestamp
     * unchanged, even if it is damaged. If it is external and replaces an external chunk, it is compressed as that one
     * was, since the format cannot change both in one step.
     */
    public void putRaw(RawChunk chunk) throws IOException {
        change(chunk.x, chunk.z, region -> region.putRaw(Header.slot(chunk.x, chunk.z), chunk));
    }

    /** Deletes a chunk, if it is there. A mark in the header keeps it from counting as {@linkplain UnlistedChunks lost}. */
    public void delete(int x, int z) throws IOException {
        changeIfPresent(x, z, region -> region.delete(Header.slot(x, z), true));
    }

    /** Marks an unlisted chunk as deleted, unless its position has an entry. Shrinking then frees its sectors. */
    public void delete(UnlistedChunk chunk) throws IOException {
        ChunkPosition at = chunk.position();
        changeIfPresent(at.x(), at.z(), region -> region.delete(Header.slot(at.x(), at.z()), false));
    }

    /**
     * Moves a region's chunks together and cuts off the rest of its file, if it has one. Chunks that share sectors get
     * a copy each. Every chunk keeps its bytes and timestamp, even a damaged one. This flushes the region, and survives
     * a crash whatever the durability. Meanwhile the file may grow to twice the size of its chunks.
     *
     * <p>A sound chunk that the header does not list is kept too, and stays {@linkplain UnlistedChunks unlisted}. So
     * is one that cannot be checked, because it is too large or in an unsupported compression.
     *
     * @param regionX the first number in the file's name, not a chunk coordinate
     */
    public void shrinkRegion(int regionX, int regionZ) throws IOException {
        if (!new RegionName(regionX, regionZ).isInRange()) {
            throw new IllegalArgumentException("no chunk is in region " + regionX + ", " + regionZ);
        }
        changeIfPresent(32 * regionX, 32 * regionZ, WritableRegion::shrink);
    }

    /**
     * Returns the size that a region file would have after some of its chunks were deleted and it was {@linkplain
     * #shrinkRegion shrunk}. It only reads.
     */
    public static long sizeAfterShrink(Path file, Collection<ChunkPosition> deleted) throws IOException {
        ByteBuffer header;
        try (Storage storage = Storage.open(file)) {
            header = Header.read(storage);
        }
        for (ChunkPosition chunk : deleted) {
            int slot = Header.slot(chunk.x(), chunk.z());
            if (Header.isPresent(Header.entry(header, slot))) {
                Header.putEntry(header, slot, Header.DELETED_ENTRY);
            }
        }
        return new ShrinkPlan(file, header).size();
    }

    /** Changes the region of a chunk, without creating its file. */
    private void changeIfPresent(int x, int z, IoAction<WritableRegion> action) throws IOException {
        RegionName name = RegionName.ofChunk(x, z);
        if (Files.notExists(folder.resolve(name.fileName()))) {
            whileOpen(() -> requireAnvil(name));
        } else {
            change(x, z, action);
        }
    }

    /** Makes every save that has returned durable. */
    @Override
    public void flush() throws IOException {
        whileOpen(() -> {
            abandonSavesIfLockIsLost();
            IoAction.applyToAll(regions.all(), WritableRegion::flush);
        });
    }

    /**
     * A server that got past the lock may have reused the sectors of our unflushed saves, and writing our header would
     * undo its saves.
     */
    private void abandonSavesIfLockIsLost() throws IOException {
        try {
            session.requireHeld();
        } catch (WorldLockedException e) {
            regions.all().forEach(region -> region.abandonStagedSaves(e));
        }
    }

    /** Reads a chunk as it was last saved, flushed or not. */
    @Override
    public boolean read(int x, int z, ChunkBuffer into, ChunkDecoder decoder) throws IOException {
        if (pending.get(x, z) != PendingEntries.NONE) {
            long stamp = enter();
            try (OpenRegions.Entry entry = regions.acquire(x, z)) {
                entry.region().requireStagedCopy(Header.slot(x, z));
            } finally {
                lifetime.unlockRead(stamp);
            }
        }
        return reader.read(x, z, into, decoder, pending);
    }

    private void change(int x, int z, IoAction<WritableRegion> step) throws IOException {
        whileOpen(() -> {
            session.requireHeld();
            try (OpenRegions.Entry entry = regions.acquire(x, z)) {
                step.apply(entry.region());
            }
        });
    }

    private interface Step {
        void run() throws IOException;
    }

    private void whileOpen(Step step) throws IOException {
        long stamp = enter();
        try {
            step.run();
        } finally {
            lifetime.unlockRead(stamp);
        }
    }

    /** Takes the read lock of {@link #lifetime}, and returns its stamp. */
    private long enter() throws IOException {
        long stamp = lifetime.readLock();
        if (closed) {
            lifetime.unlockRead(stamp);
            throw new ClosedChannelException();
        }
        return stamp;
    }

    private WritableRegion open(Disk disk, RegionName name, Durability durability) throws IOException {
        requireAnvil(name);
        return new WritableRegion(disk, folder, name, durability, pending);
    }

    /**
     * Refuses a region in another format. A new {@code .mca} would hide that file's chunks, and Paper would merge its
     * old overflow data into a chunk that we saved.
     */
    private void requireAnvil(RegionName name) throws IOException {
        Path foreign = reader.replacements.find(name);
        if (foreign == null
                && !UnsupportedFormats.overflowed(folder.resolve(name.fileName()), name)
                        .isEmpty()) {
            foreign = folder.resolve(name.overflowFlagsName());
        }
        if (foreign != null) {
            throw new FileSystemException(
                    foreign.toString(),
                    null,
                    UnsupportedFormats.describeReplacement(foreign).getMessage());
        }
    }

    /**
     * Waits for the saves that are under way, flushes, closes the files and gives up the lock, even if a flush fails.
     */
    @Override
    public void close() throws IOException {
        Lock sole = lifetime.asWriteLock();
        sole.lock();
        try {
            if (!closed) {
                closed = true;
                List<Closeable> parts = new ArrayList<>(regions.all());
                parts.addFirst(this::abandonSavesIfLockIsLost);
                parts.add(reader);
                parts.add(session);

                IoAction.applyToAll(parts, Closeable::close);
            }
        } finally {
            sole.unlock();
        }
    }
}
