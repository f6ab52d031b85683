package dev.tagwalk.compress;

import dev.tagwalk.compress.InflaterSchedule.Stage;
import dev.tagwalk.internal.compress.DecompressorAccess;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decompresses data that is in memory into an array of its own, and verifies its checksums.
 *
 * {@snippet :
 * int size = decompressor.decompress(Compression.ZLIB, bytes, 0, bytes.length);
 * cursor.wrap(decompressor.array(), 0, size);
 * }
 *
 * <p>Once warm it allocates nothing for results of up to about 4 MiB, or 1/64 of the heap if that is less. A larger one
 * is measured before it gets an array, which is let go at the next call. It belongs to one thread at a time, and needs
 * no closing: the garbage collector frees any native memory.
 */
public final class Decompressor {
    private static final byte[] NO_INPUT = {};

    static {
        DecompressorAccess.register(new DecompressorAccess() {
            @Override
            public void start(Object decompressor, Object compression, byte[] bytes, int offset, int length) {
                ((Decompressor) decompressor).start((Compression) compression, bytes, offset, length);
            }

            @Override
            public int decompressTo(Object decompressor, int size) {
                return ((Decompressor) decompressor).decompressTo(size);
            }
        });
    }

    private final Limits limits;

    private final OutputArray output;
    private final DeflateFastPath deflate;

    private Compression compression = Compression.NONE;
    private byte[] input = NO_INPUT;
    private int start;
    private int end;
    /** Where the next LZ4 block starts. */
    private int nextBlock;

    private boolean started;
    private boolean complete;
    private byte[] result;

    /** Creates a decompressor with the default limits and the {@linkplain DeflateEngine#preferred preferred} engine. */
    public Decompressor() {
        this(Limits.DEFAULT);
    }

    /** Creates a decompressor with the {@linkplain DeflateEngine#preferred preferred} engine. */
    public Decompressor(Limits limits) {
        this(Stage.of(DeflateEngine.configured()), limits);
    }

    /**
     * Creates a decompressor that uses an engine from the start.
     *
     * @throws IllegalStateException if the engine is not available
     */
    public Decompressor(Limits limits, DeflateEngine engine) {
        this(Stage.of(engine.require()), limits);
    }

    /** A null stage follows {@link InflaterSchedule}. */
    Decompressor(@Nullable Stage stage, Limits limits) {
        this.limits = limits;

        output = new OutputArray(maxSize());
        deflate = new DeflateFastPath(stage, output);
        result = output.bytes;
    }

    /** Returns the greatest size of a result: {@link Limits#maxInflatedBytes()}, or a quarter of the heap if less. */
    public int maxSize() {
        return Math.min(limits.maxInflatedBytes(), HeapLimit.MAX_ARRAY);
    }

    /** Returns the array that starts with the last result. Ask again after each call that decompresses. */
    public byte[] array() {
        return result;
    }

    /**
     * Decompresses into {@link #array()}, and returns the size. Bytes after the end of the compressed data are ignored.
     *
     * @throws NbtException if the data is bad or cut short, or gives more than {@link #maxSize()}
     * @throws IllegalArgumentException if {@code bytes} is this decompressor's own array
     */
    public int decompress(Compression compression, byte[] bytes, int offset, int length) {
        start(compression, bytes, offset, length);
        return decompressTo(Integer.MAX_VALUE);
    }

    /**
     * Takes data of which perhaps only the first part is wanted, for {@link #decompressTo}. The bytes must not change
     * in the meantime.
     *
     * @throws IllegalArgumentException if {@code bytes} is this decompressor's own array
     */
    @SuppressWarnings("ReferenceEquality") // Only that very array would be overwritten.
    void start(Compression compression, byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        if (bytes == output.bytes) {
            throw new IllegalArgumentException("a decompressor cannot read from its own array");
        }
        this.compression = Objects.requireNonNull(compression);
        input = bytes;
        start = offset;
        end = offset + length;
        nextBlock = offset;
        started = true;
        complete = false;
        output.size = 0;
        deflate.reset();
    }

    /**
     * Goes on with the data given to {@link #start} until {@link #array()} holds at least {@code size} bytes of it, and
     * returns how many it holds. A result below {@code size} means that the data has ended and its checksum is right.
     * <b>Until then the bytes are not verified</b>, and damaged data can give wrong ones.
     *
     * @throws NbtException if the data is bad or cut short, or gives more than {@link #maxSize()}
     * @throws IllegalStateException if no data was given
     */
    int decompressTo(int size) {
        if (!started) {
            throw new IllegalStateException("call start first");
        }
        if (!complete && output.size < size) {
            FastPathResult progress = switch (compression) {
                case NONE -> copy();
                case GZIP, ZLIB -> deflate.inflate(compression == Compression.GZIP, input, start, end, size);
                case LZ4 -> lz4(size);
            };
            result = output.bytes;
            if (progress == FastPathResult.DECLINED) {
                decompressAsStream();
            }
            complete = progress != FastPathResult.PAUSED;
            input = complete ? NO_INPUT : input;
        }
        return output.size;
    }

    private FastPathResult copy() {
        if (!output.reserve(end - start)) {
            return FastPathResult.DECLINED;
        }
        output.size = end - start;
        System.arraycopy(input, start, output.bytes, 0, output.size);
        return FastPathResult.COMPLETE;
    }

    private FastPathResult lz4(int goal) {
        while (output.size < goal) {
            int at = nextBlock;
            if (end - at < Lz4Blocks.HEADER
                    || !Lz4Blocks.hasMagic(input, at, end - at)
                    || !Lz4Blocks.isConsistent(input, at)) {
                return FastPathResult.DECLINED;
            }
            int raw = Lz4Blocks.rawSize(input, at);
            if (raw == 0) {
                return FastPathResult.COMPLETE;
            }
            int data = at + Lz4Blocks.HEADER;
            int stored = Lz4Blocks.storedSize(input, at);
            if (stored > end - data
                    || !output.reserve(output.size + raw)
                    || !Lz4Blocks.unpack(input, at, input, data, output.bytes, output.size)
                    || Lz4Blocks.checksum(output.bytes, output.size, raw) != Lz4Blocks.storedChecksum(input, at)) {
                return FastPathResult.DECLINED;
            }
            output.size += raw;
            nextBlock = data + stored;
        }
        return FastPathResult.PAUSED;
    }

    /**
     * The general path, and the source of every error. It reads the data twice, first only to check and measure it, so
     * that a compression bomb costs time but no memory.
     */
    private void decompressAsStream() {
        start(compression, input, start, end - start); // After a failure, another call fails in the same way.
        try {
            int size;
            try (InputStream in = compression.decompress(new ByteArrayInputStream(input, start, end - start))) {
                size = measure(in);
            }
            result = output.reserve(size) ? output.bytes : HeapLimit.allocate(size);
            try (InputStream in = compression.decompress(new ByteArrayInputStream(input, start, end - start))) {
                output.size = in.readNBytes(result, 0, size);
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
                throw HeapLimit.tooLarge(limits.maxInflatedBytes(), "Limits.maxInflatedBytes");
            }
            HeapLimit.requireRoom(size);
        }
        return (int) size;
    }
}
