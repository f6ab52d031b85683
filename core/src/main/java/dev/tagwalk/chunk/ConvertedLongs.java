package dev.tagwalk.chunk;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.packed.SectionShape;
import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;

/**
 * Packed longs that were stored as something other than a long array. The game accepts any list or array of integers.
 */
final class ConvertedLongs {
    /** The most longs that a section can need, at 32 bits for each cell. */
    private static final int MAX_LONGS = SectionShape.CELLS / 2;

    /** The value's type, for messages. */
    final String description;
    /** The integers as big-endian longs. It is empty for any other value. */
    final byte[] bytes;

    private ConvertedLongs(String description, byte[] bytes) {
        this.description = description;
        this.bytes = bytes;
    }

    /** Reads the next value, whatever it is. */
    static ConvertedLongs read(NbtCursor cursor) {
        TagType type = cursor.peek();
        if (type == TagType.LIST) {
            return readList(cursor);
        } else if (!type.isArray()) {
            cursor.skip();
            return new ConvertedLongs(type.describe(), ChunkInput.NO_BYTES);
        }
        ArrayView array = cursor.nextArray();
        ConvertedLongs longs = new ConvertedLongs(type.describe(), allocate(array.length()));
        for (int i = 0; i < longs.count(); i++) {
            BigEndian.putLong(longs.bytes, Long.BYTES * i, array.get(i));
        }
        return longs;
    }

    private static ConvertedLongs readList(NbtCursor cursor) {
        int size = cursor.beginList();
        TagType type = cursor.elementType();
        String description = size == 0 ? "an empty list" : "a list that holds " + type.describe();
        ConvertedLongs longs = new ConvertedLongs(description, type.isInteger() ? allocate(size) : ChunkInput.NO_BYTES);
        for (int i = 0; i < longs.count(); i++) {
            BigEndian.putLong(longs.bytes, Long.BYTES * i, cursor.nextLong());
        }
        cursor.endList();
        return longs;
    }

    private static byte[] allocate(int count) {
        return count <= MAX_LONGS ? new byte[Long.BYTES * count] : ChunkInput.NO_BYTES;
    }

    int count() {
        return bytes.length / Long.BYTES;
    }
}
