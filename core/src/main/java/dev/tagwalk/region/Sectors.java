package dev.tagwalk.region;

import java.util.Arrays;

/**
 * The runs of sectors that are in use. It is a sorted list and no bitmap, because in a damaged file runs overlap or lie
 * far past the end, and freeing one of them must not free another's sectors.
 */
final class Sectors {
    private long[] runs = new long[Header.SLOTS];
    private int size;

    /** Packs a run so that runs sort by their first sector. */
    static long run(int first, int count) {
        return Header.key(first, count);
    }

    static int first(long run) {
        return (int) (run >>> 32);
    }

    void reserve(long run) {
        int found = Arrays.binarySearch(runs, 0, size, run);
        int at = found < 0 ? ~found : found;
        if (size == runs.length) {
            runs = Arrays.copyOf(runs, 2 * size);
        }
        System.arraycopy(runs, at, runs, at + 1, size++ - at);
        runs[at] = run;
    }

    void free(long run) {
        int at = Arrays.binarySearch(runs, 0, size, run);
        System.arraycopy(runs, at + 1, runs, at, --size - at);
    }

    /** Reserves and returns the first run that is free and long enough. */
    long allocate(int count) {
        int first = Header.SECTORS;
        for (int i = 0; i < size && first(runs[i]) - first < count; i++) {
            first = Math.max(first, first(runs[i]) + (int) runs[i]);
        }
        long run = run(first, count);
        reserve(run);
        return run;
    }
}
