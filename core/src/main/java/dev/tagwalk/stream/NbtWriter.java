package dev.tagwalk.stream;

import dev.tagwalk.internal.cursor.WriterAccess;
import java.io.DataOutput;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.MutableDirectBuffer;

/**
 * Writes uncompressed binary NBT as it is given. Make one, {@link #reset()} or {@code wrap} it for each output, and it
 * allocates nothing once warm.
 *
 * {@snippet :
 * writer.reset().beginCompound();
 * writer.name("id").writeString("minecraft:stone");
 * writer.name("Pos").beginList(TagType.INT, 2).writeInt(4).writeInt(-9).endList();
 * byte[] bytes = writer.endCompound().toByteArray();
 * }
 *
 * <p>Each value in a compound follows its name. A name before the root is the root's name, which is otherwise empty.
 * When a root is complete, its bytes have reached the output, and another document may follow. A stream is neither
 * flushed nor closed. The writer is also a visitor, so {@code cursor.accept(writer)} copies a value, or converts it to
 * the writer's dialect.
 *
 * <p>What could not be read back, or does not fit the output, throws {@link NbtException}; a failing stream throws
 * {@link java.io.UncheckedIOException}. After either, the output is incomplete: reset or wrap again.
 *
 * <p>A writer belongs to one thread at a time. With assertions on, use by two at once throws {@link
 * IllegalStateException}.
 */
public final class NbtWriter implements NbtVisitor {
    static {
        WriterAccess.register(writer -> ((NbtWriter) writer).out);
    }

    private final OutputGrammar grammar;
    private final OutputBuffer out;

    /** How much of the output had been written when {@link #array()} was last called. */
    private long taken;

    /** Creates a writer of Java Edition's files, with the default limits, that writes to its own array. */
    public NbtWriter() {
        this(Dialect.JAVA);
    }

    /** Creates a writer that writes to its own array, within {@link Limits#NETWORK} if the dialect is a network's. */
    public NbtWriter(Dialect dialect) {
        this(dialect, Limits.of(dialect));
    }

    /** Creates a writer that writes to its own array, and refuses what a cursor with these limits would. */
    public NbtWriter(Dialect dialect, Limits limits) {
        grammar = new OutputGrammar(dialect, limits);
        out = grammar.out;
    }

    /** Starts again in the writer's own array, which grows as needed. */
    public NbtWriter reset() {
        assert starts();
        out.openOwn();
        grammar.reset();
        return this;
    }

    /** Starts on an array. */
    public NbtWriter wrap(byte[] bytes) {
        return open(bytes, 0, bytes.length);
    }

    /** Starts on part of an array. */
    public NbtWriter wrap(byte[] bytes, int offset, int length) {
        return open(bytes, Objects.checkFromIndexSize(offset, length, bytes.length), length);
    }

    /** Starts on a segment. */
    public NbtWriter wrap(MemorySegment segment) {
        return open(segment, 0, segment.byteSize());
    }

    /** Starts on part of a segment. */
    public NbtWriter wrap(MemorySegment segment, long offset, long length) {
        return open(segment, Objects.checkFromIndexSize(offset, length, segment.byteSize()), length);
    }

    /** Starts on a buffer's remaining bytes, whatever its byte order. Its position is left alone. */
    public NbtWriter wrap(ByteBuffer buffer) {
        return open(buffer, buffer.position(), buffer.remaining());
    }

    /** Starts on an Agrona buffer at an offset. An expandable one grows as needed. */
    public NbtWriter wrap(MutableDirectBuffer buffer, int offset) {
        int capacity = buffer.isExpandable() ? Integer.MAX_VALUE : buffer.capacity();
        return open(buffer, Objects.checkFromToIndex(offset, capacity, capacity), capacity - offset);
    }

    /** Starts on a stream. It needs no buffering of its own. */
    public NbtWriter wrap(OutputStream stream) {
        return open(stream, 0, Long.MAX_VALUE);
    }

    /** Starts on a channel, which must be in blocking mode. */
    public NbtWriter wrap(WritableByteChannel channel) {
        InputFetcher.requireBlocking(channel);
        return open(channel, 0, Long.MAX_VALUE);
    }

    /** Starts on a {@link DataOutput}. It needs no buffering of its own. */
    public NbtWriter wrapDataOutput(DataOutput output) {
        return open(output, 0, Long.MAX_VALUE);
    }

    private NbtWriter open(Object target, long at, long size) {
        assert starts();
        out.open(Objects.requireNonNull(target), at, size);
        grammar.reset();
        return this;
    }

    private boolean starts() {
        out.threads.start(isComplete() && (!out.isOwn() || taken == out.offset()));
        taken = 0;
        return true;
    }

    private boolean takes() {
        taken = out.offset();
        return out.threads.use();
    }

    /** Returns how many bytes have been written since the last reset or wrap. */
    public long size() {
        return out.offset();
    }

    /** Returns whether every root that was named or opened has been finished. */
    public boolean isComplete() {
        return grammar.isBetweenDocuments();
    }

    /**
     * Returns the writer's own array, not a copy. Its first {@link #size()} bytes are the output, until the writer is
     * next used.
     *
     * @throws IllegalStateException if the writer is wrapped around another output
     * @throws NbtException if the document is not complete
     */
    public byte[] array() {
        assert takes();
        byte[] array = out.ownArray();
        if (!isComplete()) {
            throw grammar.mismatch("a complete document", "one that is still open");
        }
        return array;
    }

    /** Returns a copy of the output in {@link #array()}. */
    public byte[] toByteArray() {
        return Arrays.copyOf(array(), out.position);
    }

    /** Returns an error, for the caller to throw, with the path of the name or element last written. */
    public NbtException mismatch(String expected, String found) {
        return grammar.mismatch(expected, found);
    }

    /** Names the next value. */
    public NbtWriter name(CharSequence name) {
        grammar.name(name);
        return this;
    }

    /** Names the next value with a prepared name, which needs no encoding. */
    public NbtWriter name(Names names, int index) {
        grammar.name(names, index);
        return this;
    }

    /** Opens a compound. */
    public NbtWriter beginCompound() {
        grammar.beginCompound();
        return this;
    }

    /** Closes the open compound. */
    public NbtWriter endCompound() {
        grammar.endCompound();
        return this;
    }

    /** Opens a list, which must be given exactly {@code size} values of that type. */
    public NbtWriter beginList(TagType elementType, int size) {
        grammar.beginList(elementType.id(), size);
        return this;
    }

    /** Closes the open list. */
    public NbtWriter endList() {
        grammar.endList();
        return this;
    }

    /** Writes a document that says "absent": a lone End byte. */
    public NbtWriter writeAbsent() {
        grammar.absent();
        return this;
    }

    /** Writes a byte, 1 or 0. */
    public NbtWriter writeBoolean(boolean value) {
        return writeByte((byte) (value ? 1 : 0));
    }

    /** Writes a byte. */
    public NbtWriter writeByte(byte value) {
        grammar.beginValue(TagIds.BYTE);
        out.putByte(value);
        return endValue();
    }

    /** Writes a short. */
    public NbtWriter writeShort(short value) {
        grammar.beginValue(TagIds.SHORT);
        out.putShort(value);
        return endValue();
    }

    /** Writes an int. */
    public NbtWriter writeInt(int value) {
        grammar.beginValue(TagIds.INT);
        out.putInt(value);
        return endValue();
    }

    /** Writes a long. */
    public NbtWriter writeLong(long value) {
        grammar.beginValue(TagIds.LONG);
        out.putLong(value);
        return endValue();
    }

    /** Writes a float, bit for bit. */
    public NbtWriter writeFloat(float value) {
        grammar.beginValue(TagIds.FLOAT);
        out.putFixedInt(Float.floatToRawIntBits(value));
        return endValue();
    }

    /** Writes a double, bit for bit. */
    public NbtWriter writeDouble(double value) {
        grammar.beginValue(TagIds.DOUBLE);
        out.putFixedLong(Double.doubleToRawLongBits(value));
        return endValue();
    }

    /** Writes a string. A {@link StringView} from the same edition keeps its bytes, and is not decoded. */
    public NbtWriter writeString(CharSequence value) {
        grammar.beginValue(TagIds.STRING);
        grammar.encoder.putText(0, value);
        return endValue();
    }

    /** Writes a byte array. */
    public NbtWriter writeByteArray(byte[] values) {
        return writeByteArray(values, 0, values.length);
    }

    /** Writes part of a byte array. */
    public NbtWriter writeByteArray(byte[] values, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, values.length);
        beginArray(TagIds.BYTE_ARRAY, length).putBytes(values, offset, length);
        return endValue();
    }

    /** Writes an int array. */
    public NbtWriter writeIntArray(int[] values) {
        return writeIntArray(values, 0, values.length);
    }

    /** Writes part of an int array. */
    public NbtWriter writeIntArray(int[] values, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, values.length);
        beginArray(TagIds.INT_ARRAY, length).putInts(values, offset, length);
        return endValue();
    }

    /** Writes a long array. */
    public NbtWriter writeLongArray(long[] values) {
        return writeLongArray(values, 0, values.length);
    }

    /** Writes part of a long array. */
    public NbtWriter writeLongArray(long[] values, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, values.length);
        beginArray(TagIds.LONG_ARRAY, length).putLongs(values, offset, length);
        return endValue();
    }

    /** Writes an array of the view's type. */
    public NbtWriter writeArray(ArrayView values) {
        beginArray(values.id, values.length()).putElements(values);
        return endValue();
    }

    private OutputEncoder beginArray(int id, int length) {
        grammar.beginValue(id);
        out.putInt(length);
        return grammar.encoder;
    }

    private NbtWriter endValue() {
        grammar.endValue();
        return this;
    }

    /** Takes the name only for a root that has not been given one. */
    @Override
    public Step visitRoot(StringView name) {
        return grammar.isBetweenDocuments() ? visitName(name) : Step.CONTINUE;
    }

    @Override
    public Step visitAbsent() {
        writeAbsent();
        return Step.CONTINUE;
    }

    @Override
    public Step visitCompound() {
        beginCompound();
        return Step.CONTINUE;
    }

    @Override
    public Step visitName(StringView name) {
        name(name);
        return Step.CONTINUE;
    }

    @Override
    public Step visitCompoundEnd() {
        endCompound();
        return Step.CONTINUE;
    }

    @Override
    public Step visitList(TagType elementType, int size) {
        beginList(elementType, size);
        return Step.CONTINUE;
    }

    @Override
    public Step visitListEnd() {
        endList();
        return Step.CONTINUE;
    }

    @Override
    public Step visitByte(byte value) {
        writeByte(value);
        return Step.CONTINUE;
    }

    @Override
    public Step visitShort(short value) {
        writeShort(value);
        return Step.CONTINUE;
    }

    @Override
    public Step visitInt(int value) {
        writeInt(value);
        return Step.CONTINUE;
    }

    @Override
    public Step visitLong(long value) {
        writeLong(value);
        return Step.CONTINUE;
    }

    @Override
    public Step visitFloat(float value) {
        writeFloat(value);
        return Step.CONTINUE;
    }

    @Override
    public Step visitDouble(double value) {
        writeDouble(value);
        return Step.CONTINUE;
    }

    @Override
    public Step visitString(StringView value) {
        writeString(value);
        return Step.CONTINUE;
    }

    @Override
    public Step visitArray(ArrayView value) {
        writeArray(value);
        return Step.CONTINUE;
    }
}
