package dev.tagwalk.cli.edit;

import dev.tagwalk.cli.world.ChunkVerifier;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkDecoder;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.TagType;
import org.jspecify.annotations.Nullable;

/** Reads a terrain chunk's {@code InhabitedTime} and position, and no more of the chunk than it has to. One per thread. */
final class InhabitedTimeReader implements ChunkDecoder {
    private static final Names KEYS = Names.of("InhabitedTime", "xPos", "zPos", "Level");
    private static final int TIME = 0;
    private static final int X_POS = 1;
    private static final int Z_POS = 2;
    private static final int LEVEL = 3;
    private static final int ALL_FOUND = 1 << TIME | 1 << X_POS | 1 << Z_POS;

    private final long threshold;
    private final @Nullable ChunkVerifier verifier;
    private int found;
    private long ticks;
    private boolean invalid;
    private int x;
    private int z;

    /** With a verifier, a chunk that is below the threshold is read again in full, checksum included. */
    InhabitedTimeReader(long threshold, @Nullable ChunkVerifier verifier) {
        this.threshold = threshold;
        this.verifier = verifier;
    }

    @Override
    public void decode(ChunkBuffer chunk) {
        read(chunk, false);
        if (verifier != null && verdict(chunk) == RegionVerdicts.Verdict.REMOVABLE) {
            verifier.inspect(chunk, RegionKind.TERRAIN);
            read(chunk, true); // A chunk may store its time twice, and then the larger counts.
        }
    }

    /** Judges the chunk that was last decoded. */
    RegionVerdicts.Verdict verdict(ChunkBuffer chunk) {
        if (ticks >= threshold) {
            return RegionVerdicts.Verdict.INHABITED;
        }
        if (invalid || (found & 1 << TIME) == 0) {
            return RegionVerdicts.Verdict.UNKNOWN_TIME;
        }
        return chunk.isMisplaced() ? RegionVerdicts.Verdict.UNREADABLE : RegionVerdicts.Verdict.REMOVABLE;
    }

    private void read(ChunkBuffer chunk, boolean whole) {
        found = 0;
        ticks = -1;
        invalid = false;
        readCompound(chunk.cursor(), true, whole);
        if (found == ALL_FOUND) {
            chunk.declarePosition(x, z);
        }
    }

    /** Returns whether it stopped early, because it has read enough. Before 1.18 the keys are inside {@code Level}. */
    private boolean readCompound(NbtCursor cursor, boolean isRoot, boolean whole) {
        cursor.beginCompound();
        while (cursor.hasNext()) {
            int key = cursor.select(KEYS);
            if (key == LEVEL && isRoot && cursor.peek() == TagType.COMPOUND) {
                if (readCompound(cursor, false, whole)) {
                    return true;
                }
            } else if (key < 0 || key == LEVEL || !cursor.peek().isInteger()) {
                invalid |= key == TIME;
                cursor.skip();
            } else {
                take(key, cursor.nextLong());
                if (ticks >= threshold || (found == ALL_FOUND && !whole)) {
                    return true;
                }
            }
        }
        cursor.endCompound();
        return false;
    }

    private void take(int key, long value) {
        found |= 1 << key;
        switch (key) {
            case X_POS -> x = (int) value;
            case Z_POS -> z = (int) value;
            default -> {
                ticks = Math.max(ticks, value);
                invalid |= value < 0;
            }
        }
    }
}
