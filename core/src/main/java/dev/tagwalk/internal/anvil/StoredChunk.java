package dev.tagwalk.internal.anvil;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtException.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.Adler32;
import java.util.zip.CRC32C;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** A copy of one chunk's compressed bytes, with the rules for finding them in a region. */
@SuppressWarnings("ByteBufferBackingArray") // Our own buffers, each of a whole array.
public final class StoredChunk {
    public static final long NO_FINGERPRINT = -1;

    /** Minestom's length field counts itself, so it can pass the last sector by this much. */
    private static final int EXCESS = 4;

    private static final int FIRST_SIZE = 32 << 10;
    private static final int KEPT_SIZE = 4 << 20;

    public long entry;
    public Compression compression = Compression.NONE;
    public boolean external;
    public int start;

    /** The payload's declared size, and one byte more where that may be the end of a checksum. */
    public int readable;

    private final ByteBuffer headerBytes = ByteBuffer.allocate(Header.SECTOR + 4);

    private final int maxInflated;
    private final CRC32C crc = new CRC32C();
    private ByteBuffer buffer = ByteBuffer.allocate(FIRST_SIZE);
    private int declared;
    private int id;

    public StoredChunk(int maxInflated) {
        this.maxInflated = maxInflated;
    }

    public byte[] bytes() {
        return buffer.array();
    }

    public int size() {
        return declared;
    }

    public void clear() {
        declared = 0;
        entry = 0;
        compression = Compression.NONE;
        external = false;
        if (buffer.capacity() > KEPT_SIZE) {
            buffer = ByteBuffer.allocate(FIRST_SIZE);
        }
    }

    /** Reads a slot's location and timestamp in one call. What a short file lacks counts as zero. */
    public long readEntry(Storage storage, int slot) throws IOException {
        int size = headerBytes.capacity();
        Arrays.fill(headerBytes.array(), storage.read(4L * slot, headerBytes, 0, size), size, (byte) 0);
        return Header.entry(headerBytes, 0);
    }

    /** Copies the sectors that an entry names. For an external chunk they are only a stub. */
    public void readSectors(Storage storage, long from) throws IOException {
        long position = Header.position(from);
        int count = Header.count(from);
        if (position < Header.SIZE || count == 0) {
            String found = count + " at sector " + Header.firstSector(from);
            throw error(Kind.MALFORMED, "one or more sectors after the header", found, -1);
        }
        int room = count * Header.SECTOR;
        reserve(room);
        int filled = storage.read(position, buffer, 0, room);
        if (filled < Header.PREFIX) {
            throw error(Kind.TRUNCATED, "a chunk at sector " + Header.firstSector(from), "the end of the file", -1);
        }
        int length = buffer.getInt(0);
        long end = 4L + length;
        if (length <= 0 || (end > room + EXCESS && count < Header.MAX_COUNT)) {
            throw error(
                    Kind.MALFORMED,
                    "a length that fits " + count + (count == 1 ? " sector" : " sectors"),
                    "length " + length,
                    position);
        }
        if (end >= room && filled == room) {
            long wanted = Math.max(room, Math.min(end + 1, storage.size() - position));
            if (wanted >= end - EXCESS) {
                reserve(wanted);
                filled = storage.read(position + room, buffer, room, (int) wanted);
            }
        }
        if (filled < end - EXCESS) {
            throw error(Kind.TRUNCATED, "a chunk of " + length + " bytes", "the end of the file", position);
        }
        readPrefix(position, (int) Math.min(end, filled), filled);
    }

    private void readPrefix(long position, int end, int filled) {
        id = buffer.get(4) & 0xFF;
        start = Header.PREFIX;
        declared = end - start;
        Compression known = Header.compression(id);
        external = id >= Header.EXTERNAL;
        UnsupportedCompressions.refuse(buffer, start, external && known != null ? 0 : declared);
        if (known == null) {
            if ((id & ~Header.EXTERNAL) == Header.CUSTOM) {
                throw error(Kind.UNSUPPORTED, "gzip, zlib, LZ4 or no compression", customName(), position + 4);
            }
            if (external && declared <= EXCESS) {
                return; // The first bytes of the external file may name the compression.
            }
            throw unknownId(position + 4);
        }
        compression = known;
        // Old versions of Querz/NBT declare one byte too few. Compressed data marks its own end, so more does no harm.
        readable = known != Compression.NONE && end < filled ? declared + 1 : declared;
    }

    private NbtException unknownId(long offset) {
        return error(Kind.MALFORMED, "a compression id from 1 to 4", "id " + id, offset);
    }

    private String customName() {
        int size = declared < 2 ? 0 : Math.min(buffer.getChar(start), Math.min(declared - 2, 200));
        return "custom compression"
                + (size == 0 ? "" : " " + new String(bytes(), start + 2, size, StandardCharsets.UTF_8));
    }

    /** Replaces the stub with the payload that it stands for. */
    public void readExternal(Path file) throws IOException {
        try (Storage storage = Storage.open(file)) {
            long size = storage.size();
            reserve(size);
            start = 0;
            declared = storage.read(0, buffer, 0, (int) size);
            readable = declared;
        } catch (NoSuchFileException e) {
            throw error(Kind.TRUNCATED, "the external file " + file.getFileName(), "no such file", -1);
        }
        UnsupportedCompressions.refuse(buffer, 0, declared);
        if (Header.compression(id) == null) {
            throw unknownId(-1);
        }
    }

    private void reserve(long size) {
        if (size <= buffer.capacity()) {
            return;
        }
        // Whole sectors are read, and data that does not compress grows a little.
        if (size > Math.min(Math.max(maxInflated + maxInflated / 64L, KEPT_SIZE), Integer.MAX_VALUE - 8)) {
            String expected = "at most " + maxInflated + " bytes (Limits.maxInflatedBytes, or a quarter of the heap)";
            throw error(Kind.LIMIT, expected, size + " stored", -1);
        }
        try {
            int capacity = (int) Math.max(size, Math.min(2L * buffer.capacity(), KEPT_SIZE));
            buffer = ByteBuffer.wrap(Arrays.copyOf(bytes(), capacity));
        } catch (OutOfMemoryError e) {
            throw error(Kind.LIMIT, "data that fits the free heap (see -Xmx)", size + " bytes stored", -1);
        }
    }

    /** With a count of 255, the servers that write larger chunks also read them. */
    public boolean overruns() {
        long end = 4L + buffer.getInt(0);
        boolean pastSectors =
                Header.count(entry) < Header.MAX_COUNT && end > (long) Header.count(entry) * Header.SECTOR;
        return Header.isPresent(entry) && !external && (pastSectors || end > start + declared);
    }

    /** Returns a number that changes when the payload does. */
    public long fingerprint() {
        crc.reset();
        crc.update(bytes(), start, declared);
        return crc.getValue();
    }

    /**
     * Mends a zlib chunk that was declared one byte short and then copied by that length, which lost the last byte of
     * its checksum. The other three still have to match. Returns whether this is such a chunk.
     */
    public boolean restoreChecksumByte() {
        if (compression != Compression.ZLIB || external || declared < 2) {
            return false;
        }
        // A file that ends before the declared length is cut, not miscounted.
        if (declared != buffer.getInt(0) - 1) {
            return false;
        }
        try (Inflater inflater = new Inflater(true)) {
            Adler32 adler = new Adler32();
            byte[] piece = new byte[8192];
            inflater.setInput(bytes(), start + 2, declared - 2);
            for (int count = 1; count > 0 && inflater.getBytesWritten() <= Math.min(maxInflated, KEPT_SIZE); ) {
                count = inflater.inflate(piece);
                adler.update(piece, 0, count);
            }
            if (!inflater.finished() || inflater.getRemaining() != 3) {
                return false;
            }
            readable = declared + 1;
            reserve(start + (long) readable);
            buffer.put(start + declared, (byte) adler.getValue());
            return true;
        } catch (DataFormatException e) {
            return false;
        }
    }

    private static NbtException error(Kind kind, String expected, String found, long offset) {
        return new NbtException(kind, expected, found, "", offset);
    }
}
