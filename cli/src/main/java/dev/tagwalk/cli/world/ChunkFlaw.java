package dev.tagwalk.cli.world;

import dev.tagwalk.chunk.ChunkView;

/**
 * A fault in a chunk that Tagwalk can read, for which the game loses some or all of it. Removing the chunk is never the
 * remedy.
 *
 * @param cause what was expected and found, for people to read
 */
public record ChunkFlaw(Kind kind, String cause) {
    /** Each has the type under which it is reported, what the game does, and what {@code repair} does. */
    public enum Kind {
        TEXT(Finding.Type.REFUSED, "the game cannot read this text, and drops the chunk", "rewrite the text"),
        LENGTH(Finding.Type.REFUSED, "the game takes the chunk for absent", "store it again"),
        PACKING(Finding.Type.REFUSED, "the game cannot unpack this, and drops the chunk", "rewrite the section"),
        POI_RECORDS(Finding.Type.MISPLACED, "the game looks for blocks in the wrong place", "remove those records"),
        LOST_BLOCKS(Finding.Type.LOST_BLOCKS, "its blocks are lost", "take the section from a backup");

        final Finding.Type type;
        final String effect;
        final String remedy;

        Kind(Finding.Type type, String effect, String remedy) {
            this.type = type;
            this.effect = effect;
            this.remedy = remedy;
        }
    }

    /** Describes the first of a chunk's {@link ChunkView#lostBlocks()}. */
    static ChunkFlaw lostBlocks(ChunkView chunk) {
        return new ChunkFlaw(Kind.LOST_BLOCKS, chunk.lostBlocks().getFirst().toString());
    }
}
