package dev.tagwalk.chunk;

import dev.tagwalk.internal.packed.PackedArray;
import dev.tagwalk.stream.TagType;
import java.util.EnumSet;
import java.util.Set;

/** Collects the heightmaps that the host gives, and leaves out stale ones, which the game then computes again. */
@SuppressWarnings("EnumOrdinal") // They only index arrays of this class.
final class HeightmapEncoder {
    private static final byte[] HEIGHTMAPS = ChunkOutput.text("Heightmaps");
    private static final byte[] Y_POS = ChunkOutput.text("yPos");
    private static final Heightmap.Type[] TYPES = Heightmap.Type.values();

    private final ChunkDraft chunk;
    private final RawCompound maps = new RawCompound();
    private final Set<Heightmap.Type> given = EnumSet.noneOf(Heightmap.Type.class);
    private final PackedArray[] packed = new PackedArray[TYPES.length];
    private final byte[][] keys = new byte[TYPES.length][];

    HeightmapEncoder(ChunkDraft chunk) {
        this.chunk = chunk;
        for (int i = 0; i < TYPES.length; i++) {
            packed[i] = new PackedArray();
            keys[i] = ChunkOutput.text(TYPES[i].name());
        }
    }

    /** Forgets the heightmaps that were given. */
    void clear() {
        given.clear();
    }

    void set(Heightmap.Type type, int[] heights) {
        if (type == Heightmap.Type.LEGACY) {
            throw new IllegalArgumentException("chunks have had no LEGACY heightmap since 1.13");
        } else if (!chunk.heightKnown) {
            throw new IllegalStateException(
                    "the chunk does not show its world's height; call ChunkReader.setWorldHeight before loading it");
        } else if (heights.length != Heightmap.COLUMNS) {
            throw new IllegalArgumentException("expected " + Heightmap.COLUMNS + " heights, found " + heights.length);
        }
        int most = Section.BLOCKS_HIGH * (chunk.top - chunk.bottom);
        for (int height : heights) {
            if (height < 0 || height > most) {
                throw new IllegalArgumentException("expected heights from 0 to " + most + ", found " + height);
            }
        }
        packed[type.ordinal()].pack(heights, Heightmap.COLUMNS, PackedArray.bitsFor(most + 1));
        given.add(type);
    }

    void put(RawCompound root, boolean blocksChanged) {
        boolean moved = !chunk.startsAtBottom && (chunk.isNew || !given.isEmpty());
        if (moved) {
            root.putInt(Y_POS, chunk.bottom);
        }
        if (blocksChanged || moved) {
            maps.clear();
        } else {
            maps.read(root, HEIGHTMAPS);
        }
        for (int i = 0; i < TYPES.length; i++) {
            if (given.contains(TYPES[i])) {
                maps.begin(TagType.LONG_ARRAY, keys[i]).putLongs(packed[i]);
                maps.commit();
            }
        }
        if (maps.isModified()) {
            root.putCompound(HEIGHTMAPS, maps);
        } else if (blocksChanged) {
            root.remove(HEIGHTMAPS);
        }
    }
}
