package dev.tagwalk.internal.bytes;

/**
 * How a dialect stores numbers and sizes, which is all that the fast paths need to know about it. The methods branch on
 * the constant instead of being overridden, so that the JIT inlines them however many dialects a program uses.
 */
public enum NumberEncoding {
    BIG_ENDIAN,
    LITTLE_ENDIAN,
    /** Little-endian, but ints, longs and counts are zigzag varints, and the size of a text is a plain varint. */
    VARINT;

    /** By a tag's id: the size of its smallest value with numbers of a fixed width. */
    private static final byte[] LEAST_SIZES = {0, 1, 2, 4, 8, 4, 8, 4, 2, 5, 1, 4, 4};

    /** Returns a size that every value with this valid id has at least. */
    public int leastSize(int id) {
        return this == VARINT ? Math.min(id, 1) : LEAST_SIZES[id];
    }

    /**
     * Returns how many bytes {@link #textSize} reads. Call it before a hot loop: if the JIT has seen only big-endian data
     * in this test, it drops every such test in the loop.
     */
    public int textHeader() {
        return this == BIG_ENDIAN || this == LITTLE_ENDIAN ? Short.BYTES : 1;
    }

    /** Reads the size of a name or string. It is negative for a varint of several bytes. */
    public int textSize(byte[] bytes, int at) {
        if (this == BIG_ENDIAN) {
            return BigEndian.getLength(bytes, at);
        }
        return this == VARINT ? bytes[at] : LittleEndian.getShort(bytes, at) & 0xFFFF;
    }

    /** Returns where a name or string ends. That is past {@code limit} if its size is a varint of several bytes. */
    public int textEnd(byte[] bytes, int at, int limit) {
        if (this == BIG_ENDIAN) {
            return at + Short.BYTES + BigEndian.getLength(bytes, at);
        } else if (this == LITTLE_ENDIAN) {
            return at + Short.BYTES + (LittleEndian.getShort(bytes, at) & 0xFFFF);
        }
        return bytes[at] >= 0 ? at + 1 + bytes[at] : limit + 1;
    }

    public short getShort(byte[] bytes, int at) {
        return this == BIG_ENDIAN ? BigEndian.getShort(bytes, at) : LittleEndian.getShort(bytes, at);
    }

    /** Reads four bytes, as a float has in every dialect. */
    public int getFixedInt(byte[] bytes, int at) {
        return this == BIG_ENDIAN ? BigEndian.getInt(bytes, at) : LittleEndian.getInt(bytes, at);
    }

    /** Reads eight bytes, as a double has in every dialect. */
    public long getFixedLong(byte[] bytes, int at) {
        return this == BIG_ENDIAN ? BigEndian.getLong(bytes, at) : LittleEndian.getLong(bytes, at);
    }

    /** Returns the size of a count, or -1 if it passes {@code limit} or is a varint of several bytes. */
    public int countSize(byte[] bytes, int at, int limit) {
        if (this == VARINT) {
            return limit - at > 0 && bytes[at] >= 0 ? 1 : -1;
        }
        return limit - at >= Integer.BYTES ? Integer.BYTES : -1;
    }

    /** Reads a count that {@link #countSize} took. */
    public int getCount(byte[] bytes, int at) {
        return this == VARINT ? (int) Varints.fromZigzag(bytes[at]) : getFixedInt(bytes, at);
    }

    /** Reads an int or count whose size is known. */
    public int getInt(byte[] bytes, int at, int size) {
        return this == VARINT ? (int) Varints.fromZigzag(Varints.get(bytes, at, size)) : getFixedInt(bytes, at);
    }

    /** Reads a long whose size is known. */
    public long getLong(byte[] bytes, int at, int size) {
        return this == VARINT ? Varints.fromZigzag(Varints.get(bytes, at, size)) : getFixedLong(bytes, at);
    }

    /**
     * Fills an array, and returns the position after its elements, or -1 at a bad or cut varint. The caller has checked
     * that elements of a fixed width are all there.
     */
    public int getInts(byte[] bytes, int at, int limit, int[] values) {
        if (this != VARINT) {
            for (int i = 0; i < values.length; i++) {
                values[i] = getFixedInt(bytes, at + i * Integer.BYTES);
            }
            return at + values.length * Integer.BYTES;
        }
        int next = at;
        for (int i = 0; i < values.length; i++) {
            int size = Varints.size(bytes, next, limit, Integer.SIZE);
            if (size < 0) {
                return -1;
            }
            values[i] = getInt(bytes, next, size);
            next += size;
        }
        return next;
    }

    /**
     * Fills an array, and returns the position after its elements, or -1 at a bad or cut varint. The caller has checked
     * that elements of a fixed width are all there.
     */
    public int getLongs(byte[] bytes, int at, int limit, long[] values) {
        if (this != VARINT) {
            for (int i = 0; i < values.length; i++) {
                values[i] = getFixedLong(bytes, at + i * Long.BYTES);
            }
            return at + values.length * Long.BYTES;
        }
        return Varints.getLongs(bytes, at, limit, values);
    }

    // The caller has made room for what these write. Each returns the position after it.

    public int putTextSize(byte[] bytes, int at, int size) {
        return this == VARINT ? Varints.put(bytes, at, size) : putShort(bytes, at, (short) size);
    }

    public int putShort(byte[] bytes, int at, short value) {
        BigEndian.putShort(bytes, at, this == BIG_ENDIAN ? value : Short.reverseBytes(value));
        return at + Short.BYTES;
    }

    public int putFixedInt(byte[] bytes, int at, int value) {
        BigEndian.putInt(bytes, at, this == BIG_ENDIAN ? value : Integer.reverseBytes(value));
        return at + Integer.BYTES;
    }

    public int putFixedLong(byte[] bytes, int at, long value) {
        if (this == BIG_ENDIAN) {
            BigEndian.putLong(bytes, at, value);
        } else {
            LittleEndian.putLong(bytes, at, value);
        }
        return at + Long.BYTES;
    }

    public int putInt(byte[] bytes, int at, int value) {
        return this == VARINT ? Varints.put(bytes, at, Varints.toZigzag(value)) : putFixedInt(bytes, at, value);
    }

    public int putLong(byte[] bytes, int at, long value) {
        return this == VARINT ? Varints.put(bytes, at, Varints.toZigzag(value)) : putFixedLong(bytes, at, value);
    }

    public int putLongs(byte[] bytes, int at, long[] values, int from, int count) {
        if (this != VARINT) {
            for (int i = 0; i < count; i++) {
                putFixedLong(bytes, at + i * Long.BYTES, values[from + i]);
            }
            return at + count * Long.BYTES;
        }
        int next = at;
        for (int i = 0; i < count; i++) {
            next = putLong(bytes, next, values[from + i]);
        }
        return next;
    }

    /** Writes the length too. */
    public int putByteArray(byte[] bytes, int at, byte[] values) {
        int start = putInt(bytes, at, values.length);
        System.arraycopy(values, 0, bytes, start, values.length);
        return start + values.length;
    }

    /** Writes the length too. */
    public int putIntArray(byte[] bytes, int at, int[] values) {
        int next = putInt(bytes, at, values.length);
        for (int value : values) {
            next = putInt(bytes, next, value);
        }
        return next;
    }
}
