package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.text.TextEncoding;
import dev.tagwalk.stream.NbtException.Kind;

/** Encodes text and arrays to an {@link Output}. */
final class Payloads {
    private static final int PIECE = 256;
    private static final int[] NO_INTS = {};
    private static final long[] NO_LONGS = {};

    private final Output out;
    private int[] ints = NO_INTS;
    private long[] longs = NO_LONGS;

    Payloads(Output out) {
        this.out = out;
    }

    /** Writes text after {@code lead} spare bytes, all in one piece of the buffer. Returns the text's size. */
    int putText(int lead, CharSequence text) {
        if (text instanceof String string) {
            return putString(lead, string);
        } else if (text instanceof LiveString live && live.isJava() == out.java) {
            return putEncoded(lead, live.bytes, live.start, live.size);
        } else if (text instanceof OwnedString owned) {
            return owned.original != null && owned.java == out.java
                    ? putEncoded(lead, owned.original, 0, owned.original.length)
                    : putString(lead, owned.text);
        }
        return encode(lead, text);
    }

    int putEncoded(int lead, byte[] bytes, int from, int size) {
        out.putTextSize(lead, size);
        System.arraycopy(bytes, from, out.buffer, out.position, size);
        out.position += size;
        return size;
    }

    /** Copies on the guess that the text is plain ASCII, and starts again if it is not. */
    private int putString(int lead, String text) {
        int size = text.length();
        int header = lead + 2;
        if (out.varints || size > TextEncoding.MAX_BYTES || out.limit - out.position < header + size) {
            return encode(lead, text);
        }
        byte[] buffer = out.buffer;
        int at = out.position + header;
        int flags = 0;
        for (int i = 0; i < size; i++) {
            char c = text.charAt(i);
            buffer[at + i] = (byte) c;
            flags |= c | (c - 1);
        }
        if ((flags & ~0x7F) != 0) {
            return encode(lead, text);
        }
        out.putTextSize(lead, size);
        out.position += size;
        return size;
    }

    private int encode(int lead, CharSequence text) {
        long size = TextEncoding.encodedSize(text, out.java);
        if (size < 0) {
            String found = "the lone surrogate U+%04X at index %d".formatted((int) text.charAt((int) ~size), ~size);
            throw out.error(Kind.MISMATCH, "text that UTF-8 can hold", found);
        }
        if (size > TextEncoding.MAX_BYTES) {
            throw out.error(Kind.MISMATCH, "text of at most 65535 bytes", size + " bytes");
        }
        out.putTextSize(lead, (int) size);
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

    /** Most of a chunk's bytes pass through here, so the Java dialect has a loop with no checks for room in it. */
    void putLongs(long[] values, int offset, int count) {
        if (!out.java) {
            for (int i = 0; i < count; i++) {
                out.putLong(values[offset + i]);
            }
            return;
        }
        for (int done = 0; done < count; ) {
            int piece = out.reservePiece(count - done, Long.BYTES);
            byte[] buffer = out.buffer;
            int at = out.position;
            int from = offset + done;
            for (int i = 0; i < piece; i++) {
                BigEndian.putLong(buffer, at + i * Long.BYTES, values[from + i]);
            }
            out.position += piece * Long.BYTES;
            done += piece;
        }
    }

    void putElements(ArrayView array) {
        for (int done = 0; done < array.length; ) {
            int piece = Math.min(array.length - done, PIECE);
            if (array.id == Ids.BYTE_ARRAY) {
                piece = out.reservePiece(array.length - done, 1);
                array.copyTo(done, out.buffer, out.position, piece);
                out.position += piece;
            } else if (array.id == Ids.INT_ARRAY) {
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
