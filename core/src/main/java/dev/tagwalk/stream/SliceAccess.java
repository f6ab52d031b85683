package dev.tagwalk.stream;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.ByteOrder.BIG_ENDIAN;

import dev.tagwalk.internal.bytes.BigEndian;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * Random access to a <em>slice</em>, which is the caller's memory: a {@code byte[]}, {@link MemorySegment},
 * {@link ByteBuffer} or {@link DirectBuffer}. The four share no supertype, and a wrapper would be an allocation for
 * each document.
 */
final class SliceAccess {
    static final byte[] EMPTY = {};

    /** A separate class, so that a program that reads only arrays does not load the foreign memory API. */
    private static final class Layouts {
        static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED.withOrder(BIG_ENDIAN);
        static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(BIG_ENDIAN);
    }

    private SliceAccess() {}

    static byte getByte(Object memory, long at) {
        if (memory instanceof byte[] bytes) {
            return bytes[(int) at];
        } else if (memory instanceof MemorySegment segment) {
            return segment.get(JAVA_BYTE, at);
        } else if (memory instanceof ByteBuffer buffer) {
            return buffer.get((int) at);
        }
        return ((DirectBuffer) memory).getByte((int) at);
    }

    /** Reads big-endian. */
    static int getInt(Object memory, long at) {
        if (memory instanceof byte[] bytes) {
            return BigEndian.getInt(bytes, (int) at);
        } else if (memory instanceof MemorySegment segment) {
            return segment.get(Layouts.INT, at);
        } else if (memory instanceof ByteBuffer buffer) {
            int value = buffer.getInt((int) at);
            return buffer.order().equals(BIG_ENDIAN) ? value : Integer.reverseBytes(value);
        }
        return ((DirectBuffer) memory).getInt((int) at, BIG_ENDIAN);
    }

    /** Reads big-endian. */
    static long getLong(Object memory, long at) {
        if (memory instanceof byte[] bytes) {
            return BigEndian.getLong(bytes, (int) at);
        } else if (memory instanceof MemorySegment segment) {
            return segment.get(Layouts.LONG, at);
        } else if (memory instanceof ByteBuffer buffer) {
            long value = buffer.getLong((int) at);
            return buffer.order().equals(BIG_ENDIAN) ? value : Long.reverseBytes(value);
        }
        return ((DirectBuffer) memory).getLong((int) at, BIG_ENDIAN);
    }

    static void read(Object memory, long at, byte[] target, int offset, int count) {
        if (memory instanceof byte[] bytes) {
            System.arraycopy(bytes, (int) at, target, offset, count);
        } else if (memory instanceof MemorySegment segment) {
            MemorySegment.copy(segment, JAVA_BYTE, at, target, offset, count);
        } else if (memory instanceof ByteBuffer buffer) {
            buffer.get((int) at, target, offset, count);
        } else {
            ((DirectBuffer) memory).getBytes((int) at, target, offset, count);
        }
    }

    static void write(Object memory, long at, byte[] source, int count) {
        if (memory instanceof MemorySegment segment) {
            MemorySegment.copy(source, 0, segment, JAVA_BYTE, at, count);
        } else if (memory instanceof ByteBuffer buffer) {
            buffer.put((int) at, source, 0, count);
        } else {
            ((MutableDirectBuffer) memory).putBytes((int) at, source, 0, count);
        }
    }
}
