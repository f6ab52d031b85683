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
 * A region file of zlib chunks, read with none of Tagwalk's code. It is what the peers get, which have no region reader
 * of their own, so it is as fast as we can make it: the header stays in memory, and a chunk costs one read.
 */
public final class PlainRegion implements Closeable {
    public static final int SLOTS = 1024;

    public static final int SECTOR = 4096;
    private static final int CHUNK_HEADER = 5;
    private static final byte ZLIB = 2;

    private final FileChannel channel;
    private final ByteBuffer header = ByteBuffer.allocate(SECTOR);
    private ByteBuffer sectors = ByteBuffer.allocate(4 * SECTOR);

    public PlainRegion(Path file) throws IOException {
        channel = FileChannel.open(file);
        fill(header, 0);
    }

    public boolean has(int slot) {
        return header.getInt(4 * slot) != 0;
    }

    int sectors(int slot) {
        return header.getInt(4 * slot) & 0xFF;
    }

    /** Returns a buffer whose remaining bytes are the chunk's zlib stream, good until the next read. */
    public ByteBuffer read(int slot) throws IOException {
        int entry = header.getInt(4 * slot);
        int size = (entry & 0xFF) * SECTOR;
        if (size > sectors.capacity()) {
            sectors = ByteBuffer.allocate(size);
        }
        fill(sectors.clear().limit(size), (long) (entry >>> 8) * SECTOR);
        sectors.flip();
        if (sectors.remaining() < CHUNK_HEADER || sectors.getInt(0) < 1 || sectors.get(4) != ZLIB) {
            throw new IOException("slot " + slot + " holds no zlib chunk");
        }
        return sectors.limit((int) Math.min(sectors.limit(), 4L + sectors.getInt(0)))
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
        return sectorsFor(zlib) < 0xFF;
    }

    /** Writes a region of zlib streams, given by slot. */
    public static void write(Path file, SortedMap<Integer, byte[]> chunks) throws IOException {
        int total =
                2 + chunks.values().stream().mapToInt(PlainRegion::sectorsFor).sum();
        var bytes = ByteBuffer.allocate(total * SECTOR);
        int sector = 2;
        for (var chunk : chunks.entrySet()) {
            byte[] zlib = chunk.getValue();
            bytes.putInt(4 * chunk.getKey(), sector << 8 | sectorsFor(zlib));
            bytes.position(sector * SECTOR).putInt(zlib.length + 1).put(ZLIB).put(zlib);
            sector += sectorsFor(zlib);
        }
        Files.write(file, bytes.array());
        // Tagwalk reads a file that has only just changed with more care, and a second system call.
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofHours(1))));
    }

    private static int sectorsFor(byte[] zlib) {
        return Math.ceilDiv(CHUNK_HEADER + zlib.length, SECTOR);
    }
}
