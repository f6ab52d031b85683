package dev.tagwalk.minestom;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.kyori.adventure.nbt.CompoundBinaryTag;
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
        }
        return new SaveSnapshot(
                chunk.getChunkX(),
                chunk.getChunkZ(),
                InstanceDimension.of(chunk.getInstance()),
                sections,
                BlockEntityFinder.find(chunk),
                TagMerge.current(chunk.tagHandler()),
                chunk.getInstance().getWorldAge(),
                InheritedTags.sourceOf(chunk.getInstance()) != null,
                lightOutdated);
    }

    /** Packs a position in a chunk: y from bit 8, then the low four bits of z, then those of x. */
    static int place(int x, int y, int z) {
        return y << 8 | (z & 15) << 4 | (x & 15);
    }

    /** Returns whether it has only air, and no block entities. */
    boolean isEmpty() {
        return blockEntities.isEmpty()
                && sections.stream().allMatch(section -> section.blocks().isEmpty());
    }

    boolean hasLight() {
        return sections.stream().anyMatch(section -> section.skyLight().length + section.blockLight().length > 0);
    }

    SectionCopy sectionAt(int sectionY) {
        return sections.get(sectionY - dimension.minSection());
    }
}
