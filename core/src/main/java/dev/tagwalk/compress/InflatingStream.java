package dev.tagwalk.compress;

import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/**
 * Reads gzip or zlib. The JDK's streams would do, but they report bad data and a failing source alike, and the gzip one
 * takes a failure between members for the end.
 */
final class InflatingStream extends InputStream {
    private static final int HEADER_CRC = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;
    private static final int RESERVED = 0xE0;

    // The window starts small, since most files are.
    private static final int FIRST_WINDOW = 8 << 10;
    private static final int MAX_WINDOW = 128 << 10;
    private static final int LEAST_STEP = 512;

    private enum State {
        START,
        DATA,
        BETWEEN,
        CLOSED,
        END
    }

    private final InputStream source;
    private final boolean gzip;
    private final String format;
    private final BitInput in = new BitInput();
    private final JavaInflater inflater = new JavaInflater(in);
    private final Checksum checksum;
    private final byte[] one = new byte[1];

    /** The latest output. Bytes before {@link #position} have been read, and stay for matches to copy from. */
    private byte[] window = new byte[FIRST_WINDOW + JavaInflater.SLACK];

    private int position;
    private int size;
    private long memberSize;
    private State state = State.START;
    private @Nullable NbtException failure;

    InflatingStream(InputStream source, boolean gzip) {
        this.source = source;
        this.gzip = gzip;
        format = gzip ? "gzip" : "zlib";
        checksum = gzip ? new CRC32() : new Adler32();
    }

    @Override
    public int read() throws IOException {
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, target.length);
        if (failure != null) {
            throw failure;
        }
        try {
            while (position == size && length > 0) {
                switch (state) {
                    case START -> beginFirst();
                    case DATA -> inflate(length);
                    case BETWEEN -> beginNext();
                    case CLOSED -> throw new IOException("the stream is closed");
                    case END -> {
                        return -1;
                    }
                }
            }
            int count = Math.min(length, size - position);
            System.arraycopy(window, position, target, offset, count);
            position += count;
            return count;
        } catch (NbtException e) {
            failure = e;
            throw e;
        }
    }

    private void beginFirst() throws IOException {
        int first = headerByte();
        int second = headerByte();
        if (!(gzip ? Framing.isGzip(first, second) : Framing.isZlib(first, second))) {
            throw Framing.malformed("a " + format + " header", "the bytes %02x %02x".formatted(first, second), 0);
        }
        if (gzip) {
            int method = headerByte();
            if (method != Framing.DEFLATE_METHOD) {
                throw Framing.malformed("gzip method 8 (deflate)", "method " + method, 2);
            }
            skipGzipFields();
        } else if ((second & Framing.ZLIB_DICTIONARY) != 0) {
            throw new NbtException(NbtException.Kind.UNSUPPORTED, "plain zlib", "a preset dictionary", "", 1);
        }
        beginData();
    }

    private void beginNext() throws IOException {
        checksum.reset();
        if (follows(0x1F) && follows(0x8B) && follows(Framing.DEFLATE_METHOD)) {
            skipGzipFields();
            beginData();
        } else {
            state = State.END;
        }
    }

    private boolean follows(int value) throws IOException {
        return (in.has(8) || in.add(source)) && headerByte() == value;
    }

    private void skipGzipFields() throws IOException {
        int flags = headerByte();
        if ((flags & RESERVED) != 0) {
            throw Framing.malformed("gzip flags", "reserved bits in %02x".formatted(flags), in.offset() - 1);
        }
        skipHeaderBytes(6); // The time, the level and the operating system.
        if ((flags & EXTRA) != 0) {
            skipHeaderBytes(headerByte() | headerByte() << 8);
        }
        for (int texts = Integer.bitCount(flags & (NAME | COMMENT)); texts > 0; ) {
            texts -= headerByte() == 0 ? 1 : 0;
        }
        if ((flags & HEADER_CRC) != 0) {
            int computed = (int) checksum.getValue() & 0xFFFF;
            int stored = headerByte() | headerByte() << 8;
            if (stored != computed) {
                throw Framing.badChecksum("gzip header", stored, computed, in.offset() - 2);
            }
        }
    }

    private void skipHeaderBytes(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            headerByte();
        }
    }

    private void beginData() {
        checksum.reset();
        inflater.reset();
        // A member must not copy from the one before.
        position = 0;
        size = 0;
        memberSize = 0;
        state = State.DATA;
    }

    /** Refills the window, all of which has been read. It waits for the source only if it can give nothing without. */
    private void inflate(int wanted) throws IOException {
        int room = makeRoom();
        size = inflater.inflate(window, size, size + Math.min(Math.max(wanted, LEAST_STEP), room));
        checksum.update(window, position, size - position);
        memberSize += size - position;
        if (inflater.isFinished()) {
            checkTrailer();
        } else if (size == position && !in.add(source)) {
            throw Framing.truncated("more " + format + " data", in.total());
        }
    }

    private int makeRoom() {
        int capacity = window.length - JavaInflater.SLACK;
        if (size >= capacity && capacity < MAX_WINDOW) {
            window = Arrays.copyOf(window, 4 * capacity + JavaInflater.SLACK);
        } else if (size >= capacity) {
            System.arraycopy(window, size - JavaInflater.HISTORY, window, 0, JavaInflater.HISTORY);
            size = JavaInflater.HISTORY;
            position = size;
        }
        return window.length - JavaInflater.SLACK - size;
    }

    private void checkTrailer() throws IOException {
        int computed = (int) checksum.getValue();
        int stored = gzip ? trailerInt() : Integer.reverseBytes(trailerInt());
        if (stored != computed) {
            throw Framing.badChecksum(format, stored, computed, in.offset() - 4);
        }
        if (gzip) {
            int declared = trailerInt();
            if (declared != (int) memberSize) {
                throw Framing.malformed(
                        Integer.toUnsignedString(declared) + " bytes, as the gzip trailer says",
                        Long.toString(memberSize),
                        in.offset() - 4);
            }
        }
        state = gzip ? State.BETWEEN : State.END;
    }

    private int trailerInt() throws IOException {
        int value = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += 8) {
            value |= nextByte("trailer") << shift;
        }
        return value;
    }

    private int headerByte() throws IOException {
        int value = nextByte("header");
        checksum.update(value);
        return value;
    }

    private int nextByte(String part) throws IOException {
        if (!in.has(8) && !in.add(source)) {
            throw Framing.truncated("a whole " + format + " " + part, in.total());
        }
        return in.read(8);
    }

    @Override
    public void close() throws IOException {
        state = State.CLOSED;
        position = size;
        source.close();
    }
}
