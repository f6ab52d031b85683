package dev.tagwalk.stream;

import java.io.DataInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channel;
import java.nio.channels.IllegalBlockingModeException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SelectableChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads from a stream, a channel or a {@link DataInput}, and never waits for more than is needed. */
final class InputFetcher {
    /** After this many reads or writes in a row that move no byte, a stream or channel counts as broken. */
    static final int MAX_EMPTY_TRANSFERS = 1000;

    /**
     * Whether a stream inherits {@link InputStream}'s bulk read. That loops until the array is full, and so would wait
     * for bytes after the document.
     */
    private static final ClassValue<Boolean> FILLS_WHOLE_ARRAY = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                return type.getMethod("read", byte[].class, int.class, int.class)
                                .getDeclaringClass()
                        == InputStream.class;
            } catch (NoSuchMethodException e) {
                throw new LinkageError("not an InputStream", e);
            }
        }
    };

    private @Nullable ByteBuffer channelView;
    private boolean exact;

    /** Null for a {@code DataInput} that is also a stream, since only a stream tells where its bytes ran out. */
    private @Nullable DataInput plainInput;
    /** Set when {@code readFully} has failed. It may have taken some bytes, so a shorter read must not follow. */
    private boolean ended;

    static void requireBlocking(Channel channel) {
        if (channel instanceof SelectableChannel selectable && !selectable.isBlocking()) {
            throw new IllegalBlockingModeException();
        }
    }

    /** Starts on a new source. An {@code exact} one is never asked for more than is needed, even if it has more. */
    void reset(Object source, boolean exact) {
        plainInput = exact && !(source instanceof InputStream) ? (DataInput) source : null;
        this.exact = exact;
        ended = false;
    }

    /** Reads at least one byte to {@code window} at {@code at}. Returns the count, or -1 at the end. */
    int read(Object source, byte[] window, int at, int needed) throws IOException {
        int room = window.length - at;
        int least = Math.min(needed, room);
        if (readsFully()) {
            return readFully(window, at, least);
        }
        for (int attempt = 0; attempt < MAX_EMPTY_TRANSFERS; attempt++) {
            int count = source instanceof InputStream stream
                    ? stream.read(window, at, exact || FILLS_WHOLE_ARRAY.get(stream.getClass()) ? least : room)
                    : ((ReadableByteChannel) source).read(viewOf(window).clear().position(at));
            if (count != 0) {
                return count;
            }
        }
        throw new IOException("the input keeps returning no bytes, yet has not ended");
    }

    /** Returns whether the source gives all that is asked for, or nothing. */
    boolean readsFully() {
        return plainInput != null;
    }

    /** For such a source. Returns the count, or -1 at the end. */
    int readFully(byte[] window, int at, int count) throws IOException {
        try {
            if (!ended) {
                Objects.requireNonNull(plainInput).readFully(window, at, count);
            }
        } catch (EOFException _) {
            ended = true;
        }
        return ended ? -1 : count;
    }

    private ByteBuffer viewOf(byte[] window) {
        if (channelView == null || channelView.capacity() != window.length) { // A window is replaced only to grow.
            channelView = ByteBuffer.wrap(window);
        }
        return channelView;
    }
}
