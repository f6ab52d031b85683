package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.check.ThreadTracker;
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
final class OutputBuffer {
    private static final int FIRST_SIZE = 512;
    private static final int FLUSH_SIZE = 8192;
    private static final int MAX_SIZE = Integer.MAX_VALUE - 8;

    byte[] buffer = SliceAccess.EMPTY;
    int position;
    int limit;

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
        this.nesting = nesting;
        java = dialect.isJava();
        varints = dialect == Dialect.BEDROCK_NETWORK;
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
        flush();
        long wanted = Math.max((long) position + count, target == null ? FIRST_SIZE : FLUSH_SIZE);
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
        reserve(2);
        BigEndian.putShort(buffer, position, java ? value : Short.reverseBytes(value));
        position += 2;
    }

    void putInt(int value) {
        if (varints) {
            putVarint(Integer.toUnsignedLong(value << 1 ^ value >> 31));
        } else {
            putFixedInt(value);
        }
    }

    void putLong(long value) {
        if (varints) {
            putVarint(value << 1 ^ value >> 63);
        } else {
            putFixedLong(value);
        }
    }

    void putFixedInt(int value) {
        reserve(4);
        BigEndian.putInt(buffer, position, java ? value : Integer.reverseBytes(value));
        position += 4;
    }

    void putFixedLong(long value) {
        reserve(8);
        BigEndian.putLong(buffer, position, java ? value : Long.reverseBytes(value));
        position += 8;
    }

    private void putVarint(long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            putByte((int) rest | 0x80);
        }
        putByte((int) rest);
    }

    /** Leaves {@code reserved} bytes free, writes a text's size, and makes room for the whole text after it. */
    void putTextSize(int reserved, int size) {
        if (varints) {
            reserve(reserved + (size < 1 << 7 ? 1 : size < 1 << 14 ? 2 : 3) + size);
            position += reserved;
            putVarint(size);
        } else {
            reserve(reserved + 2 + size);
            BigEndian.putShort(buffer, position + reserved, java ? (short) size : Short.reverseBytes((short) size));
            position += reserved + 2;
        }
    }

    /** Makes room for as many of {@code count} elements as fit without a flush, at least one, and says how many. */
    int reservePiece(int count, int width) {
        reserve(width);
        return Math.min(count, (limit - position) / width);
    }
}
