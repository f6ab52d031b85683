package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.NumberEncoding;
import org.jspecify.annotations.Nullable;

/** An array of fixed-width elements that is wholly in memory: in a slice, in the window, or in a copy. */
final class MemoryArrayView extends ArrayView {
    /** The parser that reuses this view, or null for a kept view. */
    private final @Nullable BinaryParser parser;

    private final boolean bigEndian;
    private Object memory = SliceAccess.EMPTY;
    private long at;
    private boolean borrowed;

    MemoryArrayView(@Nullable BinaryParser parser, boolean bigEndian) {
        this.parser = parser;
        this.bigEndian = bigEndian;
    }

    static MemoryArrayView detached(Object memory, long at, int id, int length, boolean bigEndian, boolean borrowed) {
        MemoryArrayView view = new MemoryArrayView(null, bigEndian);
        view.memory = memory;
        view.borrowed = borrowed;
        view.pointAt(id, at, length);
        return view;
    }

    /** Points at the slice, or at a stream's window. Returns what to add to a window position for {@link #pointAt}. */
    @SuppressWarnings("ReferenceEquality") // Buffers compare by content, and this is about identity.
    long attach(InputWindow in) {
        Object holder = in.streaming ? in.buffer : in.source;
        if (memory != holder) { // Storing a reference runs the collector's write barrier.
            memory = holder;
        }
        borrowed = in.borrowable;
        forwardOnly = in.streaming;
        return in.streaming ? 0 : in.shift + in.origin;
    }

    void pointAt(int id, long at, int length) {
        this.id = id;
        this.at = at;
        this.length = length;
        firstUnread = 0;
    }

    @Override
    public boolean isBorrowed() {
        return borrowed;
    }

    @Override
    public ArrayView keep() {
        if (parser == null) {
            return this;
        }
        return borrowed ? detached(memory, at, id, length, bigEndian, true) : super.keep();
    }

    @Override
    NbtException mismatch(String expected) {
        return parser == null
                ? new NbtException(NbtException.Kind.MISMATCH, expected, type().describe(), "", -1)
                : parser.mismatch(expected, type().describe());
    }

    @Override
    long element(int index) {
        return switch (id) {
            case TagIds.BYTE_ARRAY -> SliceAccess.getByte(memory, at + index);
            case TagIds.INT_ARRAY -> intAt(index);
            default -> longAt(index);
        };
    }

    private NumberEncoding numbers() {
        return bigEndian ? NumberEncoding.BIG_ENDIAN : NumberEncoding.LITTLE_ENDIAN;
    }

    private int intAt(int index) {
        int value = SliceAccess.getInt(memory, at + (long) index * Integer.BYTES);
        return bigEndian ? value : Integer.reverseBytes(value);
    }

    private long longAt(int index) {
        long value = SliceAccess.getLong(memory, at + (long) index * Long.BYTES);
        return bigEndian ? value : Long.reverseBytes(value);
    }

    @Override
    void read(int from, byte[] target, int offset, int count) {
        SliceAccess.read(memory, at + from, target, offset, count);
    }

    @Override
    void read(int from, int[] target, int offset, int count) {
        if (memory instanceof byte[] bytes) { // A loop that the JIT can unroll and vectorise.
            NumberEncoding numbers = numbers();
            int start = (int) at + from * Integer.BYTES;
            for (int i = 0; i < count; i++) {
                target[offset + i] = numbers.getFixedInt(bytes, start + i * Integer.BYTES);
            }
        } else {
            for (int i = 0; i < count; i++) {
                target[offset + i] = intAt(from + i);
            }
        }
    }

    @Override
    void read(int from, long[] target, int offset, int count) {
        if (memory instanceof byte[] bytes) {
            NumberEncoding numbers = numbers();
            int start = (int) at + from * Long.BYTES;
            for (int i = 0; i < count; i++) {
                target[offset + i] = numbers.getFixedLong(bytes, start + i * Long.BYTES);
            }
        } else {
            for (int i = 0; i < count; i++) {
                target[offset + i] = longAt(from + i);
            }
        }
    }
}
