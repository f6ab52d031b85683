package dev.tagwalk.stream;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Every way to hand bytes to a cursor. Slices sit between zeros, which would complete a cut document if the cursor strayed. */
enum InputKind {
    ARRAY,
    ARRAY_PART,
    HEAP_SEGMENT,
    READ_ONLY_SEGMENT,
    NATIVE_SEGMENT,
    MAPPED_SEGMENT,
    HEAP_BUFFER,
    READ_ONLY_BUFFER,
    DIRECT_BUFFER,
    AGRONA_HEAP,
    AGRONA_EXPANDABLE,
    AGRONA_DIRECT,
    STREAM,
    TRICKLE,
    CHANNEL,
    DATA_INPUT;

    private static final int PAD = 13;

    boolean isStream() {
        return this == STREAM || this == TRICKLE || this == CHANNEL || this == DATA_INPUT;
    }

    NbtCursor open(byte[] bytes) {
        return prepare(bytes).apply(new NbtCursor());
    }

    /** Returns what wraps a cursor around the bytes, any number of times and without allocating. */
    UnaryOperator<NbtCursor> prepare(byte[] bytes) {
        int size = bytes.length;
        byte[] padded = ByteBuffer.allocate(size + 2 * PAD).put(PAD, bytes).array();
        return switch (this) {
            case ARRAY -> cursor -> cursor.wrap(bytes);
            case ARRAY_PART -> cursor -> cursor.wrap(padded, PAD, size);
            case HEAP_SEGMENT -> segment(MemorySegment.ofArray(padded), size);
            case READ_ONLY_SEGMENT -> segment(MemorySegment.ofArray(padded).asReadOnly(), size);
            case NATIVE_SEGMENT ->
                segment(Arena.ofAuto().allocate(padded.length).copyFrom(MemorySegment.ofArray(padded)), size);
            case MAPPED_SEGMENT -> segment(map(padded), size);
            case HEAP_BUFFER -> buffer(ByteBuffer.wrap(padded).slice(1, size + PAD), PAD - 1, size);
            case READ_ONLY_BUFFER -> buffer(ByteBuffer.wrap(padded).asReadOnlyBuffer(), PAD, size);
            case DIRECT_BUFFER -> buffer(direct(padded).order(ByteOrder.LITTLE_ENDIAN), PAD, size);
            case AGRONA_HEAP -> {
                UnsafeBuffer buffer = new UnsafeBuffer(padded, PAD, size);
                yield cursor -> cursor.wrap(buffer);
            }
            case AGRONA_EXPANDABLE -> {
                ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
                buffer.putBytes(0, padded);
                yield cursor -> cursor.wrap(buffer, PAD, size);
            }
            case AGRONA_DIRECT -> {
                UnsafeBuffer buffer = new UnsafeBuffer(direct(padded), 1, size + PAD);
                yield cursor -> cursor.wrap(buffer, PAD - 1, size);
            }
            case STREAM, TRICKLE -> {
                Pieces stream = new Pieces(bytes, this == TRICKLE ? 1 : Integer.MAX_VALUE);
                yield cursor -> {
                    stream.reset();
                    return cursor.wrap(stream);
                };
            }
            case DATA_INPUT -> {
                Pieces stream = new Pieces(bytes, Integer.MAX_VALUE);
                DataInputStream input = new DataInputStream(stream);
                yield cursor -> {
                    stream.reset();
                    return cursor.wrapDataInput(input);
                };
            }
            case CHANNEL -> {
                PieceChannel channel = new PieceChannel(bytes);
                yield cursor -> {
                    channel.position = 0;
                    return cursor.wrap(channel);
                };
            }
        };
    }

    private static UnaryOperator<NbtCursor> segment(MemorySegment segment, int size) {
        return cursor -> cursor.wrap(segment, PAD, size);
    }

    private static UnaryOperator<NbtCursor> buffer(ByteBuffer buffer, int at, int size) {
        buffer.limit(at + size).position(at);
        return cursor -> cursor.wrap(buffer);
    }

    private static ByteBuffer direct(byte[] bytes) {
        return ByteBuffer.allocateDirect(bytes.length).put(0, bytes);
    }

    private static MemorySegment map(byte[] bytes) {
        try {
            Path file = Files.write(Files.createTempFile("tagwalk", ".nbt"), bytes);
            file.toFile().deleteOnExit();
            try (FileChannel channel = FileChannel.open(file)) {
                return channel.map(FileChannel.MapMode.READ_ONLY, 0, bytes.length, Arena.ofAuto());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // One thread reads it.
    private static final class Pieces extends ByteArrayInputStream {
        private final int most;

        Pieces(byte[] bytes, int most) {
            super(bytes);
            this.most = most;
        }

        @Override
        public int read(byte[] target, int offset, int length) {
            return super.read(target, offset, Math.min(length, most));
        }
    }

    private static final class PieceChannel implements ReadableByteChannel {
        private final byte[] bytes;
        int position;

        PieceChannel(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public int read(ByteBuffer target) {
            int count = Math.min(Math.min(target.remaining(), 61), bytes.length - position);
            target.put(bytes, position, count);
            position += count;
            return count == 0 ? -1 : count;
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() {}
    }
}
