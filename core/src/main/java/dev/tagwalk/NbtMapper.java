package dev.tagwalk;

import dev.tagwalk.bind.Codec;
import dev.tagwalk.internal.concurrent.Pool;
import dev.tagwalk.internal.cursor.CursorAccess;
import dev.tagwalk.stream.Dialect;
import dev.tagwalk.stream.Limits;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import dev.tagwalk.stream.NbtWriter;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.agrona.DirectBuffer;

/**
 * Reads and writes whole, uncompressed documents in one dialect, within one set of limits. The static methods of {@link
 * Nbt} do the same for Java Edition's files.
 *
 * {@snippet :
 * static final NbtMapper PACKETS = new NbtMapper(Dialect.JAVA_NETWORK, Limits.NETWORK);
 *
 * Tag component = PACKETS.fromSlice(payload, Codecs.TAG);
 * }
 *
 * <p>A slice or stream must be one document and nothing else: compressed data and bytes after the root are each an
 * {@link NbtException}, and so is "absent" unless the codec is {@link Nbt#optional}. The root's name is ignored, and
 * written empty. For a document among other bytes, use {@link #fromDataInput} or {@link #fromBuffer}.
 *
 * <p>Keep a mapper in a constant. It is thread-safe, and a codec may call it. It reuses a few cursors and writers, so
 * once warm it allocates only its results; it holds on to no input and to no large buffer.
 */
public final class NbtMapper {
    /** A cursor or writer that has handled more than this may hold a large buffer, and is not reused. */
    private static final int MAX_REUSED_BYTES = 1 << 19;

    private static final byte[] NOTHING = {};

    private final Dialect dialect;
    private final Limits limits;
    private final Pool<NbtCursor> cursors = new Pool<>();
    private final Pool<NbtWriter> writers = new Pool<>();

    /** Creates a mapper. */
    public NbtMapper(Dialect dialect, Limits limits) {
        this.dialect = Objects.requireNonNull(dialect);
        this.limits = Objects.requireNonNull(limits);
    }

    /** Reads an array. Views in the result borrow from it. */
    public <T> T fromSlice(byte[] bytes, Codec<T> codec) {
        return read(cursor().wrap(bytes), codec, bytes.length);
    }

    /** Reads part of an array. Views in the result borrow from it. */
    public <T> T fromSlice(byte[] bytes, int offset, int length, Codec<T> codec) {
        return read(cursor().wrap(bytes, offset, length), codec, length);
    }

    /** Reads a segment of any kind. Views in the result borrow from it. */
    public <T> T fromSlice(MemorySegment segment, Codec<T> codec) {
        return read(cursor().wrap(segment), codec, segment.byteSize());
    }

    /** Reads an Agrona buffer. Views in the result borrow from it. */
    public <T> T fromSlice(DirectBuffer buffer, Codec<T> codec) {
        return read(cursor().wrap(buffer), codec, buffer.capacity());
    }

    /** Reads a stream to its end, and does not close it. It needs no buffering of its own. */
    public <T> T fromStream(InputStream in, Codec<T> codec) throws IOException {
        try {
            NbtCursor cursor = cursor().wrap(in);
            T value = codec.read(cursor);
            long end = cursor.offset();
            if (TrailingBytes.exist(cursor)) {
                throw TrailingBytes.error(end);
            }
            release(cursor, end);
            return value;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Reads exactly one document, and leaves the input just after it. After an error, its position is unknown. */
    public <T> T fromDataInput(DataInput in, Codec<T> codec) throws IOException {
        try {
            NbtCursor cursor = cursor().wrapDataInput(in);
            T value = codec.read(cursor);
            release(cursor, endOfRoot(cursor));
            return value;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /**
     * Reads one document at a buffer's position, and moves the position past it. After an error it has not moved. Views
     * in the result borrow from the buffer.
     */
    public <T> T fromBuffer(ByteBuffer buffer, Codec<T> codec) {
        NbtCursor cursor = cursor().wrap(buffer);
        T value = codec.read(cursor);
        long size = endOfRoot(cursor);
        buffer.position(buffer.position() + (int) size);
        release(cursor, size);
        return value;
    }

    /** A codec that stopped inside the root would leave the rest of it to be misread as whatever follows. */
    private static long endOfRoot(NbtCursor cursor) {
        long end = cursor.offset();
        if (end == 0 || !CursorAccess.of(cursor).isBetweenDocuments()) {
            throw cursor.mismatch("a codec that reads the whole document", "one that stopped here");
        }
        return end;
    }

    /** Returns a value's bytes. */
    public <T> byte[] toBytes(T value, Codec<T> codec) {
        NbtWriter writer = writer();
        codec.write(value, writer);
        byte[] bytes = writer.toByteArray();
        if (bytes.length <= MAX_REUSED_BYTES) {
            writers.give(writer.reset());
        }
        return bytes;
    }

    /** Writes a value to a stream, which is neither flushed nor closed. It needs no buffering of its own. */
    public <T> void toStream(OutputStream out, T value, Codec<T> codec) throws IOException {
        try {
            write(writer().wrap(out), value, codec);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Writes a value as one document. After an error, part of it may have been written. */
    public <T> void toDataOutput(DataOutput out, T value, Codec<T> codec) throws IOException {
        try {
            write(writer().wrapDataOutput(out), value, codec);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /**
     * Writes a value at a buffer's position, and moves the position past it. After an error it has not moved.
     *
     * @throws NbtException of kind {@code LIMIT} if the document does not fit
     */
    public <T> void toBuffer(ByteBuffer buffer, T value, Codec<T> codec) {
        long size = write(writer().wrap(buffer), value, codec);
        buffer.position(buffer.position() + (int) size);
    }

    private <T> long write(NbtWriter writer, T value, Codec<T> codec) {
        codec.write(value, writer);
        if (!writer.isComplete()) {
            throw writer.mismatch("a complete document", "one that is still open");
        }
        long size = writer.size();
        writers.give(writer.reset());
        return size;
    }

    private <T> T read(NbtCursor cursor, Codec<T> codec, long size) {
        T value = codec.read(cursor);
        if (cursor.offset() != size) {
            throw TrailingBytes.error(cursor.offset());
        }
        release(cursor, size);
        return value;
    }

    private NbtCursor cursor() {
        NbtCursor idle = cursors.take();
        return idle != null ? idle : new NbtCursor(dialect, limits);
    }

    private void release(NbtCursor cursor, long used) {
        if (used <= MAX_REUSED_BYTES) {
            cursors.give(cursor.wrap(NOTHING));
        }
    }

    private NbtWriter writer() {
        NbtWriter idle = writers.take();
        return idle != null ? idle : new NbtWriter(dialect, limits);
    }
}
