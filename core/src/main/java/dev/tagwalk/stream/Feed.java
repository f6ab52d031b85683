package dev.tagwalk.stream;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channel;
import java.nio.channels.IllegalBlockingModeException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SelectableChannel;
import org.jspecify.annotations.Nullable;

/** Takes what a stream or channel has ready, and never waits for more than is needed. */
final class Feed {
    /** A source that keeps returning nothing would otherwise be a busy loop without end. */
    static final int MAX_EMPTY_TRANSFERS = 1000;

    /** {@link InputStream}'s own bulk read loops until the array is full, and so would wait past a document's end. */
    private static final ClassValue<Boolean> WAITS_FOR_ALL = new ClassValue<>() {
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

    static void requireBlocking(Channel channel) {
        if (channel instanceof SelectableChannel selectable && !selectable.isBlocking()) {
            throw new IllegalBlockingModeException();
        }
    }

    /** Reads at least one byte to {@code window} at {@code at}. Returns the count, or -1 at the end. */
    int read(Object source, byte[] window, int at, int needed) throws IOException {
        int room = window.length - at;
        for (int attempt = 0; attempt < MAX_EMPTY_TRANSFERS; attempt++) {
            int count = source instanceof InputStream stream
                    ? stream.read(window, at, WAITS_FOR_ALL.get(stream.getClass()) ? Math.min(needed, room) : room)
                    : ((ReadableByteChannel) source).read(viewOf(window).clear().position(at));
            if (count != 0) {
                return count;
            }
        }
        throw new IOException("the input keeps returning no bytes, yet has not ended");
    }

    private ByteBuffer viewOf(byte[] window) {
        if (channelView == null || channelView.capacity() != window.length) { // A window is replaced only to grow.
            channelView = ByteBuffer.wrap(window);
        }
        return channelView;
    }
}
