package dev.tagwalk.internal.text;

import dev.tagwalk.internal.bytes.LittleEndian;

/**
 * The two text encodings of NBT.
 *
 * <p>Java Edition's modified UTF-8 encodes each UTF-16 unit alone, and NUL in two bytes. Decoding also takes what other
 * tools write: raw NUL, overlong forms and 4-byte sequences.
 *
 * <p>Bedrock's strings are UTF-8, but may hold any bytes. A byte that is not part of a valid sequence decodes to the
 * lone surrogate U+DC00 + byte, which valid UTF-8 never yields, and encodes back to that byte.
 */
public final class TextEncoding {
    /** The greatest encoded size of a name or string, in every dialect. */
    public static final int MAX_BYTES = 0xFFFF;

    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;
    /** What is added to a byte that is not UTF-8, to make a char of it. */
    private static final int ESCAPED_BYTE = 0xDC00;

    private TextEncoding() {}

    /**
     * Returns whether all bytes are from 1 to 127, and so stand for themselves in both encodings. It reads nothing from
     * {@code limit} on. Nearly all text is short. For that, a few overlapping words are faster than a loop, whose end
     * the processor mispredicts.
     */
    public static boolean isAscii(byte[] bytes, int from, int size, int limit) {
        if (size > 32 || limit - from < 8) {
            return isAsciiByLoop(bytes, from, from + size);
        }
        long flags = flagNonAscii(bytes, from);
        if (size < 8) {
            return (flags & ((1L << (8 * size)) - 1)) == 0;
        }
        flags |= flagNonAscii(bytes, from + size - 8);
        if (size > 16) {
            flags |= flagNonAscii(bytes, from + 8) | flagNonAscii(bytes, from + size - 16);
        }
        return flags == 0;
    }

    private static boolean isAsciiByLoop(byte[] bytes, int from, int end) {
        long flags = 0;
        int at = from;
        for (; end - at >= 8; at += 8) {
            flags |= flagNonAscii(bytes, at);
        }
        for (; at < end; at++) {
            flags |= (bytes[at] - 1) & HIGH_BITS;
        }
        return flags == 0;
    }

    /**
     * Sets the top bit of each of eight bytes that is 0 or above 127. Subtracting 1 from a zero sets that bit. The
     * borrow may also flag the bytes after it, but by then the text is known not to be ASCII.
     */
    private static long flagNonAscii(byte[] bytes, int at) {
        long word = LittleEndian.getLong(bytes, at);
        return (word | (word - LOW_BITS)) & HIGH_BITS;
    }

    /**
     * Decodes into {@code out}, which has room for {@code size} chars. Returns their count, or the complement of the
     * index of a sequence that modified UTF-8 forbids.
     */
    public static int decode(byte[] bytes, int from, int size, boolean java, char[] out) {
        int end = from + size;
        int count = 0;
        for (int at = from; at < end; ) {
            int lead = bytes[at] & 0xFF;
            int width = lead < 0x80 ? 1 : Integer.numberOfLeadingZeros(~lead << 24);
            int point = lead < 0x80 ? lead : sequence(bytes, at, end, width);
            boolean valid = point >= 0 && ((java && width < 4) || (width == width(point) && !isSurrogate(point)));
            if (valid) {
                count += Character.toChars(point, out, count);
                at += width;
            } else if (java) {
                return ~(at - from);
            } else {
                out[count++] = (char) (ESCAPED_BYTE + lead);
                at++;
            }
        }
        return count;
    }

    private static int sequence(byte[] bytes, int at, int end, int width) {
        if (width < 2 || width > 4 || width > end - at) {
            return -1;
        }
        int point = bytes[at] & (0x7F >> width);
        for (int i = 1; i < width; i++) {
            if ((bytes[at + i] & 0xC0) != 0x80) {
                return -1;
            }
            point = point << 6 | (bytes[at + i] & 0x3F);
        }
        return point <= Character.MAX_CODE_POINT ? point : -1;
    }

    /**
     * Returns whether valid Java text is in the form that the game writes, so that encoding its {@code chars} gives the
     * same bytes again.
     */
    public static boolean isCanonical(byte[] bytes, int from, int size, CharSequence chars) {
        // Without raw NULs and 4-byte sequences, only an overlong form differs, and it is longer.
        for (int at = from; at < from + size; at++) {
            if (bytes[at] == 0 || (bytes[at] & 0xF0) == 0xF0) {
                return false;
            }
        }
        return encodedSize(chars, true) == size;
    }

    /** Returns the size of the encoded text, or the complement of the index of a char that Bedrock cannot store. */
    public static long encodedSize(CharSequence text, boolean java) {
        long size = 0;
        for (int i = 0; i < text.length(); ) {
            int point = java ? text.charAt(i) : Character.codePointAt(text, i);
            if (java || !isSurrogate(point)) {
                size += java && point == 0 ? 2 : width(point);
            } else if (escapedByteAt(text, i) >= 0 && !formsValidUtf8(text, i)) {
                size++;
            } else {
                return ~i;
            }
            i += Character.charCount(point);
        }
        return size;
    }

    /** Copies each char as one byte, and returns whether that was right: whether all were from 1 to 127. */
    public static boolean encodeAscii(String text, byte[] out, int from) {
        int flags = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            out[from + i] = (byte) c;
            flags |= c | (c - 1);
        }
        return (flags & ~0x7F) == 0;
    }

    /** Encodes text that {@link #encodedSize} accepted. */
    public static void encode(CharSequence text, boolean java, byte[] out, int from) {
        int at = from;
        for (int i = 0; i < text.length(); ) {
            int point = java ? text.charAt(i) : Character.codePointAt(text, i);
            int width = java && point == 0 ? 2 : width(point);
            if (width == 1 || (!java && isSurrogate(point))) {
                out[at++] = (byte) point;
            } else {
                out[at++] = (byte) (0xFF00 >> width | point >> (6 * (width - 1)));
                for (int shift = 6 * (width - 2); shift >= 0; shift -= 6) {
                    out[at++] = (byte) (0x80 | (point >> shift & 0x3F));
                }
            }
            i += Character.charCount(point);
        }
    }

    private static int escapedByteAt(CharSequence text, int index) {
        int raw = index < text.length() ? text.charAt(index) - ESCAPED_BYTE : -1;
        return raw >= 0x80 && raw <= 0xFF ? raw : -1;
    }

    /** Returns whether the escaped bytes from here form valid UTF-8, and so would read back as other text. */
    private static boolean formsValidUtf8(CharSequence text, int index) {
        int lead = escapedByteAt(text, index);
        int width = Integer.numberOfLeadingZeros(~lead << 24);
        if (width < 2 || width > 4) {
            return false;
        }
        int point = lead & (0x7F >> width);
        for (int i = 1; i < width; i++) {
            int next = escapedByteAt(text, index + i);
            if ((next & 0xC0) != 0x80) {
                return false;
            }
            point = point << 6 | (next & 0x3F);
        }
        return point <= Character.MAX_CODE_POINT && width == width(point) && !isSurrogate(point);
    }

    private static int width(int point) {
        return point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    }

    private static boolean isSurrogate(int point) {
        return point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
    }
}
