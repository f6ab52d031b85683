package dev.tagwalk.compress;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.InflaterInputStream;
import net.jpountz.lz4.LZ4BlockInputStream;
import net.jpountz.lz4.LZ4BlockOutputStream;
import net.jpountz.lz4.LZ4Factory;

/** The streams that the game itself uses. */
public final class Referee {
    private Referee() {}

    public static byte[] pack(Compression compression, byte[] data) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = switch (compression) {
            case NONE -> packed;
            case GZIP -> new GZIPOutputStream(packed);
            case ZLIB -> new DeflaterOutputStream(packed);
            case LZ4 -> new LZ4BlockOutputStream(packed);
        }) {
            out.write(data);
        }
        return packed.toByteArray();
    }

    public static byte[] unpack(Compression compression, byte[] packed) throws IOException {
        InputStream source = new ByteArrayInputStream(packed);
        try (InputStream in = switch (compression) {
            case NONE -> source;
            case GZIP -> new GZIPInputStream(source);
            case ZLIB -> new InflaterInputStream(source);
            case LZ4 ->
                LZ4BlockInputStream.newBuilder()
                        .withDecompressor(LZ4Factory.safeInstance().safeDecompressor())
                        .build(source);
        }) {
            return in.readAllBytes();
        }
    }

    /** Returns noise, runs and repeats of what came before. */
    static byte[] data(long seed, int size) {
        Random random = new Random(seed);
        byte[] bytes = new byte[size];
        for (int at = 0; at < size; ) {
            int distance = at == 0 || random.nextBoolean() ? 0 : 1 + random.nextInt(Math.min(at, 2000));
            for (int end = Math.min(size, at + 1 + random.nextInt(distance == 0 ? 30 : 400)); at < end; at++) {
                bytes[at] = distance == 0 ? (byte) random.nextInt(40) : bytes[at - distance];
            }
        }
        return bytes;
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            joined.writeBytes(part);
        }
        return joined.toByteArray();
    }
}
