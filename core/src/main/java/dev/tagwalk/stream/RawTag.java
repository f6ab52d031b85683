package dev.tagwalk.stream;

/**
 * The undecoded bytes of one value, without its id or name: filled by {@link NbtCursor#capture}, and read later through
 * {@link NbtCursor#wrap(RawTag)}. From a slice it borrows, and is good for as long as that input is unchanged and open.
 * From a stream it holds a copy. Capturing into it again replaces its content, and reuses its memory.
 *
 * <p>Several threads may read it, each with its own cursor, while none captures into it.
 */
public final class RawTag {
    Object memory = SliceAccess.EMPTY;
    long at;
    long offset;
    int id = TagIds.END;
    Dialect dialect = Dialect.JAVA;

    private long size;
    private boolean borrowed;
    private byte[] copy = SliceAccess.EMPTY;

    /** Creates an empty raw tag, of type {@code END}. */
    public RawTag() {}

    /** Returns the type of the value. */
    public TagType type() {
        return TagType.of(id);
    }

    /** Returns the number of bytes. */
    public long size() {
        return size;
    }

    /** Returns whether the bytes are the caller's input. */
    public boolean isBorrowed() {
        return borrowed;
    }

    /** Returns a copy of the bytes, in the dialect of the cursor that captured them. */
    public byte[] toByteArray() {
        byte[] bytes = new byte[Math.toIntExact(size)];
        SliceAccess.read(memory, at, bytes, 0, bytes.length);
        return bytes;
    }

    /** Takes the bytes from {@code start} up to where the parser stands. */
    void fill(BinaryParser parser, int valueId, long start) {
        InputWindow in = parser.in;
        id = valueId;
        dialect = parser.dialect;
        offset = start;
        size = in.offset() - start;
        borrowed = in.borrowable;
        memory = in.streaming ? in.buffer : in.source;
        at = in.streaming ? start - in.origin : start + in.shift;
        if (!borrowed) {
            if (copy.length < size) {
                copy = new byte[(int) size];
            }
            SliceAccess.read(memory, at, copy, 0, (int) size);
            memory = copy;
            at = 0;
        }
    }
}
