package dev.tagwalk.chunk;

import dev.tagwalk.stream.NbtException;
import java.util.ArrayList;
import java.util.List;

/** Collects the warnings about the current chunk. */
final class WarningCollector {
    /** A small file can inflate to millions of faults, so only this many are listed. */
    static final int MAX_LISTED = 1000;

    /** Describing a fault takes time, so a chunk with more than this is refused. */
    private static final int MAX_TOLERATED = 100_000;

    private static final ChunkWarning TOO_MANY =
            new ChunkWarning("", "at most " + MAX_LISTED + " faults", "more", "the rest are not listed", true);

    /** Set during the first pass over the sections, which stops at the first fault. */
    boolean strict;

    private final List<ChunkWarning> list = new ArrayList<>();
    private int count;

    // The warnings that are serious, by what they cost.
    final List<ChunkWarning> lostBlocks = new ArrayList<>();
    final List<ChunkWarning> refusals = new ArrayList<>();

    void clear() {
        if (count > 0) {
            list.clear();
            lostBlocks.clear();
            refusals.clear();
        }
        count = 0;
    }

    List<ChunkWarning> toList() {
        return list.isEmpty() ? List.of() : List.copyOf(list);
    }

    void add(String path, String expected, String found, String action, boolean losesData) {
        if (++count > MAX_TOLERATED) {
            throw new NbtException(NbtException.Kind.LIMIT, "at most " + MAX_TOLERATED + " faults", "more", path, -1);
        } else if (list.size() <= MAX_LISTED) {
            list.add(list.size() < MAX_LISTED ? new ChunkWarning(path, expected, found, action, losesData) : TOO_MANY);
        }
    }

    /** Lists a fault as a warning, or throws it if {@link #strict} is set. */
    void tolerate(NbtException fault, String action, boolean losesData) {
        if (strict) {
            throw fault;
        }
        add(fault.path(), fault.expected(), fault.found(), action, losesData);
    }

    /** Notes that the last warning is about stored blocks which are read as air, if that is so. */
    void markLostBlocks(boolean lost) {
        if (lost) {
            mark(lostBlocks);
        }
    }

    /** Notes that the game refuses the whole chunk for the last warning. */
    void markRefusal() {
        mark(refusals);
    }

    private void mark(List<ChunkWarning> marked) {
        if (marked.size() < MAX_LISTED) {
            marked.add(list.getLast());
        }
    }

    /** Reports a key of another version, which the game does not read. */
    void addStaleKey(String path, String currentKey, boolean losesData) {
        add(path, "only " + currentKey, "a key of another version too", "the key is ignored", losesData);
    }
}
