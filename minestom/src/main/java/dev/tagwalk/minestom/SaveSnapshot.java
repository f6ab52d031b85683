package dev.tagwalk.minestom;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.kyori.adventure.nbt.CompoundBinaryTag;
import net.minestom.server.instance.Chunk;
import net.minestom.server.instance.Section;
import net.minestom.server.instance.block.Block;
import net.minestom.server.instance.palette.Palette;

/**
 * What a chunk held at one moment, so that it need not stay locked while files are read and written.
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

    /** Any block may have tags or a handler, and a chunk does not list those that do. */
    private static void findBlockEntities(Chunk chunk, int sectionY, Map<Integer, Block> found) {
        for (int y = 16 * sectionY; y < 16 * sectionY + 16; y++) {
            for (int z = 0; z < 16; z++) {
                for (int x = 0; x < 16; x++) {
                    Block block = chunk.getBlock(x, y, z, Block.Getter.Condition.CACHED);
                    if (block != null && (block.nbt() != null || block.handler() != null)) {
                        found.put(place(x, y, z), block);
                    }
                }
            }
        }
    }

    /** Returns a number for a position in a chunk. Only the low four bits of x and z count. */
    static int place(int x, int y, int z) {
        return y << 8 | (z & 15) << 4 | (x & 15);
    }

    boolean hasLight() {
        return sections.stream().anyMatch(section -> section.skyLight().length + section.blockLight().length > 0);
    }

    SectionCopy sectionAt(int sectionY) {
        return sections.get(sectionY - dimension.minSection());
    }
}
