package dev.tagwalk.stream;

/** An array that is read through the input: one that a stream has not delivered yet, or one of varints. */
final class PiecewiseArray extends ArrayView {
    private final Parser parser;
    private final Input in;
    private long start;
    /** The index of the element at which the input stands. */
    private int next;

    PiecewiseArray(Parser parser) {
        this.parser = parser;
        this.in = parser.in;
    }

    void aim(int id, int length) {
        this.id = id;
        this.length = length;
        forwardOnly = in.streaming;
        start = in.offset();
        floor = 0;
        next = 0;
    }

    /** Moves the input past the unread elements. */
    void finish() {
        in.skipElements(id, length - next);
        next = length;
    }

    private void take(int from, int count) {
        if (parser.pending != Parser.IN_ARRAY) {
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
            case Ids.BYTE_ARRAY -> in.readByte(Input.ELEMENTS);
            case Ids.INT_ARRAY -> in.readInt(Input.ELEMENTS);
            default -> in.readLong(Input.ELEMENTS);
        };
    }

    @Override
    void read(int from, byte[] target, int offset, int count) {
        take(from, count);
        for (int done = 0; done < count; ) {
            in.require(1, Input.ELEMENTS);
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
            target[offset + i] = in.readInt(Input.ELEMENTS);
        }
    }

    @Override
    void read(int from, long[] target, int offset, int count) {
        take(from, count);
        for (int i = 0; i < count; i++) {
            target[offset + i] = in.readLong(Input.ELEMENTS);
        }
    }
}
