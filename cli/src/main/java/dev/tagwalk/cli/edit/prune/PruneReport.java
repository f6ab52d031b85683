package dev.tagwalk.cli.edit.prune;

import dev.tagwalk.cli.world.Finding;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code prune} removes, and why it keeps the rest. */
final class PruneReport {
    /** The totals of one dimension, or of all. */
    static final class Totals {
        final Removals removals = new Removals();
        final Map<KeepReason, Long> kept = new EnumMap<>(KeepReason.class);

        long chunks() {
            return removals.terrainChunks
                    + kept.values().stream().mapToLong(Long::longValue).sum();
        }
    }

    final Map<String, Totals> dimensions = new LinkedHashMap<>();

    /** Why each dimension that is left alone is. */
    final Map<String, String> leftAlone = new LinkedHashMap<>();

    final List<Finding> findings = new ArrayList<>();

    Totals sum() {
        Totals sum = new Totals();
        for (Totals part : dimensions.values()) {
            sum.removals.add(part.removals);
            part.kept.forEach((reason, count) -> sum.kept.merge(reason, count, Long::sum));
        }
        return sum;
    }
}
