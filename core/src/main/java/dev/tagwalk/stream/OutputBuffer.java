package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.Varints;
import dev.tagwalk.internal.check.ThreadTracker;
import dev.tagwalk.internal.cursor.WriterAccess;
import dev.tagwalk.stream.NbtException.Kind;
import java.io.DataOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Presents every kind of output as a {@code byte[]}, and encodes a dialect's numbers into it. The caller's array is
 * written in place, and the writer's own grows. Any other output gets the bytes from a buffer, whenever that is full.
 */
final class OutputBuffer extends WriterAccess {
    private static final int FIRST_SIZE = 512;
    private static final int FLUSH_SIZE = 8192;
    private static final int MAX_SIZE = Integer.MAX_VALUE - 8;

    final boolean java;
    final boolean varints;
    final NestingStack nesting;
    final ThreadTracker threads = new ThreadTracker("NbtWriter");

    private byte[] own = SliceAccess.EMPTY;
    private @Nullable ByteBuffer channelView;
    /**
     * A slice (see {@link SliceAccess}), a stream, a channel or a {@link DataOutput}; null for the writer's own array.
     */
    private @Nullable Object target;
    /** The index in the target's memory of the output's first byte. */
    private long start;

    private long capacity = MAX_SIZE;
    /** The output offset of {@code buffer[0]}. */
    private long origin;

    OutputBuffer(Dialect dialect, NestingStack nesting) {
        super(dialect.numbers());
        this.nesting = nesting;
        java = dialect.isJava();
        varints = dialect == Dialect.BEDROCK_NETWORK;
    }

    @Override
    public int depthLeft() {
        return nesting.depthLeft();
    }

    void openOwn() {
        open(null, 0, MAX_SIZE);
    }

    void open(@Nullable Object newTarget, long at, long size) {
        target = newTarget;
        start = at;
        capacity = size;
        buffer = newTarget instanceof byte[] array ? array : own;
        position = newTarget instanceof byte[] ? (int) at : 0;
        origin = -position;
        updateLimit();
    }

    private void updateLimit() {
        limit = (int) Math.min(buffer.length, capacity - origin);
    }

    long offset() {
        return origin + position;
    }

    boolean isOwn() {
        return target == null;
    }

    byte[] ownArray() {
        if (target != null) {
            throw new IllegalStateException("the writer is wrapped around another output");
        }
        return buffer;
    }

    /** Makes room for {@code count} bytes at the position, which may change. */
    void reserve(int count) {
        if (limit - position < count) {
            reserveSlowly(count);
        }
    }

    private void reserveSlowly(int count) {
        if (count > capacity - offset()) {
            throw error(Kind.LIMIT, "a document that fits the output's " + capacity + " bytes", "a longer one");
        }
        if (count > FLUSH_SIZE - position) { // Up to that size the buffer grows instead.
            flush();
        }
        long wanted = Math.max((long) position + count, target == null || own.length == 0 ? FIRST_SIZE : FLUSH_SIZE);
        if (buffer.length < wanted) {
            own = Arrays.copyOf(own, Math.clamp(2L * own.length, (int) wanted, MAX_SIZE));
            buffer = own;
        }
        updateLimit();
    }

    /** Hands what is buffered to the target. */
    void flush() {
        if (target == null || target instanceof byte[] || position == 0) {
            return;
        }
        nesting.saveNames(buffer);
        assert threads.enter();
        try {
            if (target instanceof OutputStream stream) {
                stream.write(buffer, 0, position);
            } else if (target instanceof DataOutput output) {
                output.write(buffer, 0, position);
            } else if (target instanceof WritableByteChannel channel) {
                flushTo(channel);
            } else {
                SliceAccess.write(target, start + origin, buffer, position);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            assert threads.exit();
        }
        origin += position;
        position = 0;
        updateLimit();
    }

    private void flushTo(WritableByteChannel channel) throws IOException {
        if (channelView == null || channelView.capacity() != buffer.length) {
            channelView = ByteBuffer.wrap(buffer);
        }
        ByteBuffer bytes = channelView.clear().limit(position);
        for (int empty = 0; bytes.hasRemaining(); empty = channel.write(bytes) == 0 ? empty + 1 : 0) {
            if (empty == InputFetcher.MAX_EMPTY_TRANSFERS) {
                throw new IOException("the channel keeps accepting no bytes");
            }
        }
    }

    NbtException error(Kind kind, String expected, String found) {
        return new NbtException(kind, expected, found, nesting.path(buffer, java), offset());
    }

    void putByte(int value) {
        reserve(1);
        buffer[position++] = (byte) value;
    }

    void putShort(short value) {
        reserve(Short.BYTES);
        position = numbers.putShort(buffer, position, value);
    }

    void putInt(int value) {
        reserve(varints ? Varints.sizeOf(Varints.toZigzag(value)) : Integer.BYTES);
        position = numbers.putInt(buffer, position, value);
    }

    void putLong(long value) {
        reserve(varints ? Varints.sizeOf(Varints.toZigzag(value)) : Long.BYTES);
        position = numbers.putLong(buffer, position, value);
    }

    void putFixedInt(int value) {
        reserve(Integer.BYTES);
        position = numbers.putFixedInt(buffer, position, value);
    }

    void putFixedLong(long value) {
        reserve(Long.BYTES);
        position = numbers.putFixedLong(buffer, position, value);
    }

    /** Returns how many bytes the size of a text takes. */
    int textHeader(int size) {
        return varints ? Varints.sizeOf(size) : Short.BYTES;
    }

    /** Leaves {@code reserved} bytes free, writes a text's size, and makes room for the whole text after it. */
    void putTextSize(int reserved, int size) {
        reserve(reserved + textHeader(size) + size);
        position = numbers.putTextSize(buffer, position + reserved, size);
    }

    /** Makes room for as many of {@code count} elements as fit without a flush, at least one, and says how many. */
    int reservePiece(int count, int width) {
        reserve(width);
        return Math.min(count, (limit - position) / width);
    }
}
