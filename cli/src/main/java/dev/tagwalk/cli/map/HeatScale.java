package dev.tagwalk.cli.map;

import dev.tagwalk.cli.map.ChunkPicture.Flat;
import java.util.ArrayList;
import java.util.List;

/**
 * The classes of a heat map. They are the same for every world, so that two maps can be compared.
 *
 * @param title what is measured
 * @param steps from the coolest up
 */
record HeatScale(String title, List<Step> steps) {
    /** A class of values, from a lowest one up to the next class. */
    record Step(long from, String label, Flat picture) {}

    /** For a chunk that does not store the value. It ranks below every known one. */
    static final Flat UNKNOWN = new Flat(1, 0x8A8A8A);

    /** From blue to red with no green, which colour-blind readers confuse with red, and no white, which looks empty. */
    private static final int[] COLORS = {0x1B2447, 0x274B7A, 0x3580AE, 0x74B9CF, 0xF0DC7A, 0xF2A23C, 0xE0562A, 0xB3121F
    };

    private static final long SECOND = 20;
    private static final long MINUTE = 60 * SECOND;
    private static final long HOUR = 60 * MINUTE;

    /** In ticks. */
    static final HeatScale INHABITED = of(
            "Time inhabited",
            new long[] {0, 1, 10 * SECOND, MINUTE, 10 * MINUTE, HOUR, 10 * HOUR, 100 * HOUR},
            "0,<10 s,<1 min,<10 min,<1 h,<10 h,<100 h,100 h+");

    /** In bytes. */
    static final HeatScale SIZE = of(
            "Chunk size",
            new long[] {0, 4 << 10, 6 << 10, 8 << 10, 16 << 10, 64 << 10, 256 << 10, 1 << 20},
            "<4 KB,<6 KB,<8 KB,<16 KB,<64 KB,<256 KB,<1 MB,1 MB+");

    private static HeatScale of(String title, long[] lowest, String labels) {
        List<Step> steps = new ArrayList<>();
        for (String label : labels.split(",", -1)) {
            int i = steps.size();
            steps.add(new Step(lowest[i], label, new Flat(UNKNOWN.rank() + 1 + i, COLORS[i])));
        }
        return new HeatScale(title, List.copyOf(steps));
    }

    /** Returns the picture of a chunk with a value. A negative value is unknown. */
    Flat pictureOf(long value) {
        for (Step step : steps.reversed()) {
            if (value >= step.from) {
                return step.picture;
            }
        }
        return UNKNOWN;
    }
}
