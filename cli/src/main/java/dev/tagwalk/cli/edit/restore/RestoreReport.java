package dev.tagwalk.cli.edit.restore;

import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.world.Finding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** What undoing a run puts back, and what it leaves. */
final class RestoreReport {
    /** The chunks of a region that were played since the run. */
    record Played(RegionAddress region, BitSet slots) {}

    final List<Played> played = new ArrayList<>();

    /** The other files that have changed since the run. */
    final List<Path> changedFiles = new ArrayList<>();

    /** The regions that cannot take their chunks. */
    final List<Finding> unreadable = new ArrayList<>();

    long chunks;
    long wholeFiles;

    /** The terrain chunks that the game had only generated again. */
    long regenerated;

    long changedSince() {
        return changedFiles.size()
                + played.stream().mapToLong(part -> part.slots.cardinality()).sum();
    }
}
