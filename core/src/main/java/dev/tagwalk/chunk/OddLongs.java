package dev.tagwalk.chunk;

import dev.tagwalk.stream.ArrayView;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;

/** A value of another type where packed longs should be. The game takes any list or array of integers. */
final class OddLongs {
    /** No section has more. */
    private static final int MAX_LONGS = Section.CELLS / 2;

    /** The value's type, for messages. */
    final String description;
    /** The integers as big-endian longs. It is empty for any other value. */
    final byte[] bytes;

    private OddLongs(String description, byte[] bytes) {
        this.description = description;
        this.bytes = bytes;
    }

    /** Reads the next value, whatever it is. */
    static OddLongs read(NbtCursor cursor) {
        TagType type = cursor.peek();
        if (type == TagType.LIST) {
            return readList(cursor);
        } else if (!type.isArray()) {
            cursor.skip();
            return new OddLongs(type.describe(), Bytes.NONE);
        }
        ArrayView array = cursor.nextArray();
        OddLongs longs = new OddLongs(type.describe(), allocate(array.length()));
        for (int i = 0; i < longs.count(); i++) {
            Bytes.putLong(longs.bytes, Long.BYTES * i, array.get(i));
        }
        return longs;
    }

    private static OddLongs readList(NbtCursor cursor) {
        int size = cursor.beginList();
        TagType type = cursor.elementType();
        String description = size == 0 ? "an empty list" : "a list that holds " + type.describe();
        OddLongs longs = new OddLongs(description, type.isInteger() ? allocate(size) : Bytes.NONE);
        for (int i = 0; i < longs.count(); i++) {
            Bytes.putLong(longs.bytes, Long.BYTES * i, cursor.nextLong());
        }
        cursor.endList();
        return longs;
    }

    private static byte[] allocate(int count) {
        return count <= MAX_LONGS ? new byte[Long.BYTES * count] : Bytes.NONE;
    }

    int count() {
        return bytes.length / Long.BYTES;
    }
}
