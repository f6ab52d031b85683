package dev.tagwalk.snbt;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwalk.stream.NbtException.Kind;
import dev.tagwalk.stream.TagType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/** Decodes a file one buffer at a time. It detects UTF-8 and UTF-16, and replaces CRLF with LF. */
final class TextFileDecoder {
    private static final int BUFFER_SIZE = 8192;
    private static final String EXPECTED = "text in UTF-8 or UTF-16";

    private final InputStream in;
    private final long maxBytes;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).limit(0);
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE);
    private @Nullable CharsetDecoder decoder;
    private long bytesRead;
    private boolean ended;
    /** Whether the last char was a CR. It is appended only when the next char turns out not to be LF. */
    private boolean pendingCr;

    TextFileDecoder(InputStream in, long maxBytes) {
        this.in = in;
        this.maxBytes = maxBytes;
    }

    /**
     * Appends at least one char, or returns false at the end of the file. A bad byte throws only after all the text
     * before it has been returned, so that the error has the right position.
     */
    boolean read(StringBuilder window, TextWindow source) {
        int before = window.length();
        while (window.length() == before) {
            refill(source);
            if (decoder == null) {
                decoder = detectCharset(source).newDecoder();
            }
            CoderResult result = decoder.decode(bytes, chars.clear(), ended);
            if (chars.flip().hasRemaining()) {
                append(window);
            } else if (pendingCr) {
                window.append('\r');
                pendingCr = false;
            } else if (result.isError()) {
                throw decodingError(decoder.charset(), source);
            } else if (ended) {
                return false;
            }
        }
        return true;
    }

    private void refill(TextWindow source) {
        if (ended) {
            return;
        }
        bytes.compact();
        try {
            int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < bytes.remaining();
            bytes.position(bytes.position() + count).flip();
            bytesRead += count;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (bytesRead > maxBytes) {
            throw source.tooLong();
        }
    }

    private void append(StringBuilder window) {
        while (chars.hasRemaining()) {
            char c = chars.get();
            if (pendingCr && c != '\n') {
                window.append('\r');
            }
            pendingCr = c == '\r';
            if (!pendingCr) {
                window.append(c);
            }
        }
    }

    /**
     * Detects the encoding from the first four bytes. Without a byte-order mark, a zero byte means UTF-16, because SNBT
     * starts with an ASCII character that is not NUL. A code page is never guessed.
     */
    private Charset detectCharset(TextWindow source) {
        int a = byteAt(0);
        int b = byteAt(1);
        int c = byteAt(2);
        int d = byteAt(3);
        boolean isTagId = a >= TagType.BYTE.id() && a <= TagType.LONG_ARRAY.id();
        // Tab, LF and the like have the same codes as some tag ids.
        boolean isUtf16Space = Character.isWhitespace(a) && c > 0 && d == 0;
        String wrongFormat = null;
        if (a == 0x1F && b == 0x8B) {
            wrongFormat = "gzip data, as binary NBT is stored";
        } else if (isTagId && b == 0 && !isUtf16Space) {
            wrongFormat = "what looks like binary NBT";
        } else if ((a == 0 && b == 0) || (c == 0 && d == 0 && (b == 0 || (a == 0xFF && b == 0xFE)))) {
            wrongFormat = "what looks like UTF-32; save the file as UTF-8";
        }
        if (wrongFormat != null) {
            throw source.errorAtEnd(Kind.UNSUPPORTED, EXPECTED, wrongFormat);
        }
        return charsetOf(bytes.array(), bytes.limit());
    }

    /** Returns the encoding of SNBT that starts with these bytes. */
    static Charset charsetOf(byte[] start, int length) {
        int a = length > 0 ? start[0] & 0xFF : -1;
        int b = length > 1 ? start[1] & 0xFF : -1;
        if (a == 0 || (a == 0xFE && b == 0xFF)) {
            return UTF_16BE;
        }
        return b == 0 || (a == 0xFF && b == 0xFE) ? UTF_16LE : UTF_8;
    }

    private int byteAt(int index) {
        return index < bytes.limit() ? bytes.get(index) & 0xFF : -1;
    }

    private SnbtException decodingError(Charset charset, TextWindow source) {
        if (ended
                && !charset.newDecoder()
                        .decode(bytes.slice(), chars.clear(), false)
                        .isError()) {
            return source.errorAtEnd(Kind.TRUNCATED, "the rest of a " + charset + " character", TextWindow.END_OF_TEXT);
        }
        if (!charset.equals(UTF_8)) {
            return source.errorAtEnd(Kind.MALFORMED, "text in " + charset, "half a surrogate pair");
        }
        String found = "byte 0x%02X, which is not UTF-8".formatted(byteAt(bytes.position()));
        String advice = "; if the file is in a code page such as Windows-1252, save it as UTF-8";
        return source.errorAtEnd(Kind.UNSUPPORTED, EXPECTED, found + advice);
    }
}
