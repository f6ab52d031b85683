package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.Varints;
import dev.tagwalk.internal.check.Lifetime;
import dev.tagwalk.internal.text.TextEncoding;
import dev.tagwalk.stream.NbtException.Kind;

/** Encodes text and arrays into an {@link OutputBuffer}. */
final class OutputEncoder {
    private static final int PIECE = 256;
    private static final int[] NO_INTS = {};
    private static final long[] NO_LONGS = {};

    private final OutputBuffer out;
    private int[] ints = NO_INTS;
    private long[] longs = NO_LONGS;

    OutputEncoder(OutputBuffer out) {
        this.out = out;
    }

    /**
     * Leaves {@code reserved} bytes free and writes text after them, with no flush in between. Returns the text's size.
     */
    int putText(int reserved, CharSequence text) {
        if (text instanceof String string) {
            return putString(reserved, string);
        } else if (text instanceof WindowStringView live && live.isJava() == out.java) {
            return putEncoded(reserved, live.bytes, live.start, live.size);
        } else if (text instanceof OwnedStringView owned) {
            return owned.original != null && owned.java == out.java
                    ? putEncoded(reserved, owned.original, 0, owned.original.length)
                    : putString(reserved, owned.text);
        }
        return Lifetime.CHECKED && text instanceof CheckedStringView checked
                ? putText(reserved, checked.view())
                : encode(reserved, text);
    }

    int putEncoded(int reserved, byte[] bytes, int from, int size) {
        out.putTextSize(reserved, size);
        System.arraycopy(bytes, from, out.buffer, out.position, size);
        out.position += size;
        return size;
    }

    /** Copies the text as if it were ASCII, which it nearly always is, and encodes it properly if it was not. */
    private int putString(int reserved, String text) {
        int size = text.length();
        int header = reserved + out.textHeader(size);
        if (size > TextEncoding.MAX_BYTES
                || out.limit - out.position < header + size
                || !TextEncoding.encodeAscii(text, out.buffer, out.position + header)) {
            return encode(reserved, text);
        }
        out.position = out.numbers.putTextSize(out.buffer, out.position + reserved, size) + size;
        return size;
    }

    private int encode(int reserved, CharSequence text) {
        long size = TextEncoding.encodedSize(text, out.java);
        if (size < 0) {
            String found = "the lone surrogate U+%04X at index %d".formatted((int) text.charAt((int) ~size), ~size);
            throw out.error(Kind.MISMATCH, "text that UTF-8 can hold", found);
        }
        if (size > TextEncoding.MAX_BYTES) {
            throw out.error(Kind.MISMATCH, "text of at most 65535 bytes", size + " bytes");
        }
        out.putTextSize(reserved, (int) size);
        TextEncoding.encode(text, out.java, out.buffer, out.position);
        out.position += (int) size;
        return (int) size;
    }

    void putBytes(byte[] values, int offset, int count) {
        for (int done = 0; done < count; ) {
            int piece = out.reservePiece(count - done, 1);
            System.arraycopy(values, offset + done, out.buffer, out.position, piece);
            out.position += piece;
            done += piece;
        }
    }

    void putInts(int[] values, int offset, int count) {
        for (int i = 0; i < count; i++) {
            out.putInt(values[offset + i]);
        }
    }

    /** Most of a chunk's bytes pass through here, so it writes as many as are sure to fit with no checks for room. */
    void putLongs(long[] values, int offset, int count) {
        for (int next = offset, end = offset + count; next < end; ) {
            int piece =
                    Math.min(end - next, (out.limit - out.position) / (out.varints ? Varints.MAX_SIZE : Long.BYTES));
            out.position = out.numbers.putLongs(out.buffer, out.position, values, next, piece);
            next += piece;
            if (next < end) {
                out.putLong(values[next++]); // This makes more room once it runs out.
            }
        }
    }

    void putElements(ArrayView array) {
        for (int done = 0; done < array.length; ) {
            int piece = Math.min(array.length - done, PIECE);
            if (array.id == TagIds.BYTE_ARRAY) {
                piece = out.reservePiece(array.length - done, 1);
                array.copyTo(done, out.buffer, out.position, piece);
                out.position += piece;
            } else if (array.id == TagIds.INT_ARRAY) {
                ints = ints.length == 0 ? new int[PIECE] : ints;
                array.copyTo(done, ints, 0, piece);
                putInts(ints, 0, piece);
            } else {
                longs = longs.length == 0 ? new long[PIECE] : longs;
                array.copyTo(done, longs, 0, piece);
                putLongs(longs, 0, piece);
            }
            done += piece;
        }
    }
}
