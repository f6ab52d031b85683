package dev.tagwalk.cli.edit.tags;

import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.cli.world.SelectedRegion;
import dev.tagwalk.path.PathChange;
import dev.tagwalk.region.ChunkPosition;
import java.util.ArrayList;
import java.util.List;

/** What {@code remove} takes out, and what it has to leave. */
final class RemoveReport {
    /**
     * What goes from one chunk.
     *
     * @param values empty with {@code --each-chunk}, where they would fill the memory
     */
    record InChunk(SelectedRegion region, ChunkPosition chunk, int count, List<PathChange> values) {}

    /** What goes from a file that is no region. */
    final List<PathChange> inFile = new ArrayList<>();

    final List<InChunk> inChunks = new ArrayList<>();

    /** The chunks and files that cannot be read or saved, and warnings about what was not looked at. */
    final List<Finding> findings = new ArrayList<>();

    long values() {
        return inFile.size() + inChunks.stream().mapToLong(InChunk::count).sum();
    }

    long problems() {
        return findings.stream()
                .filter(finding -> finding.type() != Finding.Type.WARNING)
                .count();
    }
}
