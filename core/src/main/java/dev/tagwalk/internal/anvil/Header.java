package dev.tagwalk.internal.anvil;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.internal.io.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a region file. Two tables of 1024 big-endian ints open it: locations (first sector in 24 bits, sector
 * count in 8), then timestamps. An <em>entry</em> is one slot's timestamp and location as a long. At its first sector a
 * chunk has a <em>prefix</em>: an int that counts the bytes after it, and the id of its compression.
 */
public final class Header {
    public static final int SLOTS = 1024;
    public static final int SECTOR = 4096;
    public static final int SECTORS = 2;
    public static final int SIZE = SECTORS * SECTOR;
    public static final int PREFIX = 5;
    public static final int MAX_COUNT = 255;
    static final int CUSTOM = 127;
    static final int EXTERNAL = 128;

    /**
     * The timestamp of a chunk that Tagwalk deleted, whose sectors may still hold it. Without this mark a deletion could
     * not be told from a damaged header. It spells "DEL!", and as a time lies in 2006, before the game.
     */
    public static final long DELETED = 0x44454C21;

    public static final long DELETED_ENTRY = entry(DELETED, 0, 0);

    private Header() {}

    /** Reads a file's header. What a short file lacks counts as zero. */
    public static ByteBuffer read(Storage storage) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(SIZE);
        storage.read(0, header, 0, SIZE);
        return header;
    }

    public static int slot(int x, int z) {
        return (x & 31) | (z & 31) << 5;
    }

    public static long key(int x, int z) {
        return (long) x << 32 | Integer.toUnsignedLong(z);
    }

    public static long entry(ByteBuffer header, int slot) {
        return key(header.getInt(SECTOR + 4 * slot), header.getInt(4 * slot));
    }

    public static long entry(long timestamp, int firstSector, int count) {
        return key((int) timestamp, firstSector << 8 | count);
    }

    public static void putEntry(ByteBuffer header, int slot, long entry) {
        header.putInt(4 * slot, (int) entry).putInt(SECTOR + 4 * slot, (int) timestamp(entry));
    }

    public static boolean isPresent(long entry) {
        return (int) entry != 0;
    }

    public static long timestamp(long entry) {
        return entry >>> 32;
    }

    public static int firstSector(long entry) {
        return (int) entry >>> 8;
    }

    public static long position(long entry) {
        return (long) firstSector(entry) * SECTOR;
    }

    public static int count(long entry) {
        return (int) entry & 0xFF;
    }

    /**
     * Returns how many sectors a chunk with a count of 255 takes. Spigot, Paper and Forge store larger chunks with that
     * count.
     */
    public static int trueCount(long entry, int length, long fileSize) {
        long bytes = Math.min(length + 4L, fileSize - position(entry));
        return (int) Math.max(MAX_COUNT, Math.ceilDiv(bytes, SECTOR));
    }

    /** Returns how many sectors a chunk takes in a file that is open for writing. */
    public static int sectorsTaken(long entry, Disk.Handle file) throws IOException {
        return count(entry) < MAX_COUNT
                ? count(entry)
                : trueCount(
                        entry, ByteBuffer.wrap(file.read(position(entry), 4)).getInt(), file.size());
    }

    /** Returns whether an entry's first sector lies after the header and before the end of the file. */
    public static boolean pointsIntoFile(long entry, long fileSize) {
        return firstSector(entry) >= SECTORS && position(entry) < fileSize;
    }

    /**
     * Returns how many sectors to copy so that nothing of a chunk is lost. If its sector count and its length disagree,
     * either may be the damaged one, so the larger decides unless it is impossible.
     */
    public static int sectorsToCopy(long entry, int length, long fileSize) {
        if (count(entry) == MAX_COUNT) {
            return position(entry) + length <= fileSize ? trueCount(entry, length, fileSize) : MAX_COUNT;
        }
        int byLength = Math.ceilDiv(length, SECTOR);
        return Math.max(Math.max(count(entry), 1), byLength <= MAX_COUNT ? byLength : 0);
    }

    /** Returns whether the bytes start with the prefix of a chunk whose data is in an external file. */
    public static boolean isStub(byte[] prefix) {
        return (prefix[PREFIX - 1] & EXTERNAL) != 0;
    }

    /** Returns the slots that hold a chunk, in the order that reads the file from front to back. */
    public static int[] slotsBySector(ByteBuffer header) {
        long[] keys = new long[SLOTS];
        int count = 0;
        for (int slot = 0; slot < SLOTS; slot++) {
            int location = header.getInt(4 * slot);
            if (location != 0) {
                keys[count++] = (long) (location >>> 8) << 32 | slot;
            }
        }
        Arrays.sort(keys, 0, count);
        int[] slots = new int[count];
        for (int index = 0; index < count; index++) {
            slots[index] = (int) keys[index];
        }
        return slots;
    }

    public static int id(Compression compression) {
        return switch (compression) {
            case GZIP -> 1;
            case ZLIB -> 2;
            case NONE -> 3;
            case LZ4 -> 4;
        };
    }

    public static @Nullable Compression compression(int id) {
        return switch (id & (EXTERNAL - 1)) {
            case 1 -> Compression.GZIP;
            case 2 -> Compression.ZLIB;
            case 3 -> Compression.NONE;
            case 4 -> Compression.LZ4;
            default -> null;
        };
    }
}
