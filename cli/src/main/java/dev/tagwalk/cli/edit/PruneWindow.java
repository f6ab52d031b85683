package dev.tagwalk.cli.edit;

import java.io.IOException;
import java.util.BitSet;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Applies the margin to one dimension. Regions arrive ordered by x and then z. A region is decided as soon as its eight
 * neighbours are known, and is forgotten when no other needs it, so about two columns of regions are in memory.
 */
final class PruneWindow {
    /** The margin may reach into the next region, and no further. */
    static final int MAX_MARGIN = RegionAddress.SIDE;

    /** Receives each region with its final verdicts. */
    interface Listener {
        void decided(RegionAddress region, RegionVerdicts verdicts) throws IOException;
    }

    private record Waiting(RegionAddress region, RegionVerdicts verdicts) {}

    private final ProtectedChunks protectedChunks;
    private final int margin;
    private final Listener listener;
    private final TreeMap<Long, Waiting> waiting = new TreeMap<>();

    /** The slots that stay for a reason of their own, and so have a margin around them. */
    private final TreeMap<Long, BitSet> staying = new TreeMap<>();

    PruneWindow(ProtectedChunks protectedChunks, int margin, Listener listener) {
        this.protectedChunks = protectedChunks;
        this.margin = margin;
        this.listener = listener;
    }

    /** Packs a region's coordinates so that they sort by x and then z. */
    static long key(int regionX, int regionZ) {
        return ((long) regionX << 32) + regionZ;
    }

    /**
     * Adds the next region. Null verdicts mean that its file cannot be read, so that any of its slots may be in use.
     */
    void add(RegionAddress region, @Nullable RegionVerdicts verdicts) throws IOException {
        decideBefore(key(region.x() - 1, region.z() - 1));
        BitSet stays = staying.computeIfAbsent(key(region.x(), region.z()), _ -> new BitSet(RegionAddress.SLOTS));
        if (verdicts == null) {
            stays.set(0, RegionAddress.SLOTS);
            return;
        }
        BitSet fixed = protectedChunks.in(region.x(), region.z());
        for (int slot = 0; slot < RegionAddress.SLOTS; slot++) {
            if (fixed != null && fixed.get(slot)) {
                verdicts.keep(slot, RegionVerdicts.Verdict.PROTECTED);
            }
            if (verdicts.verdicts[slot] != null && verdicts.verdicts[slot] != RegionVerdicts.Verdict.REMOVABLE) {
                stays.set(slot);
            }
        }
        waiting.put(key(region.x(), region.z()), new Waiting(region, verdicts));
    }

    /** Decides the regions that are left. */
    void finish() throws IOException {
        decideBefore(Long.MAX_VALUE);
    }

    private void decideBefore(long limit) throws IOException {
        while (!waiting.isEmpty() && waiting.firstKey() < limit) {
            Waiting next = waiting.pollFirstEntry().getValue();
            RegionAddress region = next.region();
            staying.headMap(key(region.x() - 1, region.z() - 1)).clear();
            int[] near = new int[RegionAddress.SIDE];
            for (int dx = -1; dx <= 1; dx++) {
                for (int dz = -1; dz <= 1; dz++) {
                    markNear(staying.get(key(region.x() + dx, region.z() + dz)), dx, dz, near);
                    markNear(protectedChunks.in(region.x() + dx, region.z() + dz), dx, dz, near);
                }
            }
            for (int slot = 0; slot < RegionAddress.SLOTS; slot++) {
                if ((near[slot / RegionAddress.SIDE] >>> (slot % RegionAddress.SIDE) & 1) != 0) {
                    next.verdicts().keep(slot, RegionVerdicts.Verdict.MARGIN);
                }
            }
            listener.decided(region, next.verdicts());
        }
    }

    /**
     * Marks the chunks that lie within the margin of some slots of the region at an offset of {@code dx, dz} regions.
     *
     * @param near one int for each z, with one bit for each x
     */
    private void markNear(@Nullable BitSet slots, int dx, int dz, int[] near) {
        if (slots == null) {
            return;
        }
        int side = RegionAddress.SIDE;
        for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
            int x = dx * side + slot % side;
            int z = dz * side + slot / side;
            int row = (int)
                    ((1L << Math.clamp(x + margin + 1L, 0, side)) - (1L << Math.clamp((long) x - margin, 0, side)));
            for (int at = Math.max(z - margin, 0); at <= Math.min(z + margin, side - 1); at++) {
                near[at] |= row;
            }
        }
    }
}
