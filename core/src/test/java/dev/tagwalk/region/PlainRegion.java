package dev.tagwalk.region;

import dev.tagwalk.compress.Referee;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** A strict reading of a region file by the streams that the game uses, sharing no code with the library. */
final class PlainRegion {
    private final Path file;
    private final ByteBuffer bytes;

    PlainRegion(Path file) throws IOException {
        this.file = file;
        byte[] content = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
        bytes = ByteBuffer.allocate(Math.max(content.length, 8192)).put(0, content);
    }

    int location(int x, int z) {
        return bytes.getInt(4 * (x & 31) + 128 * (z & 31));
    }

    long timestamp(int x, int z) {
        return Integer.toUnsignedLong(bytes.getInt(4096 + 4 * (x & 31) + 128 * (z & 31)));
    }

    /** Returns null for an absent chunk. */
    byte[] read(int x, int z) throws IOException {
        int location = location(x, z);
        if (location == 0) {
            return null;
        }
        int start = (location >>> 8) * 4096;
        int length = bytes.getInt(start);
        int id = bytes.get(start + 4) & 0xFF;
        if (length <= 0 || length + 4 > (location & 0xFF) * 4096) {
            throw new IOException("length " + length + " does not fit location " + location);
        }
        byte[] payload = new byte[length - 1];
        bytes.get(start + 5, payload);
        if (id > 128) {
            payload = Files.readAllBytes(file.resolveSibling("c." + x + "." + z + ".mcc"));
        }
        return Referee.unpack(RegionBuilder.BY_ID.get((id & 127) - 1), payload);
    }
}
