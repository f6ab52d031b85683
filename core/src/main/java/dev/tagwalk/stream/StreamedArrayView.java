package dev.tagwalk.stream;

/**
 * An array whose elements are read from the input on demand: a stream has not delivered them yet, or they are varints.
 */
final class StreamedArrayView extends ArrayView {
    private final BinaryParser parser;
    private final InputWindow in;
    private long start;
    /** The index of the element at which the input stands. */
    private int next;

    StreamedArrayView(BinaryParser parser) {
        this.parser = parser;
        this.in = parser.in;
    }

    void pointAt(int id, int length) {
        this.id = id;
        this.length = length;
        forwardOnly = in.streaming;
        start = in.offset();
        firstUnread = 0;
        next = 0;
    }

    /** Moves the input past the unread elements. */
    void finish() {
        in.skipElements(id, length - next);
        next = length;
    }

    private void take(int from, int count) {
        if (parser.pending != BinaryParser.IN_ARRAY) {
            throw new IllegalStateException("the cursor has moved past this array");
        }
        if (from < next) {
            in.seek(start);
            next = 0;
        }
        in.skipElements(id, from - next);
        next = from + count;
    }

    @Override
    public boolean isBorrowed() {
        return false;
    }

    @Override
    NbtException mismatch(String expected) {
        return parser.mismatch(expected, type().describe());
    }

    @Override
    long element(int index) {
        take(index, 1);
        return switch (id) {
            case TagIds.BYTE_ARRAY -> in.readByte(InputWindow.ELEMENTS);
            case TagIds.INT_ARRAY -> in.readInt(InputWindow.ELEMENTS);
            default -> in.readLong(InputWindow.ELEMENTS);
        };
    }

    @Override
    void read(int from, byte[] target, int offset, int count) {
        take(from, count);
        for (int done = 0; done < count; ) {
            in.require(1, InputWindow.ELEMENTS);
            int piece = Math.min(count - done, in.limit - in.position);
            System.arraycopy(in.buffer, in.position, target, offset + done, piece);
            in.position += piece;
            done += piece;
        }
    }

    @Override
    void read(int from, int[] target, int offset, int count) {
        take(from, count);
        for (int i = 0; i < count; i++) {
            target[offset + i] = in.readInt(InputWindow.ELEMENTS);
        }
    }

    @Override
    void read(int from, long[] target, int offset, int count) {
        take(from, count);
        for (int i = 0; i < count; i++) {
            target[offset + i] = in.readLong(InputWindow.ELEMENTS);
        }
    }
}
