package dev.tagwalk.benchmarks.support;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.Checksum;
import net.jpountz.lz4.LZ4BlockInputStream;
import net.jpountz.lz4.LZ4BlockOutputStream;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.xxhash.XXHashFactory;

/**
 * The block streams of lz4-java, with which the game reads and writes LZ4 chunks. They run in its safe Java, without
 * native code or {@code Unsafe}, as Tagwalk does. All that can be reused is.
 */
public final class PeerLz4 {
    private static final int BLOCK_SIZE = 1 << 16;
    private static final int SEED = 0x9747B28C;

    private final LZ4Factory lz4 = LZ4Factory.safeInstance();
    private final Checksum checksum =
            XXHashFactory.safeInstance().newStreamingHash32(SEED).asChecksum();
    private final ByteArrayOutputStream packed = new ByteArrayOutputStream();

    /** Compresses a chunk, and returns the size of {@link #packed()}. */
    public int pack(byte[] chunk) throws IOException {
        packed.reset();
        try (OutputStream out = new LZ4BlockOutputStream(packed, BLOCK_SIZE, lz4.fastCompressor(), checksum, false)) {
            out.write(chunk);
        }
        return packed.size();
    }

    public byte[] packed() {
        return packed.toByteArray();
    }

    public byte[] packToCopy(byte[] chunk) {
        IoSupplier.get(() -> pack(chunk));
        return packed();
    }

    /** Decompresses into an array that is larger than the result, and returns the size. */
    public int unpack(byte[] stored, byte[] target) throws IOException {
        try (InputStream in = LZ4BlockInputStream.newBuilder()
                .withDecompressor(lz4.safeDecompressor())
                .withChecksum(checksum)
                .build(new ByteArrayInputStream(stored))) {
            return in.readNBytes(target, 0, target.length);
        }
    }
}
