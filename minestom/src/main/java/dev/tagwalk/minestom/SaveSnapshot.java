package dev.tagwalk.minestom;

import static net.minestom.server.instance.Chunk.CHUNK_SECTION_SIZE;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.coordinate.BlockVec;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.Section;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.palette.Palette;

/**
 * A copy of a chunk at one moment, so that the chunk need not stay locked while files are read and written.
 *
 * @param sections from the lowest up
 * @param blockEntities the blocks with tags or a handler, by {@link #place}
 * @param tags the chunk's own tags
 * @param lightOutdated whether Minestom has yet to compute some of the light again
 */
record SaveSnapshot(
        int x,
        int z,
        InstanceDimension dimension,
        List<SectionCopy> sections,
        Map<Integer, Block> blockEntities,
        CompoundBinaryTag tags,
        long worldAge,
        boolean inCopiedInstance,
        boolean lightOutdated) {

    /** One section. Minestom replaces light arrays and never changes them, so they are shared. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    record SectionCopy(Palette blocks, Palette biomes, byte[] skyLight, byte[] blockLight) {}

    /** The caller holds the chunk's lock. */
    static SaveSnapshot of(Chunk chunk) {
        List<SectionCopy> sections = new ArrayList<>();
        Map<Integer, Block> blockEntities = new LinkedHashMap<>();
        boolean lightOutdated = false;
        for (int y = chunk.getMinSection(); y < chunk.getMaxSection(); y++) {
            Section section = chunk.getSection(y);
            sections.add(new SectionCopy(
                    section.blockPalette().clone(),
                    section.biomePalette().clone(),
                    section.skyLight().array(),
                    section.blockLight().array()));
            lightOutdated |=
                    section.skyLight().requiresUpdate() || section.blockLight().requiresUpdate();
            findBlockEntities(chunk, y, blockEntities);
        }
        return new SaveSnapshot(
                chunk.getChunkX(),
                chunk.getChunkZ(),
                InstanceDimension.of(chunk.getInstance()),
                sections,
                blockEntities,
                TagMerge.current(chunk.tagHandler()),
                chunk.getInstance().getWorldAge(),
                InheritedTags.sourceOf(chunk.getInstance()) != null,
                lightOutdated);
    }

    /** Checks every block, because any block may have tags or a handler, and a chunk has no public list of them. */
    private static void findBlockEntities(Chunk chunk, int sectionY, Map<Integer, Block> found) {
        for (int y = CHUNK_SECTION_SIZE * sectionY; y < CHUNK_SECTION_SIZE * (sectionY + 1); y++) {
            for (int z = 0; z < CHUNK_SECTION_SIZE; z++) {
                for (int x = 0; x < CHUNK_SECTION_SIZE; x++) {
                    Block block = chunk.getBlock(x, y, z, Block.Getter.Condition.CACHED);
                    if (block != null && (block.nbt() != null || block.handler() != null)) {
                        found.put(place(x, y, z), block);
                    }
                }
            }
        }
    }

    /** Packs a position in a chunk: y from bit 8, then the low four bits of z, then those of x. */
    static int place(int x, int y, int z) {
        return y << 8 | (z & 15) << 4 | (x & 15);
    }

    /** Returns the world coordinates of a packed position in this chunk. */
    BlockVec position(int place) {
        return new BlockVec(x << 4 | (place & 15), place >> 8, z << 4 | (place >> 4 & 15));
    }

    boolean hasLight() {
        return sections.stream().anyMatch(section -> section.skyLight().length + section.blockLight().length > 0);
    }

    SectionCopy sectionAt(int sectionY) {
        return sections.get(sectionY - dimension.minSection());
    }
}
