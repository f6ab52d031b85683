package dev.tagwalk.stream;

import dev.tagwalk.stream.NbtException.Kind;

/**
 * The grammar of binary NBT, one step at a time, for every dialect and input. Every rule and every error is here.
 * {@link FastSkip} and {@link FastVisit} handle only valid data of the common kind, and hand anything else back.
 */
final class BinaryParser {
    // The states that "pending" has when it is not a tag id.

    /** The parser is between two values. */
    static final int NONE = -1;
    /** The input is somewhere among the elements of {@link #streamedArray}. */
    static final int IN_ARRAY = -2;
    /** A visitor stopped inside a value, and the rest of that value has not been skipped yet. */
    static final int STOPPED = -3;
    /** An error has left the position unknown. */
    static final int FAILED = -4;

    /** The id of the value at the position, whose name has been read; or one of the states above. */
    int pending = NONE;

    final Dialect dialect;
    final boolean java;
    final InputWindow in;
    final NestingStack nesting;
    final WindowStringView name = new WindowStringView(this);
    final WindowStringView string = new WindowStringView(this);
    final MemoryArrayView array;

    /**
     * The position of a list that a fast path has validated, and that need not be checked again when it is skipped, or
     * -1.
     */
    int knownListStart = -1;

    int knownListEnd;

    private final StreamedArrayView streamedArray;
    private int stoppedState;
    private int stoppedDepth;

    BinaryParser(Dialect dialect, Limits limits) {
        this.dialect = dialect;
        java = dialect.isJava();
        in = new InputWindow(this, dialect, limits);
        nesting = new NestingStack(limits.maxDepth());
        array = new MemoryArrayView(this, java);
        streamedArray = new StreamedArrayView(this);
    }

    /** Also points the views at the new input, so that they do not keep the old one alive. */
    void reset() {
        pending = NONE;
        knownListStart = -1;
        nesting.moveTo(0);
        name.attach(in);
        name.pointAt(0, 0);
        string.attach(in);
        string.pointAt(0, 0);
        array.pointAt(TagIds.BYTE_ARRAY, array.attach(in), 0);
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
        return TagIds.END;
    }

    private boolean advance() {
        if (pending != NONE) {
            catchUp();
        }
        NestingFrame frame = nesting.top();
        if (frame.remaining == NestingFrame.COMPOUND) {
            return nextEntry(frame);
        }
        if (frame.remaining > 0) {
            frame.remaining--;
            pending = frame.elementId;
            return true;
        }
        return frame.remaining == NestingFrame.OUTSIDE && nextDocument(frame);
    }

    /**
     * Reads the id and name of a compound's next entry. At the End byte it returns false, and leaves that for
     * {@link #pop}.
     */
    private boolean nextEntry(NestingFrame frame) {
        frame.nameAt = NestingFrame.NO_NAME;
        in.require(1, "an entry or the end of the compound");
        int id = in.buffer[in.position];
        if (id == TagIds.END) {
            return false;
        }
        if (!TagIds.isValue(id)) {
            throw badId(id, in.offset());
        }
        in.position++;
        startValue(frame, id, in.readText("a name"));
        return true;
    }

    private boolean nextDocument(NestingFrame frame) {
        in.beginDocument();
        if (in.atEnd()) {
            return false;
        }
        in.prefetchDocument();
        int id = in.readByte("a document");
        if (id != TagIds.END && !TagIds.isValue(id)) {
            throw badRoot(id);
        }
        startValue(frame, id, id == TagIds.END || dialect == Dialect.JAVA_NETWORK ? 0 : in.readText("the root's name"));
        return true;
    }

    /** Makes a value the pending one. Its name is in the buffer at the position, and is stepped over. */
    void startValue(NestingFrame frame, int id, int nameSize) {
        frame.nameAt = in.position;
        frame.nameSize = nameSize;
        in.position += nameSize;
        pending = id;
    }

    /** Returns the frame that holds the name of the next value. */
    NestingFrame nameFrame() {
        NestingFrame frame = pending >= 0 ? nesting.top() : nameFrameSlowly();
        if (frame.remaining >= 0) {
            throw new IllegalStateException("the elements of a list have no names");
        }
        return frame;
    }

    private NestingFrame nameFrameSlowly() {
        if (peek() == TagIds.END && nesting.top().remaining == NestingFrame.COMPOUND) {
            throw unexpected("an entry");
        }
        return nesting.top();
    }

    StringView name() {
        NestingFrame frame = nameFrame();
        name.attach(in);
        name.pointAt(frame.nameAt, frame.nameSize);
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
            case TagIds.BYTE -> in.readByte("a byte");
            case TagIds.SHORT -> in.readShort("a short");
            case TagIds.INT -> in.readInt("an int");
            case TagIds.LONG -> in.readLong("a long");
            default -> throw unexpected(expected);
        };
        pending = NONE;
        if (value < min || value > max) {
            throw error(Kind.MISMATCH, expected, TagType.of(id).noun() + " " + value, at);
        }
        return value;
    }

    StringView readString() {
        expect(TagIds.STRING);
        int size = in.readText("a string");
        string.attach(in);
        string.pointAt(in.position, size);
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
        long size = (long) length * TagIds.width(id);
        if (in.isVarint(id) || (in.streaming && size > in.limit - in.position)) {
            long minSize = in.isVarint(id) ? length : size;
            in.checkAllowed(minSize);
            in.arrayEnd = in.offset() + minSize;
            streamedArray.pointAt(id, length);
            pending = IN_ARRAY;
            return streamedArray;
        }
        array.pointAt(id, array.attach(in) + in.position, length);
        in.skip(size, InputWindow.ELEMENTS);
        return array;
    }

    void openCompound() {
        expect(TagIds.COMPOUND);
        checkDepth();
        nesting.push().openCompound();
    }

    /** Returns true if the buffer shows that the next compound starts with a named entry, and so is no wrapper. */
    boolean startsWithName() {
        int at = in.position;
        return in.limit - at >= 3
                && in.buffer[at] != TagIds.END
                && (in.buffer[at + 1] > 0 || (java && in.buffer[at + 2] != 0));
    }

    NestingFrame openList() {
        expect(TagIds.LIST);
        checkDepth();
        long at = in.offset();
        int id = in.readByte("a list's element type");
        int size = in.readCount();
        if (!TagIds.isValue(id)) {
            if (size > 0) {
                throw id == TagIds.END
                        ? fail(Kind.MALFORMED, "no elements in a list of End", "a count of " + size, at)
                        : badId(id, at);
            }
            id = TagIds.END; // The game takes any id with a count of 0.
        }
        NestingFrame frame = nesting.push();
        frame.openList(id, size);
        return frame;
    }

    private void checkDepth() {
        if (nesting.isFull()) {
            throw fail(Kind.LIMIT, nesting.describeLimit(), "more", in.offset()).initSetting("Limits.maxDepth");
        }
    }

    /** Closes the open list or compound, for which {@link #hasNext} has returned false. */
    void pop() {
        if (nesting.top().remaining == NestingFrame.COMPOUND) {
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
            if (pending == NONE) {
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
            case TagIds.COMPOUND -> openCompound();
            case TagIds.LIST -> {
                if (in.position == knownListStart) {
                    in.position = knownListEnd;
                    break;
                }
                NestingFrame list = openList();
                if (TagIds.isNumber(list.elementId)) {
                    in.skipElements(list.elementId, list.size);
                    nesting.pop();
                }
            }
            case TagIds.STRING -> {
                int size = in.readText("a string");
                in.position += size;
            }
            case TagIds.BYTE_ARRAY, TagIds.INT_ARRAY, TagIds.LONG_ARRAY -> in.skipElements(id, in.readCount());
            case TagIds.FLOAT -> in.readFixedInt("a float");
            case TagIds.DOUBLE -> in.readFixedLong("a double");
            case TagIds.END -> takeAbsent();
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

    /** Notes that a visitor stopped. The rest of its value is skipped only if the caller goes on reading. */
    void stop(int depth) {
        stoppedState = pending;
        stoppedDepth = depth;
        pending = STOPPED;
    }

    /** Skips what is left of a streamed array or of a stopped visit, so that the parser is between values again. */
    void catchUp() {
        if (pending == FAILED) {
            throw new IllegalStateException("the cursor cannot go on after its last error; wrap an input again");
        } else if (pending == IN_ARRAY) {
            streamedArray.finish();
            pending = NONE;
        } else if (pending == STOPPED) {
            pending = stoppedState;
            catchUp();
            if (pending >= 0) {
                skipValue();
            }
            skipTo(stoppedDepth);
        }
    }

    /** Copies the names that paths and views still need, before the window drops their bytes. */
    void saveNames() {
        nesting.saveNames(in.buffer);
        name.copyOutOfWindow();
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

    /** Returns an error after which reading cannot go on. */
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
