package dev.tagwalk.snbt;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwalk.stream.NbtException.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Reads a file as UTF-8, or as UTF-16 if a byte-order mark says so, and replaces CRLF with LF.
 *
 * <p>An {@code InputStreamReader} would drop the text just before a bad byte, and the error would have no position.
 */
final class TextFileReader {
    static final String ENCODINGS = "text in UTF-8, or in UTF-16 with a byte-order mark";

    /** The first buffer is small, since clearing a large one takes as long as parsing a short text. */
    private static final int MIN_BUFFER_SIZE = 512;

    private static final int MAX_BUFFER_SIZE = 8192;

    private final InputStream in;
    private final long maxBytes;
    private final CharsetDecoder decoder;
    private ByteBuffer bytes = ByteBuffer.allocate(MIN_BUFFER_SIZE).limit(0);
    private long bytesRead;
    private boolean ended;
    /** Whether the last char was a CR, which is held back until the next char is known. */
    private boolean pendingCr;

    TextFileReader(InputStream in, long maxBytes) {
        this.in = in;
        this.maxBytes = maxBytes;
        refill();
        decoder = charsetOf(bytes.array()).newDecoder();
    }

    /** Returns the encoding of a file that starts with these bytes. */
    static Charset charsetOf(byte[] start) {
        int mark = start.length < 2 ? 0 : (start[0] & 0xFF) << 8 | (start[1] & 0xFF);
        return mark == 0xFEFF ? UTF_16BE : mark == 0xFFFE ? UTF_16LE : UTF_8;
    }

    /**
     * Adds at least one char to the window at an index, or none at the end of the file, and returns the index after
     * them. A bad byte throws only after all the text before it has been added.
     */
    int read(TextWindow source, int from) {
        while (true) {
            if (bytesRead > maxBytes) {
                throw source.tooLong();
            }
            int room = bytes.remaining() + 1;
            char[] chars = source.reserve(room);
            CharBuffer out = CharBuffer.wrap(chars, from, room);
            if (pendingCr) {
                out.put('\r');
            }
            int start = out.position();
            CoderResult result = decoder.decode(bytes, out, false);
            boolean last = out.position() == start && (ended || result.isError());
            int end = replaceCrlf(chars, from, out.position());
            pendingCr = !last && end > from && chars[end - 1] == '\r';
            end -= pendingCr ? 1 : 0;
            if (end > from) {
                return end;
            } else if (!last) {
                refill();
            } else if (bytes.hasRemaining()) {
                throw badBytes(result, source);
            } else {
                return from;
            }
        }
    }

    private void refill() {
        if (ended) {
            return;
        }
        bytes = bytesRead > 0 && bytes.capacity() < MAX_BUFFER_SIZE
                ? ByteBuffer.allocate(MAX_BUFFER_SIZE).put(bytes)
                : bytes.compact();
        try {
            int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < bytes.remaining();
            bytes.position(bytes.position() + count).flip();
            bytesRead += count;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the new end. */
    private static int replaceCrlf(char[] chars, int from, int to) {
        int end = from;
        while (end < to && chars[end] != '\r') {
            end++;
        }
        for (int at = end; at < to; at++) {
            if (chars[at] != '\r' || at + 1 == to || chars[at + 1] != '\n') {
                chars[end++] = chars[at];
            }
        }
        return end;
    }

    private SnbtException badBytes(CoderResult result, TextWindow source) {
        Charset charset = decoder.charset();
        if (!result.isError()) {
            return source.errorAtEnd(Kind.TRUNCATED, "the rest of a " + charset + " character", TextWindow.END_OF_TEXT);
        } else if (!charset.equals(UTF_8)) {
            return source.errorAtEnd(Kind.MALFORMED, "text in " + charset, "half a surrogate pair");
        }
        String found = "byte 0x%02X, which is not UTF-8".formatted(bytes.get(bytes.position()));
        String advice = "; if the file is text in a code page such as Windows-1252, save it as UTF-8";
        return source.errorAtEnd(Kind.UNSUPPORTED, ENCODINGS, found + advice);
    }
}
