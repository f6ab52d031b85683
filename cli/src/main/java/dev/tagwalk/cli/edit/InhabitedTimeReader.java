package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.world.ChunkVerifier;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import org.jspecify.annotations.Nullable;

/** Reads a terrain chunk's {@code InhabitedTime}, and no more of the chunk than it has to. One per thread. */
final class InhabitedTimeReader implements ChunkDecoder {
    private static final Names KEYS = Names.of("InhabitedTime", "Level");
    private static final int TIME = 0;
    private static final int LEVEL = 1;

    private final long threshold;
    private final @Nullable ChunkVerifier verifier;

    /** Negative if the chunk has no time. */
    private long ticks;

    private boolean invalid;

    /**
     * With a verifier, every chunk's position is checked, and one that is below the threshold is read in full, checksum
     * included. Without one, not even the position is read, since some servers store it after the blocks.
     */
    InhabitedTimeReader(long threshold, @Nullable ChunkVerifier verifier) {
        this.threshold = threshold;
        this.verifier = verifier;
    }

    @Override
    public void decode(ChunkBuffer chunk) {
        ticks = -1;
        invalid = false;
        var _ = read(chunk.cursor(), true, false);
        if (verifier != null && verdict(chunk) == RegionVerdicts.Verdict.REMOVABLE) {
            verifier.inspect(chunk, RegionKind.TERRAIN);
            var _ = read(chunk.cursor(), true, true); // A chunk may store its time twice, and then the larger counts.
        } else if (verifier != null) {
            RegionKind.TERRAIN.declarePosition(chunk);
        }
    }

    /** Judges the chunk that was last decoded. */
    RegionVerdicts.Verdict verdict(ChunkBuffer chunk) {
        if (chunk.isMisplaced()) {
            return RegionVerdicts.Verdict.UNREADABLE;
        }
        if (ticks >= threshold) {
            return RegionVerdicts.Verdict.INHABITED;
        }
        return invalid || ticks < 0 ? RegionVerdicts.Verdict.UNKNOWN_TIME : RegionVerdicts.Verdict.REMOVABLE;
    }

    /** Reads a compound, and returns whether it stopped early at a time. Before 1.18 that is inside {@code Level}. */
    private boolean read(NbtCursor cursor, boolean isRoot, boolean toTheEnd) {
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key == LEVEL && isRoot && cursor.peek() == TagType.COMPOUND) {
                if (read(cursor, false, toTheEnd)) {
                    return true;
                }
            } else if (key == TIME && cursor.peek().isInteger()) {
                long value = cursor.nextLong();
                ticks = Math.max(ticks, value);
                invalid |= value < 0;
                if (!toTheEnd) {
                    return true;
                }
            } else {
                invalid |= key == TIME;
                cursor.skip();
            }
        }
        cursor.endCompound();
        return false;
    }
}
