package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.internal.anvil.RegionName;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A set of chunk positions in one dimension, kept as the slots of each region. */
final class ChunkSet {
    /** A margin may reach into the next region, and no further. */
    static final int MAX_MARGIN = RegionAddress.SIDE;

    private final Map<RegionName, BitSet> regions = new HashMap<>();

    /** Adds a chunk and those within a distance of it. */
    void addSquare(int centerX, int centerZ, int radius) {
        for (int dx = -radius; dx <= radius; dx++) {
            for (int dz = -radius; dz <= radius; dz++) {
                int x = centerX + dx;
                int z = centerZ + dz;
                regions.computeIfAbsent(RegionName.ofChunk(x, z), _ -> new BitSet())
                        .set(Header.slot(x, z));
            }
        }
    }

    void add(RegionAddress region, BitSet slots) {
        regions.computeIfAbsent(region.name(), _ -> new BitSet()).or(slots);
    }

    void addAll(ChunkSet other) {
        other.regions.forEach(
                (key, slots) -> regions.computeIfAbsent(key, _ -> new BitSet()).or(slots));
    }

    /** Returns the slots of a region that are in this set, or within a margin of a chunk that is. */
    BitSet near(RegionAddress region, int margin) {
        BitSet near = new BitSet();
        for (int dx = -1; dx <= 1; dx++) {
            for (int dz = -1; dz <= 1; dz++) {
                markNear(regions.get(new RegionName(region.x() + dx, region.z() + dz)), dx, dz, margin, near);
            }
        }
        return near;
    }

    /** Takes the slots of the region at an offset of {@code dx, dz} regions. */
    private static void markNear(@Nullable BitSet slots, int dx, int dz, int margin, BitSet near) {
        if (slots == null) {
            return;
        }
        int side = RegionAddress.SIDE;
        for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
            int x = dx * side + slot % side;
            int z = dz * side + slot / side;
            int from = Math.max(x - margin, 0);
            int to = Math.min(x + margin + 1, side);
            for (int row = Math.max(z - margin, 0); from < to && row <= Math.min(z + margin, side - 1); row++) {
                near.set(side * row + from, side * row + to);
            }
        }
    }
}
