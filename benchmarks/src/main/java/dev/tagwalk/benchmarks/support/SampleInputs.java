package dev.tagwalk.benchmarks.support;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.tagwalk.stream.NbtCursor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Holds the same documents in every kind of input that a cursor accepts. Streams and channels read from memory, so no
 * I/O is measured.
 */
public final class SampleInputs {
    public final byte[][] arrays;
    public final MemorySegment[] heapSegments;
    public final MemorySegment[] readOnlySegments;
    public final MemorySegment[] nativeSegments;
    public final MemorySegment[] mappedSegments;
    public final ByteBuffer[] heapBuffers;
    public final ByteBuffer[] directBuffers;
    public final DirectBuffer[] agronaHeap;
    public final DirectBuffer[] agronaNative;

    private final ByteArrayInputStream[] streams;
    private final BufferChannel[] channels;

    public SampleInputs(byte[][] documents, Sample sample) {
        long total = Stream.of(documents).mapToLong(bytes -> bytes.length).sum();
        arrays = documents;
        heapSegments = Stream.of(documents).map(MemorySegment::ofArray).toArray(MemorySegment[]::new);
        readOnlySegments =
                Stream.of(heapSegments).map(MemorySegment::asReadOnly).toArray(MemorySegment[]::new);
        nativeSegments = copyInto(Arena.ofAuto().allocate(total), documents);
        mappedSegments = copyInto(IoSupplier.get(() -> map(sample.scratch().resolve("mapped"), total)), documents);
        heapBuffers = Stream.of(documents).map(ByteBuffer::wrap).toArray(ByteBuffer[]::new);
        directBuffers =
                Stream.of(nativeSegments).map(MemorySegment::asByteBuffer).toArray(ByteBuffer[]::new);
        agronaHeap = Stream.of(documents).map(UnsafeBuffer::new).toArray(DirectBuffer[]::new);
        agronaNative = Stream.of(directBuffers).map(UnsafeBuffer::new).toArray(DirectBuffer[]::new);
        streams = Stream.of(documents).map(ByteArrayInputStream::new).toArray(ByteArrayInputStream[]::new);
        channels = Stream.of(documents).map(BufferChannel::new).toArray(BufferChannel[]::new);
    }

    private static MemorySegment map(Path file, long size) throws IOException {
        try (var channel = FileChannel.open(file, CREATE_NEW, READ, WRITE)) {
            return channel.map(FileChannel.MapMode.READ_WRITE, 0, size, Arena.ofAuto());
        }
    }

    private static MemorySegment[] copyInto(MemorySegment memory, byte[][] documents) {
        var slices = new MemorySegment[documents.length];
        long at = 0;
        for (int i = 0; i < slices.length; i++) {
            slices[i] = memory.asSlice(at, documents[i].length).copyFrom(MemorySegment.ofArray(documents[i]));
            at += documents[i].length;
        }
        return slices;
    }

    /** Returns a stream at the start of a document. */
    public InputStream stream(int index) {
        streams[index].reset();
        return streams[index];
    }

    /** Returns a channel at the start of a document. */
    public ReadableByteChannel channel(int index) {
        channels[index].position = 0;
        return channels[index];
    }

    /** Returns one function for each kind of input. It wraps the cursor around the document with the given index. */
    public List<IntFunction<NbtCursor>> everyKind(NbtCursor cursor) {
        return List.of(
                i -> cursor.wrap(arrays[i]),
                i -> cursor.wrap(heapSegments[i]),
                i -> cursor.wrap(readOnlySegments[i]),
                i -> cursor.wrap(nativeSegments[i]),
                i -> cursor.wrap(mappedSegments[i]),
                i -> cursor.wrap(heapBuffers[i]),
                i -> cursor.wrap(directBuffers[i]),
                i -> cursor.wrap(agronaHeap[i]),
                i -> cursor.wrap(agronaNative[i]),
                i -> cursor.wrap(stream(i)),
                i -> cursor.wrap(channel(i)));
    }

    private static final class BufferChannel implements ReadableByteChannel {
        private final byte[] bytes;
        private int position;

        BufferChannel(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public int read(ByteBuffer target) {
            if (position == bytes.length) {
                return -1;
            }
            int count = Math.min(target.remaining(), bytes.length - position);
            target.put(bytes, position, count);
            position += count;
            return count;
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {}
    }
}
