package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.cli.edit.storage.RegionAddress;
import dev.tagwalk.cli.world.Finding;
import dev.tagwalk.internal.anvil.Header;
import dev.tagwalk.region.ChunkPosition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Each problem that {@code repair} found, and what is done about it. */
final class RepairReport {
    /** What is done about a problem. */
    enum Remedy {
        RELINKED("relinked"),
        REPLACED("replaced"),
        ADDED("added from the backup"),
        REWRITTEN("rewritten"),
        REMOVED("removed"),
        SEPARATED("separated"),
        LEFT("left as it is");

        final String words;

        Remedy(String words) {
            this.words = words;
        }
    }

    /** A problem with its remedy, and the reason for that remedy or an empty string. */
    record Decision(Finding problem, Remedy remedy, String reason) {
        private Decision at(ChunkPosition chunk) {
            return new Decision(problem.at(chunk), remedy, reason);
        }
    }

    /** What is left out of the search, or is odd and does no harm. */
    final List<Finding> warnings = new ArrayList<>();

    /**
     * Decisions that differ only in their chunk are kept once, at the region's first chunk, with the slots that they are
     * about. A world in an unsupported compression has a problem for every chunk.
     */
    private final Map<Decision, BitSet> decisions = new LinkedHashMap<>();

    void add(Finding problem, Remedy remedy, String reason) {
        Decision decision = new Decision(problem, remedy, reason);
        ChunkPosition chunk = problem.chunk();
        if (chunk == null) {
            decisions.put(decision, new BitSet());
        } else {
            ChunkPosition first = new ChunkPosition(chunk.x() & -RegionAddress.SIDE, chunk.z() & -RegionAddress.SIDE);
            decisions.computeIfAbsent(decision.at(first), _ -> new BitSet()).set(Header.slot(chunk.x(), chunk.z()));
        }
    }

    /** Appends the report of other files. */
    void addAll(RepairReport other) {
        warnings.addAll(other.warnings);
        decisions.putAll(other.decisions);
    }

    boolean leavesAny() {
        return decisions.keySet().stream().anyMatch(decision -> decision.remedy == Remedy.LEFT);
    }

    void forEach(Consumer<Decision> action) {
        decisions.forEach((decision, slots) -> {
            ChunkPosition first = decision.problem.chunk();
            if (first == null) {
                action.accept(decision);
                return;
            }
            slots.stream()
                    .mapToObj(slot -> new ChunkPosition(
                            first.x() + slot % RegionAddress.SIDE, first.z() + slot / RegionAddress.SIDE))
                    .forEach(chunk -> action.accept(decision.at(chunk)));
        });
    }
}
