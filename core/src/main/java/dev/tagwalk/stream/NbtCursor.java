package dev.tagwalk.stream;

import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.cursor.CursorAccess;
import java.io.DataInput;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.Objects;
import org.agrona.DirectBuffer;

/**
 * The pull parser for uncompressed binary NBT. Make one, {@code wrap} it around each input in turn, and it allocates
 * nothing once warm.
 *
 * {@snippet :
 * static final Names FIELDS = Names.of("DataVersion", "sections");
 *
 * cursor.wrap(segment).beginCompound();
 * while (cursor.hasNext()) {
 *     switch (cursor.select(FIELDS)) {
 *         case 0 -> version = cursor.nextInt();
 *         case 1 -> cursor.accept(sectionVisitor);
 *         default -> cursor.skip();
 *     }
 * }
 * cursor.endCompound();
 * }
 *
 * <p>Each turn of that loop must read or skip the value. Whoever opens a list or compound closes it, and closing skips
 * what was left unread. Outside any list or compound, the next value is a document's root, {@link #name()} is the
 * root's name, and {@link #hasNext()} says whether another document follows.
 *
 * <p>A <em>slice</em> (array, segment or buffer) must not change while it is read, and views borrow from it. A
 * <em>stream</em> or channel is read through a small window, is never asked for bytes once the document is complete,
 * and is not closed. Bytes that it had ready beyond the document stay in the window, for the next document. If
 * other data follows, use {@link #wrapDataInput}.
 *
 * <p>Bad data throws {@link NbtException}; a failing stream throws {@link java.io.UncheckedIOException}. Reading can go
 * on after a {@code MISMATCH}. After any other error, or an exception from a visitor, wrap an input again.
 *
 * <p>A cursor and its views belong to one thread at a time. With assertions on, a stale view and use by two
 * threads at once throw {@link IllegalStateException}, and each view is a new object.
 */
public final class NbtCursor implements NbtReader {
    static {
        CursorAccess.register(cursor -> ((NbtCursor) cursor).access);
    }

    private final Limits limits;
    private final BinaryParser parser;
    private final InputWindow in;
    private final ParserMarks marks;
    private final ParserAccess access;
    private final CursorCheck check;

    /** Creates a cursor for Java Edition's files, with the default limits. */
    public NbtCursor() {
        this(Dialect.JAVA);
    }

    /** Creates a cursor with {@link Limits#NETWORK} for a network dialect, and otherwise the default limits. */
    public NbtCursor(Dialect dialect) {
        this(dialect, Limits.of(dialect));
    }

    /** Creates a cursor. */
    public NbtCursor(Dialect dialect, Limits limits) {
        this.limits = limits;
        parser = new BinaryParser(dialect, limits);
        in = parser.in;
        marks = new ParserMarks(parser);
        check = new CursorCheck(parser);
        access = new ParserAccess(parser, check);
    }

    /** Returns the dialect that this cursor reads. */
    public Dialect dialect() {
        return parser.dialect;
    }

    /** Returns the limits that this cursor was given. */
    public Limits limits() {
        return limits;
    }

    /** Starts on an array. */
    public NbtCursor wrap(byte[] bytes) {
        return slice(bytes, 0, bytes.length);
    }

    /** Starts on part of an array. */
    public NbtCursor wrap(byte[] bytes, int offset, int length) {
        return slice(bytes, Objects.checkFromIndexSize(offset, length, bytes.length), length);
    }

    /** Starts on a segment of any kind. */
    public NbtCursor wrap(MemorySegment segment) {
        return slice(segment, 0, segment.byteSize());
    }

    /** Starts on part of a segment of any kind. */
    public NbtCursor wrap(MemorySegment segment, long offset, long length) {
        return slice(segment, Objects.checkFromIndexSize(offset, length, segment.byteSize()), length);
    }

    /** Starts on a buffer's remaining bytes, whatever its byte order. Its position is left alone. */
    public NbtCursor wrap(ByteBuffer buffer) {
        return buffer.hasArray()
                ? slice(buffer.array(), (long) buffer.arrayOffset() + buffer.position(), buffer.remaining())
                : slice(buffer, buffer.position(), buffer.remaining());
    }

    /** Starts on an Agrona buffer. */
    public NbtCursor wrap(DirectBuffer buffer) {
        return wrap(buffer, 0, buffer.capacity());
    }

    /** Starts on part of an Agrona buffer. */
    public NbtCursor wrap(DirectBuffer buffer, int offset, int length) {
        long at = Objects.checkFromIndexSize(offset, length, buffer.capacity());
        byte[] array = buffer.byteArray();
        return array != null ? slice(array, buffer.wrapAdjustment() + at, length) : slice(buffer, at, length);
    }

    /** Starts on a stream. It needs no buffering of its own. */
    public NbtCursor wrap(InputStream stream) {
        assert check.wraps();
        in.openStream(Objects.requireNonNull(stream), false);
        return restart();
    }

    /** Starts on a channel, which must be in blocking mode. */
    public NbtCursor wrap(ReadableByteChannel channel) {
        InputFetcher.requireBlocking(channel);
        assert check.wraps();
        in.openStream(Objects.requireNonNull(channel), false);
        return restart();
    }

    /**
     * Starts on a {@link DataInput}, and takes no byte from it beyond the document. Once the root has been read,
     * skipped or closed, the input stands just after it. Asking for another value then, even by {@link #hasNext()},
     * starts on the next document. Views are copies, as from a stream.
     */
    public NbtCursor wrapDataInput(DataInput input) {
        assert check.wraps();
        in.openStream(Objects.requireNonNull(input), true);
        return restart();
    }

    /**
     * Starts on a value captured in this cursor's dialect, as a root with an empty name. Paths in errors start at that
     * value; offsets are those of the input that it came from.
     */
    public NbtCursor wrap(RawTag raw) {
        if (raw.dialect != dialect() && !(raw.dialect.isJava() && parser.java)) {
            throw new IllegalArgumentException("a " + dialect() + " cursor cannot read a " + raw.dialect + " value");
        }
        assert check.wraps();
        in.openSlice(raw.memory, raw.at, raw.size(), raw.offset, raw.isBorrowed());
        restart();
        parser.startValue(parser.nesting.top(), raw.id, 0);
        return this;
    }

    private NbtCursor slice(Object memory, long at, long size) {
        assert check.wraps();
        in.openSlice(memory, at, size, 0, true);
        return restart();
    }

    private NbtCursor restart() {
        parser.reset();
        marks.clear();
        return this;
    }

    /**
     * Returns how many bytes of the input lie before the cursor. After {@link #peek()}, {@link #hasNext()} or {@link
     * #select}, that is where the next value's own bytes start; after a read or skip, it is where they end.
     */
    public long offset() {
        assert check.stays();
        if (parser.pending == BinaryParser.IN_ARRAY || parser.pending == BinaryParser.STOPPED) {
            parser.catchUp();
        }
        return in.offset();
    }

    @Override
    public boolean hasNext() {
        assert check.moves("its cursor's hasNext()");
        return parser.hasNext();
    }

    /** {@inheritDoc} It is also {@code END} for a document that says "absent", which {@link #skip()} passes over. */
    @Override
    public TagType peek() {
        assert check.moves("its cursor's peek()");
        return TagType.of(parser.peek());
    }

    @Override
    public StringView name() {
        assert check.moves("its cursor's name()");
        return Lifetime.CHECKED
                ? check.lendName(parser.name(), "its cursor's name() for another entry")
                : parser.name();
    }

    @Override
    public int select(Names names) {
        assert check.moves("its cursor's select()");
        NestingFrame frame = parser.nameFrame();
        return names.find(in.buffer, frame.nameAt, frame.nameSize, in.limit);
    }

    @Override
    public void beginCompound() {
        assert check.moves("its cursor's beginCompound()");
        parser.openCompound();
    }

    /**
     * Looks through the wrapper, <code>{"": value}</code>, in which a list of compounds holds a value of another type.
     * If the next value is one, opens it, moves to the value inside and returns true; close it with {@link
     * #endCompound()}. Otherwise does not move. From a stream, the value inside is held in memory meanwhile.
     */
    public boolean beginWrapper() {
        assert check.moves("its cursor's beginWrapper()");
        return parser.peek() == TagIds.COMPOUND && !parser.startsWithName() && beginWrapperSlowly();
    }

    private boolean beginWrapperSlowly() {
        mark();
        beginCompound();
        int unnamed = 0;
        for (; hasNext() && parser.nameFrame().nameSize == 0; unnamed++) {
            skip();
        }
        boolean wrapper = unnamed > 0 && !hasNext();
        rewind();
        unmark();
        if (wrapper) {
            beginCompound();
            for (int duplicate = 1; duplicate < unnamed; duplicate++) { // The last one counts.
                skip();
            }
        }
        return wrapper;
    }

    @Override
    public void endCompound() {
        assert check.moves("its cursor's endCompound()");
        if (innermost().remaining != NestingFrame.COMPOUND) {
            throw new IllegalStateException("no compound is open");
        }
        close();
    }

    @Override
    public int beginList() {
        assert check.moves("its cursor's beginList()");
        return parser.openList().size;
    }

    @Override
    public TagType elementType() {
        assert check.stays();
        return TagType.of(openList().elementId);
    }

    @Override
    public void endList() {
        assert check.moves("its cursor's endList()");
        openList();
        close();
    }

    private NestingFrame openList() {
        NestingFrame frame = innermost();
        if (frame.remaining < 0) {
            throw new IllegalStateException("no list is open");
        }
        return frame;
    }

    private NestingFrame innermost() {
        if (parser.pending < BinaryParser.NONE) {
            parser.catchUp();
        }
        return parser.nesting.top();
    }

    private void close() {
        int depth = parser.nesting.depth;
        if (depth == marks.depth) {
            throw new IllegalStateException("a value in this list or compound is still marked");
        }
        if (parser.hasNext()) {
            parser.skipTo(depth - 1);
        } else {
            parser.pop();
        }
    }

    @Override
    public byte nextByte() {
        assert check.moves("its cursor's nextByte()");
        return parser.take(TagIds.BYTE)
                ? in.readByte("a byte")
                : (byte) parser.readInteger(Byte.MIN_VALUE, Byte.MAX_VALUE, "a byte");
    }

    @Override
    public short nextShort() {
        assert check.moves("its cursor's nextShort()");
        return parser.take(TagIds.SHORT)
                ? in.readShort("a short")
                : (short) parser.readInteger(Short.MIN_VALUE, Short.MAX_VALUE, "a short");
    }

    @Override
    public int nextInt() {
        assert check.moves("its cursor's nextInt()");
        return parser.take(TagIds.INT)
                ? in.readInt("an int")
                : (int) parser.readInteger(Integer.MIN_VALUE, Integer.MAX_VALUE, "an int");
    }

    @Override
    public long nextLong() {
        assert check.moves("its cursor's nextLong()");
        return parser.take(TagIds.LONG) ? in.readLong("a long") : anyInteger("a long");
    }

    @Override
    public boolean nextBoolean() {
        assert check.moves("its cursor's nextBoolean()");
        return parser.take(TagIds.BYTE) ? in.readByte("a byte") != 0 : nextNumberAsBoolean();
    }

    private boolean nextNumberAsBoolean() {
        if (!peek().isNumber()) {
            throw parser.unexpected("a boolean");
        }
        return nextDouble() != 0;
    }

    @Override
    public float nextFloat() {
        assert check.moves("its cursor's nextFloat()");
        if (parser.take(TagIds.FLOAT)) {
            return Float.intBitsToFloat(in.readFixedInt("a float"));
        }
        return parser.peek() == TagIds.DOUBLE ? NbtReader.super.nextFloat() : (float) anyInteger("a float");
    }

    @Override
    public double nextDouble() {
        assert check.moves("its cursor's nextDouble()");
        if (parser.take(TagIds.DOUBLE)) {
            return Double.longBitsToDouble(in.readFixedLong("a double"));
        }
        return parser.peek() == TagIds.FLOAT ? (double) nextFloat() : (double) anyInteger("a double");
    }

    private long anyInteger(String expected) {
        return parser.readInteger(Long.MIN_VALUE, Long.MAX_VALUE, expected);
    }

    @Override
    public StringView nextString() {
        assert check.moves("its cursor's nextString()");
        return Lifetime.CHECKED ? check.lend(parser.readString()) : parser.readString();
    }

    @Override
    public ArrayView nextArray() {
        assert check.moves("its cursor's nextArray()");
        return Lifetime.CHECKED ? check.lend(parser.readArray()) : parser.readArray();
    }

    /** {@inheritDoc} It checks ids, lengths and depth, but decodes nothing, so it does not check text. */
    @Override
    public void skip() {
        assert check.moves("its cursor's skip()");
        parser.skipValue();
    }

    /**
     * Sends the next value to a visitor. Returns false if the visitor stopped; the rest of the value is then left
     * unread until the cursor is next used, which goes on after the value.
     */
    public boolean accept(NbtVisitor visitor) {
        return Lifetime.CHECKED ? check.accept(visitor) : VisitorDriver.run(parser, visitor);
    }

    /** Skips the next value and keeps its bytes in {@code target}, which it returns. */
    public RawTag capture(RawTag target) {
        assert check.moves("its cursor's capture()");
        marks.push();
        int id = parser.pending;
        long start = in.offset();
        parser.skipValue();
        target.fill(parser, id, start);
        marks.pop();
        return target;
    }

    /**
     * Marks the next value, so that it can be read again. Marks nest, and each needs an {@link #unmark()}
     * before the list or compound around its value is closed. A stream's bytes stay in memory from the outermost mark
     * on.
     */
    public void mark() {
        assert check.moves("its cursor's mark()");
        marks.push();
    }

    /** Returns to the innermost marked value, closing what was opened since. The mark stays. */
    public void rewind() {
        assert check.rewinds("its cursor's rewind()");
        marks.rewind();
    }

    /** Drops the innermost mark, and does not move. */
    public void unmark() {
        assert check.stays();
        marks.pop();
    }

    @Override
    public NbtException mismatch(String expected, String found) {
        return parser.mismatch(expected, found);
    }
}
