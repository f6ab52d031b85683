package dev.tagwalk.region;

import dev.tagwalk.compress.Compression;
import dev.tagwalk.compress.Referee;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;

/** Builds region files byte by byte, sound or not. */
final class RegionBuilder {
    static final List<Compression> BY_ID =
            List.of(Compression.GZIP, Compression.ZLIB, Compression.NONE, Compression.LZ4);

    private byte[] bytes = new byte[8192];
    private int usedBytes = 8192;

    static int id(Compression compression) {
        return BY_ID.indexOf(compression) + 1;
    }

    RegionBuilder add(int x, int z, byte[] nbt) throws IOException {
        return add(x, z, nbt, Compression.ZLIB, 0);
    }

    RegionBuilder add(int x, int z, byte[] nbt, Compression compression, int lengthError) throws IOException {
        byte[] payload = Referee.pack(compression, nbt);
        return addStored(x, z, payload.length + 1 + lengthError, id(compression), payload);
    }

    RegionBuilder addStored(int x, int z, int length, int id, byte[] payload) {
        int start = bytes.length;
        int count = Math.ceilDiv(payload.length + 5, 4096);
        bytes = Arrays.copyOf(bytes, start + count * 4096);
        ByteBuffer.wrap(bytes).position(start).putInt(length).put((byte) id).put(payload);
        usedBytes = start + 5 + payload.length;
        return locate(x, z, start / 4096, Math.min(count, 255));
    }

    RegionBuilder locate(int x, int z, int sector, int count) {
        ByteBuffer.wrap(bytes).putInt(4 * (x & 31) + 128 * (z & 31), sector << 8 | count);
        return this;
    }

    RegionBuilder stamp(int x, int z, long seconds) {
        ByteBuffer.wrap(bytes).putInt(4096 + 4 * (x & 31) + 128 * (z & 31), (int) seconds);
        return this;
    }

    /** Drops the last sector's padding, and so many bytes more. */
    RegionBuilder unpad(int more) {
        bytes = Arrays.copyOf(bytes, usedBytes - more);
        return this;
    }

    byte[] bytes() {
        return bytes;
    }

    /** Writes a file that nobody has touched for an hour. */
    Path write(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        Files.write(file, bytes);
        return age(file);
    }

    static Path age(Path file) throws IOException {
        return Files.setLastModifiedTime(file, FileTime.fromMillis(System.currentTimeMillis() - 3_600_000));
    }
}
