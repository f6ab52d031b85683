package dev.tagwalk.cli.edit;

import dev.tagwalk.region.RegionKind;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@code prune} has learned about each chunk of a region. A chunk counts as unreadable until it has been read, so
 * any failure keeps it. Threads may set different slots at the same time.
 */
final class RegionVerdicts {
    /** Why a chunk stays, or that it need not. */
    enum Verdict {
        INHABITED,
        PROTECTED,
        MARGIN,
        UNKNOWN_TIME,
        UNREADABLE,
        REMOVABLE
    }

    /** Null where there is no chunk. */
    final @Nullable Verdict[] verdicts = new Verdict[RegionAddress.SLOTS];

    /** The compressed size of each chunk that was read. */
    final int[] sizes = new int[RegionAddress.SLOTS];

    /** The slots that hold a chunk in the region's entity file, and in its POI file. */
    final Map<RegionKind, BitSet> companions = new EnumMap<>(RegionKind.class);

    /** The kinds whose file has a chunk that cannot be read. */
    final Set<RegionKind> damaged = EnumSet.noneOf(RegionKind.class);

    BitSet slotsWith(Verdict verdict) {
        BitSet slots = new BitSet(RegionAddress.SLOTS);
        for (int slot = 0; slot < RegionAddress.SLOTS; slot++) {
            if (verdicts[slot] == verdict) {
                slots.set(slot);
            }
        }
        return slots;
    }

    /** Keeps a chunk that would otherwise be removed. */
    void keep(int slot, Verdict reason) {
        if (verdicts[slot] == Verdict.REMOVABLE) {
            verdicts[slot] = reason;
        }
    }

    void keepAll(Verdict reason) {
        for (int slot = 0; slot < RegionAddress.SLOTS; slot++) {
            keep(slot, reason);
        }
    }
}
