package dev.tagwalk.region;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import net.jpountz.lz4.LZ4BlockInputStream;
import net.jpountz.lz4.LZ4Factory;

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
        try (InputStream in = open(id & 127, new ByteArrayInputStream(payload))) {
            return in.readAllBytes();
        }
    }

    private static InputStream open(int id, InputStream stored) throws IOException {
        return switch (id) {
            case 1 -> new GZIPInputStream(stored);
            case 2 -> new InflaterInputStream(stored);
            case 3 -> stored;
            case 4 ->
                LZ4BlockInputStream.newBuilder()
                        .withDecompressor(LZ4Factory.safeInstance().safeDecompressor())
                        .build(stored);
            default -> throw new IOException("compression " + id);
        };
    }
}
