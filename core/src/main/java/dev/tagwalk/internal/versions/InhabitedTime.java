package dev.tagwalk.internal.versions;

import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;

/** Reads the ticks that players have spent near a chunk. Before 1.18 they are inside {@code Level}. */
public final class InhabitedTime {
    public static final String KEY = "InhabitedTime";
    public static final long MISSING = -1;
    /** The value is negative, or is no integer. */
    public static final long INVALID = -2;

    private static final Names KEYS = Names.of(KEY, "Level");
    private static final int TIME = 0;
    private static final int LEVEL = 1;

    private InhabitedTime() {}

    /**
     * Returns the time of the chunk whose root is the cursor's next value, or {@link #MISSING} or {@link #INVALID}.
     *
     * @param toTheEnd whether to read on after the first time. The largest then counts, unless one is invalid.
     */
    public static long find(NbtCursor cursor, boolean toTheEnd) {
        return find(cursor, true, toTheEnd);
    }

    private static long find(NbtCursor cursor, boolean isRoot, boolean toTheEnd) {
        long ticks = MISSING;
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            long found = MISSING;
            if (key == TIME) {
                found = next(cursor);
            } else if (key == LEVEL && isRoot && cursor.peek() == TagType.COMPOUND) {
                found = find(cursor, false, toTheEnd);
            } else {
                cursor.skip();
            }
            ticks = ticks == INVALID || found == INVALID ? INVALID : Math.max(ticks, found);
            if (ticks != MISSING && !toTheEnd) {
                return ticks;
            }
        }
        cursor.endCompound();
        return ticks;
    }

    /** Reads the value of the entry, for a caller that has found it. Returns the ticks or {@link #INVALID}. */
    public static long next(NbtCursor cursor) {
        if (!cursor.peek().isInteger()) {
            cursor.skip();
            return INVALID;
        }
        long ticks = cursor.nextLong();
        return ticks < 0 ? INVALID : ticks;
    }
}
