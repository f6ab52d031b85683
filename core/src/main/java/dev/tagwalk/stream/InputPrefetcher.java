package dev.tagwalk.stream;

import dev.tagwalk.internal.bytes.BigEndian;
import dev.tagwalk.internal.bytes.NumberEncoding;

/**
 * Copies one Java document from a {@link java.io.DataInput} into the window, in few calls and without passing its end.
 * The parser's fast paths then find all of it there.
 *
 * <p>It keeps the earliest position at which the document can end, given the ids and lengths seen so far, and always
 * reads up to there. At bad data, or a very large or deep document, it stops. The parser then reads the rest a value at
 * a time, and reports any error. Each method returns false for "stop".
 */
final class InputPrefetcher {
    private static final int MAX_BYTES = 1 << 19;
    private static final int MAX_DEPTH = 32;
    private final InputWindow in;
    private int position;
    private int earliestEnd;
    private int maxEnd;

    InputPrefetcher(InputWindow in) {
        this.in = in;
    }

    /** Starts at a root's id, which is in the window. */
    void run(boolean rootHasName) {
        int id = in.buffer[in.position];
        position = in.position + 1;
        earliestEnd = position;
        maxEnd = in.position + (int) Math.min(MAX_BYTES, in.documentEnd - in.offset());
        if (TagIds.isValue(id) && extend(leastSize(id)) && (!rootHasName || name()) && value(id, MAX_DEPTH)) {
            in.fillTo(earliestEnd);
        }
    }

    private boolean value(int id, int depthLeft) {
        return switch (id) {
            case TagIds.STRING -> text();
            case TagIds.COMPOUND -> depthLeft > 0 && compound(depthLeft - 1);
            case TagIds.LIST -> depthLeft > 0 && list(depthLeft - 1);
            case TagIds.BYTE_ARRAY, TagIds.INT_ARRAY, TagIds.LONG_ARRAY ->
                has(Integer.BYTES) && pass(count() * TagIds.width(id));
            default -> {
                position += leastSize(id);
                yield true;
            }
        };
    }

    private boolean compound(int depthLeft) {
        while (has(1)) {
            int id = in.buffer[position++];
            if (id == TagIds.END) {
                return true;
            }
            if (!(TagIds.isValue(id) && extend(1 + leastSize(id)) && name() && value(id, depthLeft))) {
                return false;
            }
        }
        return false;
    }

    private boolean list(int depthLeft) {
        if (!has(1 + Integer.BYTES)) {
            return false;
        }
        int id = in.buffer[position++];
        long count = count();
        if (count > 0 && !(TagIds.isValue(id) && extend(count * leastSize(id)))) {
            return false;
        }
        for (int i = 0; i < count; i++) {
            if (!value(id, depthLeft)) {
                return false;
            }
        }
        return true;
    }

    private boolean name() {
        return extend(Short.BYTES) && text();
    }

    private boolean text() {
        if (!has(Short.BYTES)) {
            return false;
        }
        int size = BigEndian.getLength(in.buffer, position);
        position += Short.BYTES;
        return pass(size);
    }

    /** A negative count comes out as too large. */
    private long count() {
        position += Integer.BYTES;
        return Integer.toUnsignedLong(BigEndian.getInt(in.buffer, position - Integer.BYTES));
    }

    /** Steps over bytes that were not counted in {@link #earliestEnd} yet. */
    private boolean pass(long size) {
        position += (int) size;
        return extend(size);
    }

    private boolean extend(long size) {
        if (size > maxEnd - earliestEnd) {
            return false;
        }
        earliestEnd += (int) size;
        return true;
    }

    private boolean has(int size) {
        return size <= in.limit - position || in.fillTo(earliestEnd);
    }

    private static int leastSize(int id) {
        return NumberEncoding.BIG_ENDIAN.leastSize(id);
    }
}
