package dev.tagwalk.compress;

import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses data that is in memory into an array of its own, and verifies its checksums.
 *
 * {@snippet :
 * int size = decompressor.decompress(Compression.ZLIB, bytes, 0, bytes.length);
 * cursor.wrap(decompressor.array(), 0, size);
 * }
 *
 * <p>Once warm it allocates nothing for results of up to 4 MiB, or 1/64 of the heap if that is less. A larger one is
 * measured before it gets an array, which is let go at the next call. It belongs to one thread at a time, and needs no
 * closing: the garbage collector frees its native memory.
 */
public final class Decompressor {
    // The quick path serves sound data of ordinary size and framing. All else goes through the streams of Compression,
    // so that every error has one source, whatever the engine.
    private static final int FIRST_SIZE = 64 << 10;
    private static final int QUICK_SIZE = Math.clamp(Heap.SHARE / 16, FIRST_SIZE, 4 << 20);
    private static final int DECLINED = -1;

    private final Limits limits;
    private final DeflateEngine engine;
    private final int quickSize;
    private final Checksum crc = new CRC32();
    private @Nullable RawInflater libdeflate;
    private @Nullable RawInflater jdk;
    private byte[] reused;
    private byte[] result;

    /** Creates a decompressor with the default limits and the {@linkplain DeflateEngine#preferred preferred} engine. */
    public Decompressor() {
        this(Limits.DEFAULT, DeflateEngine.preferred());
    }

    /**
     * Creates a decompressor.
     *
     * @throws IllegalStateException if the engine is not available
     */
    public Decompressor(Limits limits, DeflateEngine engine) {
        this.limits = limits;
        this.engine = engine.require();
        quickSize = Math.min(QUICK_SIZE, maxSize());
        reused = new byte[Math.min(FIRST_SIZE, quickSize)];
        result = reused;
    }

    /** Returns the engine that inflates gzip and zlib. */
    public DeflateEngine engine() {
        return engine;
    }

    /** Returns the greatest size of a result: {@link Limits#maxInflatedBytes()}, or a quarter of the heap if less. */
    public int maxSize() {
        return Math.min(limits.maxInflatedBytes(), Heap.SHARE);
    }

    /** Returns the array that starts with the last result. It is good until the next call of {@link #decompress}. */
    public byte[] array() {
        return result;
    }

    /**
     * Decompresses into {@link #array()}, and returns the size. Bytes after the end of the compressed data are ignored.
     *
     * @throws NbtException if the data is bad or cut short, or gives more than {@link #maxSize()}
     * @throws IllegalArgumentException if {@code bytes} is this decompressor's own array
     */
    @SuppressWarnings("ReferenceEquality") // Only that very array would be overwritten.
    public int decompress(Compression compression, byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        if (bytes == reused) {
            throw new IllegalArgumentException("a decompressor cannot read from its own array");
        }
        int end = offset + length;
        int size = switch (compression) {
            case NONE -> copy(bytes, offset, length);
            case GZIP -> gzip(bytes, offset, end);
            case ZLIB -> zlib(bytes, offset, end);
            case LZ4 -> lz4(bytes, offset, end);
        };
        result = reused;
        return size != DECLINED ? size : throughStream(compression, bytes, offset, length);
    }

    private int copy(byte[] bytes, int offset, int length) {
        if (!makeRoom(length)) {
            return DECLINED;
        }
        System.arraycopy(bytes, offset, reused, 0, length);
        return length;
    }

    private int zlib(byte[] bytes, int offset, int end) {
        if (end - offset < Framing.ZLIB_HEADER + Framing.ZLIB_TRAILER
                || !Framing.isZlib(bytes[offset] & 0xFF, bytes[offset + 1] & 0xFF)
                || (bytes[offset + 1] & Framing.ZLIB_DICTIONARY) != 0) {
            return DECLINED;
        }
        int start = offset + Framing.ZLIB_HEADER;
        RawInflater inflater = inflaterFor(bytes, start, end - Framing.ZLIB_TRAILER);
        int size = inflate(inflater, bytes, start, end - Framing.ZLIB_TRAILER);
        if (size == DECLINED) {
            return DECLINED;
        }
        int stored = Integer.reverseBytes(Framing.littleInt(bytes, start + inflater.consumed()));
        return stored == inflater.adler32(reused, size) ? size : DECLINED;
    }

    private int gzip(byte[] bytes, int offset, int end) {
        if (end - offset < Framing.GZIP_HEADER + Framing.GZIP_TRAILER
                || Framing.littleInt(bytes, offset) != Framing.PLAIN_GZIP) {
            return DECLINED;
        }
        int start = offset + Framing.GZIP_HEADER;
        RawInflater inflater = inflaterFor(bytes, start, end - Framing.GZIP_TRAILER);
        int size = inflate(inflater, bytes, start, end - Framing.GZIP_TRAILER);
        if (size == DECLINED) {
            return DECLINED;
        }
        int trailer = start + inflater.consumed();
        int next = trailer + Framing.GZIP_TRAILER;
        boolean sound =
                Framing.littleInt(bytes, trailer) == crc32(size) && Framing.littleInt(bytes, trailer + 4) == size;
        boolean last = end - next < 2 || !Framing.isGzip(bytes[next] & 0xFF, bytes[next + 1] & 0xFF);
        return sound && last ? size : DECLINED;
    }

    private int inflate(RawInflater inflater, byte[] bytes, int start, int end) {
        if (end - start > QUICK_SIZE) {
            return DECLINED;
        }
        int size;
        do {
            size = inflater.inflate(bytes, start, end - start, reused);
        } while (size == RawInflater.NO_ROOM && makeRoom(reused.length + 1));
        return size < 0 ? DECLINED : size;
    }

    private RawInflater inflaterFor(byte[] bytes, int start, int end) {
        if (engine == DeflateEngine.LIBDEFLATE && !NativeInflater.admitsReservedSymbols(bytes, start, end)) {
            if (libdeflate == null) {
                libdeflate = new NativeInflater();
            }
            return libdeflate;
        }
        if (jdk == null) {
            jdk = new RawInflater.Jdk();
        }
        return jdk;
    }

    private int crc32(int size) {
        crc.reset();
        crc.update(reused, 0, size);
        return (int) crc.getValue();
    }

    private int lz4(byte[] bytes, int offset, int end) {
        int size = 0;
        int at = offset;
        while (end - at >= Lz4Blocks.HEADER
                && Lz4Blocks.hasMagic(bytes, at, end - at)
                && Lz4Blocks.isConsistent(bytes, at)) {
            int raw = Lz4Blocks.rawSize(bytes, at);
            if (raw == 0) {
                return size;
            }
            int data = at + Lz4Blocks.HEADER;
            int stored = Lz4Blocks.storedSize(bytes, at);
            if (stored > end - data
                    || !makeRoom(size + raw)
                    || !Lz4Blocks.unpack(bytes, at, bytes, data, reused, size)
                    || Lz4Blocks.checksum(reused, size, raw) != Lz4Blocks.storedChecksum(bytes, at)) {
                break;
            }
            size += raw;
            at = data + stored;
        }
        return DECLINED;
    }

    private boolean makeRoom(int size) {
        if (size > quickSize) {
            return false;
        }
        if (size > reused.length) {
            reused = Arrays.copyOf(reused, Math.clamp(2L * reused.length, size, quickSize));
        }
        return true;
    }

    /** Reads the data twice, first only to check and measure it, so that a bomb costs time but no memory. */
    private int throughStream(Compression compression, byte[] bytes, int offset, int length) {
        try {
            int size;
            try (InputStream in = compression.decompress(new ByteArrayInputStream(bytes, offset, length))) {
                size = measure(in);
            }
            result = makeRoom(size) ? reused : Heap.allocate(size);
            try (InputStream in = compression.decompress(new ByteArrayInputStream(bytes, offset, length))) {
                return in.readNBytes(result, 0, size);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int measure(InputStream in) throws IOException {
        // Not the reused array: which of two faults shows first must not depend on how far that has grown.
        byte[] discarded = new byte[16 << 10];
        long size = 0;
        for (int count = 0; count >= 0; count = in.read(discarded)) {
            size += count;
            if (size > limits.maxInflatedBytes()) {
                throw Heap.tooLarge(limits.maxInflatedBytes(), "Limits.maxInflatedBytes");
            }
            Heap.requireRoom(size);
        }
        return (int) size;
    }
}
