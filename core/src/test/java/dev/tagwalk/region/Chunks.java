package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;

/** Stand-ins for chunks. The region layer knows no schema, so they only say where and which version they are. */
final class Chunks {
    private Chunks() {}

    /** Returns bytes that compress to about half. */
    static byte[] make(int x, int z, int version, int size) {
        byte[] bytes = noise(x, z, version, size);
        Arrays.fill(bytes, Math.max(12, size / 2), size, (byte) version);
        return bytes;
    }

    /** Returns bytes that do not compress. */
    static byte[] noise(int x, int z, int version, int size) {
        byte[] bytes = new byte[size];
        new Random(x * 31L + z * 1009L + version * 65537L).nextBytes(bytes);
        ByteBuffer.wrap(bytes).putInt(x).putInt(z).putInt(version);
        return bytes;
    }

    static int version(byte[] bytes) {
        return ByteBuffer.wrap(bytes).getInt(8);
    }

    static void declare(ChunkBuffer chunk) {
        ByteBuffer bytes = ByteBuffer.wrap(chunk.array());
        chunk.declarePosition(bytes.getInt(), bytes.getInt());
    }

    static byte[] bytes(ChunkBuffer chunk) {
        return Arrays.copyOf(chunk.array(), chunk.size());
    }

    /** Returns null for an absent chunk. */
    static byte[] read(ChunkSource source, int x, int z) throws IOException {
        ChunkBuffer chunk = new ChunkBuffer();
        return source.read(x, z, chunk) ? bytes(chunk) : null;
    }

    static void assertChunk(byte[] expected, ChunkSource source, int x, int z) throws IOException {
        assertArrayEquals(expected, read(source, x, z), "chunk " + x + ", " + z);
    }

    static CorruptChunkException assertCorrupt(String phrase, ChunkSource source, int x, int z) {
        CorruptChunkException error = assertThrows(CorruptChunkException.class, () -> read(source, x, z));
        assertTrue(error.getMessage().contains(phrase), error.getMessage());
        return error;
    }
}
