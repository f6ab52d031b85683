package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.bytes.NumberEncoding;
import dev.tagwalk.internal.bytes.Varints;
import dev.tagwalk.internal.check.ThreadTracker;
import dev.tagwalk.internal.text.TextEncoding;
import dev.tagwalk.stream.NbtException.Kind;
import java.io.DataInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Presents every kind of input as a {@code byte[]}, so that the parser's loops see one type whatever a server mixes. An
 * array is read in place. Anything else slides through a window: one bulk copy costs less than reading each number
 * through a call site that has seen several kinds.
 *
 * <p>A <em>position</em> is an index in {@link #buffer}. An <em>offset</em> counts from the start of the input.
 */
final class InputWindow {
    static final String ELEMENTS = "the rest of an array or list";

    private static final int WINDOW = 8192;
    /** The position up to which {@link #extendTo} fills the window. */
    private static final int MAX_EXTENDED = 1 << 19;

    private static final int MAX_WINDOW = Integer.MAX_VALUE - 8;

    byte[] buffer = SliceAccess.EMPTY;
    int position;
    /** The position up to which bytes may be read: the end of the buffered input, or the document's size limit. */
    int limit;
    /** The offset of {@code buffer[0]}. */
    long origin;

    /** A slice (see {@link SliceAccess}), a stream, channel or {@link DataInput}. */
    Object source = SliceAccess.EMPTY;
    /** What to add to an offset to get an index in a slice's memory. */
    long shift;

    boolean streaming;
    /** Whether the source is the caller's own memory, so that a kept view can point into it. */
    boolean borrowable;
    /** The offset from which a stream's bytes must stay in the window. */
    long keepFrom;
    /** The offset at which the current document becomes too long. */
    long documentEnd;
    /** The offset at which the array that is being read ends. A {@link DataInput} may be read up to there at once. */
    long arrayEnd;

    /** Whether {@link #prefetchDocument} is wanted. */
    boolean prefetching = true;

    final NumberEncoding numbers;
    final ThreadTracker threads = new ThreadTracker("NbtCursor");

    private final BinaryParser parser;
    private final boolean bigEndian;
    private final boolean varints;
    private final long maxDocumentBytes;
    private final InputFetcher fetcher = new InputFetcher();
    private byte[] window = SliceAccess.EMPTY;
    /** The position up to which the buffer holds input. */
    private int filled;
    /** The offset at which a slice ends. */
    private long sliceEnd;

    private boolean dataInput;
    private @Nullable InputPrefetcher prefetcher;

    InputWindow(BinaryParser parser, Dialect dialect, Limits limits) {
        this.parser = parser;
        numbers = dialect.numbers();
        bigEndian = dialect.isJava();
        varints = dialect == Dialect.BEDROCK_NETWORK;
        maxDocumentBytes = limits.maxDocumentBytes();
    }

    /** Reads {@code size} bytes of memory from index {@code at}, the first of which has the given offset. */
    void openSlice(Object memory, long at, long size, long offset, boolean mayBorrow) {
        source = memory;
        streaming = false;
        fetcher.reset(memory, false);
        dataInput = false;
        borrowable = mayBorrow;
        shift = at - offset;
        sliceEnd = offset + size;
        if (memory instanceof byte[] array) {
            start(array, (int) at, (int) (at + size), -shift);
        } else {
            start(window, 0, 0, offset);
        }
    }

    void openStream(Object stream, boolean isDataInput) {
        source = stream;
        streaming = true;
        dataInput = isDataInput;
        fetcher.reset(stream, isDataInput);
        arrayEnd = 0;
        borrowable = false;
        start(window, 0, 0, 0);
    }

    private void start(byte[] bytes, int from, int to, long offsetOfFirst) {
        buffer = bytes;
        position = from;
        filled = to;
        origin = offsetOfFirst;
        keepFrom = Long.MAX_VALUE;
        beginDocument();
    }

    void beginDocument() {
        long offset = offset();
        endDocumentAt(offset + Math.min(maxDocumentBytes, Long.MAX_VALUE - offset));
    }

    void endDocumentAt(long offset) {
        documentEnd = offset;
        limit = offset < origin + filled ? (int) (offset - origin) : filled;
    }

    long offset() {
        return origin + position;
    }

    /** Makes {@code count} bytes readable at the position, which may change. {@code what} is for the error. */
    void require(int count, String what) {
        if (limit - position < count) {
            requireSlowly(count, what);
        }
    }

    /**
     * Keep this above 35 bytes of bytecode. The JIT inlines anything smaller even where it is seldom called, and would
     * copy the whole refill, with a stream's inflater, into every read of a number.
     */
    private void requireSlowly(int count, String what) {
        checkAllowed(count);
        if (!fill(count)) {
            throw truncated(what, streaming ? origin + filled : sliceEnd);
        }
    }

    /** Fails at once if a size that the input declares is known to be more than there is, or than is allowed. */
    void checkDeclared(long count, String what) {
        checkAllowed(count);
        if (!streaming && count > sliceEnd - offset()) {
            throw truncated(what, sliceEnd);
        }
    }

    void checkAllowed(long count) {
        if (count > documentEnd - offset()) {
            String expected = "a document of at most " + maxDocumentBytes + " bytes (Limits.maxDocumentBytes)";
            throw parser.fail(Kind.LIMIT, expected, "a longer one", documentEnd);
        }
    }

    NbtException truncated(String what, long end) {
        return parser.fail(Kind.TRUNCATED, what, "the end of the input", end);
    }

    boolean atEnd() {
        return position == filled && !fill(1);
    }

    /** Called at a root's id. A {@link DataInput} is slow to read a value at a time, so this fetches the document. */
    void prefetchDocument() {
        if (dataInput && bigEndian && prefetching) {
            if (prefetcher == null) {
                prefetcher = new InputPrefetcher(this);
            }
            prefetcher.run(parser.dialect == Dialect.JAVA);
        }
    }

    private boolean fill(int count) {
        if (!streaming && count > sliceEnd - offset()) {
            return false;
        }
        slide((int) Math.min(position, Math.min(keepFrom, offset()) - origin));
        return fillTo((long) position + count);
    }

    /** Drops what has been read if that is most of a window, so that {@link #extendTo} seldom has to grow it. */
    void compact() {
        if (!(source instanceof byte[])) {
            int count = (int) Math.min(position, Math.min(keepFrom, offset()) - origin);
            if (count > buffer.length / 2) {
                slide(count);
                endDocumentAt(documentEnd);
            }
        }
    }

    /** Reads up to a position beyond the limit, and drops nothing. Returns false if that is too far, or past the input or document. */
    boolean extendTo(long end) {
        long offset = origin + end;
        if (end > MAX_EXTENDED || offset > documentEnd || (!streaming && offset > sliceEnd)) {
            return false;
        }
        return (fetcher.readsFully() && end <= buffer.length) ? readFullyTo((int) end) : fillTo(end);
    }

    /** A {@link DataInput} gets here for nearly every entry of a tree, and {@link #fillTo} would cost a tenth more. */
    private boolean readFullyTo(int end) {
        assert threads.enter();
        try {
            if (fetcher.readFully(buffer, filled, end - filled) < 0) {
                return false;
            }
        } catch (IOException | RuntimeException e) {
            throw failure(e);
        } finally {
            assert threads.exit();
        }
        filled = end;
        limit = end;
        return true;
    }

    /** Reads until the window is filled up to a position, and returns false if the input ends first. */
    boolean fillTo(long end) {
        int read = 0;
        while (filled < end && read >= 0) {
            if (filled == buffer.length) {
                grow();
            }
            read = streaming ? readStream((int) (end - filled)) : readSlice((int) (end - filled));
            filled += Math.max(read, 0);
        }
        endDocumentAt(documentEnd);
        return read >= 0;
    }

    /** Drops the window's first {@code count} bytes. */
    private void slide(int count) {
        if (count > 0) {
            parser.saveNames();
            System.arraycopy(buffer, count, buffer, 0, filled - count);
            origin += count;
            position -= count;
            filled -= count;
        }
    }

    /** Doubles the window. That happens only when it is full, so a false length in the input takes no memory. */
    private void grow() {
        if (buffer.length == MAX_WINDOW) {
            throw parser.fail(Kind.LIMIT, "a marked or captured value under 2 GiB", "a longer one", offset());
        }
        window = Arrays.copyOf(buffer, Math.clamp(2L * buffer.length, WINDOW, MAX_WINDOW));
        buffer = window;
    }

    /** A window that has grown is not filled whole, since the document may be a small part of the slice. */
    private int readSlice(int needed) {
        int wanted = Math.min(buffer.length - filled, Math.max(needed, WINDOW));
        int count = (int) Math.min(wanted, sliceEnd - (origin + filled));
        SliceAccess.read(source, shift + origin + filled, buffer, filled, count);
        return count;
    }

    private int readStream(int needed) {
        assert threads.enter();
        try {
            int wanted = dataInput ? Math.clamp(arrayEnd - (origin + filled), needed, MAX_WINDOW) : needed;
            return fetcher.read(source, buffer, filled, wanted);
        } catch (IOException | RuntimeException e) {
            throw failure(e);
        } finally {
            assert threads.exit();
        }
    }

    /** The window has moved, so reading cannot go on. An unchecked cause is, for example, damaged compressed data. */
    private RuntimeException failure(Exception cause) {
        parser.pending = BinaryParser.FAILED;
        return cause instanceof IOException e ? new UncheckedIOException(e) : (RuntimeException) cause;
    }

    /** Moves to any offset of a slice, or to one of a stream that is still in the window. */
    void seek(long offset) {
        if (offset >= origin && offset <= origin + filled) {
            position = (int) (offset - origin);
        } else {
            parser.saveNames();
            origin = offset;
            position = 0;
            filled = 0;
            limit = 0;
        }
    }

    void skip(long count, String what) {
        if (count <= limit - position) {
            position += (int) count;
        } else {
            skipSlowly(count, what);
        }
    }

    private void skipSlowly(long count, String what) {
        checkDeclared(count, what);
        long end = offset() + count;
        // This reads the bytes, because InputStream.skip may run past the end of a file without an error.
        while (streaming && end > origin + filled) {
            position = filled;
            if (!fill((int) Math.min(end - offset(), WINDOW))) {
                throw truncated(what, origin + filled);
            }
        }
        seek(end);
    }

    /** Returns whether the numbers or array elements of a type are varints. */
    boolean isVarint(int id) {
        return TagIds.isVarint(numbers, id);
    }

    /** Skips numbers of a type, or elements of an array of that type. */
    void skipElements(int id, int count) {
        if (isVarint(id)) {
            int bits = Byte.SIZE * TagIds.width(id);
            for (int i = 0; i < count; i++) {
                int size = Varints.size(buffer, position, limit, bits);
                if (size > 0) {
                    position += size;
                } else {
                    readVarintSlowly(bits, ELEMENTS);
                }
            }
        } else {
            skip((long) count * TagIds.width(id), ELEMENTS);
        }
    }

    byte readByte(String what) {
        require(1, what);
        return buffer[position++];
    }

    short readShort(String what) {
        require(2, what);
        short value = BigEndian.getShort(buffer, position);
        position += 2;
        return bigEndian ? value : Short.reverseBytes(value);
    }

    int readInt(String what) {
        return varints ? (int) Varints.fromZigzag(readVarint(Integer.SIZE, what)) : readFixedInt(what);
    }

    long readLong(String what) {
        return varints ? Varints.fromZigzag(readVarint(Long.SIZE, what)) : readFixedLong(what);
    }

    int readFixedInt(String what) {
        require(4, what);
        int value = BigEndian.getInt(buffer, position);
        position += 4;
        return bigEndian ? value : Integer.reverseBytes(value);
    }

    long readFixedLong(String what) {
        require(8, what);
        long value = BigEndian.getLong(buffer, position);
        position += 8;
        return bigEndian ? value : Long.reverseBytes(value);
    }

    /** Reads the element count of a list or array. */
    int readCount() {
        long at = offset();
        int count = readInt("an element count");
        if (count < 0) {
            throw parser.fail(Kind.MALFORMED, "an element count of 0 or more", Integer.toString(count), at);
        }
        return count;
    }

    /** Reads the size of a name or string, and makes its bytes readable at the position. */
    int readText(String what) {
        if (limit - position >= 2) {
            int size = numbers.textSize(buffer, position);
            if (size >= 0 && size <= limit - position - numbers.textHeader()) {
                position += numbers.textHeader();
                return size;
            }
        }
        return readTextSlowly(what);
    }

    private int readTextSlowly(String what) {
        int size = varints ? readVarintSize(what) : readShort(what) & 0xFFFF;
        require(size, what);
        return size;
    }

    private int readVarintSize(String what) {
        long at = offset();
        long size = readVarint(Integer.SIZE, what);
        if (size > TextEncoding.MAX_BYTES) {
            throw parser.fail(Kind.MALFORMED, what + " of at most 65535 bytes", "one of " + size, at);
        }
        return (int) size;
    }

    private long readVarint(int bits, String what) {
        int size = Varints.size(buffer, position, limit, bits);
        if (size < 0) {
            return readVarintSlowly(bits, what);
        }
        position += size;
        return Varints.get(buffer, position - size, size);
    }

    private long readVarintSlowly(int bits, String what) {
        long at = offset();
        long value = 0;
        for (int done = 0; ; done += 7) {
            int group = readByte(what) & 0xFF;
            if (bits - done < 7 && group >>> (bits - done) != 0) {
                throw parser.fail(Kind.MALFORMED, "a varint of at most " + bits + " bits", "a longer one", at);
            }
            value |= (long) (group & 0x7F) << done;
            if (group < 0x80) {
                return value;
            }
        }
    }
}
