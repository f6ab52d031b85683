package dev.tagwalk.stream;

import dev.tagwalk.stream.NbtException.Kind;

/**
 * The grammar of binary NBT, one step at a time, for every dialect and input. {@link FastSkip} and {@link FastVisit}
 * run ahead of it through the common case and leave it everything else, so each rule and each error is here alone.
 */
final class Parser {
    /** Between values. */
    static final int NONE = -1;
    /** Among the elements of {@link #piecewise}. */
    static final int IN_ARRAY = -2;
    /** Inside a value that a visitor stopped in. */
    static final int STOPPED = -3;
    /** After an error that lost the place. */
    static final int FAILED = -4;

    /** The id of the value at the position, whose name has been read; or one of the states above. */
    int pending = NONE;

    final Dialect dialect;
    final boolean java;
    final Input in;
    final Nesting nesting;
    final LiveString name = new LiveString(this);
    final LiveString string = new LiveString(this);
    final SliceArray array;

    /** The position of a list that need not be checked again when it is skipped, or -1. */
    int knownListStart = -1;

    int knownListEnd;

    private final PiecewiseArray piecewise;
    private int stoppedState;
    private int stoppedDepth;

    Parser(Dialect dialect, Limits limits) {
        this.dialect = dialect;
        java = dialect.isJava();
        in = new Input(this, dialect, limits);
        nesting = new Nesting(limits.maxDepth());
        array = new SliceArray(this, java);
        piecewise = new PiecewiseArray(this);
    }

    /** Also points the views at the new input, so that they do not keep the old one alive. */
    void reset() {
        pending = NONE;
        knownListStart = -1;
        nesting.moveTo(0);
        name.attach(in);
        name.aim(0, 0);
        string.attach(in);
        string.aim(0, 0);
        array.aim(Ids.BYTE_ARRAY, array.attach(in), 0);
    }

    boolean hasNext() {
        return pending >= 0 || advance();
    }

    /** Returns the id of the next value, or End if the open list or compound has none. */
    int peek() {
        if (hasNext()) {
            return pending;
        }
        if (nesting.depth == 0) {
            throw in.truncated("a document", in.offset());
        }
        return Ids.END;
    }

    private boolean advance() {
        if (pending != NONE) {
            settle();
        }
        Frame frame = nesting.top();
        if (frame.remaining == Frame.COMPOUND) {
            return nextEntry(frame);
        }
        if (frame.remaining > 0) {
            frame.remaining--;
            pending = frame.elementId;
            return true;
        }
        return frame.remaining == Frame.OUTSIDE && nextDocument(frame);
    }

    /** Leaves a compound's End byte for {@link #pop}. */
    private boolean nextEntry(Frame frame) {
        frame.nameAt = Frame.NO_NAME;
        in.require(1, "an entry or the end of the compound");
        int id = in.buffer[in.position];
        if (id == Ids.END) {
            return false;
        }
        if (!Ids.isValue(id)) {
            throw badId(id, in.offset());
        }
        in.position++;
        startValue(frame, id, in.readText("a name"));
        return true;
    }

    private boolean nextDocument(Frame frame) {
        in.beginDocument();
        if (in.atEnd()) {
            return false;
        }
        in.prefetchDocument();
        int id = in.readByte("a document");
        if (id != Ids.END && !Ids.isValue(id)) {
            throw badRoot(id);
        }
        startValue(frame, id, id == Ids.END || dialect == Dialect.JAVA_NETWORK ? 0 : in.readText("the root's name"));
        return true;
    }

    /** Steps over a name that is readable at the position. */
    void startValue(Frame frame, int id, int nameSize) {
        frame.nameAt = in.position;
        frame.nameSize = nameSize;
        in.position += nameSize;
        pending = id;
    }

    /** Returns the frame that holds the name of the next value. */
    Frame named() {
        Frame frame = pending >= 0 ? nesting.top() : namedSlowly();
        if (frame.remaining >= 0) {
            throw new IllegalStateException("the elements of a list have no names");
        }
        return frame;
    }

    private Frame namedSlowly() {
        if (peek() == Ids.END && nesting.top().remaining == Frame.COMPOUND) {
            throw unexpected("an entry");
        }
        return nesting.top();
    }

    StringView name() {
        Frame frame = named();
        name.attach(in);
        name.aim(frame.nameAt, frame.nameSize);
        return name;
    }

    /** Takes the next value if it has this id; the caller then reads its payload. */
    boolean take(int id) {
        if (peek() != id) {
            return false;
        }
        pending = NONE;
        return true;
    }

    void expect(int id) {
        if (!take(id)) {
            throw unexpected(TagType.of(id).describe());
        }
    }

    long readInteger(long min, long max, String expected) {
        int id = peek();
        long at = in.offset();
        long value = switch (id) {
            case Ids.BYTE -> in.readByte("a byte");
            case Ids.SHORT -> in.readShort("a short");
            case Ids.INT -> in.readInt("an int");
            case Ids.LONG -> in.readLong("a long");
            default -> throw unexpected(expected);
        };
        pending = NONE;
        if (value < min || value > max) {
            throw error(Kind.MISMATCH, expected, TagType.of(id).noun() + " " + value, at);
        }
        return value;
    }

    StringView readString() {
        expect(Ids.STRING);
        int size = in.readText("a string");
        string.attach(in);
        string.aim(in.position, size);
        in.position += size;
        return string;
    }

    ArrayView readArray() {
        int id = peek();
        if (!TagType.of(id).isArray()) {
            throw unexpected("an array");
        }
        pending = NONE;
        int length = in.readCount();
        long size = (long) length * Ids.width(id);
        if (in.isVarint(id) || (in.streaming && size > in.limit - in.position)) {
            long minSize = in.isVarint(id) ? length : size;
            in.checkAllowed(minSize);
            in.arrayEnd = in.offset() + minSize;
            piecewise.aim(id, length);
            pending = IN_ARRAY;
            return piecewise;
        }
        array.aim(id, array.attach(in) + in.position, length);
        in.skip(size, Input.ELEMENTS);
        return array;
    }

    void openCompound() {
        expect(Ids.COMPOUND);
        checkDepth();
        nesting.push().openCompound();
    }

    /** Returns true if the bytes at hand show that the next compound's first entry has a name. */
    boolean startsWithName() {
        int at = in.position;
        return in.limit - at >= 3
                && in.buffer[at] != Ids.END
                && (in.buffer[at + 1] > 0 || (java && in.buffer[at + 2] != 0));
    }

    Frame openList() {
        expect(Ids.LIST);
        checkDepth();
        long at = in.offset();
        int id = in.readByte("a list's element type");
        int size = in.readCount();
        if (!Ids.isValue(id)) {
            if (size > 0) {
                throw id == Ids.END
                        ? fail(Kind.MALFORMED, "no elements in a list of End", "a count of " + size, at)
                        : badId(id, at);
            }
            id = Ids.END; // The game takes any id with a count of 0.
        }
        Frame frame = nesting.push();
        frame.openList(id, size);
        return frame;
    }

    private void checkDepth() {
        if (nesting.isFull()) {
            throw fail(Kind.LIMIT, nesting.describeLimit(), "more", in.offset());
        }
    }

    /** Closes the open list or compound, for which {@link #hasNext} has returned false. */
    void pop() {
        if (nesting.top().remaining == Frame.COMPOUND) {
            in.position++;
        }
        nesting.pop();
    }

    void skipValue() {
        int depth = nesting.depth;
        skipOrOpen();
        if (nesting.depth > depth) {
            skipTo(depth);
        }
    }

    /** Skips until only {@code depth} lists and compounds are open. */
    void skipTo(int depth) {
        while (nesting.depth > depth) {
            if (java && pending == NONE) {
                FastSkip.run(in, nesting, depth);
                if (nesting.depth == depth) {
                    return;
                }
            }
            if (hasNext()) {
                skipOrOpen();
            } else {
                pop();
            }
        }
    }

    private void skipOrOpen() {
        int id = peek();
        switch (id) {
            case Ids.COMPOUND -> openCompound();
            case Ids.LIST -> {
                if (in.position == knownListStart) {
                    in.position = knownListEnd;
                    break;
                }
                Frame list = openList();
                if (Ids.isNumber(list.elementId)) {
                    in.skipElements(list.elementId, list.size);
                    nesting.pop();
                }
            }
            case Ids.STRING -> {
                int size = in.readText("a string");
                in.position += size;
            }
            case Ids.BYTE_ARRAY, Ids.INT_ARRAY, Ids.LONG_ARRAY -> in.skipElements(id, in.readCount());
            case Ids.FLOAT -> in.readFixedInt("a float");
            case Ids.DOUBLE -> in.readFixedLong("a double");
            case Ids.END -> takeAbsent();
            default -> readInteger(Long.MIN_VALUE, Long.MAX_VALUE, "a value");
        }
        pending = NONE;
    }

    void takeAbsent() {
        if (nesting.depth > 0) {
            throw unexpected("a value");
        }
        pending = NONE;
    }

    /** Puts off skipping the rest of the value at {@code depth}: a caller who stops may never ask for more. */
    void stop(int depth) {
        stoppedState = pending;
        stoppedDepth = depth;
        pending = STOPPED;
    }

    /** Does the skipping that was put off. */
    void settle() {
        if (pending == FAILED) {
            throw new IllegalStateException("the cursor lost its place in an earlier error; wrap an input again");
        } else if (pending == IN_ARRAY) {
            piecewise.finish();
            pending = NONE;
        } else if (pending == STOPPED) {
            pending = stoppedState;
            settle();
            if (pending >= 0) {
                skipValue();
            }
            skipTo(stoppedDepth);
        }
    }

    /** Called before the window slides. */
    void saveNames() {
        nesting.saveNames(in.buffer);
        name.evacuate();
    }

    NbtException unexpected(String expected) {
        if (pending >= 0) {
            return mismatch(expected, TagType.of(pending).describe());
        }
        return mismatch(expected, "the end of the " + (nesting.top().remaining == 0 ? "list" : "compound"));
    }

    NbtException mismatch(String expected, String found) {
        return error(Kind.MISMATCH, expected, found, in.offset());
    }

    /** Returns an error after which reading can go on. */
    NbtException error(Kind kind, String expected, String found, long offset) {
        return new NbtException(kind, expected, found, nesting.path(in.buffer, java), offset);
    }

    /** Returns an error after which it cannot. */
    NbtException fail(Kind kind, String expected, String found, long offset) {
        pending = FAILED;
        return error(kind, expected, found, offset);
    }

    private NbtException badId(int id, long offset) {
        return fail(Kind.MALFORMED, "a tag id from 0 to 12", Integer.toString(id & 0xFF), offset);
    }

    private NbtException badRoot(int id) {
        String format = switch (id) {
            case 0x1F -> "gzip";
            case 0x78 -> "zlib";
            case 'L' -> "LZ4";
            default -> "";
        };
        long at = in.offset() - 1;
        if (format.isEmpty()) {
            return badId(id, at);
        }
        String found = "byte 0x%02x, which starts data compressed with %s".formatted(id, format);
        return fail(Kind.MALFORMED, "uncompressed NBT", found, at);
    }
}
