package dev.tagwalk.cli.edit.repair;

import dev.tagwalk.chunk.ChunkView;
import dev.tagwalk.cli.edit.storage.RegionContents;
import dev.tagwalk.cli.world.ChunkFlaw;
import dev.tagwalk.cli.world.ChunkVerifier;
import dev.tagwalk.internal.versions.DataVersions;
import dev.tagwalk.region.ChunkBuffer;
import dev.tagwalk.region.ChunkPosition;
import dev.tagwalk.region.CorruptChunkException;
import dev.tagwalk.region.RegionKind;
import dev.tagwalk.stream.Names;
import dev.tagwalk.stream.NbtCursor;
import dev.tagwalk.stream.NbtException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads copies of chunks in full for {@code repair}, and says what each is worth. It belongs to one thread at a time. */
final class ChunkExaminer {

    private static final Names DATA_VERSION = Names.of("DataVersion");
    private static final Names LAST_UPDATE = Names.of("LastUpdate");

    /**
     * What is known of a copy.
     *
     * @param error why it cannot be read, or is not the chunk of its place; null if neither is so
     * @param newerGame whether it is valid NBT that could not be decoded, from a newer game than Tagwalk knows
     * @param named the position that it names, if any
     * @param stub its status, if it is terrain that the game had not finished
     * @param lastUpdate the game tick of its save, or -1
     */
    record Facts(
            @Nullable CorruptChunkException error,
            boolean newerGame,
            @Nullable ChunkPosition named,
            List<ChunkFlaw> flaws,
            @Nullable String stub,
            long lastUpdate,
            long timestamp) {
        /** Returns whether it cannot be read, and yet nothing says that it is damaged. */
        boolean mayBeIntact() {
            return error != null && (newerGame || RegionContents.mayBeIntact(error));
        }

        boolean isMisplaced() {
            return error != null && error.problem() == CorruptChunkException.Problem.MISPLACED;
        }

        boolean has(ChunkFlaw.Kind kind) {
            return flaws.stream().anyMatch(flaw -> flaw.kind() == kind);
        }
    }

    /** Holds the copy that was last examined. */
    final ChunkBuffer buffer = new ChunkBuffer();

    final ChunkVerifier verifier = new ChunkVerifier();
    private boolean newerGame;

    Facts examine(ChunkCopy copy, RegionKind kind) throws IOException {
        newerGame = false;
        try {
            copy.read(buffer, chunk -> decode(chunk, kind));
        } catch (CorruptChunkException e) {
            return new Facts(e, newerGame, null, List.of(), null, -1, 0);
        }
        ChunkView terrain = verifier.terrain();
        return new Facts(
                verifier.misplacement(buffer),
                false,
                buffer.declaredPosition(),
                List.copyOf(verifier.flaws()),
                terrain == null || terrain.isTerrainComplete() ? null : terrain.status(),
                terrain == null ? -1 : integer(terrain.tags(), LAST_UPDATE),
                buffer.timestamp());
    }

    private void decode(ChunkBuffer chunk, RegionKind kind) {
        try {
            verifier.examine(chunk, kind);
        } catch (NbtException e) {
            NbtCursor root = chunk.cursor();
            root.beginCompound();
            newerGame = integer(root, DATA_VERSION) > DataVersions.NEWEST_KNOWN;
            throw e;
        }
    }

    /** Throws if a chunk is damaged. One that Tagwalk only cannot decode passes. */
    void requireUndamaged(ChunkBuffer chunk, RegionKind kind) {
        newerGame = false;
        try {
            decode(chunk, kind);
        } catch (NbtException e) {
            if (!newerGame && !RegionContents.mayBeIntact(e)) {
                throw e;
            }
        }
    }

    /** Reads the rest of an open compound, and returns one of its integers or -1. */
    private static long integer(NbtCursor entries, Names key) {
        long value = -1;
        while (entries.hasNext()) {
            if (entries.select(key) == 0 && entries.peek().isInteger()) {
                value = entries.nextLong();
            } else {
                entries.skip();
            }
        }
        return value;
    }
}
