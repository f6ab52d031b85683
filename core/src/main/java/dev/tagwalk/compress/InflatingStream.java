package dev.tagwalk.compress;

import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import java.util.zip.Checksum;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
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
    private final Inflater inflater = new Inflater(true);
    private final Checksum checksum;
    private final byte[] window = new byte[8192];
    private final byte[] one = new byte[1];
    private long windowStart;
    private int position;
    private int limit;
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
            int count = 0;
            while (count == 0 && length > 0) {
                switch (state) {
                    case START -> beginFirst();
                    case DATA -> count = inflate(target, offset, length);
                    case BETWEEN -> beginNext();
                    case CLOSED -> throw new IOException("the stream is closed");
                    case END -> count = -1;
                }
            }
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
        return (position < limit || refill()) && headerByte() == value;
    }

    private void skipGzipFields() throws IOException {
        int flags = headerByte();
        if ((flags & RESERVED) != 0) {
            throw Framing.malformed("gzip flags", "reserved bits in %02x".formatted(flags), offset() - 1);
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
                throw Framing.badChecksum("gzip header", stored, computed, offset() - 2);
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
        state = State.DATA;
    }

    private int inflate(byte[] target, int offset, int length) throws IOException {
        int count;
        try {
            inflater.setInput(window, position, limit - position);
            count = inflater.inflate(target, offset, length);
        } catch (DataFormatException e) {
            throw Framing.malformed(format + " data", String.valueOf(e.getMessage()), -1);
        }
        position = limit - inflater.getRemaining();
        checksum.update(target, offset, count);
        if (inflater.finished()) {
            checkTrailer();
        } else if (count == 0 && position == limit && !refill()) {
            throw Framing.truncated("more " + format + " data", offset());
        }
        return count;
    }

    private void checkTrailer() throws IOException {
        int computed = (int) checksum.getValue();
        int stored = gzip ? trailerInt() : Integer.reverseBytes(trailerInt());
        if (stored != computed) {
            throw Framing.badChecksum(format, stored, computed, offset() - 4);
        }
        if (gzip) {
            int size = trailerInt();
            if (size != (int) inflater.getBytesWritten()) {
                throw Framing.malformed(
                        Integer.toUnsignedString(size) + " bytes, as the gzip trailer says",
                        Long.toString(inflater.getBytesWritten()),
                        offset() - 4);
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
        if (position == limit && !refill()) {
            throw Framing.truncated("a whole " + format + " " + part, offset());
        }
        return window[position++] & 0xFF;
    }

    private boolean refill() throws IOException {
        int count = source.read(window);
        if (count == 0) {
            count = source.readNBytes(window, 0, 1);
        }
        windowStart += limit;
        position = 0;
        limit = Math.max(count, 0);
        return limit > 0;
    }

    private long offset() {
        return windowStart + position;
    }

    @Override
    public void close() throws IOException {
        state = State.CLOSED;
        inflater.end();
        source.close();
    }
}
