package dev.tagwalk.internal.anvil;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.TagType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A sector that starts as a chunk does: with a length that fits the file, the id of a compression, and the first bytes
 * of that compression, supported or not. Other data passes that test about once in a billion sectors.
 *
 * @param length the prefix's count of the bytes after it
 * @param id the prefix's compression id
 */
public record ChunkStart(int sector, int length, int id) {
    /** No entry can name a later sector. */
    private static final int MAX_SECTORS = 1 << 24;

    /** The prefix, and as many bytes as tell a compression. */
    private static final int PROBE = Header.PREFIX + 8;

    private static final int SECTORS_PER_READ = 16;

    /** Minestom's length field counts itself, so it is too large by this much. */
    private static final int EXCESS = 4;

    /** Returns all of a file's, by sector. The header plays no part. */
    public static NavigableMap<Integer, ChunkStart> findAll(Storage storage) throws IOException {
        NavigableMap<Integer, ChunkStart> found = new TreeMap<>();
        find(storage, Header.SECTORS, MAX_SECTORS, found);
        return found;
    }

    /** Returns those in the sectors that no entry of a header claims. */
    public static NavigableMap<Integer, ChunkStart> findInFreeSectors(Storage storage, ByteBuffer header)
            throws IOException {
        NavigableMap<Integer, ChunkStart> found = new TreeMap<>();
        int free = Header.SECTORS;
        for (int slot : Header.slotsBySector(header)) {
            long entry = Header.entry(header, slot);
            find(storage, free, Header.firstSector(entry), found);
            free = Math.max(free, Header.firstSector(entry) + Header.count(entry));
        }
        find(storage, free, MAX_SECTORS, found);
        return found;
    }

    /** Adds those from one sector up to another, or up to the end of the file. */
    @SuppressWarnings("ByteBufferBackingArray") // Our own buffer, of a whole array.
    private static void find(Storage storage, int from, int to, NavigableMap<Integer, ChunkStart> found)
            throws IOException {
        if (from >= to) {
            return;
        }
        long size = storage.size();
        long end = Math.min(size, (long) to * Header.SECTOR);
        ByteBuffer piece = ByteBuffer.allocate(Math.min(to - from, SECTORS_PER_READ) * Header.SECTOR);
        for (long position = (long) from * Header.SECTOR; position < end; position += piece.capacity()) {
            int filled = storage.read(position, piece, 0, Math.clamp(end - position, 0, piece.capacity()));
            for (int at = 0; at + Header.PREFIX <= filled; at += Header.SECTOR) {
                int length = piece.getInt(at);
                int id = piece.get(at + 4) & 0xFF;
                if (length > 0
                        && position + at + 4 + length - EXCESS <= size
                        && opensAs(id, length, piece.array(), at + Header.PREFIX)) {
                    int sector = (int) ((position + at) / Header.SECTOR);
                    found.put(sector, new ChunkStart(sector, length, id));
                }
            }
        }
    }

    private static boolean opensAs(int id, int length, byte[] bytes, int payload) {
        Compression compression = Header.compression(id);
        if (id >= Header.EXTERNAL) {
            return compression != null && length <= 1 + EXCESS;
        }
        if (UnsupportedCompressions.opensAs(id, bytes, payload)) {
            return true;
        }
        return compression == Compression.NONE
                ? bytes[payload] == TagType.COMPOUND.id()
                : compression == Compression.detect(bytes, payload, PROBE - Header.PREFIX);
    }

    public boolean isStub() {
        return id >= Header.EXTERNAL;
    }

    /** Returns the sector count that a header entry needs, or would need if it could pass 255. */
    public int sectorCount() {
        return (int) Math.ceilDiv(length + 4L, Header.SECTOR);
    }

    /** Returns the sector after the last that surely holds some of the chunk, whichever program wrote its length. */
    public int end() {
        return sector + Math.ceilDiv(length, Header.SECTOR);
    }

    /** Returns whether the chunk can be read through an entry that starts at its sector. */
    public boolean fits(long entry) {
        return Header.count(entry) == Header.MAX_COUNT || sector + Header.count(entry) >= end();
    }

    /** Returns a header entry that leads here. */
    public long entry() {
        return Header.entry(0, sector, Math.min(sectorCount(), Header.MAX_COUNT));
    }
}
