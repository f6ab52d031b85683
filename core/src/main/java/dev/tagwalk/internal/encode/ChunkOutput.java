package dev.tagwalk.internal.encode;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.packed.PackedArray;
import dev.tagwalk.internal.text.TextEncoding;
import dev.tagwalk.stream.TagType;
import java.util.Arrays;

/**
 * A growing array in which pieces of NBT are joined. An {@code NbtWriter} takes only single values, and cannot copy
 * stored bytes as they are.
 */
public final class ChunkOutput {
    public byte[] bytes = {};
    public int size;

    /** Returns a name or a string as NBT stores it: its length, and then its modified UTF-8. */
    static byte[] text(String text) {
        return new ChunkOutput().putText(text).toByteArray();
    }

    ChunkOutput putText(CharSequence text) {
        long length = TextEncoding.encodedSize(text, true);
        if (length > TextEncoding.MAX_BYTES) {
            throw new IllegalArgumentException(
                    "expected text of at most " + TextEncoding.MAX_BYTES + " bytes, found " + length);
        }
        int at = reserve(Short.BYTES + (int) length);
        BigEndian.putShort(bytes, at, (short) length);
        TextEncoding.encode(text, true, bytes, at + Short.BYTES);
        return this;
    }

    byte[] toByteArray() {
        return Arrays.copyOf(bytes, size);
    }

    public ChunkOutput clear() {
        size = 0;
        return this;
    }

    /** Adds {@code count} bytes for the caller to fill, and returns their position. It may replace {@link #bytes}. */
    int reserve(int count) {
        if (bytes.length - size < count) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, count), 2 * bytes.length));
        }
        size += count;
        return size - count;
    }

    ChunkOutput putByte(int value) {
        int at = reserve(1);
        bytes[at] = (byte) value;
        return this;
    }

    ChunkOutput putInt(int value) {
        int at = reserve(Integer.BYTES);
        BigEndian.putInt(bytes, at, value);
        return this;
    }

    public ChunkOutput put(byte[] source) {
        return put(source, 0, source.length);
    }

    public ChunkOutput put(byte[] source, int start, int end) {
        int at = reserve(end - start);
        System.arraycopy(source, start, bytes, at, end - start);
        return this;
    }

    /** Starts an entry. Its name is from {@link #text}. */
    ChunkOutput putHeader(TagType type, byte[] name) {
        return putByte(type.id()).put(name);
    }

    /** Ends a compound. */
    ChunkOutput putEnd() {
        return putByte(TagType.END.id());
    }

    /** Starts a list, and returns the position to give to {@link #endList}. */
    int beginList() {
        return reserve(1 + Integer.BYTES);
    }

    /** Fills in a list's type and size. An empty list gets no type, as in the game. */
    void endList(int at, TagType type, int count) {
        bytes[at] = (byte) (count == 0 ? TagType.END : type).id();
        BigEndian.putInt(bytes, at + 1, count);
    }

    /** Writes the value of a long array. */
    void putLongs(PackedArray packed) {
        int at = putInt(packed.longs()).reserve(Long.BYTES * packed.longs());
        packed.copyBytes(bytes, at);
    }
}
