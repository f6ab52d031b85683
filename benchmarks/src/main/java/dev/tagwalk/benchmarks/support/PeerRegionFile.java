package dev.tagwalk.benchmarks.support;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.SortedMap;

/**
 * Reads and writes a region file of zlib chunks with none of Tagwalk's code. The peers have no region reader, so they
 * use this one. It is as fast as we can make it: the header stays in memory, and a chunk costs one read.
 */
public final class PeerRegionFile implements Closeable {
    public static final int SLOTS = 1024;
    public static final int SECTOR = 4096;

    // The ids of the compressions.
    static final byte ZLIB = 2;
    public static final byte UNCOMPRESSED = 3;
    public static final byte LZ4 = 4;

    /** A header entry has the chunk's sector count in its low bits, and its first sector in the rest. */
    private static final int SECTOR_COUNT_BITS = 8;

    private static final int SECTOR_COUNT_MASK = 0xFF;
    private static final int HEADER_SECTORS = 2;
    private static final int CHUNK_HEADER = 5;

    private final FileChannel channel;
    private final ByteBuffer header = ByteBuffer.allocate(SECTOR);
    private ByteBuffer sectors = ByteBuffer.allocate(4 * SECTOR);

    public PeerRegionFile(Path file) throws IOException {
        this(file, false);
    }

    PeerRegionFile(Path file, boolean writable) throws IOException {
        channel = writable
                ? FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)
                : FileChannel.open(file);
        fill(header, 0);
    }

    public boolean has(int slot) {
        return header.getInt(Integer.BYTES * slot) != 0;
    }

    int sectors(int slot) {
        return header.getInt(Integer.BYTES * slot) & SECTOR_COUNT_MASK;
    }

    /** Returns a buffer whose remaining bytes are the chunk's zlib stream. It is valid until the next read. */
    public ByteBuffer read(int slot) throws IOException {
        int entry = header.getInt(Integer.BYTES * slot);
        int size = (entry & SECTOR_COUNT_MASK) * SECTOR;
        fill(emptyBuffer(size), (long) (entry >>> SECTOR_COUNT_BITS) * SECTOR);
        sectors.flip();
        if (sectors.remaining() < CHUNK_HEADER || sectors.getInt(0) < 1 || sectors.get(Integer.BYTES) != ZLIB) {
            throw new IOException("slot " + slot + " holds no zlib chunk");
        }
        return sectors.limit((int) Math.min(sectors.limit(), (long) Integer.BYTES + sectors.getInt(0)))
                .position(CHUNK_HEADER);
    }

    /**
     * Stores a zlib stream and its time, with no sync. It does the least that a save can: it overwrites the old chunk,
     * and touches the chunk's entry only if the chunk no longer fits and moves to the end of the file.
     */
    void write(int slot, byte[] zlib, int size) throws IOException {
        int count = sectorsFor(size);
        int first = header.getInt(Integer.BYTES * slot) >>> SECTOR_COUNT_BITS;
        if (count > sectors(slot)) {
            first = (int) Math.ceilDiv(channel.size(), SECTOR);
            header.putInt(Integer.BYTES * slot, first << SECTOR_COUNT_BITS | count);
            drain(header.slice(Integer.BYTES * slot, Integer.BYTES), (long) Integer.BYTES * slot);
        }
        emptyBuffer(count * SECTOR).putInt(size + 1).put(ZLIB).put(zlib, 0, size);
        drain(sectors.rewind(), (long) first * SECTOR);
        emptyBuffer(Integer.BYTES).putInt(0, (int) Instant.now().getEpochSecond());
        drain(sectors, SECTOR + (long) Integer.BYTES * slot);
    }

    private ByteBuffer emptyBuffer(int size) {
        if (size > sectors.capacity()) {
            sectors = ByteBuffer.allocate(size);
        }
        return sectors.clear().limit(size);
    }

    private void drain(ByteBuffer buffer, long offset) throws IOException {
        while (buffer.hasRemaining()) {
            channel.write(buffer, offset + buffer.position());
        }
    }

    private void fill(ByteBuffer buffer, long offset) throws IOException {
        int read = 0;
        while (buffer.hasRemaining() && read >= 0) {
            read = channel.read(buffer, offset + buffer.position());
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    static boolean fits(byte[] zlib) {
        return sectorsFor(zlib.length) < SECTOR_COUNT_MASK;
    }

    /** Writes a region of zlib streams, given by slot. */
    static void write(Path file, SortedMap<Integer, byte[]> chunks) throws IOException {
        write(file, ZLIB, chunks);
    }

    /** Writes a region of chunks that are already in the given compression. */
    static void write(Path file, byte compression, SortedMap<Integer, byte[]> chunks) throws IOException {
        int total = HEADER_SECTORS
                + chunks.values().stream()
                        .mapToInt(chunk -> sectorsFor(chunk.length))
                        .sum();
        var bytes = ByteBuffer.allocate(total * SECTOR);
        int sector = HEADER_SECTORS;
        for (var chunk : chunks.entrySet()) {
            byte[] stored = chunk.getValue();
            bytes.putInt(Integer.BYTES * chunk.getKey(), sector << SECTOR_COUNT_BITS | sectorsFor(stored.length));
            bytes.position(sector * SECTOR)
                    .putInt(stored.length + 1)
                    .put(compression)
                    .put(stored);
            sector += sectorsFor(stored.length);
        }
        Files.write(file, bytes.array());
        // Make the file look old. Tagwalk spends a second system call on each read of a file that has just changed.
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofHours(1))));
    }

    private static int sectorsFor(int size) {
        return Math.ceilDiv(CHUNK_HEADER + size, SECTOR);
    }
}
