package dev.tagwalk.stream;

import dev.tagwalk.internal.text.TextCache;
import dev.tagwalk.internal.text.TextEncoding;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A name or string in a cursor's window. The cursor points the same object at each one in turn. */
@SuppressWarnings("ReferenceEquality") // Arrays are compared to learn which one is in use.
final class WindowStringView extends StringView {
    private static final int UNSCANNED = -2;
    private static final int ASCII = -1;
    private static final char[] NO_CHARS = {};

    /** Names become the keys of maps, where a shared string also saves its hashing. */
    private static final TextCache<String> NAMES = new TextCache<>(WindowStringView::decodeAscii);

    byte[] bytes = SliceAccess.EMPTY;
    int start;
    int size;

    private final BinaryParser parser;
    /** The input offset of {@code bytes[0]}. */
    private long origin;
    /** The position from which {@link #bytes} is not input. */
    private int limit;
    /** {@link #UNSCANNED}, {@link #ASCII}, or the count of decoded {@link #chars}. */
    private int decoded = ASCII;

    private char[] chars = NO_CHARS;
    private byte[] copy = SliceAccess.EMPTY;

    WindowStringView(BinaryParser parser) {
        this.parser = parser;
    }

    void attach(InputWindow in) {
        if (bytes != in.buffer) { // Storing a reference runs the collector's write barrier.
            bytes = in.buffer;
        }
        origin = in.origin;
        limit = in.limit;
    }

    boolean isIn(InputWindow in) {
        return bytes == in.buffer;
    }

    void pointAt(int start, int size) {
        this.start = start;
        this.size = size;
        decoded = UNSCANNED;
    }

    /** Copies the bytes, because the window is about to drop them. */
    void copyOutOfWindow() {
        if (bytes != copy) {
            if (copy.length < size) {
                copy = new byte[Math.max(64, 2 * size)];
            }
            System.arraycopy(bytes, start, copy, 0, size);
            bytes = copy;
            origin += start;
            start = 0;
            limit = size;
        }
    }

    boolean isJava() {
        return parser.java;
    }

    private boolean isAscii() {
        if (decoded == UNSCANNED) {
            decoded = TextEncoding.isAscii(bytes, start, size, limit) ? ASCII : decode();
        }
        return decoded == ASCII;
    }

    private int decode() {
        if (chars.length < size) {
            chars = new char[Math.max(64, 2 * size)];
        }
        int count = TextEncoding.decode(bytes, start, size, parser.java, chars);
        if (count < 0) {
            int at = start + ~count;
            String found = HexFormat.ofDelimiter(" ").formatHex(bytes, at, Math.min(at + 4, start + size));
            throw parser.error(NbtException.Kind.MALFORMED, "modified UTF-8", "the bytes " + found, origin + at);
        }
        return count;
    }

    @Override
    public boolean isBorrowed() {
        return parser.in.borrowable && isAscii();
    }

    @Override
    public StringView keep() {
        if (isBorrowed()) {
            return new BorrowedStringView(parser.in.source, parser.in.shift + origin + start, size);
        }
        byte[] original = isCanonical() ? null : Arrays.copyOfRange(bytes, start, start + size);
        return new OwnedStringView(toString(), original, parser.java);
    }

    @Override
    public boolean isCanonical() {
        return isAscii() || !parser.java || TextEncoding.isCanonical(bytes, start, size, this);
    }

    @Override
    public int length() {
        return isAscii() ? size : decoded;
    }

    @Override
    public boolean isEmpty() {
        return size == 0;
    }

    @Override
    public char charAt(int index) {
        return isAscii()
                ? (char) bytes[start + Objects.checkIndex(index, size)]
                : chars[Objects.checkIndex(index, decoded)];
    }

    @Override
    public String toString() {
        String name = this == parser.name ? NAMES.get(bytes, start, size, true) : null;
        if (name != null) {
            return name;
        }
        return isAscii() ? asciiString(bytes, start, size) : new String(chars, 0, decoded);
    }

    private static @Nullable String decodeAscii(byte[] bytes, int at, int size, boolean java) {
        return TextEncoding.isAscii(bytes, at, size, at + size) ? asciiString(bytes, at, size) : null;
    }

    @SuppressWarnings("deprecation") // Right for ASCII, and the only constructor small enough to inline.
    private static String asciiString(byte[] bytes, int at, int size) {
        return new String(bytes, 0, at, size);
    }
}
