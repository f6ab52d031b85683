package dev.tagwalk.region;

import dev.tagwalk.internal.layout.WorldLayout;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the chunks of a region hold. A {@link Dimension} has a folder of regions for each kind. */
public enum RegionKind {
    /** Blocks, biomes and block entities, in the folder {@code region}. Before 1.17, entities too. */
    TERRAIN(WorldLayout.TERRAIN),
    /** Entities, in the folder {@code entities}, from 1.17. */
    ENTITIES(WorldLayout.ENTITIES),
    /** Points of interest, such as beds and portals, in the folder {@code poi}, from 1.14. */
    POI(WorldLayout.POI);

    final String folderName;

    RegionKind(String folderName) {
        this.folderName = folderName;
    }

    /** Returns the kind that the game keeps in a folder of this name, or null for any other name. */
    public static @Nullable RegionKind ofFolder(Path folder) {
        String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
        for (RegionKind kind : values()) {
            if (kind.folderName.equals(name)) {
                return kind;
            }
        }
        return null;
    }

    /**
     * Tells a chunk's kind from its data, for a region that was taken out of its folder. It moves the buffer's cursor.
     *
     * @throws dev.tagwalk.stream.NbtException if the chunk is not valid NBT
     */
    public static RegionKind ofChunk(ChunkBuffer chunk) {
        return DeclaredPosition.kindOf(chunk.cursor());
    }

    /**
     * Reads the position that a chunk of this kind names, and {@linkplain ChunkBuffer#declarePosition declares} it to
     * the buffer. Call it from a {@link ChunkDecoder}; it moves the buffer's cursor. A {@code ChunkReader} already does
     * this for terrain.
     *
     * <p>A POI chunk has no position of its own, so it counts as misplaced if one of its records lies outside it.
     * Nothing is declared for a POI chunk without records, or for terrain without {@code xPos} and {@code zPos}.
     *
     * @throws dev.tagwalk.stream.NbtException if a position has the wrong form, or an entity chunk has none
     */
    public void declarePosition(ChunkBuffer chunk) {
        chunk.declared.read(this, chunk.cursor());
    }
}
