package dev.tagwalk.internal.anvil;

import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Bytes that many threads can read by position. */
public interface Storage extends Closeable {
    /** Opens a file on disk, or in a zip file system. */
    static Storage open(Path file) throws IOException {
        if (file.getFileSystem().provider().getScheme().equals("jar") && Files.isRegularFile(file)) {
            return new ZipEntryStorage(file, Files.size(file));
        }
        return new FileStorage(file);
    }

    /** Fills a heap buffer from {@code offset} up to {@code end}, and returns where it stopped for lack of bytes. */
    int read(long position, ByteBuffer target, int offset, int end) throws IOException;

    long size() throws IOException;

    /** Returns whether someone may be writing to it at this moment. */
    boolean isLive();

    /** Returns whether going back is slow, so that one thread should read it from front to back. */
    default boolean isSequential() {
        return false;
    }

    /** Reads to the end and throws if the bytes do not match their checksum. A plain file has none. */
    default void verifyChecksum() throws IOException {}

    /** The caller's memory. */
    final class InMemory implements Storage {
        private final MemorySegment memory;
        private volatile boolean closed;

        public InMemory(MemorySegment memory) {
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
