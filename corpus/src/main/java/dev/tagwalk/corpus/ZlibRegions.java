package dev.tagwalk.corpus;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;

/** Writes and reads region files whose chunks are all compressed with zlib. */
final class ZlibRegions {
    /** 2026-01-01, in seconds. */
    static final int TIMESTAMP = 1_767_225_600;

    private static final int SECTOR = 4096;
    private static final int HEADER_SECTORS = 2;
    private static final int SLOTS = 1024;
    private static final int CHUNK_HEADER = 5;
    private static final byte ZLIB = 2;

    private ZlibRegions() {}

    /** Returns the file that holds the given zlib streams, by slot. */
    static byte[] toFile(SortedMap<Integer, byte[]> chunks) {
        int total = HEADER_SECTORS
                + chunks.values().stream().mapToInt(ZlibRegions::sectors).sum();
        var file = ByteBuffer.allocate(total * SECTOR);
        int sector = HEADER_SECTORS;
        for (var chunk : chunks.entrySet()) {
            byte[] zlib = chunk.getValue();
            file.putInt(4 * chunk.getKey(), sector << 8 | sectors(zlib));
            file.putInt(SECTOR + 4 * chunk.getKey(), TIMESTAMP);
            file.position(sector * SECTOR).putInt(zlib.length + 1).put(ZLIB).put(zlib);
            sector += sectors(zlib);
        }
        return file.array();
    }

    private static int sectors(byte[] zlib) {
        return Math.ceilDiv(CHUNK_HEADER + zlib.length, SECTOR);
    }

    /** Returns the zlib streams in a file. */
    static List<byte[]> read(Path region) throws IOException {
        byte[] bytes = Files.readAllBytes(region);
        var file = ByteBuffer.wrap(bytes);
        var chunks = new ArrayList<byte[]>();
        for (int slot = 0; slot < SLOTS && bytes.length >= HEADER_SECTORS * SECTOR; slot++) {
            long start = (long) (file.getInt(4 * slot) >>> 8) * SECTOR;
            if (start == 0) {
                continue;
            }
            int length = start + CHUNK_HEADER <= bytes.length ? file.getInt((int) start) - 1 : -1;
            if (length < 0 || start + CHUNK_HEADER + length > bytes.length || file.get((int) start + 4) != ZLIB) {
                throw new IOException(region + ": slot " + slot + " does not hold a whole zlib chunk");
            }
            chunks.add(Arrays.copyOfRange(bytes, (int) start + CHUNK_HEADER, (int) start + CHUNK_HEADER + length));
        }
        return chunks;
    }
}
