package dev.tagwalk.benchmarks.support;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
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

    /** A header entry has the chunk's sector count in its low bits, and its first sector in the rest. */
    private static final int SECTOR_COUNT_BITS = 8;

    private static final int SECTOR_COUNT_MASK = 0xFF;
    private static final int HEADER_SECTORS = 2;
    private static final int CHUNK_HEADER = 5;
    private static final byte ZLIB = 2;

    private final FileChannel channel;
    private final ByteBuffer header = ByteBuffer.allocate(SECTOR);
    private ByteBuffer sectors = ByteBuffer.allocate(4 * SECTOR);

    public PeerRegionFile(Path file) throws IOException {
        channel = FileChannel.open(file);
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
        if (size > sectors.capacity()) {
            sectors = ByteBuffer.allocate(size);
        }
        fill(sectors.clear().limit(size), (long) (entry >>> SECTOR_COUNT_BITS) * SECTOR);
        sectors.flip();
        if (sectors.remaining() < CHUNK_HEADER || sectors.getInt(0) < 1 || sectors.get(Integer.BYTES) != ZLIB) {
            throw new IOException("slot " + slot + " holds no zlib chunk");
        }
        return sectors.limit((int) Math.min(sectors.limit(), (long) Integer.BYTES + sectors.getInt(0)))
                .position(CHUNK_HEADER);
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
        return sectorsFor(zlib) < SECTOR_COUNT_MASK;
    }

    /** Writes a region of zlib streams, given by slot. */
    public static void write(Path file, SortedMap<Integer, byte[]> chunks) throws IOException {
        int total = HEADER_SECTORS
                + chunks.values().stream().mapToInt(PeerRegionFile::sectorsFor).sum();
        var bytes = ByteBuffer.allocate(total * SECTOR);
        int sector = HEADER_SECTORS;
        for (var chunk : chunks.entrySet()) {
            byte[] zlib = chunk.getValue();
            bytes.putInt(Integer.BYTES * chunk.getKey(), sector << SECTOR_COUNT_BITS | sectorsFor(zlib));
            bytes.position(sector * SECTOR).putInt(zlib.length + 1).put(ZLIB).put(zlib);
            sector += sectorsFor(zlib);
        }
        Files.write(file, bytes.array());
        // Make the file look old. Tagwalk spends a second system call on each read of a file that has just changed.
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofHours(1))));
    }

    private static int sectorsFor(byte[] zlib) {
        return Math.ceilDiv(CHUNK_HEADER + zlib.length, SECTOR);
    }
}
