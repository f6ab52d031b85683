package dev.tagwalk.cli.inspect;

import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.region.RegionKind;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The few chunks that have the most of something. Ties go by file and position, so threads do not change the result.
 */
final class ChunkRanking {
    /**
     * One chunk in a ranking.
     *
     * @param commonest the largest group of its entities or block entities, or null
     */
    record Entry(
            long amount, SelectedRegion region, RegionKind kind, int x, int z, EntityGroups.@Nullable Group commonest) {
        /** Returns the x of the chunk's middle, in blocks. */
        long blockX() {
            return 16L * x + 8;
        }

        long blockZ() {
            return 16L * z + 8;
        }

        @Nullable
        Integer blockY() {
            return commonest == null ? null : commonest.y();
        }
    }

    private static final Comparator<Entry> BEST_FIRST = Comparator.comparingLong(Entry::amount)
            .reversed()
            .thenComparing(entry -> entry.region().file().toString())
            .thenComparingInt(Entry::x)
            .thenComparingInt(Entry::z);

    private final int capacity;
    private final PriorityQueue<Entry> worstFirst = new PriorityQueue<>(BEST_FIRST.reversed());

    ChunkRanking(int capacity) {
        this.capacity = capacity;
    }

    /** Returns false if a chunk with this amount cannot get in, so that the caller need not describe it. */
    boolean mayAdmit(long amount) {
        return amount > 0
                && capacity > 0
                && (worstFirst.size() < capacity
                        || amount >= worstFirst.element().amount());
    }

    boolean admits(Entry entry) {
        return worstFirst.size() < capacity || BEST_FIRST.compare(entry, worstFirst.element()) < 0;
    }

    void add(Entry entry) {
        worstFirst.add(entry);
        if (worstFirst.size() > capacity) {
            worstFirst.remove();
        }
    }

    void addAll(ChunkRanking other) {
        other.worstFirst.forEach(this::add);
    }

    List<Entry> bestFirst() {
        return worstFirst.stream().sorted(BEST_FIRST).toList();
    }
}
