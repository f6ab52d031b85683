package dev.tagwalk.region;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Compressor;
import dev.tagwalk.internal.io.Disk;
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
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Saves chunks in a folder of regions, and reads them back. A save never touches the chunk's current copy, and readers
 * in this process always get a whole old or a whole new chunk. {@link Durability} says what survives a crash.
 *
 * <p>Safe for many threads, which compress in parallel. An interrupt does not stop a save. While open, it holds the
 * world's {@code session.lock}, as the game does.
 *
 * <p>A sync holds up only the saves to its own region. With more than 256 regions open, the least recently used is
 * flushed and closed.
 *
 * <p>A save that throws leaves the chunk old or new. If only its data could not be written, as on a full disk, it can
 * be tried again. If a header or a sync failed, that region refuses saves and flushes until a new writer is opened.
 */
public final class RegionWriter implements ChunkSource, Flushable {
    private static final int OPEN_FILES = 256;
    private static final int MAX_INLINE = Header.MAX_COUNT * Header.SECTOR - Header.PREFIX;

    private final Path folder;
    private final int maxInline;
    private final RegionFolder reader;
    private final SessionLock session;
    private final PendingEntries pending = new PendingEntries();
    private final Queue<Compressor> compressors =
            new ArrayBlockingQueue<>(Runtime.getRuntime().availableProcessors());

    private final OpenRegions regions;

    /** Each save holds the read lock and closing takes the write lock, so closing waits for the saves. */
    private final ReadWriteLock lifetime = new ReentrantReadWriteLock();

    private boolean closed;

    RegionWriter(Disk disk, Path folder, Durability durability, int maxOpenFiles, int maxInline) throws IOException {
        this.folder = folder.toAbsolutePath();
        this.maxInline = maxInline;
        Objects.requireNonNull(durability);
        regions = new OpenRegions(maxOpenFiles, name -> open(disk, name, durability));
        reader = RegionFolder.open(folder);
        session = SessionLock.acquire(folder, disk);
    }

    /**
     * Opens a folder of regions, such as {@link Dimension#terrain()}, and creates it if need be.
     *
     * @throws WorldLockedException if the folder has a writer, someone else holds its world's {@code session.lock}, or
     *     a server from before that lock seems to be running
     */
    public static RegionWriter open(Path folder, Durability durability) throws IOException {
        return new RegionWriter(new Disk(), folder, durability, OPEN_FILES, MAX_INLINE);
    }

    /**
     * Saves a tree as a chunk, with zlib. Nothing in it is adjusted.
     *
     * @throws IllegalArgumentException if its {@code xPos} and {@code zPos}, or its {@code Position}, name another
     *     chunk
     */
    public void putTree(int x, int z, CompoundTag chunk) throws IOException {
        ChunkPosition named = DeclaredPositions.of(chunk);
        if (named != null && !named.equals(new ChunkPosition(x, z))) {
            throw new IllegalArgumentException("expected the tree of chunk " + x + ", " + z + ", found one that names "
                    + named.x() + ", " + named.z() + "; nothing was saved");
        }
        NbtWriter nbt = new NbtWriter();
        chunk.write(nbt);
        put(x, z, nbt.array(), 0, (int) nbt.size());
    }

    /** Saves a chunk's uncompressed NBT with zlib, as the game does by default. */
    public void put(int x, int z, byte[] nbt, int offset, int length) throws IOException {
        put(x, z, nbt, offset, length, Compression.ZLIB);
    }

    /**
     * Saves a chunk's uncompressed NBT, which is not looked into and not kept. One that takes more than 255 sectors
     * goes to a {@code .mcc} file, durably at once. If it had one before, it keeps the compression that it had.
     *
     * @throws FileSystemException if the region is wholly or partly in a format that Tagwalk does not read
     */
    public void put(int x, int z, byte[] nbt, int offset, int length, Compression compression) throws IOException {
        Objects.checkFromIndexSize(offset, length, nbt.length);
        if (length == 0) {
            throw new IllegalArgumentException("a chunk cannot be empty");
        }
        int slot = Header.slot(x, z);
        byte[] payload = compress(compression, nbt, offset, length);
        if (payload.length > maxInline) {
            change(
                    x,
                    z,
                    region -> region.putExternal(
                            slot,
                            compression,
                            used -> used == compression ? payload : compress(used, nbt, offset, length)));
        } else {
            byte[] sectors = new byte[Math.ceilDiv(Header.PREFIX + payload.length, Header.SECTOR) * Header.SECTOR];
            ByteBuffer.wrap(sectors)
                    .putInt(payload.length + 1)
                    .put((byte) Header.id(compression))
                    .put(payload);
            change(x, z, region -> region.put(slot, sectors));
        }
    }

    /** Copies the result, so that threads which wait for the disk do not each hold a compressor. */
    private byte[] compress(Compression compression, byte[] nbt, int offset, int length) {
        Compressor compressor = Objects.requireNonNullElseGet(compressors.poll(), Compressor::new);
        int size = compressor.compress(compression, nbt, offset, length);
        byte[] payload = Arrays.copyOf(compressor.array(), size);
        if (length <= MAX_INLINE) {
            compressors.offer(compressor); // A compressor with a large buffer is not kept.
        }
        return payload;
    }

    /**
     * Saves a chunk from {@link RegionFile#readRaw} at the position that it had, with its bytes and timestamp
     * unchanged.
     *
     * <p>In one case a crash leaves the chunk absent, not old or new: when it replaces an external chunk with an
     * external one whose compression differs or whose file is missing.
     */
    public void putRaw(RawChunk chunk) throws IOException {
        change(chunk.x, chunk.z, region -> region.putRaw(Header.slot(chunk.x, chunk.z), chunk));
    }

    /** Deletes a chunk, if it is there. */
    public void delete(int x, int z) throws IOException {
        changeIfPresent(x, z, region -> region.delete(Header.slot(x, z)));
    }

    /**
     * Moves a region's chunks together and cuts off the rest of its file, if it has one. Chunks that share sectors get
     * a copy each. Every chunk keeps its bytes and timestamp, even a damaged one. This flushes the region, and survives
     * a crash whatever the durability. Meanwhile the file may grow to twice the size of its chunks.
     *
     * <p>Sectors that no header entry names are lost. If the header is damaged they may hold chunks, so copy the file
     * first.
     *
     * @param regionX the first number in the file's name, not a chunk coordinate
     */
    public void shrinkRegion(int regionX, int regionZ) throws IOException {
        if (!new RegionName(regionX, regionZ).isInRange()) {
            throw new IllegalArgumentException("no chunk is in region " + regionX + ", " + regionZ);
        }
        changeIfPresent(32 * regionX, 32 * regionZ, WritableRegion::shrink);
    }

    /** Changes the region of a chunk, without creating its file. */
    private void changeIfPresent(int x, int z, IoAction<WritableRegion> action) throws IOException {
        RegionName name = RegionName.ofChunk(x, z);
        if (Files.notExists(folder.resolve(name.with(".mca")))) {
            whileOpen(() -> requireAnvil(name));
        } else {
            change(x, z, action);
        }
    }

    /** Makes every save that has returned durable. */
    @Override
    public void flush() throws IOException {
        whileOpen(() -> {
            abandonSavesIfOldServerStarted();
            IoAction.applyToAll(regions.all(), WritableRegion::flush);
        });
    }

    /**
     * A server that ignores the lock may have reused the sectors of our unflushed saves, and writing our header would
     * undo its saves.
     */
    private void abandonSavesIfOldServerStarted() throws IOException {
        try {
            session.requireNoOldServer();
        } catch (WorldLockedException e) {
            regions.all().forEach(region -> region.abandonStagedSaves(e));
        }
    }

    /** Reads a chunk as it was last saved, flushed or not. */
    @Override
    public boolean read(int x, int z, ChunkBuffer into, ChunkDecoder decoder) throws IOException {
        return reader.read(x, z, into, decoder, pending);
    }

    private void change(int x, int z, IoAction<WritableRegion> step) throws IOException {
        whileOpen(() -> {
            session.requireNoOldServer();
            regions.use(RegionName.ofChunk(x, z), step);
        });
    }

    private interface Step {
        void run() throws IOException;
    }

    private void whileOpen(Step step) throws IOException {
        Lock shared = lifetime.readLock();
        shared.lock();
        try {
            if (closed) {
                throw new ClosedChannelException();
            }
            step.run();
        } finally {
            shared.unlock();
        }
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
                && !UnsupportedFormats.overflowed(folder.resolve(name.with(".mca")), name)
                        .isEmpty()) {
            foreign = folder.resolve(name.with(UnsupportedFormats.OVERFLOW_FLAGS));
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
        Lock sole = lifetime.writeLock();
        sole.lock();
        try {
            if (!closed) {
                closed = true;
                List<Closeable> parts = new ArrayList<>(regions.all());
                parts.addFirst(this::abandonSavesIfOldServerStarted);
                parts.add(reader);
                parts.add(session);
                compressors.clear();
                IoAction.applyToAll(parts, Closeable::close);
            }
        } finally {
            sole.unlock();
        }
    }
}
