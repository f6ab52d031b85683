package dev.tagwalk.region;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;

/** Bytes that many threads can read by position. */
interface Storage extends Closeable {
    /** Fills a heap buffer from {@code offset} up to {@code end}, and returns where it stopped for lack of bytes. */
    int read(long position, ByteBuffer target, int offset, int end) throws IOException;

    long size() throws IOException;

    /** Returns whether someone may be writing to it at this moment. */
    boolean isLive();

    /** The caller's memory. */
    final class InMemory implements Storage {
        private final MemorySegment memory;
        private volatile boolean closed;

        InMemory(MemorySegment memory) {
            this.memory = memory;
        }

        @Override
        @SuppressWarnings("ByteBufferBackingArray") // Our own buffers, each of a whole array.
        public int read(long position, ByteBuffer target, int offset, int end) throws IOException {
            int count = Math.clamp(size() - position, 0, end - offset);
            if (count > 0) {
                MemorySegment.copy(memory, ValueLayout.JAVA_BYTE, position, target.array(), offset, count);
            }
            return offset + count;
        }

        @Override
        public long size() throws IOException {
            if (closed) {
                throw new ClosedChannelException();
            }
            return memory.byteSize();
        }

        @Override
        public boolean isLive() {
            return false;
        }

        @Override
        public void close() {
            closed = true;
        }
    }
}
