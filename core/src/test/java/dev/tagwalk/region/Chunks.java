package dev.tagwalk.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;

/** Stand-ins for chunks. Each is a compound with one byte array, which says where and which version it is. */
final class Chunks {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final ThreadLocal<ChunkBuffer> BUFFERS = ThreadLocal.withInitial(ChunkBuffer::new);

    /** Where the array's elements start. */
    private static final int START = 10;

    private Chunks() {}

    /** Returns bytes that compress to about half. */
    static byte[] make(int x, int z, int version, int size) {
        byte[] bytes = noise(x, z, version, size);
        Arrays.fill(bytes, Math.max(START + 12, size / 2), size - 1, (byte) version);
        return bytes;
    }

    /** Returns bytes that do not compress. */
    static byte[] noise(int x, int z, int version, int size) {
        byte[] bytes = new byte[size];
        new Random(x * 31L + z * 1009L + version * 65537L).nextBytes(bytes);
        ByteBuffer.wrap(bytes)
                .put(new byte[] {10, 0, 0, 7, 0, 0})
                .putInt(size - START - 1)
                .putInt(x)
                .putInt(z)
                .putInt(version)
                .put(size - 1, (byte) 0);
        return bytes;
    }

    static void put(RegionWriter writer, int x, int z, byte[] nbt) throws IOException {
        writer.put(x, z, nbt, 0, nbt.length);
    }

    /** Returns a size that differs from version to version, so that saves move chunks into each other's sectors. */
    static int size(int version) {
        return 100 + version * 7919 % 20_000;
    }

    /** Fails unless the bytes are one whole version of the chunk, made with {@link #size}, and returns which. */
    static int wholeVersion(int x, int z, byte[] bytes) {
        int version = version(bytes);
        assertArrayEquals(noise(x, z, version, size(version)), bytes, "chunk " + x + ", " + z);
        return version;
    }

    static int version(byte[] bytes) {
        return ByteBuffer.wrap(bytes).getInt(START + 8);
    }

    static void declare(ChunkBuffer chunk) {
        chunk.declarePosition((int) INT.get(chunk.array(), START), (int) INT.get(chunk.array(), START + 4));
    }

    static byte[] bytes(ChunkBuffer chunk) {
        return Arrays.copyOf(chunk.array(), chunk.size());
    }

    /** Returns null for an absent chunk. */
    static byte[] read(ChunkSource source, int x, int z) throws IOException {
        ChunkBuffer chunk = BUFFERS.get();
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
