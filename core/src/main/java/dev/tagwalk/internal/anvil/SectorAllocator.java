package dev.tagwalk.internal.anvil;

import java.util.Arrays;

/**
 * Tracks which sectors of a region file are in use. A <em>run</em> is a first sector and a count, packed into a long.
 *
 * <p>The runs are kept in a sorted list. A bitmap would not do: in a damaged file runs overlap or lie far past the end,
 * and freeing one of them must not free another's sectors.
 */
public final class SectorAllocator {
    private long[] runs = new long[Header.SLOTS];
    private int size;

    /** Packs a run so that runs sort by their first sector. */
    public static long run(int first, int count) {
        return Header.key(first, count);
    }

    public static int first(long run) {
        return (int) (run >>> 32);
    }

    public static int count(long run) {
        return (int) run;
    }

    /** Returns where a run starts in its file. */
    public static long position(long run) {
        return (long) first(run) * Header.SECTOR;
    }

    /** Returns the sector after a run's last. */
    public static int end(long run) {
        return first(run) + count(run);
    }

    public void reserve(long run) {
        int found = Arrays.binarySearch(runs, 0, size, run);
        int at = found < 0 ? ~found : found;
        if (size == runs.length) {
            runs = Arrays.copyOf(runs, 2 * size);
        }
        System.arraycopy(runs, at, runs, at + 1, size++ - at);
        runs[at] = run;
    }

    public void free(long run) {
        int at = Arrays.binarySearch(runs, 0, size, run);
        System.arraycopy(runs, at + 1, runs, at, --size - at);
    }

    /** Reserves and returns the first free run of {@code count} sectors that starts at {@code from} or later. */
    public long allocate(int count, int from) {
        int first = from;
        for (int i = 0; i < size && first(runs[i]) - first < count; i++) {
            first = Math.max(first, end(runs[i]));
        }
        long run = run(first, count);
        reserve(run);
        return run;
    }
}
