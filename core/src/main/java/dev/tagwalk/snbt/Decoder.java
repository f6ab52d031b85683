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
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into clean text, piece by piece: detects UTF-8 and UTF-16, and makes LF of CRLF. */
final class Decoder {
    private static final int PIECE = 8192;
    private static final String EXPECTED = "text in UTF-8 or UTF-16";

    private final InputStream in;
    private final long maxBytes;
    private final ByteBuffer bytes = ByteBuffer.allocate(PIECE).limit(0);
    private final CharBuffer chars = CharBuffer.allocate(PIECE);
    private @Nullable CharsetDecoder decoder;
    private long total;
    private boolean ended;
    private boolean heldReturn;

    Decoder(InputStream in, long maxBytes) {
        this.in = in;
        this.maxBytes = maxBytes;
    }

    /** Appends at least one char, or returns false at the end. Text before a bad byte comes before its error. */
    boolean read(StringBuilder window, Source source) {
        int before = window.length();
        while (window.length() == before) {
            refill(source);
            if (decoder == null) {
                decoder = detect(source).newDecoder();
            }
            CoderResult result = decoder.decode(bytes, chars.clear(), ended);
            if (chars.flip().hasRemaining()) {
                append(window);
            } else if (heldReturn) {
                window.append('\r');
                heldReturn = false;
            } else if (result.isError()) {
                throw undecodable(decoder.charset(), source);
            } else if (ended) {
                return false;
            }
        }
        return true;
    }

    private void refill(Source source) {
        if (ended) {
            return;
        }
        bytes.compact();
        try {
            int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < bytes.remaining();
            bytes.position(bytes.position() + count).flip();
            total += count;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (total > maxBytes) {
            throw source.tooLong();
        }
    }

    private void append(StringBuilder window) {
        while (chars.hasRemaining()) {
            char c = chars.get();
            if (heldReturn && c != '\n') {
                window.append('\r');
            }
            heldReturn = c == '\r';
            if (!heldReturn) {
                window.append(c);
            }
        }
    }

    /** Without a byte-order mark, zero bytes tell: SNBT opens with an ASCII character, and never with NUL. */
    private Charset detect(Source source) {
        int a = byteAt(0);
        int b = byteAt(1);
        int c = byteAt(2);
        int d = byteAt(3);
        String other = null;
        if (a == 0x1F && b == 0x8B) {
            other = "gzip data, as binary NBT is stored";
        } else if (a >= 1 && a <= 12 && b == 0 && !(Character.isWhitespace(a) && c > 0 && d == 0)) {
            other = "what looks like binary NBT";
        } else if ((a == 0 && b == 0) || (c == 0 && d == 0 && (b == 0 || (a == 0xFF && b == 0xFE)))) {
            other = "what looks like UTF-32; save the file as UTF-8";
        }
        if (other != null) {
            throw source.errorAtEnd(Kind.UNSUPPORTED, EXPECTED, other);
        }
        if (a == 0 || (a == 0xFE && b == 0xFF)) {
            return UTF_16BE;
        }
        return b == 0 || (a == 0xFF && b == 0xFE) ? UTF_16LE : UTF_8;
    }

    private int byteAt(int index) {
        return index < bytes.limit() ? bytes.get(index) & 0xFF : -1;
    }

    private SnbtException undecodable(Charset charset, Source source) {
        if (ended
                && !charset.newDecoder()
                        .decode(bytes.slice(), chars.clear(), false)
                        .isError()) {
            return source.errorAtEnd(Kind.TRUNCATED, "the rest of a " + charset + " character", Source.END_OF_TEXT);
        }
        if (!charset.equals(UTF_8)) {
            return source.errorAtEnd(Kind.MALFORMED, "text in " + charset, "half a surrogate pair");
        }
        String found = "byte 0x%02X, which is not UTF-8".formatted(byteAt(bytes.position()));
        String advice = "; if the file is in a code page such as Windows-1252, save it as UTF-8";
        return source.errorAtEnd(Kind.UNSUPPORTED, EXPECTED, found + advice);
    }
}
