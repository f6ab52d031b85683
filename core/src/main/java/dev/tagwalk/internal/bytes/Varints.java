package dev.tagwalk.internal.bytes;

/**
 * Bedrock's variable-length numbers: seven bits in each byte, lowest first, with the top bit set in all but the last.
 * Long ones are handled a word at a time, because the processor mispredicts the end of a loop over their bytes.
 */
public final class Varints {
    /** The most bytes that one takes. */
    public static final int MAX_SIZE = 10;

    private static final long TOP_BITS = 0x8080808080808080L;

    private Varints() {}

    /** Returns the size of a varint, or -1 if it passes {@code limit} or has more than {@code bits} bits. */
    public static int size(byte[] bytes, int at, int limit, int bits) {
        return limit - at > 0 && bytes[at] >= 0 ? 1 : sizeOfSeveral(bytes, at, limit, bits);
    }

    /** Returns the size of a varint of up to four bytes, which is always valid. Otherwise, or near the limit, -1. */
    public static int sizeIfShort(byte[] bytes, int at, int limit) {
        int lastBytes = limit - at < Integer.BYTES ? 0 : ~LittleEndian.getInt(bytes, at) & (int) TOP_BITS;
        return lastBytes == 0 ? -1 : 1 + (Integer.numberOfTrailingZeros(lastBytes) >>> 3);
    }

    /** Reads a varint that {@link #sizeIfShort} took. */
    public static int getShort(byte[] bytes, int at, int size) {
        int word = LittleEndian.getInt(bytes, at);
        int value = (word & 0x7F) | (word >> 1 & 0x3F80) | (word >> 2 & 0x1FC000) | (word >> 3 & 0xFE00000);
        return value & ((1 << (7 * size)) - 1);
    }

    private static int sizeOfSeveral(byte[] bytes, int at, int limit, int bits) {
        int size = 1;
        if (limit - at >= MAX_SIZE) {
            size = sizeUnchecked(bytes, at);
        } else {
            while (size < limit - at && bytes[at + size - 1] < 0) {
                size++;
            }
        }
        int bitsInLast = Math.min(bits - 7 * (size - 1), 7);
        return size <= limit - at && bitsInLast > 0 && (bytes[at + size - 1] & 0xFF) >>> bitsInLast == 0 ? size : -1;
    }

    /** Reads a varint whose {@link #size} is known. */
    public static long get(byte[] bytes, int at, int size) {
        return size == 1 ? bytes[at] : getSeveral(bytes, at, size);
    }

    private static long getSeveral(byte[] bytes, int at, int size) {
        if (bytes.length - at >= MAX_SIZE) {
            return getByWord(bytes, at, size);
        }
        long value = 0;
        for (int i = 0; i < size; i++) {
            value |= (bytes[at + i] & 0x7FL) << (7 * i);
        }
        return value;
    }

    /** Fills an array from zigzag varints, and returns the position after them, or -1 at a bad or cut one. */
    static int getLongs(byte[] bytes, int at, int limit, long[] values) {
        int next = at;
        int i = 0;
        int excess = 0;
        for (; i < values.length && limit - next >= MAX_SIZE; i++) {
            int size = sizeUnchecked(bytes, next);
            excess |= bytes[next + 9] & (9 - size) >> 31; // A tenth byte holds only one bit.
            values[i] = fromZigzag(getByWord(bytes, next, size));
            next += size;
        }
        for (; i < values.length; i++) {
            int size = size(bytes, next, limit, Long.SIZE);
            if (size < 0) {
                return -1;
            }
            values[i] = fromZigzag(get(bytes, next, size));
            next += size;
        }
        return excess >>> 1 == 0 ? next : -1;
    }

    /** Needs {@link #MAX_SIZE} bytes, and does not look at the tenth. */
    private static int sizeUnchecked(byte[] bytes, int at) {
        int continued = Long.numberOfTrailingZeros(~LittleEndian.getLong(bytes, at) & TOP_BITS) >>> 3;
        return continued + 1 + (continued >>> 3 & bytes[at + 8] >>> 31);
    }

    /** Needs {@link #MAX_SIZE} bytes. It closes the gaps between the groups of bits: in pairs, fours, then all eight. */
    private static long getByWord(byte[] bytes, int at, int size) {
        long value = LittleEndian.getLong(bytes, at);
        value = (value & 0x007F007F007F007FL) | (value & 0x7F007F007F007F00L) >>> 1;
        value = (value & 0x00003FFF00003FFFL) | (value & 0x3FFF00003FFF0000L) >>> 2;
        value = (value & 0x000000000FFFFFFFL) | (value & 0x0FFFFFFF00000000L) >>> 4;
        value |= (bytes[at + 8] & 0x7FL) << 56 | (long) bytes[at + 9] << 63;
        return value & -1L >>> Math.max(Long.SIZE - 7 * size, 0);
    }

    /** Returns how many bytes {@link #put} takes for a value. */
    public static int sizeOf(long value) {
        return (Long.SIZE + 6 - Long.numberOfLeadingZeros(value | 1)) / 7;
    }

    /** Writes a value, and returns the position after it. No byte from there on is changed. */
    public static int put(byte[] bytes, int at, long value) {
        if (value >>> 7 != 0) {
            return putSeveral(bytes, at, value);
        }
        bytes[at] = (byte) value;
        return at + 1;
    }

    private static int putSeveral(byte[] bytes, int at, long value) {
        if (value >>> 56 != 0) {
            return putNineOrTen(bytes, at, value);
        }
        int next = at;
        long rest = value;
        for (; rest > 0x7F; rest >>>= 7) {
            bytes[next++] = (byte) (rest | 0x80);
        }
        bytes[next] = (byte) rest;
        return next + 1;
    }

    private static int putNineOrTen(byte[] bytes, int at, long value) {
        long word = (value & 0x000000000FFFFFFFL) | (value << 4 & 0x0FFFFFFF00000000L);
        word = (word & 0x00003FFF00003FFFL) | (word << 2 & 0x3FFF00003FFF0000L);
        word = (word & 0x007F007F007F007FL) | (word << 1 & 0x7F007F007F007F00L);
        LittleEndian.putLong(bytes, at, word | TOP_BITS);
        int last = at + 8 + (int) (value >>> 63);
        bytes[last] = 1; // Without a tenth byte, the next line replaces it.
        bytes[at + 8] = (byte) (value >>> 56);
        return last + 1;
    }

    /** Maps 0, -1, 1, -2 and so on to 0, 1, 2, 3, so that small negative numbers are short too. */
    public static long toZigzag(long value) {
        return value << 1 ^ value >> 63;
    }

    public static long fromZigzag(long value) {
        return value >>> 1 ^ -(value & 1);
    }
}
